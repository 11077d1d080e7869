import type { Database, Statement } from 'better-sqlite3';
import { storeFailure } from './database.ts';

/** A database whose statements are prepared once, and whose failures are `Refusal`s. */
export class Sql {
  readonly #database: Database;
  readonly #file: string;
  readonly #statements = new Map<string, Statement>();

  constructor(database: Database, file: string) {
    this.#database = database;
    this.#file = file;
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#guarded(() => this.#prepared(sql).all(...values) as Row[]);
  }

  one<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#guarded(() => this.#prepared(sql).get(...values) as Row | undefined);
  }

  /** Gives the id of the row that was inserted, if one was. */
  run(sql: string, ...values: unknown[]): number {
    return this.#guarded(() => Number(this.#prepared(sql).run(...values).lastInsertRowid));
  }

  transaction<Value>(work: () => Value): Value {
    return this.#guarded(() => this.#database.transaction(work).immediate());
  }

  #prepared(sql: string): Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #guarded<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw storeFailure(this.#file, error);
    }
  }
}
