import Delaunator from 'delaunator';
import { cross } from '../../geometry/point.ts';
import {
  areParallel,
  dot3,
  drop,
  keyOfPlace,
  planeAcross,
  type Point3,
  scale3,
} from '../../geometry/space.ts';
import { sum } from '../../geometry/statistics.ts';
import { nextSide, ON_EDGE, type Vertices } from '../mesh.ts';
import type { Scope, Shape } from '../occt.ts';

/** The kernel's mesher tests each hole of a face against every other. Up to this many, that does not matter. */
const MANY_HOLES = 24;

/** The points whose distance along `axis` is `level`. */
export interface Level {
  readonly axis: Point3;
  readonly level: number;
}

/** Of some flat faces, those with many holes. No two lie in planes that meet, so each has all its neighbours among the rest. */
export function perforatedAmong(scope: Scope, flats: readonly Shape[]): Map<Shape, Level> {
  const found = new Map<Shape, Level>();
  for (const face of flats) {
    if (scope.partsOf(face, 'WIRE').length <= MANY_HOLES) continue;
    const own = levelOf(scope, face);
    const isApart = ({ axis, level }: Level): boolean =>
      areParallel(axis, own.axis) && Math.abs(level * dot3(axis, own.axis) - own.level) > 2 * ON_EDGE;
    if ([...found.values()].every(isApart)) found.set(face, own);
  }
  return found;
}

function levelOf(scope: Scope, face: Shape): Level {
  const { oc } = scope;
  const adaptor = scope.own(new oc.BRepAdaptor_Surface(scope.own(oc.TopoDS.Face(face)), false));
  const normal = scope.own(scope.own(adaptor.Plane()).Axis());
  const [axis, origin] = [scope.own(normal.Direction()), scope.own(normal.Location())].map(
    (vector): Point3 => [vector.X(), vector.Y(), vector.Z()],
  );
  return { axis, level: dot3(axis, origin) };
}

/** The rim of the gap that the other faces leave in a plane: its corners, and its sides as `from × corners + to`. */
function gapIn(
  { axis, level }: Level,
  { positions }: Vertices,
  others: readonly (readonly number[])[],
): { corners: Point3[]; sides: Set<number> } {
  const corners: Point3[] = [];
  const known = new Map<number, number>();
  const cornerOf = positions.map((point) => {
    if (Math.abs(dot3(point, axis) - level) > ON_EDGE) return -1;
    const key = keyOfPlace(point);
    if (!known.has(key)) known.set(key, corners.push(point) - 1);
    return known.get(key) ?? -1;
  });
  const sides = new Set<number>();
  for (const triangles of others)
    triangles.forEach((vertex, side) => {
      const from = cornerOf[vertex];
      const to = cornerOf[triangles[nextSide(side)]];
      if (from < 0 || to < 0) return;
      if (!sides.delete(from * corners.length + to)) sides.add(to * corners.length + from);
    });
  return { corners, sides };
}

/**
 * Closes the gap that a face's neighbours leave with the Delaunay triangles between their points, and adds its vertices.
 * Null where those triangles cut across its rim, as they may in a narrow place beside a long edge.
 */
export function meshPerforated(
  face: Level,
  vertices: Vertices,
  others: readonly (readonly number[])[],
): number[] | null {
  const { corners, sides } = gapIn(face, vertices, others);
  const count = corners.length;
  const plane = planeAcross(face.axis);
  const flat = corners.map((corner) => drop(plane, corner));
  const keys = [...sides];
  const facing = Math.sign(sum(keys, (key) => cross(flat[Math.floor(key / count)], flat[key % count])));
  // Delaunator's triangles run clockwise, so the plane is mirrored where the face's must run the other way.
  const { triangles, halfedges } = new Delaunator(flat.flatMap(([x, y]) => [x, -facing * y]));
  const isRim = (side: number): boolean => sides.has(triangles[side] * count + triangles[nextSide(side)]);
  const rim = [...triangles.keys()].filter(isRim);
  if (!rim.length || rim.length < sides.size) return null;
  const inside = new Set(rim.map((side) => Math.floor(side / 3)));
  for (const triangle of inside)
    for (let side = 3 * triangle; side < 3 * triangle + 3; side++) {
      if (isRim(side)) continue;
      if (halfedges[side] < 0) return null;
      inside.add(Math.floor(halfedges[side] / 3));
    }
  const first = vertices.positions.length;
  const normal = scale3(face.axis, facing);
  for (const corner of corners) {
    vertices.positions.push(corner);
    vertices.normals.push(normal);
  }
  return [...inside].flatMap((triangle) => [0, 1, 2].map((i) => first + triangles[3 * triangle + i]));
}
