import {
  arc,
  type Arc,
  type Curve,
  endOf,
  line,
  type Line,
  pointAt,
  spline,
  startOf,
  tangentAt,
} from './curve.ts';
import { add, angleOf, dot, type Point, scale, subtract, TURN, wrapAngle } from './point.ts';

/** A curve's start or its end, as its parameter. */
export type End = 0 | 1;

/** With its ends moved outwards along it. An arc grows no further than to a circle. */
export function prolonged<Shape extends Curve>(curve: Shape, before: number, after?: number): Shape;
export function prolonged(curve: Curve, before: number, after = before): Curve {
  if (curve.kind === 'arc') {
    const room = (TURN - Math.abs(curve.sweep)) * curve.radius;
    const turn =
      (Math.sign(curve.sweep) * (before + after > room ? room / (before + after) : 1)) / curve.radius;
    return arc(
      curve.centre,
      curve.radius,
      curve.start - before * turn,
      curve.sweep + (before + after) * turn,
    );
  }
  const from = add(startOf(curve), scale(tangentAt(curve, 0), -before));
  const to = add(endOf(curve), scale(tangentAt(curve, 1), after));
  return curve.kind === 'line' ? line(from, to) : spline([from, ...curve.points, to]);
}

/** How far beyond an end a point of the curve's line or circle lies. Negative where it lies within. */
export function beyond(curve: Line | Arc, end: End, point: Point): number {
  const way = end ? 1 : -1;
  if (curve.kind === 'line') return way * dot(subtract(point, pointAt(curve, end)), tangentAt(curve, end));
  const turn =
    wrapAngle(angleOf(subtract(point, curve.centre)) - curve.start - end * curve.sweep + Math.PI) - Math.PI;
  return way * Math.sign(curve.sweep) * turn * curve.radius;
}

/** The nearest point of a line that has no ends. */
export function footOn(straight: Line, point: Point): Point {
  const along = tangentAt(straight, 0);
  return add(straight.from, scale(along, dot(subtract(point, straight.from), along)));
}
