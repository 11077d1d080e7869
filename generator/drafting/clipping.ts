import { arrange } from '../../core/geometry/arrangement.ts';
import { grow, overlaps } from '../../core/geometry/box.ts';
import {
  boxOf,
  type Curve,
  endOf,
  lengthOf,
  nearestParameter,
  pointAt,
  startOf,
  trimmed,
  distanceTo,
} from '../../core/geometry/curve.ts';
import { intersections } from '../../core/geometry/intersect.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Region } from '../../core/geometry/region.ts';
import { pointInside } from '../../core/geometry/scanline.ts';

/** Millimetres. Finer than any drawing is read, and coarser than the error of a sampled curve's ends. */
export const FINE = 1e-4;

/** The parts of a curve that pass `keeps`, which may change only where it meets one of the `edges`. */
export function clip(curve: Curve, edges: readonly Curve[], keeps: (point: Point) => boolean): Curve[] {
  const box = grow(boxOf(curve), FINE);
  const meetings = edges
    .filter((edge) => overlaps(boxOf(edge), box))
    .flatMap((edge) => [
      ...intersections(curve, edge, FINE),
      ...[startOf(edge), endOf(edge)].filter((end) => distanceTo(curve, end) < FINE),
    ]);
  const stops = [0, 1, ...meetings.map((point) => nearestParameter(curve, point))].sort((a, b) => a - b);
  const least = (10 * FINE) / lengthOf(curve);
  const runs: [number, number][] = [];
  for (let i = 1; i < stops.length; i++) {
    const [from, to] = [stops[i - 1], stops[i]];
    if (to - from < least || !keeps(pointAt(curve, (from + to) / 2))) continue;
    const last = runs.at(-1);
    if (last && from - last[1] < least) last[1] = to;
    else runs.push([from, to]);
  }
  return runs.map(([from, to]) => (to - from > 1 - least ? curve : trimmed(curve, from, to)));
}

/** The connected areas where `holds`, which may change only across one of the `edges`. */
export function regionsWhere(edges: readonly Curve[], holds: (point: Point) => boolean): Region[] {
  const regionsOf = ({ faces }: ReturnType<typeof arrange>): Region[] =>
    faces.map((face) => [face.contour, ...face.islands.map(({ contour }) => contour)]);
  const all = arrange(edges, FINE);
  const held = regionsOf(all).map((region) => holds(pointInside(region)));
  const borders = all.edges.filter((_, i) => {
    const sides = all.sides[i];
    return sides && Boolean(held[sides[0]]) !== Boolean(held[sides[1]]);
  });
  return regionsOf(
    arrange(
      borders.map(({ curve }) => curve),
      FINE,
    ),
  ).filter((region) => holds(pointInside(region)));
}
