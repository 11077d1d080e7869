import { distanceTo } from '../geometry/curve.ts';
import { distance } from '../geometry/point.ts';
import { median } from '../geometry/statistics.ts';
import { CAD_TOLERANCE, type Tolerance } from '../geometry/tolerance.ts';
import { type Draft, endsOf, isEdge, type Trace } from './draft.ts';

/** In letter heights: ends further apart than this were not meant to meet. */
const WIDEST_MISS = 0.3;
/** A drawing with fewer missed corners than this share was snapped, and has a few slips. */
const UNSNAPPED = 0.3;
/** Two ends that each stray evenly by up to 1 along both axes are, in the median, this far apart. */
const MEDIAN_MISS = 1.02;

/** How far stroke ends stray from their places along either axis, judged by the corners. Zero where they were snapped. */
export function wobbleOf(draft: Draft, traces: readonly Trace[]): number {
  const exact = draft.slack / 10;
  const misses = traces
    .filter(({ role }) => role === 'visible')
    .flatMap((trace) =>
      endsOf(trace.curve).flatMap((end) => {
        const others = draft
          .through(end, WIDEST_MISS * draft.letter)
          .filter((other) => other !== trace && isEdge(other));
        const corner = Math.min(
          ...others.flatMap(({ curve }) => endsOf(curve)).map((other) => distance(other, end)),
        );
        if (corner > WIDEST_MISS * draft.letter) return [];
        return others.some(({ curve }) => distanceTo(curve, end) < exact) ? 0 : corner;
      }),
    );
  const missed = misses.filter((miss) => miss > 0);
  return missed.length > Math.max(3, UNSNAPPED * misses.length) ? (1.1 * median(missed)) / MEDIAN_MISS : 0;
}

/** `wobble` is in the same units as the result, of which `millimetre` make one millimetre. */
export function toleranceFor(wobble: number, millimetre: number): Tolerance {
  const { point, gap, match } = CAD_TOLERANCE;
  return {
    point: point * millimetre,
    gap: Math.max(gap * millimetre, 3 * wobble),
    match: Math.max(match * millimetre, 2 * wobble),
  };
}
