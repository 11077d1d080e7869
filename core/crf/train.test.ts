import { describe, expect, test } from 'vitest';
import { enumerate, randomGraph, randomModel, seeded, shareOf } from './crf.fixture.ts';
import { crossValidate, evaluate } from './evaluation.ts';
import { marginals } from './inference.ts';
import { minimise } from './lbfgs.ts';
import { negativeLogLikelihood } from './likelihood.ts';
import { regularised, train } from './train.ts';
import { compacted, layoutOf, weightsOf, widened } from './weights.ts';

describe('the objective', () => {
  const random = seeded(3);
  const model = randomModel(random, 3, 1);
  const examples = [0.3, 0.8, 1.2, 1.2].map((density, i) => {
    const graph = randomGraph(random, 6, density);
    const labels = graph.nodes.map((_, node) =>
      i % 2 && node < 2 ? null : model.labels[Math.floor(random() * 3)],
    );
    return { graph, labels };
  });
  const layout = layoutOf(examples, model.labels);
  const weights = weightsOf(layout, model);
  const blank = () => new Float64Array(weights.length);

  test('is the negative log probability of the known labels', () => {
    const logs = examples.map(({ graph, labels: known }) =>
      Math.log(
        shareOf(enumerate(model, graph), (labels) =>
          labels.every((label, i) => (known[i] ?? label) === label),
        ),
      ),
    );
    expect(negativeLogLikelihood(examples, layout)(weights, blank())).toBeCloseTo(
      -logs.reduce((a, b) => a + b),
      9,
    );
  });

  test.each([
    ['exact', Infinity, 6],
    ['composite', 0, 2],
  ])('has the gradient of finite differences: %s', (_, cells, digits) => {
    const objective = regularised(
      negativeLogLikelihood(examples, layout, cells),
      blank().fill(0.3),
      blank().fill(2),
    );
    const gradient = blank();
    objective(weights, gradient);
    const at = (i, step) => objective(weights.with(i, weights[i] + step), blank());
    gradient.forEach((slope, i) => expect(slope).toBeCloseTo((at(i, 1e-5) - at(i, -1e-5)) / 2e-5, digits));
  });
});

test("L-BFGS finds the bottom of Rosenbrock's valley", () => {
  const valley = ([x, y], gradient) => {
    gradient.set([-2 * (1 - x) - 400 * x * (y - x * x), 200 * (y - x * x)]);
    return (1 - x) ** 2 + 100 * (y - x * x) ** 2;
  };
  const [x, y] = minimise(valley, Float64Array.of(-1.2, 1), {
    iterations: 900,
    tolerance: 0,
    scales: Float64Array.of(1, 1),
  });
  expect(x).toBeCloseTo(1, 5);
  expect(y).toBeCloseTo(1, 5);
});

/** A chain whose first node shows its label, and whose others only alternate. */
function chain(first, length, hint = first) {
  const labels = Array.from({ length }, (_, i) => ((i % 2 === 0) === (first === 'odd') ? 'odd' : 'even'));
  const edges = labels.slice(1).map((_, from) => ({ from, to: from + 1, attributes: ['next'] }));
  return { graph: { nodes: labels.map((_, i) => (i ? ['plain'] : [hint])), edges }, labels };
}
const chains = [3, 4, 5, 6, 7].flatMap((length) => [chain('odd', length), chain('even', length)]);

describe('training', () => {
  const prior = train(chains);

  test('learns what only the edges tell', () => {
    expect(evaluate(compacted(prior), [chain('odd', 12), chain('even', 9)])).toMatchObject({
      accuracy: 1,
      whollyRight: 2,
    });
  });

  test('reports a falling loss, and stops when told to', () => {
    const losses = [];
    train(chains, { onIteration: (_, loss) => losses.push(loss) < 3 });
    expect(losses).toHaveLength(3);
    expect(losses).toEqual(losses.toSorted((a, b) => b - a));
  });

  test('adds a label and an attribute to a prior, and keeps what it knew', () => {
    const novel = { graph: { nodes: [['ring'], ['plain']], edges: [] }, labels: ['round', null] };
    const model = train([novel, novel, novel], { prior });
    expect(model.labels).toEqual([...prior.labels, 'round']);
    expect(evaluate(prior, [novel]).accuracy).toBe(0);
    expect(evaluate(model, [novel, ...chains]).accuracy).toBe(1);
  });

  test('without labels gives the prior back', () => {
    expect(train([{ graph: chains[0].graph, labels: [null, null, null] }], { prior })).toEqual(prior);
  });

  test('a widened model ranks its old labels as before', () => {
    const [before, after] = [prior, widened(prior, ['new'])].map(
      (model) => marginals(model, chains[0].graph, ['odd', null, 'odd'])[1],
    );
    expect(after.odd / after.even).toBeCloseTo(before.odd / before.even, 9);
  });
});

test('cross-validation predicts each example without having seen it', () => {
  const unique = { graph: { nodes: [['odd']], edges: [] }, labels: ['rare'] };
  const { labels, confusion, whollyRight, nodes } = crossValidate([...chains, unique]);
  expect(whollyRight).toBe(chains.length);
  expect(confusion[labels.indexOf('rare')][labels.indexOf('odd')]).toBe(1);
  expect(confusion.flat().reduce((a, b) => a + b)).toBe(nodes);
});
