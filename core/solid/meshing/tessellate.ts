import type { Point3 } from '../../geometry/space.ts';
import { sum } from '../../geometry/statistics.ts';
import type { Body } from '../../part/body.ts';
import { Refusal } from '../../problem.ts';
import { DEVIATION, FACET_ANGLE, type Mesh, type MeshFace, vectorAt, type Vertices } from '../mesh.ts';
import { type Occt, Scope, type Shape } from '../occt.ts';
import { BandMesher } from './band-mesh.ts';
import { bandOf } from './bands.ts';
import { edgesOf } from './edges.ts';
import { ownersOf } from './owners.ts';
import { type Level, meshPerforated, perforatedAmong } from './perforated.ts';
import { mendPoles } from './poles.ts';
import { refined } from './refine.ts';

/** The mesher keeps edges and outlines within half of what it is asked for. */
const DEFLECTION = 2 * DEVIATION;

/** The mesher holds a quarter of a megabyte for each face until it has done them all. */
const FACES_AT_ONCE = 200;

const SURFACES: Readonly<Record<string, MeshFace['surface']>> = {
  GeomAbs_Plane: 'plane',
  GeomAbs_Cylinder: 'cylinder',
  GeomAbs_Cone: 'cone',
  GeomAbs_Sphere: 'sphere',
  GeomAbs_Torus: 'torus',
};

interface Face {
  readonly shape: Shape;
  readonly surface: MeshFace['surface'];
  /** A sphere's. */
  readonly centre?: Point3;
}

/** With no `body`, each face is a feature of its own. */
export function tessellate(oc: Occt, shape: Shape, body?: Body): Mesh {
  using scope = new Scope(oc);
  const faces = scope.partsOf(shape, 'FACE').map((face) => faceOf(scope, face));
  const flats = faces.flatMap(({ shape, surface }) => (surface === 'plane' ? [shape] : []));
  const { vertices, triangles } = triangulate(scope, faces, perforatedAmong(scope, flats));
  const patches: Omit<MeshFace, 'feature'>[] = [];
  const all = new Uint32Array(sum(triangles, ({ length }) => length));
  let filled = 0;
  for (const [i, corners] of triangles.entries()) {
    patches.push({ surface: faces[i].surface, firstTriangle: filled / 3, triangleCount: corners.length / 3 });
    all.set(corners, filled);
    filled += corners.length;
  }
  const arrays = { positions: packed(vertices.positions), normals: packed(vertices.normals), triangles: all };
  const owners = body ? ownersOf(body, arrays, patches) : patches.map((_, i) => `face${i + 1}`);
  const surface = { ...arrays, faces: patches.map((patch, i) => ({ ...patch, feature: owners[i] })) };
  return { ...surface, edges: edgesOf(surface), deviation: DEVIATION };
}

/** Each face's triangles. The kernel's faces come first, since bands take their points, and perforated faces those of both. */
function triangulate(
  scope: Scope,
  faces: readonly Face[],
  perforated: ReadonlyMap<Shape, Level>,
): { vertices: Vertices; triangles: number[][] } {
  const vertices: Vertices = { positions: [], normals: [] };
  const bands = faces.map(({ shape, surface }) =>
    perforated.has(shape) ? null : bandOf(scope, shape, surface),
  );
  const others = faces.filter(({ shape }, i) => !bands[i] && !perforated.has(shape));
  const meshed: number[][] = [];
  for (let first = 0; first < others.length; first += FACES_AT_ONCE)
    meshed.push(...meshByKernel(scope, others.slice(first, first + FACES_AT_ONCE), vertices));
  const mesher = new BandMesher(
    vertices,
    bands.filter((band) => band !== null),
  );
  let taken = 0;
  const triangles = bands.map((band, i) =>
    band ? mesher.mesh(band) : perforated.has(faces[i].shape) ? [] : meshed[taken++],
  );
  for (const [shape, level] of perforated) {
    const closing = meshPerforated(level, vertices, triangles);
    if (!closing) return triangulate(scope, faces, new Map());
    triangles[faces.findIndex((face) => face.shape === shape)] = closing;
  }
  return { vertices, triangles };
}

function meshByKernel(scope: Scope, faces: readonly Face[], vertices: Vertices): number[][] {
  const { groups, ...raw } = extract(scope, faces);
  if (groups.length !== 3 * faces.length)
    throw new Refusal({
      code: 'invalid-solid',
      message: 'A face of the solid is too thin or twisted to be meshed.',
    });
  const offset = vertices.positions.length;
  const mended = faces.map(({ surface, centre }, i) => {
    const meshed = { surface, firstTriangle: groups[3 * i] / 3, triangleCount: groups[3 * i + 1] / 3 };
    return mendPoles(raw, meshed, centre).map((vertex) => offset + vertex);
  });
  for (let vertex = 0; vertex < raw.positions.length / 3; vertex++) {
    vertices.positions.push(vectorAt(raw.positions, vertex));
    vertices.normals.push(vectorAt(raw.normals, vertex));
  }
  return mended.map((triangles, i) =>
    faces[i].surface === 'torus' ? refined(vertices, triangles, DEFLECTION) : triangles,
  );
}

function packed(vectors: readonly Point3[]): Float32Array {
  const array = new Float32Array(3 * vectors.length);
  for (let i = 0; i < vectors.length; i++) {
    array[3 * i] = vectors[i][0];
    array[3 * i + 1] = vectors[i][1];
    array[3 * i + 2] = vectors[i][2];
  }
  return array;
}

/** `groups` has three numbers a face: where its triangles' vertices start, how many there are, and a hash. */
function extract(
  scope: Scope,
  faces: readonly Face[],
): Pick<Mesh, 'positions' | 'normals' | 'triangles'> & { groups: Int32Array } {
  const { oc } = scope;
  const [builder, shape] = [scope.own(new oc.TopoDS_Builder()), scope.own(new oc.TopoDS_Compound())];
  builder.MakeCompound(shape);
  for (const face of faces) builder.Add(shape, face.shape);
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

function faceOf(scope: Scope, shape: Shape): Face {
  const { oc } = scope;
  const adaptor = scope.own(new oc.BRepAdaptor_Surface(scope.own(oc.TopoDS.Face(shape)), false));
  const surface = SURFACES[adaptor.GetType()] ?? 'other';
  if (surface !== 'sphere') return { shape, surface };
  const centre = scope.own(scope.own(adaptor.Sphere()).Location());
  return { shape, surface, centre: [centre.X(), centre.Y(), centre.Z()] };
}
