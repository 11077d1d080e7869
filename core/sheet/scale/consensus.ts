import { most } from '../../geometry/statistics.ts';
import { formatSize } from '../../problem.ts';

/** What one dimension says of the scale: its number, in whatever unit the sheet is written, over the drawn length. */
export interface Witness {
  readonly ratio: number;
  /** The share by which rounding and the drawing's precision leave the ratio open. */
  readonly doubt: number;
}

export interface Consensus extends Witness {
  readonly agreeing: number;
  readonly heard: number;
}

const agree = (a: Witness, b: Witness): boolean => Math.abs(a.ratio / b.ratio - 1) <= a.doubt + b.doubt;
export const isNear = (a: number, b: number, share = 0.02): boolean => Math.abs(a / b - 1) <= share;

/** More add nothing, and each is compared with every other. */
const MOST_WITNESSES = 200;

/** The ratio that most dimensions agree on. Of equally many, one that is 1, or `expected`, or else the most precise. */
export function consensusOf(all: readonly Witness[], expected: readonly number[] = []): Consensus | null {
  const witnesses = all.toSorted((a, b) => a.doubt - b.doubt).slice(0, MOST_WITNESSES);
  const support = (witness: Witness): number =>
    witnesses.filter((other) => agree(witness, other) && other.doubt >= witness.doubt).length;
  const favour = ({ ratio, doubt }: Witness): number =>
    isNear(ratio, 1, 1e-3) ? 0.5 : expected.some((other) => isNear(ratio, other, doubt)) ? 0.4 : 0;
  const best = most(witnesses, (witness) => support(witness) + favour(witness));
  if (!best) return null;
  const agreeing = witnesses.filter((other) => agree(best, other));
  const weights = agreeing.reduce((total, { doubt }) => total + doubt ** -2, 0);
  const ratio = agreeing.reduce((total, { ratio, doubt }) => total + ratio * doubt ** -2, 0) / weights;
  return { ratio, doubt: best.doubt, agreeing: agreeing.length, heard: witnesses.length };
}

const ENLARGEMENTS = [1, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 15, 20, 25, 40, 50, 100];
/** The scales of ISO 5455, GOST 2.302, GB/T 14690 and inch practice. */
const USUAL_SCALES = [...ENLARGEMENTS, ...ENLARGEMENTS.map((scale) => 1 / scale), 0.75, 1 / 12, 1 / 16];

export const usualScaleNear = (scale: number, doubt: number): number | undefined =>
  USUAL_SCALES.find((usual) => isNear(scale, usual, doubt));

export const formatScale = (scale: number): string =>
  scale < 1 ? `1:${formatSize(1 / scale)}` : `${formatSize(scale)}:1`;
