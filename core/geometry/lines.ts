import type { Curve, Line } from './curve.ts';
import { add, cross, distance, dot, type Point, scale, subtract } from './point.ts';
import { NEARLY_PARALLEL } from './tolerance.ts';

export function directionOf({ from, to }: Line): Point {
  const share = 1 / (distance(from, to) || 1);
  return [(to[0] - from[0]) * share, (to[1] - from[1]) * share];
}

export const areParallel = (a: Point, b: Point, within = NEARLY_PARALLEL): boolean =>
  Math.abs(cross(a, b)) < within;

export const areSquare = (a: Point, b: Point, within = NEARLY_PARALLEL): boolean =>
  Math.abs(dot(a, b)) < within;

export const isLevel = (curve: Curve): boolean =>
  curve.kind === 'line' && Math.abs(directionOf(curve)[1]) < NEARLY_PARALLEL;

export const isUpright = (curve: Curve): boolean =>
  curve.kind === 'line' && Math.abs(directionOf(curve)[0]) < NEARLY_PARALLEL;

export const isAxial = (curve: Curve): boolean => isLevel(curve) || isUpright(curve);

/** How far a point lies from the endless line through `origin`. */
export const offsetFrom = (origin: Point, direction: Point, point: Point): number =>
  Math.abs(cross(direction, subtract(point, origin)));

export const along = (origin: Point, direction: Point, reach: number): Point =>
  add(origin, scale(direction, reach));

export const farEnd = ({ from, to }: Line, point: Point): Point =>
  distance(from, point) > distance(to, point) ? from : to;

export const nearEnd = ({ from, to }: Line, point: Point): Point =>
  distance(from, point) > distance(to, point) ? to : from;
