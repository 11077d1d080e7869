import { boxAround, diagonalOf } from '../geometry/box.ts';
import { type Arc, type Curve, distanceTo, line, spline } from '../geometry/curve.ts';
import { arcThrough } from '../geometry/fit.ts';
import { cross, distance, dot, type Point, subtract, TURN } from '../geometry/point.ts';
import { EXACT } from '../geometry/tolerance.ts';

/** From the first of some exact points to the last, which may be a whole circle. Unlike a fit, it starts right on the first. */
function arcOver(points: readonly Point[]): Arc {
  const third = (points.length - 1) / 3;
  const part = arcThrough(points[0], points[Math.ceil(third)], points[Math.ceil(2 * third)]);
  let sweep = 0;
  for (let i = 1; i < points.length; i++) {
    const from = subtract(points[i - 1], part.centre);
    const to = subtract(points[i], part.centre);
    sweep += Math.atan2(cross(from, to), dot(from, to));
  }
  return { ...part, sweep: Math.abs(sweep) > TURN - EXACT ? Math.sign(sweep) * TURN : sweep };
}

/**
 * The line or arc that dense points lie on, or else their spline: CAD often writes straight and round edges
 * as splines and ellipses. `share` is how far they may stray, as a share of their extent,
 * besides the `rounding` of their coordinates.
 */
export function simplestThrough(points: readonly Point[], share = 1e-5, rounding = 0): Curve {
  const reach = share * diagonalOf(boxAround(points)) + rounding;
  const fits = (curve: Curve): boolean => points.every((point) => distanceTo(curve, point) <= reach);
  const chord = line(points[0], points[points.length - 1]);
  if (fits(chord)) return chord;
  // A flat ellipse is a line drawn there and back.
  const farthest = (from: Point): Point =>
    points.reduce((far, point) => (distance(from, point) > distance(from, far) ? point : far));
  const end = farthest(points[0]);
  const span = line(farthest(end), end);
  if (fits(span)) return span;
  const round = points.length > 4 && arcOver(points);
  return round && fits(round) ? round : spline(points);
}
