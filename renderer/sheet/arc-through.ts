import { type Arc, arc } from '../../core/geometry/curve.ts';
import {
  add,
  angleOf,
  cross,
  distance,
  dot,
  perpendicular,
  type Point,
  scale,
  subtract,
  wrapAngle,
} from '../../core/geometry/point.ts';
import { PARALLEL } from '../../core/geometry/tolerance.ts';

/** Null where the three points lie in a line. */
export function arcThrough(from: Point, on: Point, to: Point): Arc | null {
  const [u, v] = [subtract(on, from), subtract(to, from)];
  const turning = cross(u, v);
  if (Math.abs(turning) <= PARALLEL * dot(v, v)) return null;
  const centre = add(
    from,
    scale(perpendicular(subtract(scale(u, dot(v, v)), scale(v, dot(u, u)))), 1 / (2 * turning)),
  );
  const [start, end] = [from, to].map((point) => angleOf(subtract(point, centre)));
  const sense = Math.sign(turning);
  return arc(centre, distance(centre, from), start, sense * wrapAngle(sense * (end - start)));
}
