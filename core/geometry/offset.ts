import { arc, type Curve, line, spline, tangentAt } from './curve.ts';
import { add, perpendicular, scale } from './point.ts';

/** A curve moved to its left, which is inwards on an anticlockwise contour. Null for an arc that shrinks to nothing. */
export function offsetCurve(curve: Curve, by: number): Curve | null {
  if (curve.kind === 'arc') {
    const radius = curve.radius - by * Math.sign(curve.sweep);
    return radius > 0 ? arc(curve.centre, radius, curve.start, curve.sweep) : null;
  }
  const points = curve.kind === 'line' ? [curve.from, curve.to] : curve.points;
  const moved = points.map((point, i) =>
    add(point, scale(perpendicular(tangentAt(curve, i / (points.length - 1))), by)),
  );
  return curve.kind === 'line' ? line(moved[0], moved[1]) : spline(moved);
}
