import { pointAt, tangentAt } from '../../core/geometry/curve.ts';
import { add, cross, perpendicular, type Point, polar, scale, subtract } from '../../core/geometry/point.ts';
import { pointInside } from '../../core/geometry/scanline.ts';
import {
  add3,
  cross3,
  lift,
  moved,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../core/geometry/space.ts';
import { TURNS } from '../../core/multiview/congruence.ts';
import { boundsAround, middleOf, sizeOf, triple } from '../../core/multiview/space/bounds.ts';
import { boxOfCurves } from '../../core/geometry/region.ts';
import { areaOfTriangle, type Mesh, trianglesOf } from '../../core/solid/mesh.ts';
import { isMaterial, type Material, type Sweep } from './material.ts';

type Triangle = readonly Point3[];

/** By the parity of the triangles above it. */
function isInside(triangles: readonly Triangle[], [x, y, z]: Point3): boolean {
  // Off the round numbers, where edges lie.
  const at: Point = [x + 1.3e-4, y + 0.7e-4];
  let inside = false;
  for (const corners of triangles) {
    const shares = [0, 1, 2].map((i) => {
      const [a, b] = [corners[(i + 1) % 3], corners[(i + 2) % 3]];
      return cross(subtract([a[0], a[1]], at), subtract([b[0], b[1]], at));
    });
    if (!shares.every((share) => share > 0) && !shares.every((share) => share < 0)) continue;
    const height =
      shares.reduce((sum, share, i) => sum + share * corners[i][2], 0) / (shares[0] + shares[1] + shares[2]);
    if (height > z) inside = !inside;
  }
  return inside;
}

/** Points either side of a sweep's walls and ends. */
function probesOf({ plane, contour, height, radii }: Sweep, reach: number): Point3[] {
  const sides = [-reach, reach];
  const walls = radii
    ? [1, 3, 5].flatMap((angle) => sides.map((by) => polar(angle, (radii[0] + radii[1]) / 2 + 1.5 * by)))
    : contour.flatMap((curve) =>
        sides.map((by) => add(pointAt(curve, 0.47), scale(perpendicular(tangentAt(curve, 0.47)), by))),
      );
  const inner = radii ? polar(2, 0.8 * Math.min(...radii)) : pointInside([contour]);
  return [
    ...walls.map((at) => lift(plane, at, height / 2)),
    ...[0, height].flatMap((level) => sides.map((by) => lift(plane, inner, level + by))),
  ];
}

const isDrillPoint = ({ cuts, radii }: Sweep): boolean => cuts && radii?.[1] === 0;

/**
 * Whether a solid is the designed one to within `reach`, at any quarter turn. A callout does not say whether a blind hole
 * has a point, so that is not compared.
 */
export function isLike(mesh: Mesh, material: Material, reach: number): boolean {
  const faces = mesh.faces.map((face) => trianglesOf(mesh, face));
  const triangles = faces.flat();
  const ours = boundsAround(triangles.flat());
  const theirs = boundsAround(
    material
      .filter(({ cuts }) => !cuts)
      .flatMap(({ plane, contour, height }) => {
        const { minX, minY, maxX, maxY } = boxOfCurves(contour);
        return [lift(plane, [minX, minY]), lift(plane, [maxX, maxY], height)];
      }),
  );
  const points = material.filter(isDrillPoint).map((point) => ({
    ...point,
    cuts: false,
    radii: undefined,
    plane: { ...point.plane, origin: moved(point.plane.origin, point.normal, -2 * reach) },
    height: point.height + 4 * reach,
  }));
  const isOpen = (at: Point3): boolean => points.some((point) => isMaterial([point], at));
  const onOurs = faces.flatMap((face) => {
    const [a, b, c] = face.reduce((largest, other) =>
      areaOfTriangle(other) > areaOfTriangle(largest) ? other : largest,
    );
    const [middle, normal] = [
      scale3(add3(add3(a, b), c), 1 / 3),
      unit3(cross3(subtract3(b, a), subtract3(c, a))),
    ];
    return [-reach, reach].map((by) => moved(middle, normal, by));
  });
  const onTheirs = material
    .filter((sweep) => !isDrillPoint(sweep))
    .flatMap((sweep) => probesOf(sweep, reach));
  const [from, to] = [middleOf(ours), middleOf(theirs)];
  return TURNS.some(({ order, signs }) => {
    if (order.some((axis, i) => Math.abs(sizeOf(ours)[axis] - sizeOf(theirs)[i]) > 2 * reach)) return false;
    const there = (at: Point3): Point3 => triple((i) => to[i] + signs[i] * (at[order[i]] - from[order[i]]));
    const back = (at: Point3): Point3 =>
      triple(
        (axis) =>
          from[axis] + signs[order.indexOf(axis)] * (at[order.indexOf(axis)] - to[order.indexOf(axis)]),
      );
    const agree = (at: Point3): boolean =>
      isOpen(at) || isMaterial(material, at) === isInside(triangles, back(at));
    return onTheirs.every(agree) && onOurs.map(there).every(agree);
  });
}
