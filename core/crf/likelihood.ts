import { type Query, queryOf } from './elimination.ts';
import { emptyPair, exponentiate, type Field, FREE, type Pair } from './field.ts';
import type { Objective } from './lbfgs.ts';
import type { Example } from './model.ts';
import { sumProduct } from './sum-product.ts';
import type { Layout } from './weights.ts';

/** Table cells that the cycles of all examples together may add to an iteration: some 30 ms of work. */
const CYCLE_CELLS = 3_000_000;
/** And of any one example, so that training on a few is as quick. */
const MOST_CYCLE_CELLS = 100_000;

/** An example's loss is the weighted sum of some log partitions. */
interface Term {
  readonly query: Query;
  readonly weight: number;
}

interface Compiled {
  readonly field: Field;
  /** For each node, where its attributes' weights start. */
  readonly rows: readonly (readonly number[])[];
  readonly terms: readonly Term[];
}

type Pairs = Map<string, { readonly pair: Pair; readonly rows: readonly number[] }>;

/** The negative log likelihood of the examples' labels, with unlabelled nodes summed out. */
export function negativeLogLikelihood(
  examples: readonly Example[],
  layout: Layout,
  allowedCells = Math.min(MOST_CYCLE_CELLS, CYCLE_CELLS / examples.length),
): Objective {
  const pairs: Pairs = new Map();
  const compiled = examples.map((example) => compile(example, layout, pairs, allowedCells));
  return (weights, gradient) => {
    for (const { pair, rows } of pairs.values()) {
      gather(weights, rows, pair.scores.fill(0), 0, pair.scores.length);
      pair.peak = exponentiate(pair.scores, pair.potentials, 0, pair.scores.length);
      pair.expected.fill(0);
    }
    let loss = 0;
    for (const example of compiled) loss += lossOf(example, weights, gradient);
    for (const { pair, rows } of pairs.values())
      scatter(pair.expected, 0, pair.expected.length, rows, gradient);
    return loss;
  };
}

function lossOf({ field, rows, terms }: Compiled, weights: Float64Array, gradient: Float64Array): number {
  const { size, scores } = field;
  scores.fill(0);
  for (let node = 0; node < rows.length; node++) gather(weights, rows[node], scores, node * size, size);
  const surplus = new Float64Array(scores.length);
  let loss = 0;
  for (const { query, weight } of terms) {
    const { logPartition, marginals } = sumProduct(field, query, weight);
    loss += weight * logPartition;
    for (let i = 0; i < surplus.length; i++) surplus[i] += weight * marginals[i];
  }
  for (let node = 0; node < rows.length; node++) scatter(surplus, node * size, size, rows[node], gradient);
  return loss;
}

function gather(
  weights: Float64Array,
  rows: readonly number[],
  into: Float64Array,
  at: number,
  count: number,
): void {
  for (const row of rows) for (let i = 0; i < count; i++) into[at + i] += weights[row + i];
}

function scatter(
  from: Float64Array,
  at: number,
  count: number,
  rows: readonly number[],
  gradient: Float64Array,
): void {
  for (const row of rows) for (let i = 0; i < count; i++) gradient[row + i] += from[at + i];
}

function compile({ graph, labels }: Example, layout: Layout, pairs: Pairs, allowedCells: number): Compiled {
  const size = layout.labels.length;
  const rowsOf = (rows: Layout['node'], attributes: readonly string[]): number[] =>
    attributes.flatMap((attribute) => rows.get(attribute)?.at ?? []);
  const edges = graph.edges
    .filter(({ from, to }) => from !== to)
    .map(({ from, to, attributes }) => {
      const rows = rowsOf(layout.edge, attributes);
      const shared = pairs.get(rows.join()) ?? { pair: emptyPair(size), rows };
      pairs.set(rows.join(), shared);
      return { from, to, pair: shared.pair };
    });
  const field = { size, scores: new Float64Array(graph.nodes.length * size), edges };
  const known = graph.nodes.map((_, node) => (labels[node] ? layout.labels.indexOf(labels[node]) : FREE));
  return {
    field,
    rows: graph.nodes.map((attributes) => rowsOf(layout.node, attributes)),
    terms: termsOf(field, known, allowedCells),
  };
}

/**
 * The likelihood itself where the graph is narrow enough. Otherwise a composite likelihood: that of each of a few
 * forests of labelled nodes, given the labels of the others. It has an exact gradient, which loopy propagation lacks.
 */
function termsOf(field: Field, known: readonly number[], allowedCells: number): Term[] {
  const freeing = (isFreed: (node: number) => boolean): Query =>
    queryOf(
      field,
      known.map((label, node) => (isFreed(node) ? FREE : label)),
      allowedCells,
    );
  const whole = freeing(() => true);
  const blocks = whole.plan
    ? [whole]
    : forestsOf(field, known).map((forest) => freeing((node) => forest.has(node)));
  return [
    ...blocks.map((query) => ({ query, weight: 1 })),
    { query: freeing(() => false), weight: -blocks.length },
  ];
}

/** Shares the labelled nodes out among sets in which no edges close a cycle. Each maps a node towards its tree's root. */
function forestsOf(field: Field, known: readonly number[]): Map<number, number>[] {
  const neighbours = known.map(() => new Set<number>());
  for (const { from, to } of field.edges) {
    neighbours[from].add(to);
    neighbours[to].add(from);
  }
  const forests: Map<number, number>[] = [];
  const rootsRound = (node: number, forest: ReadonlyMap<number, number>): number[] =>
    [...neighbours[node]].filter((other) => forest.has(other)).map((other) => rootOf(other, forest));
  for (const node of known.keys()) {
    if (known[node] === FREE) continue;
    const forest =
      forests.find((one) => rootsRound(node, one).every((root, i, all) => all.indexOf(root) === i)) ??
      new Map();
    if (!forest.size) forests.push(forest);
    for (const root of [...rootsRound(node, forest), node]) forest.set(root, node);
  }
  return forests;
}

function rootOf(node: number, forest: ReadonlyMap<number, number>): number {
  let root = node;
  while (forest.get(root) !== root) root = forest.get(root) ?? root;
  return root;
}
