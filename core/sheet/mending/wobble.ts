import { distanceTo, lengthOf } from '../../geometry/curve.ts';
import { distance, subtract } from '../../geometry/point.ts';
import { median, sum } from '../../geometry/statistics.ts';
import { CAD_TOLERANCE, type Tolerance } from '../../geometry/tolerance.ts';
import { type Draft, endsOf, isEdge, isLine, type Trace } from '../draft/draft.ts';

/** In letter heights: ends further apart than this were not meant to meet. */
const WIDEST_MISS = 0.3;
/** In letter heights: shorter strokes may be dashes that were not joined, whose gaps are no missed corners. */
const LONGEST_DASH = 0.6;
/** A drawing with fewer missed corners than this share was snapped, and has a few slips. */
const UNSNAPPED = 0.3;
/** Two ends that each stray evenly by up to 1 along both axes are, in the median, this far apart. */
const MEDIAN_MISS = 1.02;

/** The ends of a level line that each stray evenly by up to 1 differ in height by a root mean square of √(2/3). */
function wobbleByTilts(traces: readonly Trace[], most: number): number {
  const tilts = traces
    .filter(isEdge)
    .filter(isLine)
    .flatMap(({ curve: { from, to } }) => {
      const [tilt, run] = subtract(to, from)
        .map(Math.abs)
        .sort((a, b) => a - b);
      return tilt < most && run > 10 * most ? [tilt] : [];
    });
  return tilts.length > 3 ? Math.sqrt((1.5 * sum(tilts, (tilt) => tilt ** 2)) / tilts.length) : 0;
}

/** How far stroke ends stray from their places along either axis, judged by the corners. Zero where they were snapped. */
export function wobbleOf(draft: Draft, traces: readonly Trace[]): number {
  const exact = draft.slack / 10;
  const misses = traces
    .filter(({ role, curve }) => role === 'visible' && lengthOf(curve) > LONGEST_DASH * draft.letter)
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
  if (missed.length <= Math.max(3, UNSNAPPED * misses.length)) return 0;
  const [byCorners, byTilts] = [median(missed) / MEDIAN_MISS, wobbleByTilts(traces, 2.5 * median(missed))];
  // Lines that were drawn square but not to their ends have no tilt.
  return 1.05 * (byTilts > byCorners / 2 ? (byCorners + 2 * byTilts) / 3 : byCorners);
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
