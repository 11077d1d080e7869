import { boxAround, diagonalOf } from '../geometry/box.ts';
import { arc, type Arc, type Curve, distanceTo, line, spline } from '../geometry/curve.ts';
import {
  add,
  angleOf,
  cross,
  distance,
  dot,
  type Point,
  subtract,
  TURN,
  wrapAngle,
} from '../geometry/point.ts';
import { EXACT } from '../geometry/tolerance.ts';

/** The arc from `from` by way of `via` to `to`. */
export function arcThrough(from: Point, via: Point, to: Point): Arc {
  const [a, b] = [subtract(via, from), subtract(to, from)];
  const twice = 2 * cross(a, b);
  const centre = add(from, [
    (b[1] * dot(a, a) - a[1] * dot(b, b)) / twice,
    (a[0] * dot(b, b) - b[0] * dot(a, a)) / twice,
  ]);
  const [start, end] = [angleOf(subtract(from, centre)), angleOf(subtract(to, centre))];
  return arc(
    centre,
    distance(centre, from),
    start,
    Math.sign(twice) * wrapAngle(Math.sign(twice) * (end - start)),
  );
}

/** The arc that runs from the first of some points to the last, which may be a whole circle. */
function arcAlong(points: readonly Point[]): Arc {
  const third = (points.length - 1) / 3;
  const part = arcThrough(points[0], points[Math.ceil(third)], points[Math.ceil(2 * third)]);
  let sweep = 0;
  for (let i = 1; i < points.length; i++) {
    const [from, to] = [subtract(points[i - 1], part.centre), subtract(points[i], part.centre)];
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
  const span = line(farthest(farthest(points[0])), farthest(points[0]));
  if (fits(span)) return span;
  const round = points.length > 4 && arcAlong(points);
  return round && fits(round) ? round : spline(points);
}
