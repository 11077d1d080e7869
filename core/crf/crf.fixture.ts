import type { Graph, Model } from './model.ts';

export function seeded(seed: number) {
  let state = seed * 7919 + 13;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

const ATTRIBUTES = ['p', 'q', 'r', 's', 'constructor'];
const RELATIONS = ['beside', 'within'];

export function randomModel(random: () => number, size: number, strength = 2): Model {
  const rows = (names: string[], length: number, most: number) =>
    Object.fromEntries(names.map((name) => [name, Array.from({ length }, () => most * (2 * random() - 1))]));
  return {
    labels: Array.from({ length: size }, (_, i) => `label${i}`),
    node: rows(ATTRIBUTES.slice(0, -1), size, 2),
    edge: rows(RELATIONS, size * size, strength),
  };
}

export function randomGraph(random: () => number, count: number, density: number): Graph {
  const nodes = Array.from({ length: count }, () => ATTRIBUTES.filter(() => random() < 0.5));
  const edges = nodes.flatMap((_, from) =>
    nodes.flatMap((_, to) =>
      from !== to && random() < density / 2
        ? [{ from, to, attributes: RELATIONS.filter(() => random() < 0.7) }]
        : [],
    ),
  );
  return { nodes, edges };
}

/** Every labelling that agrees with `given`, with its probability straight from the definition, the best first. */
export function enumerate(model: Model, graph: Graph, given: readonly (string | null)[] = []) {
  const size = model.labels.length;
  const sum = (rows: Model['node'], names: readonly string[], at: number) =>
    names.reduce((total, name) => total + (Object.hasOwn(rows, name) ? rows[name][at] : 0), 0);
  const all = Array.from({ length: size ** graph.nodes.length }, (_, code) => {
    const indices = graph.nodes.map((_, node) => Math.floor(code / size ** node) % size);
    let score = 0;
    graph.nodes.forEach((names, node) => (score += sum(model.node, names, indices[node])));
    for (const { from, to, attributes } of graph.edges)
      score += sum(model.edge, attributes, indices[from] * size + indices[to]);
    return { labels: indices.map((i) => model.labels[i]), mass: Math.exp(score) };
  }).filter(({ labels }) => labels.every((label, node) => (given[node] ?? label) === label));
  const total = all.reduce((mass, one) => mass + one.mass, 0);
  return all
    .map(({ labels, mass }) => ({ labels, probability: mass / total }))
    .sort((a, b) => b.probability - a.probability);
}

export const shareOf = (all: ReturnType<typeof enumerate>, holds: (labels: string[]) => boolean) =>
  all.reduce((sum, { labels, probability }) => sum + (holds(labels) ? probability : 0), 0);
