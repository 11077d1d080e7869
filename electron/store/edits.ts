import type { Correction } from '../../core/correction.ts';
import type { Sql } from './sql.ts';

/** Stored as it stands, so a kind is never renamed or given another meaning. */
export type Change =
  | { readonly kind: 'correct'; readonly page: number; readonly corrections: readonly Correction[] }
  /** `index` counts among the page's corrections that are in force at that point. */
  | { readonly kind: 'withdraw'; readonly page: number; readonly index: number }
  /** `shape` is the hash of the solid that was accepted, or null to take that back. */
  | { readonly kind: 'accept'; readonly page: number; readonly part: number; readonly shape: string | null }
  | { readonly kind: 'revert' };

/** Each drawing's history: the steps in force, followed by those that were undone. */
export class Edits {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  add(drawing: number, title: string, changes: readonly Change[]): void {
    this.#sql.transaction(() => {
      this.#sql.run('DELETE FROM edits WHERE drawing = ? AND undone', drawing);
      const values = [drawing, title, JSON.stringify(changes), new Date().toISOString()];
      this.#sql.run('INSERT INTO edits (drawing, title, changes, created) VALUES (?, ?, ?, ?)', ...values);
    });
  }

  undo(drawing: number): void {
    this.#sql.run('UPDATE edits SET undone = 1 WHERE id = ?', this.head(drawing));
  }

  redo(drawing: number): void {
    const next = 'SELECT min(id) FROM edits WHERE drawing = ? AND undone';
    this.#sql.run(`UPDATE edits SET undone = 0 WHERE id = (${next})`, drawing);
  }

  /** The last step in force, or 0. Ids are never used twice, so it stands for the whole history. */
  head(drawing: number): number {
    const last = 'SELECT max(id) AS id FROM edits WHERE drawing = ? AND undone = 0';
    return this.#sql.one<{ id: number | null }>(last, drawing)?.id ?? 0;
  }

  /** In force, the oldest first. */
  changes(drawing: number): Change[] {
    return this.#sql
      .all<{ changes: string }>(
        'SELECT changes FROM edits WHERE drawing = ? AND undone = 0 ORDER BY id',
        drawing,
      )
      .flatMap(({ changes }) => JSON.parse(changes));
  }

  titles(drawing: number): { undo: string | null; redo: string | null } {
    const query = 'SELECT title, undone FROM edits WHERE drawing = ? ORDER BY id';
    const steps = this.#sql.all<{ title: string; undone: number }>(query, drawing);
    return {
      undo: steps.findLast(({ undone }) => !undone)?.title ?? null,
      redo: steps.find(({ undone }) => undone)?.title ?? null,
    };
  }

  /** Those with a step in force. */
  drawings(): number[] {
    return this.#sql
      .all<{ drawing: number }>('SELECT DISTINCT drawing FROM edits WHERE undone = 0')
      .map(({ drawing }) => drawing);
  }

  copy(from: number, to: number): void {
    const columns = 'title, changes, undone, created';
    const copies = `SELECT ?, ${columns} FROM edits WHERE drawing = ? ORDER BY id`;
    this.#sql.run(`INSERT INTO edits (drawing, ${columns}) ${copies}`, to, from);
  }
}
