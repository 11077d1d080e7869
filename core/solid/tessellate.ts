import type { Point3 } from '../geometry/space.ts';
import type { Body } from '../part/body.ts';
import { Refusal } from '../problem.ts';
import { edgesOf } from './edges.ts';
import type { Mesh, MeshFace } from './mesh.ts';
import { type Occt, Scope, type Shape } from './occt.ts';
import { ownersOf } from './owners.ts';
import { mendPoles } from './poles.ts';

/** Millimetres. With the 0.05 mm that a CAD stroke is allowed, this stays under the 0.1 mm that is called wrong. */
const DEVIATION = 0.02;
/** The mesher keeps edges and outlines within half of what it is asked for. */
const DEFLECTION = 2 * DEVIATION;
/** Radians between neighbouring facets, which keeps the smallest hole round. */
const FACET_ANGLE = 0.8;

const SURFACES: Readonly<Record<string, MeshFace['surface']>> = {
  GeomAbs_Plane: 'plane',
  GeomAbs_Cylinder: 'cylinder',
  GeomAbs_Cone: 'cone',
  GeomAbs_Sphere: 'sphere',
  GeomAbs_Torus: 'torus',
};

export function tessellate(oc: Occt, shape: Shape, body: Body): Mesh {
  using scope = new Scope(oc);
  const data = scope.own(oc.ReplicadMeshExtractor.extract(shape, DEFLECTION, FACET_ANGLE, false));
  // A view of the heap goes stale at the next call into the kernel, so each array is copied out at once.
  const copy = (start: number, count: number): ArrayBuffer =>
    oc.wasmMemory.buffer.slice(start, start + 4 * count);
  const positions = new Float32Array(copy(data.getVerticesPtr(), data.getVerticesSize()));
  const normals = new Float32Array(copy(data.getNormalsPtr(), data.getNormalsSize()));
  const raw = new Uint32Array(copy(data.getTrianglesPtr(), data.getTrianglesSize()));
  const groups = new Int32Array(copy(data.getFaceGroupsPtr(), data.getFaceGroupsSize()));
  const shapes = scope.partsOf(shape, 'FACE');
  if (groups.length !== 3 * shapes.length)
    throw new Refusal({
      code: 'invalid-solid',
      message: 'A face of the solid is too thin or twisted to be meshed.',
    });
  const kept: number[] = [];
  const patches = shapes.map((face, i) => {
    const [{ surface, centre }, firstTriangle] = [surfaceOf(scope, face), kept.length / 3];
    const meshed = { surface, firstTriangle: groups[3 * i] / 3, triangleCount: groups[3 * i + 1] / 3 };
    for (const vertex of mendPoles({ positions, normals, triangles: raw }, meshed, centre)) kept.push(vertex);
    return { surface, firstTriangle, triangleCount: kept.length / 3 - firstTriangle };
  });
  const triangles = Uint32Array.from(kept);
  const owners = ownersOf(body, { positions, triangles }, patches);
  const faces = patches.map((patch, i) => ({ ...patch, feature: owners[i] }));
  const surface = { positions, normals, triangles, faces };
  return { ...surface, edges: edgesOf(surface), deviation: DEVIATION };
}

function surfaceOf(scope: Scope, face: Shape): { surface: MeshFace['surface']; centre?: Point3 } {
  const { oc } = scope;
  const adaptor = scope.own(new oc.BRepAdaptor_Surface(scope.own(oc.TopoDS.Face(face)), false));
  const surface = SURFACES[adaptor.GetType()] ?? 'other';
  if (surface !== 'sphere') return { surface };
  const centre = scope.own(scope.own(adaptor.Sphere()).Location());
  return { surface, centre: [centre.X(), centre.Y(), centre.Z()] };
}
