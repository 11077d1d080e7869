import { rowOf } from './field.ts';
import { minimise, type Objective } from './lbfgs.ts';
import { negativeLogLikelihood } from './likelihood.ts';
import type { Example, Model } from './model.ts';
import { layoutOf, modelOf, vectorOf, weightsOf, widened } from './weights.ts';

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
const KNOWN_SHARE = 1 / 8;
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
  const precisionOf = (kind: 'node' | 'edge', attribute: string): number =>
    1 / (variance * (rowOf(prior[kind], attribute) ? KNOWN_SHARE : 1));
  const start = weightsOf(layout, prior);
  const objective = regularised(
    negativeLogLikelihood(labelled, layout),
    start,
    vectorOf(layout, precisionOf),
  );
  const scales = vectorOf(layout, (kind, name, count) => 1 / (precisionOf(kind, name) + CURVATURE * count));
  return modelOf(
    layout,
    minimise(objective, start, { iterations, tolerance: TOLERANCE, scales, onIteration }),
    prior,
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
