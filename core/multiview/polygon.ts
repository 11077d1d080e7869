import { type Box, boxAround, grow, holds } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';

export type Ring = readonly Point[];

export const OUT = 0;
export const ON = 1;
export const IN = 2;
export type Place = typeof OUT | typeof ON | typeof IN;

/** Positive for a ring that runs anticlockwise. */
export function areaOfRing(ring: Ring): number {
  let twice = 0;
  const [x, y] = ring[0];
  for (let i = 2; i < ring.length; i++)
    twice += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i - 1][1] - y) * (ring[i][0] - x);
  return twice / 2;
}

export function placeInRing(ring: Ring, point: Point, tolerance: number): Place {
  const x = point[0];
  const y = point[1];
  let inside = false;
  for (let i = 0, j = ring.length - 1; i < ring.length; j = i++) {
    const ay = ring[j][1] - y;
    const by = ring[i][1] - y;
    if ((ay > tolerance && by > tolerance) || (ay < -tolerance && by < -tolerance)) continue;
    const ax = ring[j][0] - x;
    const u = ring[i][0] - ring[j][0];
    const v = by - ay;
    const t = Math.max(0, Math.min(1, -(ax * u + ay * v) / (u * u + v * v || 1)));
    if ((ax + t * u) ** 2 + (ay + t * v) ** 2 <= tolerance * tolerance) return ON;
    if (ay > 0 !== by > 0 && ax - (ay / v) * u > 0) inside = !inside;
  }
  return inside ? IN : OUT;
}

/** An outer ring and its islands, for asking many times where a point lies. */
export class Polygon {
  readonly rings: readonly Ring[];
  readonly box: Box;
  #islands: SpatialIndex<Ring> | undefined;

  constructor(rings: readonly Ring[]) {
    this.rings = rings;
    this.box = boxAround(rings[0]);
  }

  placeOf(point: Point, tolerance: number): Place {
    if (!holds(grow(this.box, tolerance), point)) return OUT;
    const outer = placeInRing(this.rings[0], point, tolerance);
    if (outer !== IN || this.rings.length === 1) return outer;
    this.#islands ??= new SpatialIndex(this.rings.slice(1), boxAround);
    for (const island of this.#islands.near(point, tolerance)) {
      const place = placeInRing(island, point, tolerance);
      if (place !== OUT) return place === ON ? ON : OUT;
    }
    return IN;
  }

  /** The middles of the stretches of some level lines that lie inside it, the widest first. */
  innerPoints(levels: readonly number[]): Point[] {
    const found: { at: Point; width: number }[] = [];
    for (const level of levels) {
      const y = this.box.minY + (this.box.maxY - this.box.minY) * level;
      const xs: number[] = [];
      for (const ring of this.rings)
        for (let i = 0, j = ring.length - 1; i < ring.length; j = i++)
          if (ring[i][1] > y !== ring[j][1] > y)
            xs.push(ring[j][0] + ((y - ring[j][1]) / (ring[i][1] - ring[j][1])) * (ring[i][0] - ring[j][0]));
      xs.sort((a, b) => a - b);
      for (let i = 1; i < xs.length; i += 2)
        found.push({ at: [xs[i - 1] + (xs[i] - xs[i - 1]) * 0.473, y], width: xs[i] - xs[i - 1] });
    }
    return found.sort((a, b) => b.width - a.width).map(({ at }) => at);
  }
}
