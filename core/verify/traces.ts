import { type Point, scale, unit } from '../geometry/point.ts';
import { add3, distance3, dot3, type Point3, scale3, subtract3 } from '../geometry/space.ts';
import { HAIR } from './piece.ts';
import { GRAZING, type Pose, seenFrom } from './pose.ts';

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

function wiresByTriangle(
  { mesh }: Pose,
  kind: Trace['kind'],
  wanted: (face: number) => boolean,
  wireOn: (corners: Corners, of: Trace) => Wire | null,
): Wire[] {
  const { triangles, faces } = mesh;
  return faces.flatMap(({ firstTriangle, triangleCount }, face) => {
    const of: Trace = { kind, faces: [face] };
    const wires: Wire[] = [];
    for (let i = firstTriangle; wanted(face) && i < firstTriangle + triangleCount; i++) {
      const wire = wireOn([triangles[3 * i], triangles[3 * i + 1], triangles[3 * i + 2]], of);
      if (wire && distance3(wire.from, wire.to) > 0) wires.push(wire);
    }
    return inSequence(wires);
  });
}

/** Orders wires so that each follows on from the one before wherever it can. */
function inSequence(wires: readonly Wire[]): Wire[] {
  const starting = new Map(wires.map((wire) => [wire.from.join(), wire]));
  const ends = new Set(wires.map(({ to }) => to.join()));
  const ordered = new Set<Wire>();
  for (const first of [...wires.filter(({ from }) => !ends.has(from.join())), ...wires]) {
    let wire: Wire | undefined = first;
    for (; wire && !ordered.has(wire); wire = starting.get(wire.to.join())) ordered.add(wire);
  }
  return [...ordered];
}

/** A triangle's two sides whose ends fall on different sides of a test, each from its passing end. */
function sidesAcross([a, b, c]: Corners, passes: (vertex: number) => boolean): [number, number][] | null {
  const [passesA, passesB, passesC] = [passes(a), passes(b), passes(c)];
  if (passesA === passesB && passesB === passesC) return null;
  const [odd, next, last] = passesB === passesC ? [a, b, c] : passesA === passesC ? [b, c, a] : [c, a, b];
  if (passes(odd))
    return [
      [odd, next],
      [odd, last],
    ];
  return [
    [last, odd],
    [next, odd],
  ];
}

const mix = (a: Point3, b: Point3, share: number): Point3 => add3(scale3(a, 1 - share), scale3(b, share));

/** A point of the true surface over a triangle's side, which bulges as its ends' normals tell. */
function overSide({ points, normals }: Pose, a: number, b: number, share: number): Point3 {
  const side = subtract3(points[a], points[b]);
  const [atA, atB] = [dot3(normals[a], side), -dot3(normals[b], side)];
  // The two agree on an arc. Along a cone to its apex, whose normal means nothing, only the smaller is right.
  const bulge = (Math.abs(atA) < Math.abs(atB) ? atA : atB) * share * (1 - share);
  return add3(mix(points[a], points[b], share), scale3(mix(normals[a], normals[b], share), bulge));
}

/** Where curved faces turn away from the viewer. */
export function silhouetteWires(pose: Pose): Wire[] {
  const { mesh, points, normals, edgeOn } = pose;
  const facing = (vertex: number): number =>
    Math.abs(normals[vertex][2]) < GRAZING ? 0 : normals[vertex][2];
  const crossing = ([a, b]: readonly number[]): Point3 =>
    overSide(pose, a, b, facing(a) / (facing(a) - facing(b)));
  const curved = (face: number): boolean => mesh.faces[face].surface !== 'plane' && !edgeOn[face];
  return wiresByTriangle(pose, 'silhouette', curved, (corners, of) => {
    // A face may turn away just at its rim, as a fillet does where it runs into a face that is seen edge-on.
    const sides =
      sidesAcross(corners, (vertex) => facing(vertex) > 0) ??
      sidesAcross(corners, (vertex) => facing(vertex) < 0);
    if (!sides) return null;
    const apex = mesh.faces[of.faces[0]].surface === 'cone' ? apexOf(pose, corners) : undefined;
    const bases = apex === undefined ? sides : sides.filter((side) => !side.includes(apex));
    if (!bases.length) return null;
    const [a, b] = bases[0];
    const [x, y] = mix(normals[a], normals[b], facing(a) / (facing(a) - facing(b)));
    const to = apex === undefined ? crossing(bases[1]) : points[apex];
    return { from: crossing(bases[0]), to, of, clearance: scale(unit([x, y]), mesh.deviation) };
  });
}

/** A cone has no normal at its apex, which is known by lying in the tangent planes of both other corners. */
function apexOf({ points, normals }: Pose, corners: Corners): number | undefined {
  return corners.find((vertex) =>
    corners.every(
      (other) => Math.abs(dot3(subtract3(points[vertex], points[other]), normals[other])) < HAIR / 20,
    ),
  );
}

const NEWTON_STEPS = 2;

/** The outline of the face that the view's plane cuts. */
export function cutWires(pose: Pose): Wire[] {
  const heightOf = (vertex: number): number => pose.points[vertex][2] - CUT_HEIGHT;
  const crossing = ([a, b]: readonly number[]): Point3 => {
    const drop = heightOf(a) - heightOf(b);
    let share = heightOf(a) / drop;
    for (let step = 0; step < NEWTON_STEPS; step++)
      share = Math.max(0, Math.min(1, share + (overSide(pose, a, b, share)[2] - CUT_HEIGHT) / drop));
    return overSide(pose, a, b, share);
  };
  return wiresByTriangle(
    pose,
    'cut',
    () => true,
    (corners, of) => {
      const sides = sidesAcross(corners, (vertex) => heightOf(vertex) > 0);
      return sides && { from: crossing(sides[0]), to: crossing(sides[1]), of };
    },
  );
}
