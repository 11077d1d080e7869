import { crossValidate, evaluate, type Evaluation } from '../../../core/crf/evaluation.ts';
import { bestLabellings } from '../../../core/crf/inference.ts';
import type { Example, Graph, Model } from '../../../core/crf/model.ts';
import { train } from '../../../core/crf/train.ts';
import { compacted } from '../../../core/crf/weights.ts';
import { SHIPPED_MODEL } from '../../../core/shaft/shipped-model.ts';
import type { Change } from '../api.ts';

/** A model that is left out is the shipped one. */
interface Lesson {
  readonly examples: readonly Example[];
  readonly prior?: Model;
}

/** Reports the loss of each iteration. */
export function fit({ examples, prior = SHIPPED_MODEL }: Lesson, report: (loss: number) => void): Model {
  return compacted(train(examples, { prior, onIteration: (_, loss) => report(loss) }), 3);
}

/** Reports each fold as it is begun. */
export function validate(
  {
    examples,
    prior = SHIPPED_MODEL,
    current = SHIPPED_MODEL,
    folds,
  }: Lesson & { current?: Model; folds: number },
  report: (fold: number) => void,
): { trained: Evaluation; current: Evaluation } {
  return {
    trained: crossValidate(examples, { prior, folds, onFold: (fold) => report(fold) }),
    current: evaluate(current, examples),
  };
}

/** For each graph, the first-ranked labels that differ between two models. */
export function compare(input: {
  graphs: readonly Graph[];
  current?: Model;
  trained: Model;
}): Change['loops'][] {
  const { graphs, current = SHIPPED_MODEL, trained } = input;
  return graphs.map((graph) => {
    const [before, after] = [current, trained].map((model) => bestLabellings(model, graph, 1)[0].labels);
    return before.map((from, loop) => ({ from, to: after[loop] })).filter(({ from, to }) => from !== to);
  });
}
