import {
  cross3,
  distance3,
  dot3,
  forwards,
  moved,
  norm3,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { most } from '../../geometry/statistics.ts';
import { DEVIATION, type Mesh, type MeshFace, vectorAt } from '../../solid/mesh.ts';

/** A cylinder or a cone, measured from its mesh, between two heights along its axis. */
export interface TurnedFace {
  readonly face: number;
  readonly isCone: boolean;
  /** A hole's wall, as against a boss's. */
  readonly isHollow: boolean;
  readonly low: number;
  readonly high: number;
  readonly lowRadius: number;
  readonly highRadius: number;
}

/** The cylinders and cones round one axis. A height is a point's product with the direction. */
export interface Axis {
  /** Its point at height 0. */
  readonly origin: Point3;
  readonly direction: Point3;
  readonly faces: readonly TurnedFace[];
}

interface Vertex {
  readonly point: Point3;
  readonly normal: Point3;
}

/** Normals are kept in single precision, so two that differ by less than this are one. */
const SAME_NORMAL = 1e-3;

const across = (vector: Point3, direction: Point3): Point3 =>
  moved(vector, direction, -dot3(vector, direction));

/** A cone's normal at its apex means nothing. The apex is the one vertex that lies in every tangent plane. */
function verticesOf(
  mesh: Mesh,
  { firstTriangle, triangleCount, surface }: MeshFace,
): [all: Vertex[], sound: Vertex[]] {
  const ids = new Set(mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount)));
  const all = [...ids].map((id) => ({
    point: vectorAt(mesh.positions, id),
    normal: vectorAt(mesh.normals, id),
  }));
  const isApex = ({ point }: Vertex): boolean =>
    all.every((other) => Math.abs(dot3(subtract3(point, other.point), other.normal)) < DEVIATION / 20);
  return [all, surface === 'cone' ? all.filter((vertex) => !isApex(vertex)) : all];
}

/** The normals of a turned face all lean alike on its axis, and their lines meet it. */
function axisOf(vertices: readonly Vertex[], isCone: boolean): Omit<Axis, 'faces'> | null {
  const [first] = vertices;
  const second = most(vertices, ({ normal }) => distance3(normal, first.normal));
  if (!second || distance3(first.normal, second.normal) < SAME_NORMAL) return null;
  const chord = subtract3(second.normal, first.normal);
  const squareBy = ({ normal }: Vertex): Point3 =>
    isCone ? cross3(chord, subtract3(normal, first.normal)) : cross3(first.normal, normal);
  const square = squareBy(most(vertices, (vertex) => norm3(squareBy(vertex))) ?? first);
  if (norm3(square) < SAME_NORMAL ** 2) return null;
  const direction = forwards(unit3(square));
  const [a, b] = [
    first,
    most(vertices, ({ normal }) => Math.abs(dot3(cross3(first.normal, normal), direction))) ?? second,
  ];
  const [outA, outB] = [a, b].map(({ normal }) => unit3(across(normal, direction)));
  const reach =
    dot3(cross3(subtract3(b.point, a.point), outB), direction) / dot3(cross3(outA, outB), direction);
  return Number.isFinite(reach)
    ? { origin: across(moved(a.point, outA, reach), direction), direction }
    : null;
}

function measured(
  face: number,
  isCone: boolean,
  [all, [sound]]: Vertex[][],
  { origin, direction }: Omit<Axis, 'faces'>,
): TurnedFace {
  const outwards = ({ point }: Vertex): Point3 => across(subtract3(point, origin), direction);
  const [lowest, highest] = [-1, 1].map(
    (side) => most(all, ({ point }) => side * dot3(point, direction)) ?? sound,
  );
  return {
    face,
    isCone,
    isHollow: dot3(outwards(sound), sound.normal) < 0,
    low: dot3(lowest.point, direction),
    high: dot3(highest.point, direction),
    lowRadius: norm3(outwards(lowest)),
    highRadius: norm3(outwards(highest)),
  };
}

/** The sine within which two axes are parallel. */
const PARALLEL_AXES = 5e-3;

export function axesOf(mesh: Mesh): Axis[] {
  const axes: (Axis & { faces: TurnedFace[] })[] = [];
  for (const [id, face] of mesh.faces.entries()) {
    const isCone = face.surface === 'cone';
    if (!isCone && face.surface !== 'cylinder') continue;
    const vertices = verticesOf(mesh, face);
    const own = vertices[1].length ? axisOf(vertices[1], isCone) : null;
    if (!own) continue;
    const near = moved(own.origin, own.direction, dot3(vertices[1][0].point, own.direction));
    const shared = axes.find(
      ({ origin, direction }) =>
        Math.abs(dot3(direction, own.direction)) > 1 - PARALLEL_AXES ** 2 / 2 &&
        distance3(across(near, direction), origin) < 2 * DEVIATION,
    );
    const axis = shared ?? { ...own, faces: [] };
    if (!shared) axes.push(axis);
    axis.faces.push(measured(id, isCone, vertices, axis));
  }
  return axes;
}

/** The same axis, looked along the other way. */
export const turnedRound = ({ origin, direction, faces }: Axis): Axis => ({
  origin,
  direction: scale3(direction, -1),
  faces: faces.map((face) => ({
    ...face,
    low: -face.high,
    high: -face.low,
    lowRadius: face.highRadius,
    highRadius: face.lowRadius,
  })),
});
