import { rowOf } from './field.ts';
import { minimise, type Objective } from './lbfgs.ts';
import { negativeLogLikelihood } from './likelihood.ts';
import type { Example, Model } from './model.ts';
import { type Layout, layoutOf, modelOf, vectorOf, weightsOf, widened } from './weights.ts';

export interface TrainingOptions {
  /** The model to start from. Weights are drawn towards its own, and not towards zero. */
  readonly prior?: Model;
  /** Labels to know, in this order, besides the prior's and the examples'. */
  readonly labels?: readonly string[];
  /** Of the Gaussian on each weight: the smaller, the stronger the regularisation. */
  readonly variance?: number;
  /** At most. */
  readonly iterations?: number;
  /** Counts from 1. Returning false stops training, which then gives the weights so far. */
  readonly onIteration?: (iteration: number, loss: number) => boolean | void;
}

const VARIANCE = 4;
/** What the prior has learnt rests on many examples, so it gives way less readily than what is new to it. */
const KNOWN_SHARE = 1 / 4;
const ITERATIONS = 100;
const TOLERANCE = 3e-4;
/** Roughly the curvature that one occurrence of an attribute adds, once most labels are predicted well. */
const CURVATURE = 0.002;

const NO_PRIOR: Model = { labels: [], node: {}, edge: {} };

/** Maximises the L2-regularised conditional likelihood. */
export function train(examples: readonly Example[], options: TrainingOptions = {}): Model {
  const { variance = VARIANCE, iterations = ITERATIONS, onIteration } = options;
  const labelled = examples.filter(({ labels }) => labels.some(Boolean));
  const met = labelled.flatMap(({ labels }) => labels.filter((label) => label !== null));
  const prior = widened(options.prior ?? NO_PRIOR, [...(options.labels ?? []), ...met]);
  const layout = layoutOf(labelled, prior.labels);
  const precisions = precisionsOf(layout, options.prior ?? NO_PRIOR, variance);
  const start = weightsOf(layout, prior);
  const objective = regularised(negativeLogLikelihood(labelled, layout), start, precisions);
  const counts = vectorOf(layout, (_kind, _attribute, count) => count);
  const scales = precisions.map((precision, i) => 1 / (precision + CURVATURE * counts[i]));
  return modelOf(
    layout,
    minimise(objective, start, { iterations, tolerance: TOLERANCE, scales, onIteration }),
    prior,
  );
}

/** How firmly each weight is held. The prior knows a weight if it knows both its attribute and its labels. */
function precisionsOf(layout: Layout, prior: Model, variance: number): Float64Array {
  const known = layout.labels.map((label) => prior.labels.includes(label));
  const cells = { node: known, edge: known.flatMap((from) => known.map((to) => from && to)) };
  return vectorOf(layout, (kind, attribute) =>
    cells[kind].map(
      (isKnown) => 1 / (variance * (isKnown && rowOf(prior[kind], attribute) ? KNOWN_SHARE : 1)),
    ),
  );
}

export function regularised(objective: Objective, centre: Float64Array, precisions: Float64Array): Objective {
  return (weights, gradient) => {
    let loss = objective(weights, gradient);
    for (let i = 0; i < weights.length; i++) {
      const pull = precisions[i] * (weights[i] - centre[i]);
      loss += (pull * (weights[i] - centre[i])) / 2;
      gradient[i] += pull;
    }
    return loss;
  };
}
