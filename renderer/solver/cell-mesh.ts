import {
  add3,
  cross3,
  distance3,
  dot3,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../core/geometry/space.ts';
import { EXACT } from '../../core/geometry/tolerance.ts';
import type { Mesh, MeshEdge } from '../../core/solid/mesh.ts';
import { extentOf } from '../solid/extent.ts';

type Triangle = readonly Point3[];

interface Side {
  readonly points: readonly Point3[];
  readonly normal: Point3;
}

/** Each cell shrinks to this share, which opens the joints between them. */
const SHRINKING = 0.9;
/** The cosine of the angle from which two triangles meet in an edge, and are no longer facets of one round face. */
const CREASE = Math.cos(0.5);

/** Past this many, the search would hold up the picture, and such sides go undrawn. */
const MOST_LOOSE = 1500;

const normalOf = ([a, b, c]: Triangle): Point3 => unit3(cross3(subtract3(b, a), subtract3(c, a)));

function shrunk(triangles: readonly Triangle[]): Triangle[] {
  const { centre } = extentOf(triangles.flat());
  return triangles.map((corners) =>
    corners.map((corner) => add3(centre, scale3(subtract3(corner, centre), SHRINKING))),
  );
}

function runsAlong({ points: [a, b] }: Side, { points: [from, to] }: Side): boolean {
  const middle = scale3(add3(a, b), 0.5);
  return distance3(from, middle) + distance3(middle, to) - distance3(from, to) < EXACT;
}

function creasesOf(triangles: readonly Triangle[], cell: number): MeshEdge[] {
  const sides = triangles.flatMap((corners) =>
    corners.map((from, i) => ({ points: [from, corners[(i + 1) % 3]], normal: normalOf(corners) })),
  );
  const keyOf = ({ points }: Side): string =>
    points
      .map((point) => point.map((size) => Math.round(size * 1000)).join())
      .sort()
      .join();
  const groups = [...Map.groupBy(sides, keyOf).values()];
  const loose = groups.flatMap((group) => (group.length > 1 ? [] : group));
  // Triangles need not meet corner to corner, so a side with no twin looks for one that runs along it.
  const twinOf = (side: Side): Side | undefined =>
    loose.length > MOST_LOOSE ? side : loose.find((other) => other !== side && runsAlong(side, other));
  return groups
    .filter(([one, other = twinOf(one)]) => !other || Math.abs(dot3(one.normal, other.normal)) < CREASE)
    .map(([{ points }]) => ({ points, faces: [cell, cell], smooth: false }));
}

/** Cells as one mesh that has a face for each, so that they are drawn and picked as a solid's faces are. */
export function meshOfCells(cells: readonly { readonly faces: readonly Triangle[] }[]): Mesh {
  const bodies = cells.map(({ faces }) => shrunk(faces));
  const triangles = bodies.flat();
  let next = 0;
  return {
    positions: new Float32Array(triangles.flat(2)),
    normals: new Float32Array(triangles.flatMap((corners) => corners.flatMap(() => normalOf(corners)))),
    triangles: Uint32Array.from({ length: 3 * triangles.length }, (_, i) => i),
    faces: bodies.map(({ length }) => ({
      feature: '',
      surface: 'other',
      firstTriangle: (next += length) - length,
      triangleCount: length,
    })),
    edges: bodies.flatMap(creasesOf),
    deviation: 0,
  };
}
