import type { Evaluation } from '../../core/crf/evaluation.ts';

export const summaryOf = ({ accuracy, nodes, whollyRight, examples }: Evaluation): string =>
  `${Math.round(accuracy * nodes)} of ${nodes} labels right (${(100 * accuracy).toFixed(2)}%), ` +
  `and every label on ${whollyRight} of ${examples} drawings.`;

/** A row for each true label, a column for each predicted one. */
export function confusionTable({ labels, confusion }: Evaluation): string {
  const row = (cells: readonly (string | number)[]): string =>
    cells.map((cell) => String(cell || '·').padStart(8)).join('');
  return [row(['true', ...labels]), ...confusion.map((counts, i) => row([labels[i], ...counts]))].join('\n');
}
