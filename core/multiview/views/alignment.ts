import { boxOf } from '../../geometry/curve.ts';
import { areParallel, dot3, lift, moved, type Point3 } from '../../geometry/space.ts';
import { countUpTo, distinctValues, most } from '../../geometry/statistics.ts';
import type { Tolerance } from '../../geometry/tolerance.ts';
import type { Drawn } from './threads.ts';

/** Where along a direction in a view its strokes begin and end. None if the view looks along it. */
function levelsIn({ plane, strokes }: Drawn, direction: Point3, tolerance: number): number[] {
  if (![plane.x, plane.y].some((axis) => areParallel(axis, direction))) return [];
  const levels = strokes
    .filter(({ role }) => role === 'visible' || role === 'hidden')
    .flatMap(({ curve }) => {
      const { minX, minY, maxX, maxY } = boxOf(curve);
      return [lift(plane, [minX, minY]), lift(plane, [maxX, maxY])].map((corner) => dot3(corner, direction));
    });
  return distinctValues(levels, tolerance / 2);
}

const around = (sorted: readonly number[], value: number, reach: number): number[] =>
  sorted.slice(countUpTo(sorted, value - reach), countUpTo(sorted, value + reach));

/**
 * Views are first placed by their middles, which is out by half of any difference in their sizes. Each is then shifted
 * so that as many of its levels as can be agree with those of the views before it.
 */
export function aligned(views: readonly Drawn[], { point, gap }: Tolerance): Drawn[] {
  const placed: Drawn[] = [];
  for (let view of views) {
    for (const direction of [view.plane.x, view.plane.y]) {
      const known = distinctValues(
        placed.flatMap((other) => levelsIn(other, direction, point)),
        point / 2,
      );
      const own = levelsIn(view, direction, point);
      const shifts = distinctValues(
        own.flatMap((level) => around(known, level, 2 * gap).map((other) => other - level)),
        point / 2,
      );
      const agreeing = (shift: number): number =>
        own.filter((level) => around(known, level + shift, point / 2).length).length;
      const shift = most([0, ...shifts.sort((a, b) => Math.abs(a) - Math.abs(b))], agreeing) ?? 0;
      view = { ...view, plane: { ...view.plane, origin: moved(view.plane.origin, direction, shift) } };
    }
    placed.push(view);
  }
  return placed;
}
