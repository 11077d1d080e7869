import { median, sum } from '../../geometry/statistics.ts';
import type { Piece } from './pieces.ts';

/** The widths of a sheet's thin and thick lines as scanned, in pixels. They are equal where it has one pen. */
export interface Pens {
  readonly thin: number;
  readonly thick: number;
}

/** Below this ratio, two widths are one pen that scanned unevenly. */
const CONTRAST = 1.3;
/** Samples. A long line counts for no more than this, so that a heavy frame does not pass for the thick pen. */
const FULL_VOTE = 150;

/** Otsu's split of the strokes' widths. */
export function pensOf(pieces: readonly Piece[]): Pens {
  const widths = pieces
    .filter(({ samples }) => samples.length > 15)
    .flatMap(({ samples }) => {
      const width = median(samples.map((sample) => sample.width));
      return Array<number>(Math.ceil(Math.min(FULL_VOTE, samples.length) / 15)).fill(width);
    })
    .sort((a, b) => a - b);
  const total = sum(widths, Math.log);
  let [split, widest, below] = [0, 0, 0];
  for (let count = 1; count < widths.length; count++) {
    below += Math.log(widths[count - 1]);
    const rest = widths.length - count;
    const spread = count * rest * ((total - below) / rest - below / count) ** 2;
    if (spread > widest) [split, widest] = [count, spread];
  }
  const [thin, thick, usual = 3] = [
    median(widths.slice(0, split)),
    median(widths.slice(split)),
    median(widths),
  ];
  return thick > CONTRAST * thin ? { thin, thick } : { thin: usual, thick: usual };
}
