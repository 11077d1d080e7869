import { distance3, dot3, type Point3, scale3, subtract3 } from '../geometry/space.ts';
import type { Pose } from './pose.ts';

/** A cylindrical face, measured from its mesh. `from` and `to` end the stretch of its axis that it runs along. */
export interface Cylinder {
  readonly face: number;
  readonly diameter: number;
  readonly from: Point3;
  readonly to: Point3;
}

export function cylindersOf({ mesh, points, normals }: Pose): Cylinder[] {
  const furthest = (vectors: readonly Point3[], from: Point3): number =>
    vectors.reduce(
      (best, vector, i) => (distance3(vector, from) > distance3(vectors[best], from) ? i : best),
      0,
    );
  return mesh.faces.flatMap(({ surface, firstTriangle, triangleCount }, face) => {
    if (surface !== 'cylinder') return [];
    const vertices = [
      ...new Set(mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))),
    ];
    const [a] = vertices;
    const b =
      vertices[
        furthest(
          vertices.map((vertex) => normals[vertex]),
          normals[a],
        )
      ];
    const turn = subtract3(normals[a], normals[b]);
    // Negative for a hole, whose normals point at the axis.
    const radius = dot3(subtract3(points[a], points[b]), turn) / dot3(turn, turn);
    const feet = vertices.map((vertex) => subtract3(points[vertex], scale3(normals[vertex], radius)));
    const from = feet[furthest(feet, feet[0])];
    return [{ face, diameter: 2 * Math.abs(radius), from, to: feet[furthest(feet, from)] }];
  });
}
