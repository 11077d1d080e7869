import { type Curve, lengthOf, pointAt, tangentAt } from '../../geometry/curve.ts';
import { type Contour, contourHolds, type Region } from '../../geometry/region.ts';
import { dot3, drop, lift } from '../../geometry/space.ts';
import { distinctValues, groupBy, most, sum } from '../../geometry/statistics.ts';
import { PARALLEL, type Tolerance } from '../../geometry/tolerance.ts';
import { areSquare } from '../space/surface.ts';
import { OUTLINE, VISIBLE } from './ink.ts';
import { heightIn, type Sight } from './sight.ts';

/** The heights in a sight of the axes that other views draw, as centre lines or as circles. */
export function axisHeightsIn(sight: Sight, sights: readonly Sight[], tolerance: number): number[] {
  const heights = sights
    .filter((other) => areSquare(other.towards, sight.towards))
    .flatMap(({ plane, centreLines, strokes }) => [
      ...centreLines.flatMap(({ from, to }) => {
        const [a, b] = [from, to].map((end) => heightIn(sight, lift(plane, end)));
        return Math.abs(a - b) < tolerance ? [a] : [];
      }),
      ...strokes.flatMap(({ curve }) =>
        curve.kind === 'arc' && Math.abs(curve.sweep) > Math.PI
          ? [heightIn(sight, lift(plane, curve.centre))]
          : [],
      ),
    ]);
  return distinctValues(heights, tolerance);
}

/** A region's separate pieces, each with its islands. */
function piecesOf(region: Region): Region[] {
  const liesIn = (inner: Contour, outer: Contour): boolean =>
    inner !== outer && contourHolds(outer, pointAt(inner[0], 0.5));
  return region
    .filter((contour) => !region.some((outer) => liesIn(contour, outer)))
    .map((outer) => [outer, ...region.filter((contour) => liesIn(contour, outer))]);
}

/**
 * Where a view with no cut line is cut: through the middle or along an axis. A straight side of a hatch that another
 * view looks along is a point in that view, and must lie on a stroke there. The plane that puts most of them so wins.
 */
export function planesOfHatches(
  sight: Sight,
  sights: readonly Sight[],
  hatches: readonly Region[],
  { point, match }: Tolerance,
): { height: number; hatches: Region[] }[] {
  const others = sights.filter((other) => areSquare(other.towards, sight.towards));
  const axes = axisHeightsIn(sight, sights, point);
  const heights = [...axes, ...(axes.some((height) => Math.abs(height) < match) ? [] : [0])].sort(
    (a, b) => Math.abs(a) - Math.abs(b),
  );
  const agrees = (side: Curve, height: number): boolean =>
    others.some(({ plane, towards, ink }) => {
      const [u, v] = tangentAt(side, 0);
      const isEndOn =
        Math.abs(u * dot3(sight.plane.x, towards) + v * dot3(sight.plane.y, towards)) > 1 - PARALLEL;
      return isEndOn && ink.has(drop(plane, lift(sight.plane, pointAt(side, 0.5), height)), match, OUTLINE);
    });
  const pieces = hatches.flatMap(piecesOf).map((piece) => {
    const sides = piece
      .flat()
      .filter(
        (side) =>
          side.kind === 'line' && lengthOf(side) > match && sight.ink.has(pointAt(side, 0.5), match, VISIBLE),
      );
    return { piece, scores: heights.map((height) => sides.filter((side) => agrees(side, height)).length) };
  });
  // The planes that suit most of the view are tried first, so that a piece goes its own way only if it must.
  const order = [...heights.keys()].sort((a, b) => sum(pieces, ({ scores }) => scores[b] - scores[a]));
  return [...groupBy(pieces, ({ scores }) => most(order, (i) => scores[i]) ?? 0)].map(([i, own]) => ({
    height: heights[i],
    hatches: own.map(({ piece }) => piece),
  }));
}
