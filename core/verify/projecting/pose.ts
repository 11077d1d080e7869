import { dot3, normalOf, type Plane, type Point3, subtract3 } from '../../geometry/space.ts';
import type { Mesh } from '../../solid/mesh.ts';

/** The sine below which a normal is square to the line of sight. It is stored in single precision. */
export const GRAZING = 1e-4;

/** A point in a view's own axes: x and y lie on the sheet, and z is its height towards the viewer. */
export function seenFrom(plane: Plane, point: Point3): Point3 {
  const offset = subtract3(point, plane.origin);
  return [dot3(offset, plane.x), dot3(offset, plane.y), dot3(offset, normalOf(plane))];
}

/** A mesh turned into a view's axes. */
export interface Pose {
  readonly mesh: Mesh;
  readonly plane: Plane;
  /** Three numbers a vertex, as in the mesh. */
  readonly points: Float64Array;
  readonly normals: Float64Array;
  /** For each face, whether it is seen as a line: a plane from the side, or a cylinder from its end. */
  readonly edgeOn: readonly boolean[];
}

export function poseOf(mesh: Mesh, plane: Plane): Pose {
  const normals = turned(mesh.normals, { ...plane, origin: [0, 0, 0] });
  const edgeOn = mesh.faces.map(({ firstTriangle, triangleCount }) => {
    for (let i = 3 * firstTriangle; i < 3 * (firstTriangle + triangleCount); i++)
      if (Math.abs(normals[3 * mesh.triangles[i] + 2]) >= GRAZING) return false;
    return true;
  });
  return { mesh, plane, points: turned(mesh.positions, plane), normals, edgeOn };
}

/** How far a vertex's normal leans towards the viewer, from -1 to 1. */
export const facingOf = ({ normals }: Pose, vertex: number): number => normals[3 * vertex + 2];

function turned(vectors: Float32Array, plane: Plane): Float64Array {
  const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = [plane.x, plane.y, normalOf(plane)];
  const [originX, originY, originZ] = plane.origin;
  const result = new Float64Array(vectors.length);
  for (let i = 0; i < vectors.length; i += 3) {
    const x = vectors[i] - originX;
    const y = vectors[i + 1] - originY;
    const z = vectors[i + 2] - originZ;
    result[i] = x * xx + y * xy + z * xz;
    result[i + 1] = x * yx + y * yy + z * yz;
    result[i + 2] = x * zx + y * zy + z * zz;
  }
  return result;
}
