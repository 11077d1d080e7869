import type { Example } from '../../core/crf/model.ts';
import type { DrawingRow, PageAddress, PartStatus, QueueEntry, Thumbnail } from '../service/api.ts';
import type { Sql } from './sql.ts';

/** What a result was made from. It is outdated once any of these is no longer so. */
export interface Recipe {
  readonly engine: string;
  readonly hash: string | null;
  readonly edit: number;
  /** Null where no model had a say. */
  readonly model: number | null;
}

export type Summary = Pick<DrawingRow, 'status' | 'cause' | 'name' | 'parts' | 'features' | 'ms'>;

/** What the report says of one part. */
export interface PartRecord {
  readonly page: number;
  readonly part: number;
  readonly status: PartStatus;
  readonly name: string | null;
  readonly features: Readonly<Record<string, number>>;
  readonly code: string | null;
  readonly problems: readonly string[];
  readonly assumptions: readonly string[];
}

export interface PageLoops extends Omit<QueueEntry, 'path' | 'drawing'> {
  readonly example: Example;
}

export interface Result {
  readonly recipe: Recipe;
  readonly revision: number;
  /** A hash of its verdicts and shapes. Saved files stand while it does. */
  readonly solids: string;
  readonly summary: Summary;
  readonly parts: readonly PartRecord[];
  readonly thumbnail: Pick<Thumbnail, 'sheet' | 'solid'>;
  readonly loops: readonly PageLoops[];
}

/** A drawing with its history's extent and its result, if it has one. */
export interface Standing {
  readonly id: number;
  readonly path: string;
  readonly bytes: number;
  readonly edits: number;
  readonly summary: string | null;
  readonly engine: string | null;
  readonly model: number | null;
  /** 1 where it was read as a shaft. */
  readonly hasLoops: number;
  /** 1 where the result is of the present content and history. */
  readonly matches: number | null;
  readonly revision: number | null;
  readonly saved: string | null;
}

const IN_FORCE = 'FROM edits WHERE edits.drawing = d.id AND undone = 0';
const STANDINGS = `
  SELECT d.id, d.path, d.bytes, (SELECT count(*) ${IN_FORCE}) AS edits, summary, engine, model, revision, saved,
    EXISTS (SELECT 1 FROM result_loops WHERE drawing = d.id) AS hasLoops,
    r.hash IS d.hash AND r.edit = (SELECT coalesce(max(edits.id), 0) ${IN_FORCE}) AS matches
  FROM drawings d LEFT JOIN results r ON r.drawing = d.id WHERE NOT missing`;

/** All that can be computed again. */
export class Results {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  standings(): Standing[] {
    return this.#sql.all(`${STANDINGS} ORDER BY d.path`);
  }

  standing(drawing: number): Standing | undefined {
    return this.#sql.one(`${STANDINGS} AND d.id = ?`, drawing);
  }

  put(drawing: number, { recipe, revision, solids, summary, parts, thumbnail, loops }: Result): void {
    this.#sql.transaction(() => {
      const stillSaved = 'SELECT saved FROM results WHERE drawing = @drawing AND solids = @solids';
      this.#sql.run(
        `REPLACE INTO results VALUES (@drawing, @engine, @hash, @edit, @model, @revision, @solids, (${stillSaved}), @summary)`,
        { drawing, ...recipe, revision, solids, summary: JSON.stringify(summary) },
      );
      const details = [drawing, JSON.stringify(parts), thumbnail.sheet, thumbnail.solid];
      this.#sql.run('REPLACE INTO result_details VALUES (?, ?, ?, ?)', ...details);
      this.#sql.run('DELETE FROM result_loops WHERE drawing = ?', drawing);
      for (const page of loops)
        this.#sql.run(
          'INSERT INTO result_loops VALUES (@drawing, @page, @loops, @labelled, @certainty, @example)',
          {
            ...page,
            drawing,
            example: JSON.stringify(page.example),
          },
        );
      this.#sql.run('DELETE FROM result_queue WHERE drawing = ?', drawing);
    });
  }

  /**
   * Whether the files of the stored result are outdated by this one. Other solids from the same recipe do not count:
   * a search that ran out of time on a busy machine gives those. Nor does another program or model overrule what a
   * user accepted, which it could not make again.
   */
  isSupersededBy(drawing: number, { recipe, solids }: Result): boolean {
    const differs = `SELECT 1 FROM results WHERE drawing = @drawing AND solids != @solids
      AND ((hash, edit) IS NOT (@hash, @edit)
        OR (engine != @engine OR model != @model) AND summary ->> 'status' != 'accepted')`;
    return this.#sql.one(differs, { drawing, ...recipe, solids }) !== undefined;
  }

  forget(drawing: number): void {
    this.#sql.run('DELETE FROM results WHERE drawing = ?', drawing);
  }

  setSaved(drawing: number, solids: string, file: string | null): void {
    this.#sql.run('UPDATE results SET saved = ? WHERE drawing = ? AND solids = ?', file, drawing, solids);
  }

  thumbnail(drawing: number): Thumbnail | undefined {
    const tables = 'result_details JOIN results USING (drawing)';
    return this.#sql.one(`SELECT drawing, revision, sheet, solid FROM ${tables} WHERE drawing = ?`, drawing);
  }

  parts(drawing: number): PartRecord[] {
    const row = this.#sql.one<{ parts: string }>(
      'SELECT parts FROM result_details WHERE drawing = ?',
      drawing,
    );
    return JSON.parse(row?.parts ?? '[]');
  }

  annotationQueue(): QueueEntry[] {
    return this.#sql.all(`
      SELECT drawing, page, path, loops, labelled, certainty
      FROM result_loops JOIN drawings ON id = drawing WHERE NOT missing
      ORDER BY labelled = loops, certainty, path, page`);
  }

  /** The page's graph, with the user's labels. */
  example({ drawing, page }: PageAddress): Example | undefined {
    const query = 'SELECT example FROM result_loops WHERE drawing = ? AND page = ?';
    const row = this.#sql.one<{ example: string }>(query, drawing, page);
    return row && JSON.parse(row.example);
  }

  queued(): number[] {
    return this.#sql
      .all<{ id: number }>(
        'SELECT id FROM result_queue JOIN drawings ON id = drawing WHERE NOT missing ORDER BY path',
      )
      .map(({ id }) => id);
  }

  enqueue(drawings: readonly number[]): void {
    this.#sql.run(
      'INSERT OR IGNORE INTO result_queue SELECT value FROM json_each(?)',
      JSON.stringify(drawings),
    );
  }

  clearQueue(): void {
    this.#sql.run('DELETE FROM result_queue');
  }
}
