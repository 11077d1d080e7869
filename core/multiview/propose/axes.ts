import {
  endOf,
  isLevelOrUpright,
  line,
  type Line,
  pointAt,
  startOf,
  tangentAt,
} from '../../geometry/curve.ts';
import { add, distance, dot, perpendicular } from '../../geometry/point.ts';
import { areParallel, dot3, lift, moved, type Plane, subtract3, unit3 } from '../../geometry/space.ts';
import { distinctValues } from '../../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { middleOf, triple } from '../space/bounds.ts';
import { Catalogue, numberOf } from '../space/catalogue.ts';
import { areCoaxial, frameAlong, radiusOf } from '../space/surface.ts';
import { tidy } from '../tidy.ts';
import { axisHeightsIn } from '../views/cutting-planes.ts';
import { heightIn, type Scene, type Sight } from '../views/sight.ts';
import type { Site } from './tracks.ts';

/** A line that surfaces may be turned about. */
export interface Axis {
  readonly frame: Plane;
  /** Of the circles and arcs that a view along it draws round it. */
  readonly radii: number[];
  /** The sights that draw it as a centre line. */
  readonly drawnIn: Set<Sight>;
}

/** A sloping line with a line square to it at both ends may be the end of a round branch whose centre line is missing. */
function bisectorsIn({ strokes }: Sight, tolerance: number): Line[] {
  const sloping = strokes.flatMap(({ curve }) =>
    curve.kind === 'line' && !isLevelOrUpright(curve) ? [curve] : [],
  );
  return sloping.flatMap((end) => {
    const along = tangentAt(end, 0);
    const sides = sloping.filter((side) => Math.abs(dot(tangentAt(side, 0), along)) < NEARLY_PARALLEL);
    const isSided = [end.from, end.to].every((corner) =>
      sides.some((side) => [startOf(side), endOf(side)].some((at) => distance(at, corner) < 2 * tolerance)),
    );
    return isSided ? [line(pointAt(end, 0.5), add(pointAt(end, 0.5), perpendicular(along)))] : [];
  });
}

/** How deep in a sight an axis may lie: in the middle, in the cutting plane, or on another view's centre line. */
function depthsIn(sight: Sight, { sights, bounds, tolerance }: Scene): number[] {
  if (sight.opening) return [0];
  return distinctValues(
    [...axisHeightsIn(sight, sights, tolerance), heightIn(sight, middleOf(bounds))],
    tolerance,
  );
}

/** The axes of the cylinders that a view looks along, and those that only a centre line gives. */
export function axesOf(scene: Scene, walls: readonly Site[]): Axis[] {
  const { sights, tolerance } = scene;
  const axes = new Catalogue<Axis>(tolerance);
  const enter = (frame: Plane): Axis =>
    axes.enter(
      numberOf(frame.origin),
      (known) => areCoaxial(known.frame, frame, tolerance),
      () => ({ frame, radii: [], drawnIn: new Set() }),
    );
  for (const { surface } of walls)
    if (surface.kind === 'cylinder') enter(surface.frame).radii.push(radiusOf(surface));
  const hasEllipses = sights.some(({ strokes }) => strokes.some(({ curve }) => curve.kind === 'spline'));
  for (const sight of sights) {
    const depths = depthsIn(sight, scene);
    for (const { from, to } of [
      ...sight.centreLines,
      ...(hasEllipses ? bisectorsIn(sight, tolerance) : []),
    ]) {
      const through = lift(sight.plane, from);
      const along = unit3(subtract3(lift(sight.plane, to), through));
      if (sights.some(({ complete, towards }) => complete && areParallel(towards, along))) continue;
      for (const depth of depths) {
        const point = moved(through, sight.towards, depth);
        enter(
          frameAlong(Math.abs(dot3(along, [1, 1, 1])) === 1 ? triple((i) => tidy(point[i])) : point, along),
        ).drawnIn.add(sight);
      }
    }
  }
  return axes.entries;
}

/** The same for parallel axes that have the same circles round them. The odd grain keeps round sizes off its steps. */
export const lookOf = (frame: Plane, radii: readonly number[], tolerance: number): string =>
  String([frame.x, radii.map((radius) => Math.round(radius / (7.3 * tolerance))).sort()]);
