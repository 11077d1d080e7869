import type { Box } from '../geometry/box.ts';
import { dot3, type Plane, type Point3 } from '../geometry/space.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';

/** A box in space, square to the axes. */
export interface Bounds {
  readonly min: Point3;
  readonly max: Point3;
}

export const AXES: readonly Point3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export const triple = (at: (axis: number) => number): Point3 => [at(0), at(1), at(2)];

export function boundsAround(points: Iterable<Point3>): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (const point of points)
    for (let i = 0; i < 3; i++) {
      if (point[i] < min[i]) min[i] = point[i];
      if (point[i] > max[i]) max[i] = point[i];
    }
  return { min, max };
}

export const joined = (all: readonly Bounds[]): Bounds =>
  boundsAround(all.flatMap(({ min, max }) => [min, max]));

export const widened = ({ min, max }: Bounds, margin: number): Bounds => ({
  min: [min[0] - margin, min[1] - margin, min[2] - margin],
  max: [max[0] + margin, max[1] + margin, max[2] + margin],
});

/** Inside out where they do not meet. */
export const shared = (a: Bounds, b: Bounds): Bounds => ({
  min: [Math.max(a.min[0], b.min[0]), Math.max(a.min[1], b.min[1]), Math.max(a.min[2], b.min[2])],
  max: [Math.min(a.max[0], b.max[0]), Math.min(a.max[1], b.max[1]), Math.min(a.max[2], b.max[2])],
});

export const isEmpty = ({ min, max }: Bounds): boolean =>
  min[0] > max[0] || min[1] > max[1] || min[2] > max[2];

export const meets = (a: Bounds, b: Bounds): boolean =>
  a.min[0] <= b.max[0] &&
  b.min[0] <= a.max[0] &&
  a.min[1] <= b.max[1] &&
  b.min[1] <= a.max[1] &&
  a.min[2] <= b.max[2] &&
  b.min[2] <= a.max[2];

export const within = ({ min, max }: Bounds, [x, y, z]: Point3): boolean =>
  x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && z >= min[2] && z <= max[2];

export const sizeOf = ({ min, max }: Bounds): Point3 => triple((i) => max[i] - min[i]);
export const middleOf = ({ min, max }: Bounds): Point3 => triple((i) => (max[i] + min[i]) / 2);

/** How far the bounds reach either way along a direction, measured from `origin`. */
export function reachOf(
  { min, max }: Bounds,
  direction: Point3,
  origin: Point3,
): [low: number, high: number] {
  let low = -dot3(origin, direction);
  let high = low;
  for (let i = 0; i < 3; i++) {
    low += direction[i] * (direction[i] > 0 ? min[i] : max[i]);
    high += direction[i] * (direction[i] > 0 ? max[i] : min[i]);
  }
  return [low, high];
}

export function shadowOf(bounds: Bounds, { origin, x, y }: Plane): Box {
  const [[minX, maxX], [minY, maxY]] = [reachOf(bounds, x, origin), reachOf(bounds, y, origin)];
  return { minX, minY, maxX, maxY };
}

/** Below this many items, looking at each is quicker than a tree. */
const FEW = 24;

/** Finds items by their bounds. It sorts them across the two axes on which they spread most. */
export class BoundsIndex<Item extends { readonly bounds: Bounds }> {
  readonly #near: (bounds: Bounds) => readonly Item[];

  constructor(items: readonly Item[]) {
    if (items.length <= FEW) {
      this.#near = () => items;
      return;
    }
    const size = sizeOf(joined(items.map(({ bounds }) => bounds)));
    const [u, v] = [0, 1, 2].sort((a, b) => size[b] - size[a]);
    const flat = ({ min, max }: Bounds): Box => ({ minX: min[u], minY: min[v], maxX: max[u], maxY: max[v] });
    const index = new SpatialIndex(items, ({ bounds }) => flat(bounds));
    this.#near = (bounds) => index.touching(flat(bounds));
  }

  touching(bounds: Bounds): Item[] {
    return this.#near(bounds).filter((item) => meets(item.bounds, bounds));
  }

  at(point: Point3): Item[] {
    return this.touching({ min: point, max: point });
  }
}
