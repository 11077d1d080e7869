import type { Evaluation } from '../../../core/crf/evaluation.ts';
import { sum } from '../../../core/geometry/statistics.ts';
import type { Comparison, Score } from '../api.ts';

const count = (folds: readonly Evaluation[], given: string, predicted: string): number =>
  sum(folds, ({ labels, confusion }) => confusion[labels.indexOf(given)]?.[labels.indexOf(predicted)] ?? 0);

export const nodesIn = (folds: readonly Evaluation[]): number => sum(folds, ({ nodes }) => nodes);

export const rightIn = (folds: readonly Evaluation[]): number =>
  sum(folds, ({ confusion }) => sum([...confusion.keys()], (i) => confusion[i][i]));

/** Two models' results, each summed over its folds, on the labels that occur in either. */
export function compared(trained: readonly Evaluation[], current: readonly Evaluation[]): Comparison {
  const both = [...trained, ...current];
  const known = [...new Set(both.flatMap(({ labels }) => labels))];
  const labels = known.filter((a) => known.some((b) => count(both, a, b) || count(both, b, a)));
  const scoreOf = (folds: readonly Evaluation[]): Score => ({
    accuracy: rightIn(folds) / (nodesIn(folds) || 1),
    confusion: labels.map((given) => labels.map((predicted) => count(folds, given, predicted))),
  });
  return { labels, trained: scoreOf(trained), current: scoreOf(current) };
}
