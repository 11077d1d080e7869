import { cross3, norm3, type Point3, subtract3 } from '../geometry/space.ts';

/** Millimetres. With the 0.05 mm that a CAD stroke is allowed, this stays under the 0.1 mm that is called wrong. */
export const DEVIATION = 0.02;
/** Radians between neighbouring facets, and twice that between an edge's chords, which keeps the smallest hole round. */
export const FACET_ANGLE = 0.8;

/** Millimetres by which a vertex may miss its edge: above the loosest Boolean's tolerance and single precision's rounding. */
export const ON_EDGE = DEVIATION / 10;

/** A mesh's vertices while it is being made. */
export interface Vertices {
  readonly positions: Point3[];
  readonly normals: Point3[];
}

/** A solid as plain data, for verification and display. */
export interface Mesh {
  /** Three numbers a vertex. Faces share none, so each vertex has its face's exact normal. */
  readonly positions: Float32Array;
  readonly normals: Float32Array;
  /** Three vertices a triangle, anticlockwise from outside. */
  readonly triangles: Uint32Array;
  readonly faces: readonly MeshFace[];
  readonly edges: readonly MeshEdge[];
  /** How far the triangles may lie from the true surfaces. */
  readonly deviation: number;
  /** Set where the solid was read from a file, and so has no features of ours. */
  readonly isImported?: boolean;
}

export interface MeshFace {
  readonly feature: string;
  readonly surface: 'plane' | 'cylinder' | 'cone' | 'sphere' | 'torus' | 'other';
  readonly firstTriangle: number;
  readonly triangleCount: number;
}

/** An edge between two faces. Seams are left out. */
export interface MeshEdge {
  readonly points: readonly Point3[];
  readonly faces: readonly [number, number];
  /** Whether the faces are tangent along it, so that a drafter may leave it out. */
  readonly smooth: boolean;
}

/** A vertex's position or normal. */
export const vectorAt = (array: Float32Array | Float64Array, vertex: number): Point3 => [
  array[3 * vertex],
  array[3 * vertex + 1],
  array[3 * vertex + 2],
];

export const cornersOf = (
  { positions, triangles }: Pick<Mesh, 'positions' | 'triangles'>,
  triangle: number,
): [Point3, Point3, Point3] => [
  vectorAt(positions, triangles[3 * triangle]),
  vectorAt(positions, triangles[3 * triangle + 1]),
  vectorAt(positions, triangles[3 * triangle + 2]),
];

/** Each of a face's triangles as its corners. */
export const trianglesOf = (
  mesh: Pick<Mesh, 'positions' | 'triangles'>,
  { firstTriangle, triangleCount }: Pick<MeshFace, 'firstTriangle' | 'triangleCount'>,
): [Point3, Point3, Point3][] =>
  Array.from({ length: triangleCount }, (_, i) => cornersOf(mesh, firstTriangle + i));

export const areaOfTriangle = (corners: readonly Point3[]): number =>
  norm3(cross3(subtract3(corners[1], corners[0]), subtract3(corners[2], corners[0]))) / 2;

/** Side `i` of a list of triangles runs from its `i`th vertex to this one. */
export const nextSide = (side: number): number => (side % 3 === 2 ? side - 2 : side + 1);
