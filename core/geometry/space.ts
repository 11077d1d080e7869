import type { Point } from './point.ts';
import { PARALLEL } from './tolerance.ts';

/** A place or a direction in space. */
export type Point3 = readonly [x: number, y: number, z: number];

/** Right-handed axes in space. `x` and `y` are unit and square to each other; the normal is x × y. */
export interface Plane {
  readonly origin: Point3;
  readonly x: Point3;
  readonly y: Point3;
}

export const add3 = (a: Point3, b: Point3): Point3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract3 = (a: Point3, b: Point3): Point3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scale3 = (a: Point3, factor: number): Point3 => [a[0] * factor, a[1] * factor, a[2] * factor];
export const dot3 = (a: Point3, b: Point3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const cross3 = (a: Point3, b: Point3): Point3 => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];
export const norm3 = (a: Point3): number => Math.sqrt(dot3(a, a));
export const distance3 = (a: Point3, b: Point3): number =>
  Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2);
export const unit3 = (a: Point3): Point3 => scale3(a, 1 / (norm3(a) || 1));

export const normalOf = (plane: Plane): Point3 => cross3(plane.x, plane.y);

/** The point of the plane with these coordinates, raised along its normal. */
export function lift(plane: Plane, at: Point, height = 0): Point3 {
  const { origin, x, y } = plane;
  const inPlane: Point3 = [
    origin[0] + (x[0] * at[0] + y[0] * at[1]),
    origin[1] + (x[1] * at[0] + y[1] * at[1]),
    origin[2] + (x[2] * at[0] + y[2] * at[1]),
  ];
  return height ? add3(inPlane, scale3(normalOf(plane), height)) : inPlane;
}

/** A point's coordinates in the plane, seen along its normal. */
export function drop({ origin, x, y }: Plane, point: Point3): Point {
  const a = point[0] - origin[0];
  const b = point[1] - origin[1];
  const c = point[2] - origin[2];
  return [a * x[0] + b * x[1] + c * x[2], a * y[0] + b * y[1] + c * y[2]];
}

/** A number that stands for a place in a `Map`, at a tenth of a string's cost. Places that differ by more than rounding get different ones. */
export const keyOfPlace = (point: Point3): number =>
  point[0] + point[1] * Math.PI * Math.E + point[2] * Math.LN2 * Math.SQRT2 * 37;

/** A point moved along a direction. */
export const moved = (point: Point3, direction: Point3, by: number): Point3 => [
  point[0] + direction[0] * by,
  point[1] + direction[1] * by,
  point[2] + direction[2] * by,
];

export const AXES: readonly Point3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The cosine above which two directions are parallel. */
const ALONG = 1 - PARALLEL ** 2 / 2;

/** The number of the axis that a direction runs along, or -1. */
export function axisOf(direction: Point3): number {
  for (let axis = 0; axis < 3; axis++) if (Math.abs(direction[axis]) > ALONG) return axis;
  return -1;
}

/** Of a direction and its opposite, always the same one. */
export function forwards(direction: Point3): Point3 {
  const leading = direction.find((share) => Math.abs(share) > PARALLEL) ?? 1;
  return add3(scale3(direction, Math.sign(leading)), [0, 0, 0]);
}

/** A unit direction square to `direction`: one of the axes, if any of them is. */
export function squareTo(direction: Point3): Point3 {
  const along = axisOf(direction);
  if (along >= 0) return AXES[(along + 1) % 3];
  const least = AXES.reduce((a, b) => (Math.abs(dot3(b, direction)) < Math.abs(dot3(a, direction)) ? b : a));
  return unit3(moved(least, direction, -dot3(least, direction)));
}

export function planeAcross(normal: Point3, origin: Point3 = [0, 0, 0]): Plane {
  const x = squareTo(normal);
  return { origin, x, y: cross3(normal, x) };
}

export const areParallel = (a: Point3, b: Point3): boolean => Math.abs(dot3(a, b)) > ALONG;
