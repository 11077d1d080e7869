import { bestLabellings } from './inference.ts';
import type { Example, Model } from './model.ts';
import { train, type TrainingOptions } from './train.ts';

/** How the first-ranked labellings compare with the known labels. */
export interface Evaluation {
  readonly labels: readonly string[];
  /** Counts of nodes, at `[true label][predicted label]`. */
  readonly confusion: readonly (readonly number[])[];
  /** The nodes with a known label, and the share of them that is right. */
  readonly nodes: number;
  readonly accuracy: number;
  /** The examples, and how many of them have no wrong label. */
  readonly examples: number;
  readonly whollyRight: number;
}

export interface CrossValidationOptions extends TrainingOptions {
  readonly folds?: number;
  /** Called before each fold, which counts from 1. */
  readonly onFold?: (fold: number, folds: number) => void;
}

const predict = (model: Model, { graph }: Example): readonly string[] =>
  bestLabellings(model, graph, 1)[0].labels;

export function evaluate(model: Model, examples: readonly Example[]): Evaluation {
  return tally(
    model.labels,
    examples,
    examples.map((example) => predict(model, example)),
  );
}

/** Each example is predicted by a model that was trained without its fold. It takes two examples or more. */
export function crossValidate(
  examples: readonly Example[],
  options: CrossValidationOptions = {},
): Evaluation {
  if (examples.length < 2) throw new RangeError('Cross-validation needs at least two examples.');
  const folds = Math.min(options.folds ?? 5, examples.length);
  const met = examples.flatMap(({ labels }) => labels.filter((label) => label !== null));
  const labels = [...new Set([...(options.prior?.labels ?? []), ...(options.labels ?? []), ...met])];
  const models = Array.from({ length: folds }, (_, fold) => {
    options.onFold?.(fold + 1, folds);
    return train(
      examples.filter((_, i) => i % folds !== fold),
      { ...options, labels },
    );
  });
  return tally(
    labels,
    examples,
    examples.map((example, i) => predict(models[i % folds], example)),
  );
}

function tally(
  known: readonly string[],
  examples: readonly Example[],
  predictions: readonly (readonly string[])[],
): Evaluation {
  const outcomes = examples.map(({ labels }, i) =>
    labels.flatMap((truth, node) => (truth === null ? [] : [{ truth, predicted: predictions[i][node] }])),
  );
  const all = outcomes.flat();
  const labels = [...new Set([...known, ...all.map(({ truth }) => truth)])];
  const confusion = labels.map(() => labels.map(() => 0));
  for (const { truth, predicted } of all) confusion[labels.indexOf(truth)][labels.indexOf(predicted)]++;
  const isRight = ({ truth, predicted }: (typeof all)[number]): boolean => truth === predicted;
  return {
    labels,
    confusion,
    nodes: all.length,
    accuracy: all.filter(isRight).length / (all.length || 1),
    examples: examples.length,
    whollyRight: outcomes.filter((outcome) => outcome.every(isRight)).length,
  };
}
