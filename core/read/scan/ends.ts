import {
  arc,
  type Arc,
  isCircle,
  lengthOf,
  type Line,
  line,
  pointAt,
  tangentAt,
} from '../../geometry/curve.ts';
import { add, angleOf, dot, type Point, scale, subtract, TURN, wrapAngle } from '../../geometry/point.ts';

/** A curve's start or its end, as its parameter. */
export type End = 0 | 1;

export const endsOf = (curve: Line | Arc): End[] => (isCircle(curve) ? [] : [0, 1]);

/** How far beyond an end a point of the curve's line or circle lies. Negative where it lies within. */
export function beyond(curve: Line | Arc, end: End, point: Point): number {
  const way = end ? 1 : -1;
  if (curve.kind === 'line') return way * dot(subtract(point, pointAt(curve, end)), tangentAt(curve, end));
  const turn =
    wrapAngle(angleOf(subtract(point, curve.centre)) - curve.start - end * curve.sweep + Math.PI) - Math.PI;
  return way * turn * curve.radius;
}

/** With its ends moved outwards. Arcs here all run anticlockwise. */
export function lengthened(curve: Line | Arc, before: number, after: number): Line | Arc {
  if (curve.kind === 'arc')
    return arc(
      curve.centre,
      curve.radius,
      curve.start - before / curve.radius,
      Math.min(TURN, (lengthOf(curve) + before + after) / curve.radius),
    );
  const along = tangentAt(curve, 0);
  return line(add(curve.from, scale(along, -before)), add(curve.to, scale(along, after)));
}
