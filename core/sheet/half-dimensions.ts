import type { Line } from '../geometry/curve.ts';
import { along, areSquare, directionOf } from '../geometry/lines.ts';
import { dot, type Point, subtract } from '../geometry/point.ts';

/**
 * Where a half section hides one side of a bore, its diameter has one arrow, and the line stops anywhere past the axis.
 * Gives the two sides that such a dimension means, if its size says that it is one.
 */
export function acrossAxis(
  ends: readonly Point[],
  direction: Point,
  size: number,
  axes: readonly Line[],
  reach: number,
): readonly Point[] {
  if (Math.abs(Math.abs(dot(subtract(ends[1], ends[0]), direction)) - size) <= reach) return ends;
  for (const axis of axes.filter((line) => areSquare(directionOf(line), direction)))
    for (const end of ends) {
      const radius = dot(subtract(axis.from, end), direction);
      if (Math.abs(2 * Math.abs(radius) - size) <= reach) return [end, along(end, direction, 2 * radius)];
    }
  return ends;
}
