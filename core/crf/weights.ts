import { rowOf } from './field.ts';
import type { Example, Model } from './model.ts';

interface Row {
  readonly at: number;
  readonly length: number;
  /** How many nodes or edges of the examples have the attribute. */
  count: number;
}

/** Where the weights of each attribute that the examples have lie in one vector. */
export interface Layout {
  readonly labels: readonly string[];
  readonly node: ReadonlyMap<string, Row>;
  readonly edge: ReadonlyMap<string, Row>;
  readonly length: number;
}

export function layoutOf(examples: readonly Example[], labels: readonly string[]): Layout {
  const [node, edge] = [new Map<string, Row>(), new Map<string, Row>()];
  let length = 0;
  const note = (rows: Map<string, Row>, attribute: string, width: number): void => {
    const row = rows.get(attribute);
    if (row) row.count++;
    else {
      rows.set(attribute, { at: length, length: width, count: 1 });
      length += width;
    }
  };
  for (const { graph } of examples) {
    for (const attributes of graph.nodes) for (const name of attributes) note(node, name, labels.length);
    for (const { attributes } of graph.edges)
      for (const name of attributes) note(edge, name, labels.length ** 2);
  }
  return { labels, node, edge, length };
}

/** One number for each weight. */
export function vectorOf(
  layout: Layout,
  valueOf: (kind: 'node' | 'edge', attribute: string, count: number) => number | readonly number[],
): Float64Array {
  const vector = new Float64Array(layout.length);
  for (const kind of ['node', 'edge'] as const)
    for (const [attribute, { at, length, count }] of layout[kind]) {
      const value = valueOf(kind, attribute, count);
      if (typeof value === 'number') vector.fill(value, at, at + length);
      else vector.set(value, at);
    }
  return vector;
}

export const weightsOf = (layout: Layout, model: Model): Float64Array =>
  vectorOf(layout, (kind, attribute) => rowOf(model[kind], attribute) ?? 0);

/** The model with these weights, and with those of `base` for attributes that the layout lacks. */
export function modelOf(layout: Layout, weights: Float64Array, base: Model): Model {
  const rowsOf = (rows: Layout['node']): Model['node'] =>
    Object.fromEntries(
      [...rows].map(([name, { at, length }]) => [name, [...weights.subarray(at, at + length)]]),
    );
  return {
    labels: layout.labels,
    node: { ...base.node, ...rowsOf(layout.node) },
    edge: { ...base.edge, ...rowsOf(layout.edge) },
  };
}

const mapRows = (rows: Model['node'], change: (row: readonly number[]) => number[]): Model['node'] =>
  Object.fromEntries(
    Object.entries(rows)
      .map(([name, row]) => [name, change(row)] as const)
      .filter(([, row]) => row.some(Boolean)),
  );

/** The same model with more labels after its own, which weigh nothing. */
export function widened(model: Model, more: Iterable<string>): Model {
  const labels = [...new Set([...model.labels, ...more])];
  const old = model.labels.length;
  return {
    labels,
    node: mapRows(model.node, (row) => labels.map((_, i) => row[i] ?? 0)),
    edge: mapRows(model.edge, (row) =>
      labels.flatMap((_, from) => labels.map((_, to) => (from < old && to < old ? row[from * old + to] : 0))),
    ),
  };
}

/** For storing: weights rounded, and rows of zeros left out. */
export function compacted(model: Model, decimals = 2): Model {
  const round = (row: readonly number[]): number[] =>
    row.map((weight) => Number(weight.toFixed(decimals)) || 0);
  return { labels: model.labels, node: mapRows(model.node, round), edge: mapRows(model.edge, round) };
}
