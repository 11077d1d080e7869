import { type Curve, circle, endOf, line, startOf } from '../../geometry/curve.ts';
import { norm, perpendicular, type Point, scale, unit } from '../../geometry/point.ts';
import { boxOfCurves, contourHolds } from '../../geometry/region.ts';
import { cross3, dot3, drop, lift, normalOf, type Plane } from '../../geometry/space.ts';
import { NEARLY_PARALLEL, PARALLEL } from '../../geometry/tolerance.ts';
import { mapCurve } from '../../geometry/transform.ts';
import type { AnyMark, Mark, RibMark } from '../../part/candidate.ts';
import { HAIR, type Piece, piecesOf } from '../piece.ts';

/** A mark's lines in a view. A drafter may draw any of them, and need draw none. */
export function linesOfMark(mark: AnyMark, view: Plane, cutOpen: boolean): Piece<AnyMark>[] {
  if ('repeated' in mark) return [];
  if ('profile' in mark) return turnedLines(mark, view);
  if ('outline' in mark)
    return cutOpen && isCutAlong(mark, view) ? carried(mark.outline, mark.plane, view, mark) : [];
  const corners = mark.corners.map((corner) => drop(view, corner));
  return [0, 1].flatMap((i) => piecesOf(line(corners[i], corners[i + 2]), mark));
}

/** Whether a section leaves this point of its plane unhatched, although it is material. */
export function leavesUnhatched(mark: AnyMark, view: Plane, point: Point): boolean {
  if ('outline' in mark)
    return isCutAlong(mark, view) && contourHolds(mark.outline, drop(mark.plane, lift(view, point)));
  if (!('profile' in mark) || !mark.unhatched) return false;
  const { origin, x, y } = mark.plane;
  const [along, out] = drop(mark.plane, lift(view, point));
  const radius = Math.hypot(out, drop({ origin, x, y: cross3(x, y) }, lift(view, point))[1]);
  const { minX, maxX, minY } = boxOfCurves(mark.profile);
  return along >= minX && along <= maxX && radius >= minY;
}

const isCutAlong = ({ plane }: RibMark, view: Plane): boolean =>
  Math.abs(dot3(normalOf(plane), normalOf(view))) > Math.cos(NEARLY_PARALLEL);

/** Curves of a plane in space, as the view sees them. */
function carried(curves: readonly Curve[], plane: Plane, view: Plane, mark: AnyMark): Piece<AnyMark>[] {
  return curves
    .flatMap((curve) => piecesOf(curve, mark))
    .map(({ from, to }) => ({
      from: drop(view, lift(plane, from)),
      to: drop(view, lift(plane, to)),
      of: mark,
    }));
}

/** The circle at each of the profile's corners, and from the side the profile itself, above and below the axis. */
function turnedLines(mark: Mark, view: Plane): Piece<AnyMark>[] {
  const { plane, profile } = mark;
  const circles = profile
    .flatMap((curve) => [startOf(curve), endOf(curve)])
    .flatMap(([along, radius]) => {
      const across: Plane = { origin: lift(plane, [along, 0]), x: plane.y, y: normalOf(plane) };
      return radius > HAIR ? carried([circle([0, 0], radius)], across, view, mark) : [];
    });
  const axis: Point = [dot3(plane.x, view.x), dot3(plane.x, view.y)];
  if (norm(axis) < PARALLEL) return circles;
  const sides = [1, -1].flatMap((side) => {
    const onto = { origin: drop(view, plane.origin), x: axis, y: scale(perpendicular(unit(axis)), side) };
    return profile.flatMap((curve) => piecesOf<AnyMark>(mapCurve(onto, curve), mark));
  });
  return [...circles, ...sides];
}
