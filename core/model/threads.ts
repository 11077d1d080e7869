import { isCircle } from '../geometry/curve.ts';
import { cross, distance, dot, type Point, subtract, unit } from '../geometry/point.ts';
import { dot3, drop, keyOfPlace, moved, type Point3, subtract3, unit3 } from '../geometry/space.ts';
import { distinctValues } from '../geometry/statistics.ts';
import type { Placement } from '../part/candidate.ts';
import type { Sheet, Stroke } from '../sheet/sheet.ts';
import { standsFor, type Thread } from '../sheet/wording/thread-sizes.ts';
import { type Mesh, vectorAt } from '../solid/mesh.ts';
import { isThreadArc, threadsCalledOut } from '../verify/conventions/threads.ts';
import { type Cylinder, cylindersIn } from '../verify/projecting/cylinders.ts';
import { Frame } from '../verify/projecting/frame.ts';

/** The sine under which a face runs too nearly along a cylinder for a rim to slide on it. */
const LEAST_LEAN = 0.2;

interface Ring {
  readonly radius: number;
  readonly role: Stroke['role'];
}

/** The circles round a cylinder's axis in a view, or the lines along it. */
function ringsIn(sheet: Sheet, placement: Placement, { from, to }: Cylinder, reach: number): Ring[] {
  const view = sheet.views[placement.view];
  const frame = new Frame(placement, view.magnification);
  const [start, end] = [from, to].map((point) => drop(placement.plane, point));
  const length = distance(start, end);
  const axis = unit(subtract(end, start));
  return view.strokes.flatMap((id): Ring[] => {
    const { curve, role } = sheet.strokes[id];
    if (role === 'centre') return [];
    if (length < reach)
      return curve.kind === 'arc' &&
        (isCircle(curve) || isThreadArc(curve)) &&
        distance(frame.fromSheet(curve.centre), start) < 2 * reach
        ? [{ radius: curve.radius / view.magnification, role: isCircle(curve) ? role : 'thin' }]
        : [];
    if (curve.kind !== 'line') return [];
    const [a, b] = [curve.from, curve.to].map((point): Point => subtract(frame.fromSheet(point), start));
    const [low, high] = [dot(a, axis), dot(b, axis)].sort((x, y) => x - y);
    const isAlong =
      Math.abs(cross(axis, a) - cross(axis, b)) < reach &&
      Math.min(high, length) - Math.max(low, 0) > length / 3;
    return isAlong ? [{ radius: Math.abs(cross(axis, a)), role }] : [];
  });
}

/** The radius at which a thread's crest is drawn, where its root is drawn too: inside a bolt's crest, and outside a hole's. */
function crestOf(
  { isHole }: Cylinder,
  thread: Thread,
  rings: readonly Ring[],
  reach: number,
): number | undefined {
  const own = rings.filter(({ radius }) => standsFor(thread, 2 * radius, 2 * reach));
  const radii = distinctValues(
    own.map(({ radius }) => radius),
    reach,
  );
  if (radii.length !== 2) return undefined;
  const [crest, root] = isHole ? radii : radii.toReversed();
  const rolesAt = (at: number): Ring['role'][] =>
    own.flatMap(({ radius, role }) => (Math.abs(radius - at) <= reach ? [role] : []));
  const isThread =
    rolesAt(root).some((role) => role !== 'visible') && rolesAt(crest).some((role) => role !== 'thin');
  return isThread && Math.abs(2 * radii[1] - thread.major) < 3 * reach ? crest : undefined;
}

/**
 * Modellers make a thread's cylinder at its minor, tapping, pitch or major diameter. Where a thread is called out and
 * drawn, the model's is brought to the diameter that is drawn, so that all else about it can be compared. Null where
 * none differs.
 */
export function withThreadsAsDrawn(mesh: Mesh, sheet: Sheet, placements: readonly Placement[]): Mesh | null {
  const threads = threadsCalledOut(sheet);
  const reach = sheet.tolerance.match + mesh.deviation;
  const changes = cylindersIn(mesh).flatMap((cylinder) => {
    const meant = threads.filter((thread) => standsFor(thread, cylinder.diameter, reach));
    const rings = meant.length
      ? placements.flatMap((placement) => ringsIn(sheet, placement, cylinder, reach))
      : [];
    const crest = meant.map((thread) => crestOf(cylinder, thread, rings, reach)).find(Boolean);
    return crest && Math.abs(crest - cylinder.diameter / 2) > reach / 2 ? [{ cylinder, radius: crest }] : [];
  });
  return changes.length
    ? changes.reduce((changed, { cylinder, radius }) => resized(changed, cylinder, radius), mesh)
    : null;
}

/** The cylinder's vertices go to another radius. Those on its rim slide along the face that it ends on. */
function resized(mesh: Mesh, { face, from, to, diameter }: Cylinder, radius: number): Mesh {
  const { firstTriangle, triangleCount } = mesh.faces[face];
  const own = new Set(mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount)));
  const axis = unit3(subtract3(to, from));
  const outwardAt = (point: Point3): Point3 => {
    const offset = subtract3(point, from);
    return unit3(moved(offset, axis, -dot3(offset, axis)));
  };
  const by = radius - diameter / 2;
  const places = new Map<number, Point3>();
  const vertices = Array.from({ length: mesh.positions.length / 3 }, (_, vertex) =>
    vectorAt(mesh.positions, vertex),
  );
  for (const vertex of own)
    places.set(keyOfPlace(vertices[vertex]), moved(vertices[vertex], outwardAt(vertices[vertex]), by));
  for (const [vertex, point] of vertices.entries()) {
    if (own.has(vertex) || !places.has(keyOfPlace(point))) continue;
    const [normal, outward] = [vectorAt(mesh.normals, vertex), outwardAt(point)];
    const lean = dot3(normal, axis);
    if (Math.abs(lean) > LEAST_LEAN)
      places.set(
        keyOfPlace(point),
        moved(moved(point, outward, by), axis, (-by * dot3(normal, outward)) / lean),
      );
  }
  const place = (point: Point3): Point3 => places.get(keyOfPlace(point)) ?? point;
  const rounded = ([x, y, z]: Point3): Point3 => [Math.fround(x), Math.fround(y), Math.fround(z)];
  return {
    ...mesh,
    positions: Float32Array.from(vertices.flatMap(place)),
    edges: mesh.edges.map((edge) => ({ ...edge, points: edge.points.map((point) => rounded(place(point))) })),
  };
}
