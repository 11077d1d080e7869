import type { Point3 } from '../geometry/space.ts';
import type { Body } from '../part/body.ts';
import { Refusal } from '../problem.ts';
import { edgesOf } from './edges.ts';
import { type Mesh, type MeshFace, vectorAt } from './mesh.ts';
import { type Occt, Scope, type Shape } from './occt.ts';
import { ownersOf } from './owners.ts';
import { mendPoles } from './poles.ts';
import { refined, type Vertices } from './refine.ts';

/** Millimetres. With the 0.05 mm that a CAD stroke is allowed, this stays under the 0.1 mm that is called wrong. */
const DEVIATION = 0.02;
/** The mesher keeps edges and outlines within half of what it is asked for. */
const DEFLECTION = 2 * DEVIATION;
/** Radians between neighbouring facets, which keeps the smallest hole round. */
const FACET_ANGLE = 0.8;

/** The mesher holds a quarter of a megabyte for each face until it has done them all. */
const FACES_AT_ONCE = 200;

const SURFACES: Readonly<Record<string, MeshFace['surface']>> = {
  GeomAbs_Plane: 'plane',
  GeomAbs_Cylinder: 'cylinder',
  GeomAbs_Cone: 'cone',
  GeomAbs_Sphere: 'sphere',
  GeomAbs_Torus: 'torus',
};

export function tessellate(oc: Occt, shape: Shape, body: Body): Mesh {
  using scope = new Scope(oc);
  const faces = scope.partsOf(shape, 'FACE');
  const vertices: Vertices = { positions: [], normals: [] };
  const kept: number[] = [];
  const patches: Omit<MeshFace, 'feature'>[] = [];
  for (let first = 0; first < faces.length; first += FACES_AT_ONCE)
    for (const { surface, triangles } of meshInto(
      vertices,
      scope,
      faces.slice(first, first + FACES_AT_ONCE),
    )) {
      patches.push({ surface, firstTriangle: kept.length / 3, triangleCount: triangles.length / 3 });
      for (const vertex of triangles) kept.push(vertex);
    }
  const arrays = {
    positions: packed(vertices.positions),
    normals: packed(vertices.normals),
    triangles: Uint32Array.from(kept),
  };
  const owners = ownersOf(body, arrays, patches);
  const surface = { ...arrays, faces: patches.map((patch, i) => ({ ...patch, feature: owners[i] })) };
  return { ...surface, edges: edgesOf(surface), deviation: DEVIATION };
}

/** Adds some faces' vertices to the others, and returns each face's triangles. */
function meshInto(
  vertices: Vertices,
  scope: Scope,
  faces: readonly Shape[],
): { surface: MeshFace['surface']; triangles: number[] }[] {
  const { groups, ...raw } = extract(scope, faces);
  if (groups.length !== 3 * faces.length)
    throw new Refusal({
      code: 'invalid-solid',
      message: 'A face of the solid is too thin or twisted to be meshed.',
    });
  const offset = vertices.positions.length;
  const mended = faces.map((face, i) => {
    const { surface, centre } = surfaceOf(scope, face);
    const meshed = { surface, firstTriangle: groups[3 * i] / 3, triangleCount: groups[3 * i + 1] / 3 };
    return { surface, triangles: mendPoles(raw, meshed, centre).map((vertex) => offset + vertex) };
  });
  for (let vertex = 0; vertex < raw.positions.length / 3; vertex++) {
    vertices.positions.push(vectorAt(raw.positions, vertex));
    vertices.normals.push(vectorAt(raw.normals, vertex));
  }
  return mended.map(({ surface, triangles }) => ({
    surface,
    triangles: surface === 'torus' ? refined(vertices, triangles, DEFLECTION) : triangles,
  }));
}

function packed(vectors: readonly Point3[]): Float32Array {
  const array = new Float32Array(3 * vectors.length);
  vectors.forEach((vector, i) => array.set(vector, 3 * i));
  return array;
}

/** `groups` has three numbers a face: where its triangles' vertices start, how many there are, and a hash. */
function extract(
  scope: Scope,
  faces: readonly Shape[],
): Pick<Mesh, 'positions' | 'normals' | 'triangles'> & { groups: Int32Array } {
  const { oc } = scope;
  const [builder, shape] = [scope.own(new oc.TopoDS_Builder()), scope.own(new oc.TopoDS_Compound())];
  builder.MakeCompound(shape);
  for (const face of faces) builder.Add(shape, face);
  const data = scope.own(oc.ReplicadMeshExtractor.extract(shape, DEFLECTION, FACET_ANGLE, false));
  // A view of the heap goes stale at the next call into the kernel, so each array is copied out at once.
  const copy = (start: number, count: number): ArrayBuffer =>
    oc.wasmMemory.buffer.slice(start, start + 4 * count);
  return {
    positions: new Float32Array(copy(data.getVerticesPtr(), data.getVerticesSize())),
    normals: new Float32Array(copy(data.getNormalsPtr(), data.getNormalsSize())),
    triangles: new Uint32Array(copy(data.getTrianglesPtr(), data.getTrianglesSize())),
    groups: new Int32Array(copy(data.getFaceGroupsPtr(), data.getFaceGroupsSize())),
  };
}

function surfaceOf(scope: Scope, face: Shape): { surface: MeshFace['surface']; centre?: Point3 } {
  const { oc } = scope;
  const adaptor = scope.own(new oc.BRepAdaptor_Surface(scope.own(oc.TopoDS.Face(face)), false));
  const surface = SURFACES[adaptor.GetType()] ?? 'other';
  if (surface !== 'sphere') return { surface };
  const centre = scope.own(scope.own(adaptor.Sphere()).Location());
  return { surface, centre: [centre.X(), centre.Y(), centre.Z()] };
}
