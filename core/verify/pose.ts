import { dot3, drop, normalOf, type Plane, type Point3, subtract3 } from '../geometry/space.ts';
import type { Mesh } from '../solid/mesh.ts';

/** The sine below which a normal is square to the line of sight. It is stored in single precision. */
export const GRAZING = 1e-4;

/** A point in a view's own axes: x and y lie on the sheet, and z is its height towards the viewer. */
export const seenFrom = (plane: Plane, point: Point3): Point3 => [
  ...drop(plane, point),
  dot3(subtract3(point, plane.origin), normalOf(plane)),
];

/** A mesh turned into a view's axes. */
export interface Pose {
  readonly mesh: Mesh;
  readonly plane: Plane;
  readonly points: readonly Point3[];
  readonly normals: readonly Point3[];
  /** For each face, whether it is seen as a line: a plane from the side, or a cylinder from its end. */
  readonly edgeOn: readonly boolean[];
}

export function poseOf(mesh: Mesh, plane: Plane): Pose {
  const [[xx, xy, xz], [yx, yy, yz], [zx, zy, zz]] = [plane.x, plane.y, normalOf(plane)];
  const turn = (array: Float32Array, origin: Point3): Point3[] => {
    const turned: Point3[] = [];
    for (let i = 0; i < array.length; i += 3) {
      const x = array[i] - origin[0];
      const y = array[i + 1] - origin[1];
      const z = array[i + 2] - origin[2];
      turned.push([x * xx + y * xy + z * xz, x * yx + y * yy + z * yz, x * zx + y * zy + z * zz]);
    }
    return turned;
  };
  const normals = turn(mesh.normals, [0, 0, 0]);
  const edgeOn = mesh.faces.map(({ firstTriangle, triangleCount }) =>
    mesh.triangles
      .subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))
      .every((vertex) => Math.abs(normals[vertex][2]) < GRAZING),
  );
  return { mesh, plane, points: turn(mesh.positions, plane.origin), normals, edgeOn };
}
