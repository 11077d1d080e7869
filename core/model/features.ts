import { cross3, dot3, keyOfPlace, type Point3, subtract3 } from '../geometry/space.ts';
import { connected } from '../geometry/statistics.ts';
import { type Mesh, type MeshEdge, vectorAt } from '../solid/mesh.ts';

/**
 * A model names no features, so faces that meet in inside corners are taken for one: a hole's wall and its floor, or
 * all of a pocket. Each such hollow must show in some view. Any other face must show on its own.
 */
export function withFeatures(mesh: Mesh): Mesh {
  const normals = mesh.faces.map(({ firstTriangle, triangleCount }) => {
    const vertices = mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount));
    return new Map([...vertices].map((vertex) => [keyOfPlace(vectorAt(mesh.positions, vertex)), vertex]));
  });
  const normalAt = (face: number, point: Point3): Point3 =>
    vectorAt(mesh.normals, normals[face].get(keyOfPlace(point)) ?? 0);
  // An edge runs with its first face to the left, seen from outside.
  const isInsideCorner = ({ points, faces: [left, right], smooth }: MeshEdge): boolean => {
    const middle = (points.length - 1) >> 1;
    const turn = cross3(normalAt(left, points[middle]), normalAt(right, points[middle]));
    return !smooth && dot3(turn, subtract3(points[middle + 1], points[middle])) < 0;
  };
  const neighbours = mesh.faces.map((): number[] => []);
  for (const { faces } of mesh.edges.filter(isInsideCorner)) neighbours[faces[0]].push(faces[1]);
  const names: string[] = [];
  for (const group of connected([...mesh.faces.keys()], (face) => neighbours[face]))
    for (const face of group) names[face] = mesh.faces[group[0]].feature;
  return { ...mesh, faces: mesh.faces.map((face, i) => ({ ...face, feature: names[i] })) };
}
