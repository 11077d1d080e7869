import type { Sql } from './sql.ts';

export interface StoredDrawing {
  readonly id: number;
  readonly path: string;
  /** Null until the file has been read. */
  readonly hash: string | null;
  readonly bytes: number;
  readonly mark: number;
  /** 1 where the file has gone. The record stays for the sake of its edits. */
  readonly missing: number;
}

type File = Pick<StoredDrawing, 'path' | 'bytes' | 'mark'>;

export class Drawings {
  readonly #sql: Sql;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  /** Those that are missing come last. */
  all(): StoredDrawing[] {
    return this.#sql.all('SELECT * FROM drawings ORDER BY missing, id');
  }

  add({ path, bytes, mark }: File, hash: string | null): number {
    return this.#sql.run(
      'INSERT INTO drawings (path, hash, bytes, mark) VALUES (?, ?, ?, ?)',
      path,
      hash,
      bytes,
      mark,
    );
  }

  update(id: number, { path, bytes, mark }: File, hash: string | null): void {
    const update = 'UPDATE drawings SET path = ?, hash = coalesce(?, hash), bytes = ?, mark = ?, missing = 0';
    this.#sql.run(`${update} WHERE id = ?`, path, hash, bytes, mark, id);
  }

  setHash(id: number, hash: string): void {
    this.#sql.run('UPDATE drawings SET hash = ? WHERE id = ?', hash, id);
  }

  lose(id: number): void {
    this.#sql.transaction(() => {
      this.#sql.run('UPDATE drawings SET missing = 1 WHERE id = ? AND NOT missing', id);
      this.#sql.run(
        'DELETE FROM drawings WHERE id = ? AND NOT EXISTS (SELECT 1 FROM edits WHERE drawing = ?)',
        id,
        id,
      );
    });
  }
}
