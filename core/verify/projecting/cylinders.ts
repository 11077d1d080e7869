import { distance3, dot3, type Point3, scale3, subtract3 } from '../../geometry/space.ts';
import { most } from '../../geometry/statistics.ts';
import { type Mesh, vectorAt } from '../../solid/mesh.ts';
import { type Pose, seenFrom } from './pose.ts';

/** A cylindrical face, measured from its mesh. `from` and `to` end the stretch of its axis that it runs along. */
export interface Cylinder {
  readonly face: number;
  readonly diameter: number;
  readonly isHole: boolean;
  readonly from: Point3;
  readonly to: Point3;
}

const measured = new WeakMap<Mesh, readonly Cylinder[]>();

const furthest = (vectors: readonly Point3[], from: Point3): Point3 =>
  most(vectors, (vector) => distance3(vector, from)) ?? from;

/** In the solid's own space. */
export function cylindersIn(mesh: Mesh): readonly Cylinder[] {
  const cylinders = measured.get(mesh) ?? measure(mesh);
  measured.set(mesh, cylinders);
  return cylinders;
}

/** In a view's axes. */
export const cylindersOf = ({ mesh, plane }: Pose): Cylinder[] =>
  cylindersIn(mesh).map((cylinder) => ({
    ...cylinder,
    from: seenFrom(plane, cylinder.from),
    to: seenFrom(plane, cylinder.to),
  }));

function measure(mesh: Mesh): Cylinder[] {
  return mesh.faces.flatMap(({ surface, firstTriangle, triangleCount }, face) => {
    if (surface !== 'cylinder' || !triangleCount) return [];
    const vertices = [
      ...new Set(mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount))),
    ];
    const points = vertices.map((vertex) => vectorAt(mesh.positions, vertex));
    const normals = vertices.map((vertex) => vectorAt(mesh.normals, vertex));
    const opposite = normals.indexOf(furthest(normals, normals[0]));
    const turn = subtract3(normals[0], normals[opposite]);
    // Negative for a hole, whose normals point at the axis.
    const radius = dot3(subtract3(points[0], points[opposite]), turn) / dot3(turn, turn);
    const feet = points.map((point, i) => subtract3(point, scale3(normals[i], radius)));
    const from = furthest(feet, feet[0]);
    return [{ face, diameter: 2 * Math.abs(radius), isHole: radius < 0, from, to: furthest(feet, from) }];
  });
}
