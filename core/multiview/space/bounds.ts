import type { Box } from '../../geometry/box.ts';
import { dot3, type Plane, type Point3 } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';

/** A box in space, square to the axes. */
export interface Bounds {
  readonly min: Point3;
  readonly max: Point3;
}

export const triple = (at: (axis: number) => number): Point3 => [at(0), at(1), at(2)];

export function boundsAround(points: readonly Point3[]): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, Infinity];
  const max: [number, number, number] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i++) {
    const point = points[i];
    for (let axis = 0; axis < 3; axis++) {
      if (point[axis] < min[axis]) min[axis] = point[axis];
      if (point[axis] > max[axis]) max[axis] = point[axis];
    }
  }
  return { min, max };
}

export const joined = (all: readonly Bounds[]): Bounds =>
  boundsAround(all.map(({ min }) => min).concat(all.map(({ max }) => max)));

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

/** Whether they come within `reach` of each other along every axis. */
const meets = (a: Bounds, min: Point3, max: Point3, reach: number): boolean =>
  a.min[0] <= max[0] + reach &&
  min[0] <= a.max[0] + reach &&
  a.min[1] <= max[1] + reach &&
  min[1] <= a.max[1] + reach &&
  a.min[2] <= max[2] + reach &&
  min[2] <= a.max[2] + reach;

export const within = (bounds: Bounds, point: Point3): boolean => meets(bounds, point, point, 0);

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
const FEW = 100;

/** Finds items by their bounds, in the order given. It sorts many across the two axes on which they spread most. */
export class BoundsIndex<Item extends { readonly bounds: Bounds }> {
  readonly #items: readonly Item[];
  /** Apart from the items, which are of many types, so that the search sees only one. */
  readonly #bounds: readonly Bounds[];
  readonly #tree: ((bounds: Bounds) => number[]) | null = null;

  constructor(items: readonly Item[]) {
    this.#items = items;
    const all = (this.#bounds = items.map(({ bounds }) => bounds));
    if (items.length <= FEW) return;
    const size = sizeOf(joined(all));
    const [u, v] = [0, 1, 2].sort((a, b) => size[b] - size[a]);
    const flat = ({ min, max }: Bounds): Box => ({ minX: min[u], minY: min[v], maxX: max[u], maxY: max[v] });
    const index = new SpatialIndex([...all.keys()], (i) => flat(all[i]));
    this.#tree = (bounds) => index.touching(flat(bounds));
  }

  touching({ min, max }: Bounds): Item[] {
    return this.#search(min, max, 0);
  }

  near(point: Point3, reach = 0): Item[] {
    return this.#search(point, point, reach);
  }

  #search(min: Point3, max: Point3, reach: number): Item[] {
    const bounds = this.#bounds;
    const places = this.#tree?.(widened({ min, max }, reach));
    const found: Item[] = [];
    for (let i = 0; i < (places ?? bounds).length; i++) {
      const place = places ? places[i] : i;
      if (meets(bounds[place], min, max, reach)) found.push(this.#items[place]);
    }
    return found;
  }
}
