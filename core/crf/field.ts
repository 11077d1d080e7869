import type { Graph, Model } from './model.ts';

/** The scores of each pair of labels, shared by all edges with the same attributes. */
export interface Pair {
  readonly scores: Float64Array;
  /** `exp(score - peak)`, so that none overflows. */
  readonly potentials: Float64Array;
  peak: number;
  /** Sum-product adds each edge's joint probabilities here, which is what the gradient needs. */
  readonly expected: Float64Array;
}

export interface FieldEdge {
  readonly from: number;
  readonly to: number;
  readonly pair: Pair;
}

/** A graph with its attributes turned into scores. Labels are indices below `size`. */
export interface Field {
  readonly size: number;
  /** At `node * size + label`. */
  readonly scores: Float64Array;
  readonly edges: readonly FieldEdge[];
}

/** In place of a label's index, for a node that is not clamped. */
export const FREE = -1;

export function emptyPair(size: number): Pair {
  const table = (): Float64Array => new Float64Array(size * size);
  return { scores: table(), potentials: table(), peak: 0, expected: table() };
}

/** Writes `exp(score - peak)` of a run of scores, and returns the peak. */
export function exponentiate(scores: Float64Array, into: Float64Array, from: number, count: number): number {
  let peak = -Infinity;
  for (let i = from; i < from + count; i++) if (scores[i] > peak) peak = scores[i];
  for (let i = from; i < from + count; i++) into[i] = Math.exp(scores[i] - peak);
  return peak;
}

/** Scales a run of values to a sum of one, and returns the sum that it had. */
export function normalise(values: Float64Array, from: number, count: number): number {
  let sum = 0;
  for (let i = from; i < from + count; i++) sum += values[i];
  for (let i = from; i < from + count; i++) values[i] /= sum;
  return sum;
}

/** An attribute may be called `constructor`, so only the table's own rows count. */
export const rowOf = (rows: Model['node'], attribute: string): readonly number[] | undefined =>
  Object.hasOwn(rows, attribute) ? rows[attribute] : undefined;

function addRows(rows: Model['node'], attributes: readonly string[], into: Float64Array, at: number): void {
  for (const attribute of attributes)
    rowOf(rows, attribute)?.forEach((weight, i) => (into[at + i] += weight));
}

export function fieldOf(model: Model, graph: Graph): Field {
  const size = model.labels.length;
  const scores = new Float64Array(graph.nodes.length * size);
  graph.nodes.forEach((attributes, node) => addRows(model.node, attributes, scores, node * size));
  const pairs = new Map<string, Pair>();
  const edges = graph.edges
    .filter(({ from, to }) => from !== to)
    .map(({ from, to, attributes }) => {
      const key = JSON.stringify(attributes);
      let pair = pairs.get(key);
      if (!pair) {
        pairs.set(key, (pair = emptyPair(size)));
        addRows(model.edge, attributes, pair.scores, 0);
        pair.peak = exponentiate(pair.scores, pair.potentials, 0, size * size);
      }
      return { from, to, pair };
    });
  return { size, scores, edges };
}

/** The log of a whole labelling's unnormalised probability. */
export function scoreOf({ size, scores, edges }: Field, labels: readonly number[]): number {
  let score = 0;
  labels.forEach((label, node) => (score += scores[node * size + label]));
  for (const { from, to, pair } of edges) score += pair.scores[labels[from] * size + labels[to]];
  return score;
}
