import { heightOf } from './box.ts';
import { flatten } from './curve.ts';
import type { Point } from './point.ts';
import { boxOfCurves, type Region } from './region.ts';

/** The stretches of the level line at `y` that lie inside a region, from left to right. */
export function chordsAt(region: Region, y: number, deviation: number): [from: number, to: number][] {
  const crossings: number[] = [];
  for (const contour of region) {
    const points = contour.flatMap((curve) => flatten(curve, deviation));
    points.forEach(([x1, y1], i) => {
      const [x2, y2] = points[(i + 1) % points.length];
      if (y1 > y !== y2 > y) crossings.push(x1 + ((y - y1) / (y2 - y1)) * (x2 - x1));
    });
  }
  crossings.sort((a, b) => a - b);
  return crossings.flatMap((x, i) => (i % 2 ? [[crossings[i - 1], x] as [number, number]] : []));
}

/** Heights to try, as shares of the region's own. None is a round number, where a drawing's lines tend to lie. */
const LEVELS = [0.487, 0.231, 0.759];

/** A point well inside a region whose first contour is the outer one. */
export function pointInside(region: Region): Point {
  const box = boxOfCurves(region[0]);
  let [best, widest]: [Point, number] = [[box.minX, box.minY], -1];
  for (const level of LEVELS) {
    const y = box.minY + heightOf(box) * level;
    for (const [from, to] of chordsAt(region, y, heightOf(box) / 1000))
      if (to - from > 1.5 * widest) [best, widest] = [[(from + to) / 2, y], to - from];
  }
  return best;
}
