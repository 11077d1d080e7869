import type { Metrics, ModelRow, Weights } from '../service/api.ts';
import { refusal } from '../service/failure.ts';
import type { Sql } from './sql.ts';

/** The shipped model is not stored, so a project that uses it follows each new release. */
const SHIPPED = 0;

interface NewModel {
  readonly name: string;
  readonly origin: 'trained' | 'imported';
  /** The model that its training started from. */
  readonly base: number | null;
  readonly metrics: Metrics | null;
  readonly weights: Weights;
}

export class Models {
  readonly #sql: Sql;
  readonly #hasSheet = new Map<number, boolean>([[SHIPPED, false]]);
  #loaded: { readonly id: number; readonly weights: Weights } | undefined;

  constructor(sql: Sql) {
    this.#sql = sql;
  }

  active(): number {
    return (
      this.#sql.one<{ value: number }>(`SELECT value FROM settings WHERE name = 'activeModel'`)?.value ??
      SHIPPED
    );
  }

  activate(id: number): void {
    this.weights(id);
    this.#sql.run(`REPLACE INTO settings VALUES ('activeModel', ?)`, id);
  }

  add({ name, origin, base, metrics, weights }: NewModel): number {
    return this.#sql.run(
      'INSERT INTO models (name, origin, created, base, metrics, weights) VALUES (?, ?, ?, ?, ?, ?)',
      ...[
        name,
        origin,
        new Date().toISOString(),
        base,
        metrics && JSON.stringify(metrics),
        JSON.stringify(weights),
      ],
    );
  }

  /** Undefined for the shipped model. */
  weights(id: number): Weights | undefined {
    if (id === SHIPPED) return undefined;
    if (this.#loaded?.id !== id) {
      const row = this.#sql.one<{ weights: string }>('SELECT weights FROM models WHERE id = ?', id);
      if (!row) throw refusal('unknown-model', `The project has no model ${id}.`);
      this.#loaded = { id, weights: JSON.parse(row.weights) };
    }
    return this.#loaded.weights;
  }

  /** Whether two models read a sheet alike, as all do that have no weights for it. */
  readAlike(one: number, other: number): boolean {
    return one === other || [one, other].every((id) => !this.#readsSheets(id));
  }

  #readsSheets(id: number): boolean {
    const query = `SELECT 1 FROM models WHERE id = ? AND json_type(weights, '$.sheet') IS NOT NULL`;
    if (!this.#hasSheet.has(id)) this.#hasSheet.set(id, this.#sql.one(query, id) !== undefined);
    return this.#hasSheet.get(id) ?? false;
  }

  /** The shipped or imported model that this one is, or descends from. */
  baseOf(id: number): number {
    return this.#sql.one<{ base: number | null }>('SELECT base FROM models WHERE id = ?', id)?.base ?? id;
  }

  rows(): ModelRow[] {
    const active = this.active();
    const shipped = {
      id: SHIPPED,
      name: 'Shipped model',
      origin: 'shipped',
      created: null,
      metrics: null,
    } as const;
    const stored = this.#sql.all<Omit<ModelRow, 'active' | 'metrics'> & { metrics: string | null }>(
      'SELECT id, name, origin, created, metrics FROM models ORDER BY id DESC',
    );
    return [shipped, ...stored].map((row) => ({
      ...row,
      metrics: JSON.parse(row.metrics ?? 'null'),
      active: row.id === active,
    }));
  }
}
