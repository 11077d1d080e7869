import { type Box, centreOf, diagonalOf, grow, overlaps, unite } from '../../geometry/box.ts';
import { boxOf, lengthOf, pointAt } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { boxOfCurves, type Region } from '../../geometry/region.ts';
import {
  add3,
  areParallel,
  cross3,
  distance3,
  dot3,
  drop,
  lift,
  moved,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { least } from '../../geometry/statistics.ts';
import type { CutLine, Sheet } from '../../sheet/sheet.ts';
import { areSquare, flatThrough } from '../space/surface.ts';
import { planesOfHatches } from './cutting-planes.ts';
import { THIN, VISIBLE } from './ink.ts';
import { heightIn, type Opening, type Sight } from './sight.ts';

/** A straight stretch of a cut line, in space. */
type Leg = readonly [from: Point3, to: Point3];

const runOf = ([from, to]: Leg): Point3 => unit3(subtract3(to, from));

/** The stretch of a box between two values of one coordinate. */
export const bandOf = (box: Box, level: boolean, [low, high]: readonly number[]): Box =>
  level ? { ...box, minX: low, maxX: high } : { ...box, minY: low, maxY: high };

/** A view is cut open wholly, on one side of its middle, or round hatches that end at a break line. */
function openingOf(
  hatches: readonly Region[],
  box: Box,
  { ink, centreLines, plane }: Sight,
  { tolerance }: Sheet,
): Opening {
  const contours = hatches.flat();
  const hatched = unite(contours.map(boxOfCurves));
  const [middle, around] = [centreOf(box), grow(box, diagonalOf(box))];
  const unbounded = contours
    .flat()
    .filter(
      (curve) =>
        lengthOf(curve) > 10 * tolerance.gap && !ink.has(pointAt(curve, 0.5), 2 * tolerance.gap, VISIBLE),
    );
  for (const axis of [0, 1]) {
    const onMiddle = (point: Point): boolean => Math.abs(point[axis] - middle[axis]) < 2 * tolerance.gap;
    const [low, high] = axis ? [hatched.minY, hatched.maxY] : [hatched.minX, hatched.maxX];
    const side = low > middle[axis] - tolerance.gap ? 1 : high < middle[axis] + tolerance.gap ? -1 : 0;
    const isHalf =
      side &&
      centreLines.some(({ from, to }) => onMiddle(from) && onMiddle(to)) &&
      unbounded.every((curve) => onMiddle(pointAt(curve, 0.5)));
    if (!isHalf) continue;
    const limits = [middle[axis], middle[axis] + side * diagonalOf(box)].sort((a, b) => a - b);
    const mirror = flatThrough(lift(plane, middle), axis ? plane.y : plane.x);
    return { hatches, area: bandOf(around, axis === 0, limits), rough: false, mirror };
  }
  const isBroken = unbounded.some(
    (curve) => curve.kind === 'spline' || ink.has(pointAt(curve, 0.5), 2 * tolerance.gap, THIN),
  );
  return {
    hatches,
    area: isBroken ? grow(hatched, 0.1 * diagonalOf(hatched)) : null,
    rough: isBroken,
    mirror: null,
  };
}

/** The legs of the line that a section is cut along, less the jogs between them, and the view that it is drawn in. */
function legsOf(
  sight: Sight,
  sights: readonly Sight[],
  sheet: Sheet,
): { legs: Leg[]; parent: Sight } | undefined {
  const { tie, label } = sheet.views[sight.view];
  const options = sheet.cutLines.flatMap((cutLine) => {
    const parent = sights.find(
      ({ view, towards }) => view === cutLine.view && areSquare(towards, sight.towards),
    );
    if (!parent) return [];
    const corners = cutLine.path.map((corner) => lift(parent.plane, corner));
    const legs = corners
      .slice(1)
      .map((to, i): Leg => [corners[i], to])
      .filter((leg) => !areParallel(runOf(leg), sight.towards));
    return legs.some((leg) => areSquare(runOf(leg), sight.towards)) ? [{ legs, parent, cutLine }] : [];
  });
  const doubtOf = ({ id, label: its }: CutLine): number =>
    id === tie?.cutLine ? 0 : its === label ? 1 : its && label ? Infinity : 2;
  return least(options, ({ cutLine }) => doubtOf(cutLine));
}

const cutAt = (sight: Sight, point: Point3): Sight => ({
  ...sight,
  plane: { ...sight.plane, origin: moved(sight.plane.origin, sight.towards, heightIn(sight, point)) },
});

/** The sight of a leg that is drawn swung about `pivot`, from the direction `to` into the direction `from`. */
export function swung(sight: Sight, pivot: Point3, from: Point3, to: Point3): Sight {
  const [axis, cos] = [cross3(from, to), dot3(from, to)];
  const turn = (vector: Point3): Point3 =>
    add3(add3(scale3(vector, cos), cross3(axis, vector)), scale3(axis, dot3(axis, vector) / (1 + cos)));
  const { origin, x, y } = cutAt(sight, pivot).plane;
  return {
    ...sight,
    towards: turn(sight.towards),
    plane: { origin: add3(pivot, turn(subtract3(origin, pivot))), x: turn(x), y: turn(y) },
  };
}

/** The cuts of a view that has no cut line. Hatches that lie in different planes share the view out between them. */
function unmarkedCuts(
  sight: Sight,
  hatches: readonly Region[],
  sights: readonly Sight[],
  sheet: Sheet,
): Sight[] {
  const { box } = sheet.views[sight.view];
  const cutBy = (height: number, own: readonly Region[]): Sight => ({
    ...cutAt(sight, moved(sight.plane.origin, sight.towards, height)),
    opening: openingOf(own, box, sight, sheet),
  });
  const planes = planesOfHatches(sight, sights, hatches, sheet.tolerance);
  if (planes.length < 2) return [cutBy(planes[0]?.height ?? 0, hatches)];
  for (const axis of [0, 1]) {
    const spans = planes
      .map((plane) => {
        const { minX, minY, maxX, maxY } = boxOfCurves(plane.hatches.flat(2));
        return { ...plane, low: axis ? minY : minX, high: axis ? maxY : maxX };
      })
      .sort((a, b) => a.low - b.low);
    if (spans.some(({ low }, i) => i && low < spans[i - 1].high - sheet.tolerance.gap)) continue;
    const [around, middle] = [grow(box, diagonalOf(box)), centreOf(box)[axis]];
    const partings = spans
      .slice(1)
      .map(({ low }, i) => (spans[i].high <= middle && middle <= low ? middle : (spans[i].high + low) / 2));
    const limits = [axis ? around.minY : around.minX, ...partings, axis ? around.maxY : around.maxX];
    return spans.map((span, i) =>
      framed(cutBy(span.height, span.hatches), bandOf(around, axis === 0, limits.slice(i, i + 2))),
    );
  }
  return [cutBy(planes[0].height, hatches)];
}

export const framed = (sight: Sight, window: Box): Sight => ({
  ...sight,
  window,
  strokes: sight.strokes.filter(({ curve }) => overlaps(boxOf(curve), window)),
});

/** A hatched view as sights, one for each leg of its cut. */
export function cutOpen(
  whole: Sight,
  hatches: readonly Region[],
  sights: readonly Sight[],
  sheet: Sheet,
): Sight[] {
  const view = sheet.views[whole.view];
  const sight = { ...whole, opening: openingOf(hatches, view.box, whole, sheet) };
  const cut = legsOf(sight, sights, sheet);
  if (!cut) return unmarkedCuts(sight, hatches, sights, sheet);
  const { legs, parent } = cut;
  if (legs.length === 1) return [cutAt(sight, legs[0][0])];
  const across = cross3(parent.towards, sight.towards);
  const level = areParallel(across, sight.plane.x);
  const around = grow(view.box, diagonalOf(view.box));
  const square = legs.find((leg) => areSquare(runOf(leg), sight.towards)) ?? legs[0];
  const onwards = scale3(across, Math.sign(dot3(across, runOf(square))));
  return legs.map((leg, i) => {
    const pivot = distance3(leg[0], square[1]) < distance3(leg[1], square[0]) ? leg[0] : leg[1];
    const own = areSquare(runOf(leg), sight.towards)
      ? cutAt(sight, leg[0])
      : swung(sight, pivot, onwards, runOf(leg));
    const ends = [
      moved(leg[0], runOf(leg), i ? 0 : -diagonalOf(around)),
      moved(leg[1], runOf(leg), i + 1 < legs.length ? 0 : diagonalOf(around)),
    ];
    const window = bandOf(
      around,
      level,
      ends.map((end) => drop(own.plane, end)[level ? 0 : 1]).sort((a, b) => a - b),
    );
    return framed(own, window);
  });
}
