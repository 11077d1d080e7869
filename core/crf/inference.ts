import { type Plan, type Query, queryOf } from './elimination.ts';
import { type Field, fieldOf, FREE, scoreOf } from './field.ts';
import { maxProduct } from './max-product.ts';
import type { Graph, Model } from './model.ts';
import { sumProduct } from './sum-product.ts';

/** A label for each node that is clamped. It may be one that the model does not know. */
export type Given = readonly (string | null | undefined)[];

export interface RankedLabelling {
  readonly labels: readonly string[];
  /** Of the whole labelling, on condition of what was given. */
  readonly probability: number;
}

/** Exact inference may fill this many table cells, which takes some tens of milliseconds. */
const EXACT_CELLS = 1_000_000;

/** Each node's probability for each label. */
export function marginals(model: Model, graph: Graph, given: Given = []): Record<string, number>[] {
  const { field, query } = pose(model, graph, given);
  const sum = sumProduct(field, query);
  return graph.nodes.map((_, node) => {
    const label = given[node];
    const entries = model.labels.map((name, i) => [name, label ? 0 : sum.marginals[node * field.size + i]]);
    return Object.fromEntries(label ? [...entries, [label, 1]] : entries) as Record<string, number>;
  });
}

/** The `count` most probable labellings, the best first. */
export function bestLabellings(
  model: Model,
  graph: Graph,
  count: number,
  given: Given = [],
): RankedLabelling[] {
  const { field, query } = pose(model, graph, given);
  const sum = sumProduct(field, query);
  const [narrow, plan] = narrowed(field, query, sum.marginals);
  return maxProduct(field, narrow, plan, count).map((labels) => ({
    labels: labels.map((label, node) => given[node] ?? model.labels[label]),
    probability: Math.min(1, Math.exp(scoreOf(field, labels) - sum.logPartition)),
  }));
}

function pose(model: Model, graph: Graph, given: Given): { field: Field; query: Query } {
  // The model has no weights for a label that it does not know, so such a node tells its neighbours nothing.
  const isKnown = (node: number): boolean => !given[node] || model.labels.includes(given[node]);
  const edges = graph.edges.filter(({ from, to }) => isKnown(from) && isKnown(to));
  const field = fieldOf(model, { nodes: graph.nodes, edges });
  const clamps = graph.nodes.map((_, node) =>
    given[node] ? Math.max(0, model.labels.indexOf(given[node])) : FREE,
  );
  return { field, query: queryOf(field, clamps, EXACT_CELLS) };
}

/** Clamps the surest nodes of a graph that is too wide, until the doubtful rest can be decoded exactly. */
function narrowed(field: Field, query: Query, beliefs: Float64Array): [Query, Plan] {
  if (query.plan) return [query, query.plan];
  const surest = query.given
    .map((_, node) => {
      const own = beliefs.subarray(node * field.size, (node + 1) * field.size);
      const belief = Math.max(...own);
      return { node, belief, label: Math.max(0, own.indexOf(belief)) };
    })
    .filter(({ node }) => query.given[node] === FREE)
    .sort((a, b) => b.belief - a.belief);
  const given = [...query.given];
  for (const { node, label } of surest.slice(0, Math.ceil(surest.length / 8))) given[node] = label;
  return narrowed(field, queryOf(field, given, EXACT_CELLS), beliefs);
}
