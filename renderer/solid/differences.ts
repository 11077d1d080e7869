import { add3, cross3, distance3, norm3, type Point3, scale3, subtract3 } from '../../core/geometry/space.ts';
import { cornersOf, type Mesh, type MeshFace } from '../../core/solid/mesh.ts';

interface Patch {
  readonly surface: MeshFace['surface'];
  readonly area: number;
  readonly centroid: Point3;
}

/** One curved face, meshed twice, differs by about this share of its size. */
const LIKENESS = 0.005;

function patchOf(mesh: Mesh, { surface, firstTriangle, triangleCount }: MeshFace): Patch {
  let area = 0;
  let moment: Point3 = [0, 0, 0];
  for (let triangle = firstTriangle; triangle < firstTriangle + triangleCount; triangle++) {
    const [a, b, c] = cornersOf(mesh, triangle);
    const own = norm3(cross3(subtract3(b, a), subtract3(c, a))) / 2;
    area += own;
    moment = add3(moment, scale3(add3(a, add3(b, c)), own / 3));
  }
  return { surface, area, centroid: scale3(moment, 1 / (area || 1)) };
}

const alike = (a: Patch, b: Patch): boolean =>
  a.surface === b.surface &&
  Math.abs(a.area - b.area) <= LIKENESS * a.area &&
  distance3(a.centroid, b.centroid) <= LIKENESS * Math.sqrt(a.area);

/** The indices of the faces that set each solid apart: from the first, and for the first from any other. */
export function differingFaces(meshes: readonly Mesh[]): Set<number>[] {
  const solids = meshes.map((mesh) => mesh.faces.map((face) => patchOf(mesh, face)));
  return solids.map((patches, i) => {
    const rivals = i ? solids.slice(0, 1) : solids.slice(1);
    const isShared = (patch: Patch): boolean =>
      rivals.every((rival) => rival.some((other) => alike(patch, other)));
    return new Set(patches.flatMap((patch, face) => (isShared(patch) ? [] : [face])));
  });
}
