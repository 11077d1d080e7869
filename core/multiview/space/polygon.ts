import { type Box, boxAround } from '../../geometry/box.ts';
import { flatten } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import { sum } from '../../geometry/statistics.ts';

export type Ring = readonly Point[];

export const OUT = 0;
export const ON = 1;
export const IN = 2;
export type Place = typeof OUT | typeof ON | typeof IN;

/** Positive for a ring that runs anticlockwise. */
export function areaOfRing(ring: Ring): number {
  let twice = 0;
  const x = ring[0][0];
  const y = ring[0][1];
  for (let i = 2; i < ring.length; i++)
    twice += (ring[i - 1][0] - x) * (ring[i][1] - y) - (ring[i - 1][1] - y) * (ring[i][0] - x);
  return twice / 2;
}

/** Heights at which the inside is looked for, as shares of the polygon's own. None is a round number, where lines tend to lie. */
const LEVELS = [0.487, 0.231, 0.759];

/** An outer ring and its islands, for asking many times where a point lies. */
export class Polygon {
  readonly rings: readonly Ring[];
  readonly box: Box;
  /** Level bands of one height, each with the ends of the sides that reach into it, in pairs. */
  #bands: Point[][] | null = null;
  #heart: Point | null = null;

  constructor(rings: readonly Ring[]) {
    this.rings = rings;
    this.box = boxAround(rings[0]);
  }

  /** A point well inside it. */
  get heart(): Point {
    return (this.#heart ??= this.innerPoints(LEVELS)[0] ?? this.rings[0][0]);
  }

  placeOf(point: Point, tolerance: number): Place {
    const x = point[0];
    const y = point[1];
    const { minX, minY, maxX, maxY } = this.box;
    if (!(x >= minX - tolerance && x <= maxX + tolerance && y >= minY - tolerance && y <= maxY + tolerance))
      return OUT;
    const bands = (this.#bands ??= this.#banded());
    const own = this.#bandAt(y, bands.length);
    const last = this.#bandAt(y + tolerance, bands.length);
    let inside = false;
    for (let band = this.#bandAt(y - tolerance, bands.length); band <= last; band++) {
      const ends = bands[band];
      for (let i = 0; i < ends.length; i += 2) {
        const ay = ends[i][1] - y;
        const by = ends[i + 1][1] - y;
        if ((ay > tolerance && by > tolerance) || (ay < -tolerance && by < -tolerance)) continue;
        const ax = ends[i][0] - x;
        const u = ends[i + 1][0] - ends[i][0];
        const v = by - ay;
        const t = Math.max(0, Math.min(1, -(ax * u + ay * v) / (u * u + v * v || 1)));
        if ((ax + t * u) ** 2 + (ay + t * v) ** 2 <= tolerance * tolerance) return ON;
        if (band === own && ay > 0 !== by > 0 && ax - (ay / v) * u > 0) inside = !inside;
      }
    }
    return inside ? IN : OUT;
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

  #bandAt(y: number, count: number): number {
    const { minY, maxY } = this.box;
    return Math.max(0, Math.min(count - 1, Math.floor(((y - minY) / (maxY - minY || 1)) * count)));
  }

  #banded(): Point[][] {
    const sides = sum(this.rings, (ring) => ring.length);
    const bands: Point[][] = [[]];
    while (bands.length < Math.min(sides / 8, 2 * Math.sqrt(sides))) bands.push([]);
    for (const ring of this.rings) {
      let from = ring[ring.length - 1];
      let before = this.#bandAt(from[1], bands.length);
      for (let i = 0; i < ring.length; i++) {
        const after = this.#bandAt(ring[i][1], bands.length);
        for (let band = Math.min(before, after); band <= Math.max(before, after); band++)
          bands[band].push(from, ring[i]);
        from = ring[i];
        before = after;
      }
    }
    return bands;
  }
}

/** A region, with chords that keep within `deviation` of its curves. */
export function polygonOf(region: Region, deviation: number): Polygon {
  return new Polygon(
    region.map((contour) => {
      const ring: Point[] = [];
      for (const curve of contour) {
        const points = flatten(curve, deviation);
        for (let i = 1; i < points.length; i++) ring.push(points[i]);
      }
      return ring;
    }),
  );
}
