import { type Curve, line, type Spline, spline } from '../../geometry/curve.ts';
import { arcThrough } from '../../geometry/fit.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { plainCurveAlong } from '../../sheet/draft/refit.ts';

/** A chord so many times as long as the one beside it is a straight side, and no part of a curve. */
const STRAIGHT = 3;
/** Lines and arcs that stand for fewer chords than this on average are only following a free curve. */
const CHORDS_EACH = 4;

/** The longest line or arc that starts at the first of some points, and the index of its last. */
function leading(points: readonly Point[], reach: number): { curve: Curve; last: number } {
  // One curve that nearly fits is likelier than several that fit well.
  const whole = plainCurveAlong(points, 2 * reach);
  if (whole) return { curve: whole, last: points.length - 1 };
  let best: { curve: Curve; last: number } = { curve: line(points[0], points[1]), last: 1 };
  // A few points fit no line and are too few for an arc, so a miss there does not end the search.
  for (let last = 2; last < points.length && last <= best.last + CHORDS_EACH; last++) {
    const curve = plainCurveAlong(points.slice(0, last + 1), reach / 3);
    if (curve) best = { curve, last };
  }
  return best;
}

function curvesAlong(points: readonly Point[], reach: number): Curve[] {
  if (points.length <= CHORDS_EACH && !plainCurveAlong(points, reach))
    return points.slice(1).map((to, i) => line(points[i], to));
  const curves: Curve[] = [];
  for (let first = 0; first < points.length - 1;) {
    const { curve, last } = leading(points.slice(first), reach);
    const [from, via, to] = [0, last >> 1, last].map((i) => points[first + i]);
    const isWhole = last === points.length - 1 && distance(from, to) <= reach;
    curves.push(isWhole ? curve : curve.kind === 'line' ? line(from, to) : arcThrough(from, via, to));
    first += last;
  }
  return curves.length > 1 && points.length < CHORDS_EACH * curves.length ? [spline(points)] : curves;
}

/** The lines and arcs that a plotted row of points stands for, within `reach`. What is neither stays a spline. */
export function trueCurvesOf({ points }: Spline, reach: number): Curve[] {
  const chords = points.slice(1).map((to, i) => distance(points[i], to));
  const stops = [...points.keys()].filter(
    (i) =>
      !i ||
      i === chords.length ||
      Math.max(chords[i - 1], chords[i]) > STRAIGHT * Math.min(chords[i - 1], chords[i]),
  );
  const whole = stops.length > 2 && plainCurveAlong(points, reach);
  const isEven = Math.max(...chords) < 2 * STRAIGHT * (chords.reduce((a, b) => a + b) / chords.length);
  if (whole && isEven) return [whole];
  return stops.slice(1).flatMap((stop, i) => curvesAlong(points.slice(stops[i], stop + 1), reach));
}
