import { type Point, scale, unit } from '../../geometry/point.ts';
import { add3, distance3, dot3, keyOfPlace, type Point3, scale3, subtract3 } from '../../geometry/space.ts';
import { vectorAt } from '../../solid/mesh.ts';
import { HAIR } from '../piece.ts';
import { facingOf, GRAZING, type Pose, seenFrom } from './pose.ts';

/** One of the solid's lines in one view. A `tangent` edge lies between faces that meet smoothly. */
export interface Trace {
  readonly kind: 'edge' | 'tangent' | 'silhouette' | 'cut';
  /** Indices into the mesh's faces: two for an edge, and one otherwise. */
  readonly faces: readonly number[];
  /** Index into the mesh's edges. */
  readonly edge?: number;
}

/** A straight bit of a trace, in the view's axes. */
export interface Wire {
  readonly from: Point3;
  readonly to: Point3;
  readonly of: Trace;
  /** A step away from the surface, which keeps a silhouette from being hidden by its own facets. */
  readonly clearance?: Point;
}

/** A section is taken this far behind its plane, which often runs exactly through vertices and along faces. */
export const CUT_HEIGHT = -HAIR;

export function edgeWires({ mesh, plane }: Pose): Wire[] {
  return mesh.edges.flatMap(({ points, faces, smooth }, edge) => {
    const of: Trace = { kind: smooth ? 'tangent' : 'edge', faces, edge };
    const seen = points.map((point) => seenFrom(plane, point));
    return seen.slice(1).map((to, i) => ({ from: seen[i], to, of }));
  });
}

type Corners = readonly [number, number, number];

/** A triangle's side, between two vertices. */
interface Side {
  readonly from: number;
  readonly to: number;
}

/** Only triangles whose corners differ in their `levels` (-1, 0 or 1 for each vertex) can hold a wire. */
function wiresByTriangle(
  { mesh }: Pose,
  kind: Trace['kind'],
  levels: Int8Array,
  wireOn: (corners: Corners, of: Trace) => Wire | null,
): Wire[] {
  const { triangles, faces } = mesh;
  return faces.flatMap(({ firstTriangle, triangleCount }, face) => {
    const of: Trace = { kind, faces: [face] };
    const wires: Wire[] = [];
    for (let i = 3 * firstTriangle; i < 3 * (firstTriangle + triangleCount); i += 3) {
      const level = levels[triangles[i]];
      if (level === levels[triangles[i + 1]] && level === levels[triangles[i + 2]]) continue;
      const wire = wireOn([triangles[i], triangles[i + 1], triangles[i + 2]], of);
      if (wire && distance3(wire.from, wire.to) > 0) wires.push(wire);
    }
    return wires.length > 1 ? inSequence(wires) : wires;
  });
}

/** For each vertex, on which side of `height` its vector ends, or 0 within `margin` of it. */
function levelsOf(vectors: Float64Array, height: number, margin: number): Int8Array {
  const levels = new Int8Array(vectors.length / 3);
  for (let i = 0; i < levels.length; i++) {
    const above = vectors[3 * i + 2] - height;
    if (Math.abs(above) >= margin) levels[i] = above > 0 ? 1 : -1;
  }
  return levels;
}

/** Orders wires so that each follows on from the one before wherever it can. */
function inSequence(wires: readonly Wire[]): Wire[] {
  const starting = new Map(wires.map((wire) => [keyOfPlace(wire.from), wire]));
  const ends = new Set(wires.map(({ to }) => keyOfPlace(to)));
  const ordered = new Set<Wire>();
  for (const first of [...wires.filter(({ from }) => !ends.has(keyOfPlace(from))), ...wires]) {
    let wire: Wire | undefined = first;
    for (; wire && !ordered.has(wire); wire = starting.get(keyOfPlace(wire.to))) ordered.add(wire);
  }
  return [...ordered];
}

/** A triangle's two sides that have just one end at the `passing` level, each from that end. */
function sidesAcross(corners: Corners, levels: Int8Array, passing: 1 | -1): Side[] | null {
  const passes = corners.map((vertex) => levels[vertex] === passing);
  if (passes[0] === passes[1] && passes[1] === passes[2]) return null;
  const i = passes[1] === passes[2] ? 0 : passes[0] === passes[2] ? 1 : 2;
  const odd = corners[i];
  const next = corners[(i + 1) % 3];
  const last = corners[(i + 2) % 3];
  if (passes[i])
    return [
      { from: odd, to: next },
      { from: odd, to: last },
    ];
  return [
    { from: last, to: odd },
    { from: next, to: odd },
  ];
}

const mix = (a: Point3, b: Point3, share: number): Point3 => [
  a[0] * (1 - share) + b[0] * share,
  a[1] * (1 - share) + b[1] * share,
  a[2] * (1 - share) + b[2] * share,
];

/** The true surface over a triangle's side, which bulges as its ends' normals tell. */
function over({ points, normals }: Pose, { from, to }: Side): (share: number) => Point3 {
  const a = vectorAt(points, from);
  const b = vectorAt(points, to);
  const normalA = vectorAt(normals, from);
  const normalB = vectorAt(normals, to);
  const atA = dot3(normalA, subtract3(a, b));
  const atB = dot3(normalB, subtract3(b, a));
  // The two agree on an arc. Along a cone to its apex, whose normal means nothing, only the smaller is right.
  const bulge = Math.abs(atA) < Math.abs(atB) ? atA : atB;
  return (share) => add3(mix(a, b, share), scale3(mix(normalA, normalB, share), bulge * share * (1 - share)));
}

/** Where curved faces turn away from the viewer. */
export function silhouetteWires(pose: Pose): Wire[] {
  const { mesh, points, normals } = pose;
  const levels = levelsOf(normals, 0, GRAZING);
  const facing = (vertex: number): number => (levels[vertex] ? facingOf(pose, vertex) : 0);
  const shareOn = ({ from, to }: Side): number => facing(from) / (facing(from) - facing(to));
  const crossing = (side: Side): Point3 => over(pose, side)(shareOn(side));
  return wiresByTriangle(pose, 'silhouette', levels, (corners, of) => {
    const { surface } = mesh.faces[of.faces[0]];
    // A face may turn away just at its rim, as a fillet does where it runs into a face that is seen edge-on.
    const sides = sidesAcross(corners, levels, 1) ?? sidesAcross(corners, levels, -1);
    if (!sides || surface === 'plane') return null;
    const apex = surface === 'cone' ? apexOf(pose, corners) : undefined;
    const bases = sides.filter(({ from, to }) => from !== apex && to !== apex);
    if (!bases.length) return null;
    const normal = mix(vectorAt(normals, bases[0].from), vectorAt(normals, bases[0].to), shareOn(bases[0]));
    const to = apex === undefined ? crossing(bases[1]) : vectorAt(points, apex);
    return {
      from: crossing(bases[0]),
      to,
      of,
      clearance: scale(unit([normal[0], normal[1]]), mesh.deviation),
    };
  });
}

/** A cone has no normal at its apex, which is known by lying in the tangent planes of both other corners. */
function apexOf({ points, normals }: Pose, corners: Corners): number | undefined {
  const offsetFrom = (other: number, vertex: number): number =>
    dot3(subtract3(vectorAt(points, vertex), vectorAt(points, other)), vectorAt(normals, other));
  return corners.find((vertex) => corners.every((other) => Math.abs(offsetFrom(other, vertex)) < HAIR / 20));
}

const NEWTON_STEPS = 2;

/** The outline of the face that the view's plane cuts. */
export function cutWires(pose: Pose): Wire[] {
  const heightOf = (vertex: number): number => pose.points[3 * vertex + 2] - CUT_HEIGHT;
  const crossing = (side: Side): Point3 => {
    const surfaceAt = over(pose, side);
    const drop = heightOf(side.from) - heightOf(side.to);
    let share = heightOf(side.from) / drop;
    for (let step = 0; step < NEWTON_STEPS; step++)
      share = Math.max(0, Math.min(1, share + (surfaceAt(share)[2] - CUT_HEIGHT) / drop));
    return surfaceAt(share);
  };
  const levels = levelsOf(pose.points, CUT_HEIGHT, 0);
  return wiresByTriangle(pose, 'cut', levels, (corners, of) => {
    const sides = sidesAcross(corners, levels, 1);
    return sides && { from: crossing(sides[0]), to: crossing(sides[1]), of };
  });
}
