import type { Point } from './point.ts';

export interface Box {
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
}

const insideOut = (): Record<keyof Box, number> => ({
  minX: Infinity,
  minY: Infinity,
  maxX: -Infinity,
  maxY: -Infinity,
});

/** The box round some points. Of no points it is inside out, so it holds and touches nothing. */
export function boxAround(points: Iterable<Point>): Box {
  const box = insideOut();
  for (const point of points) {
    if (point[0] < box.minX) box.minX = point[0];
    if (point[0] > box.maxX) box.maxX = point[0];
    if (point[1] < box.minY) box.minY = point[1];
    if (point[1] > box.maxY) box.maxY = point[1];
  }
  return box;
}

export function unite(boxes: Iterable<Box>): Box {
  const all = insideOut();
  for (const box of boxes) {
    all.minX = Math.min(all.minX, box.minX);
    all.minY = Math.min(all.minY, box.minY);
    all.maxX = Math.max(all.maxX, box.maxX);
    all.maxY = Math.max(all.maxY, box.maxY);
  }
  return all;
}

export const boxBetween = (a: Point, b: Point): Box => ({
  minX: Math.min(a[0], b[0]),
  minY: Math.min(a[1], b[1]),
  maxX: Math.max(a[0], b[0]),
  maxY: Math.max(a[1], b[1]),
});

export const boxAt = (point: Point): Box => boxBetween(point, point);

export const grow = (box: Box, margin: number): Box => ({
  minX: box.minX - margin,
  minY: box.minY - margin,
  maxX: box.maxX + margin,
  maxY: box.maxY + margin,
});

export const widthOf = (box: Box): number => box.maxX - box.minX;
export const heightOf = (box: Box): number => box.maxY - box.minY;
export const areaOfBox = (box: Box): number => widthOf(box) * heightOf(box);
export const diagonalOf = (box: Box): number => Math.hypot(widthOf(box), heightOf(box));
export const centreOf = (box: Box): Point => [(box.minX + box.maxX) / 2, (box.minY + box.maxY) / 2];

export const holds = (box: Box, point: Point): boolean =>
  point[0] >= box.minX && point[0] <= box.maxX && point[1] >= box.minY && point[1] <= box.maxY;

export const encloses = (outer: Box, inner: Box): boolean =>
  inner.minX >= outer.minX &&
  inner.maxX <= outer.maxX &&
  inner.minY >= outer.minY &&
  inner.maxY <= outer.maxY;

export const overlaps = (a: Box, b: Box): boolean =>
  a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;

export const gapBetween = (a: Box, b: Box): number =>
  Math.hypot(Math.max(0, a.minX - b.maxX, b.minX - a.maxX), Math.max(0, a.minY - b.maxY, b.minY - a.maxY));

export const distanceToBox = (box: Box, point: Point): number => gapBetween(box, boxAt(point));
