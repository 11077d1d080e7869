import type { Database } from 'better-sqlite3';
import { copyDatabase, lock, openDatabase } from './database.ts';
import { Drawings } from './drawings.ts';
import { Edits } from './edits.ts';
import { Models } from './models.ts';
import { Results } from './results.ts';
import { Sql } from './sql.ts';

/** One project's database. Each method is a transaction, and has reached the disk when it returns. */
export class Store {
  readonly drawings: Drawings;
  readonly edits: Edits;
  readonly models: Models;
  readonly results: Results;
  readonly #sql: Sql;
  readonly #held: readonly Database[];

  static open(file: string): Store {
    const holder = lock(file);
    try {
      return new Store(file, openDatabase(file), holder);
    } catch (error) {
      holder.close();
      throw error;
    }
  }

  /** Changes to it are not kept. */
  static copyOf(file: string): Store {
    return new Store(file, copyDatabase(file));
  }

  private constructor(file: string, ...held: Database[]) {
    this.#held = held;
    this.#sql = new Sql(held[0], file);
    this.drawings = new Drawings(this.#sql);
    this.edits = new Edits(this.#sql);
    this.models = new Models(this.#sql);
    this.results = new Results(this.#sql);
  }

  transaction<Value>(work: () => Value): Value {
    return this.#sql.transaction(work);
  }

  close(): void {
    for (const database of this.#held) database.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}
