import { add3, distance3, dot3, type Point3, scale3, subtract3, unit3 } from '../../geometry/space.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { cornersOf, type Mesh, type MeshFace, nextSide, vectorAt } from '../mesh.ts';

type Arrays = Pick<Mesh, 'positions' | 'normals' | 'triangles'>;

/**
 * At a cone's apex and a sphere's pole the mesher leaves an arbitrary normal, and a triangle with two corners in one
 * place. Mends the normals, and returns the vertices of the face's other triangles. Only a sphere has a `centre`.
 */
export function mendPoles(mesh: Arrays, face: Omit<MeshFace, 'feature'>, centre?: Point3): number[] {
  const kept: number[] = [];
  const poles = new Set<number>();
  for (let i = face.firstTriangle; i < face.firstTriangle + face.triangleCount; i++) {
    const corners = cornersOf(mesh, i);
    const vertices = mesh.triangles.subarray(3 * i, 3 * i + 3);
    const side = corners.findIndex((corner, j) => distance3(corner, corners[(j + 1) % 3]) < EXACT);
    if (side < 0) kept.push(...vertices);
    else poles.add(vertices[side]).add(vertices[(side + 1) % 3]);
  }
  if (centre) pointFromCentre(mesh, new Set(kept), centre);
  else for (const pole of poles) followNeighbours(mesh, kept, pole);
  return kept;
}

function pointFromCentre(
  { positions, normals }: Arrays,
  vertices: ReadonlySet<number>,
  centre: Point3,
): void {
  const outward = (vertex: number): Point3 => unit3(subtract3(vectorAt(positions, vertex), centre));
  const convexity = [...vertices].reduce(
    (sum, vertex) => sum + dot3(outward(vertex), vectorAt(normals, vertex)),
    0,
  );
  for (const vertex of vertices) normals.set(scale3(outward(vertex), Math.sign(convexity)), 3 * vertex);
}

function followNeighbours({ normals }: Arrays, triangles: readonly number[], pole: number): void {
  const sum = triangles.reduce<Point3>(
    (total, vertex, i) => (vertex === pole ? add3(total, vectorAt(normals, triangles[nextSide(i)])) : total),
    [0, 0, 0],
  );
  if (sum.some(Boolean)) normals.set(unit3(sum), 3 * pole);
}
