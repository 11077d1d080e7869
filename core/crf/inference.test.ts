import { describe, expect, test } from 'vitest';
import { enumerate, randomGraph, randomModel, seeded, shareOf } from './crf.fixture.ts';
import { queryOf } from './elimination.ts';
import { fieldOf, FREE } from './field.ts';
import { bestLabellings, marginals } from './inference.ts';
import { sumProduct } from './sum-product.ts';

const cases = Array.from({ length: 24 }, (_, seed) => {
  const random = seeded(seed);
  const model = randomModel(random, 3);
  const graph = randomGraph(random, 1 + (seed % 7), [0.3, 0.6, 1.2][seed % 3]);
  const given = graph.nodes.map(() => (seed % 2 && random() < 0.3 ? model.labels[seed % 3] : null));
  return { model, graph, given, all: enumerate(model, graph, given) };
});

describe('on trees and on graphs with cycles', () => {
  test('marginals equal the sums over all labellings', () => {
    for (const { model, graph, given, all } of cases)
      marginals(model, graph, given).forEach((probabilities, node) => {
        for (const label of model.labels)
          expect(probabilities[label]).toBeCloseTo(
            shareOf(all, (labels) => labels[node] === label),
            10,
          );
      });
  });

  test('the best labellings are the first of all, sorted', () => {
    for (const { model, graph, given, all } of cases) {
      const best = bestLabellings(model, graph, 12, given);
      expect(new Set(best.map(({ labels }) => labels.join())).size).toBe(Math.min(12, all.length));
      best.forEach(({ labels, probability }, rank) => {
        expect(probability).toBeCloseTo(all[rank].probability, 10);
        expect(probability).toBeCloseTo(
          shareOf(all, (other) => other.join() === labels.join()),
          10,
        );
      });
    }
  });
});

test('an empty graph has one labelling', () => {
  expect(bestLabellings(cases[0].model, { nodes: [], edges: [] }, 3)).toEqual([
    { labels: [], probability: 1 },
  ]);
});

test('a given label that the model does not know is kept, and sways no neighbour', () => {
  const { model } = cases[0];
  const graph = { nodes: [['p'], ['q']], edges: [{ from: 0, to: 1, attributes: ['beside'] }] };
  const [clamped, free] = marginals(model, graph, ['new']);
  expect(clamped.new).toBe(1);
  expect(free).toEqual(marginals(model, { nodes: [['q']], edges: [] })[0]);
  expect(bestLabellings(model, graph, 1, ['new'])[0].labels[0]).toBe('new');
});

describe('where the graph is too wide', () => {
  test('loopy propagation comes close to the exact sum', () => {
    const random = seeded(5);
    const graph = randomGraph(random, 8, 0.7);
    const field = fieldOf(randomModel(random, 3, 0.3), graph);
    const free = graph.nodes.map(() => FREE);
    const [narrow, wide] = [queryOf(field, free, Infinity), queryOf(field, free, 0)];
    expect(wide.plan).toBeNull();
    const [exact, loopy] = [sumProduct(field, narrow), sumProduct(field, wide)];
    expect(loopy.logPartition).toBeCloseTo(exact.logPartition, 1);
    exact.marginals.forEach((probability, i) => expect(loopy.marginals[i]).toBeCloseTo(probability, 2));
  });

  test('decoding finds a labelling that only the neighbours give away', () => {
    const labels = Array.from({ length: 12 }, (_, i) => `label${i}`);
    const model = {
      labels,
      node: { hint: labels.map((_, i) => (i === 7 ? 3 : 0)) },
      edge: { alike: labels.flatMap((a) => labels.map((b) => (a === b ? 0.5 : 0))) },
    };
    const nodes = Array.from({ length: 20 }, (_, i) => (i < 4 ? ['hint'] : []));
    const edges = nodes.flatMap((_, to) =>
      nodes.slice(0, to).map((_, from) => ({ from, to, attributes: ['alike'] })),
    );
    const [first, second] = bestLabellings(model, { nodes, edges }, 2);
    expect(first.labels).toEqual(nodes.map(() => 'label7'));
    expect(first.probability).toBeGreaterThan(0.9);
    expect(second.probability).toBeLessThan(0.01);
  });
});
