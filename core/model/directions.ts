import {
  add3,
  areParallel,
  AXES,
  cross3,
  dot3,
  moved,
  norm3,
  type Point3,
  scale3,
  squareTo,
  subtract3,
  unit3,
} from '../geometry/space.ts';
import { most, sum } from '../geometry/statistics.ts';
import { CAD_TOLERANCE, PARALLEL } from '../geometry/tolerance.ts';
import { areaOfTriangle, type Mesh, type MeshFace, trianglesOf, vectorAt } from '../solid/mesh.ts';
import { cylindersIn } from '../verify/projecting/cylinders.ts';

/** A view looks along a flat's normal or a round's axis. Those with less area than so many others are passed over. */
const MOST_DIRECTIONS = 12;

/** The axis of a cylindrical face. */
export interface Axis {
  readonly direction: Point3;
  /** Half way along the face. */
  readonly middle: Point3;
  readonly diameter: number;
}

export const areSquare = (a: Point3, b: Point3): boolean => Math.abs(dot3(a, b)) < PARALLEL;

export function withoutParallels(directions: readonly Point3[]): Point3[] {
  const kept: Point3[] = [];
  for (const direction of directions)
    if (!kept.some((other) => areParallel(other, direction))) kept.push(direction);
  return kept;
}

/** A flat's normal, or the axis of a cylinder or a cone, about which its normals lie on a circle. */
function directionOf(mesh: Mesh, { surface, firstTriangle, triangleCount }: MeshFace): Point3 | null {
  const vertices = mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount));
  if (!vertices.length) return null;
  const first = vectorAt(mesh.normals, vertices[0]);
  if (surface === 'plane') return unit3(first);
  if (surface !== 'cylinder' && surface !== 'cone') return null;
  const chords = [...vertices].map((vertex) => subtract3(vectorAt(mesh.normals, vertex), first));
  const longest = most(chords, norm3) ?? first;
  const axis = most(
    chords.map((chord) => cross3(chord, longest)),
    norm3,
  );
  return axis && norm3(axis) > PARALLEL ? unit3(axis) : null;
}

/** The directions that the part is built along, the one with most surface first. None depends on how the model lies. */
export function principalDirectionsOf(mesh: Mesh): Point3[] {
  const found: { direction: Point3; area: number }[] = [];
  // Flats come first, since their normals are the more exact.
  for (const face of mesh.faces.toSorted(
    (a, b) => Number(b.surface === 'plane') - Number(a.surface === 'plane'),
  )) {
    const direction = directionOf(mesh, face);
    if (!direction) continue;
    const area = sum(trianglesOf(mesh, face), areaOfTriangle);
    const known = found.find((other) => areParallel(other.direction, direction));
    if (known) known.area += area;
    else found.push({ direction, area });
  }
  const ranked = found.sort((a, b) => b.area - a.area).map(({ direction }) => direction);
  const [first = AXES[0]] = ranked;
  const second = ranked.find((other) => areSquare(first, other)) ?? squareTo(first);
  const frame = [first, second, unit3(cross3(first, second))];
  return withoutParallels([...frame, ...ranked.slice(0, MOST_DIRECTIONS), ...AXES]);
}

/** The widest first. */
export function axesOf(mesh: Mesh): Axis[] {
  return cylindersIn(mesh)
    .flatMap(({ face, diameter, from, to }) => {
      const direction = directionOf(mesh, mesh.faces[face]);
      return direction ? [{ direction, diameter, middle: scale3(add3(from, to), 0.5) }] : [];
    })
    .sort((a, b) => b.diameter - a.diameter);
}

/** The directions that stand out in a view along `towards`: those of flats and axes, and from the widest round to the others. */
export function bearingsAbout(
  towards: Point3,
  principal: readonly Point3[],
  axes: readonly Axis[],
): Point3[] {
  const across = (vector: Point3): Point3 => moved(vector, towards, -dot3(vector, towards));
  const rounds = axes.filter(({ direction }) => areParallel(direction, towards));
  const spokes = rounds
    .map(({ middle }) => across(subtract3(middle, rounds[0].middle)))
    .filter((spoke) => norm3(spoke) > CAD_TOLERANCE.gap);
  const square = principal.filter((direction) => areSquare(direction, towards));
  const kept: Point3[] = [];
  for (const bearing of [...square, ...spokes, squareTo(towards)].map((one) => unit3(across(one))))
    if (!kept.some((other) => areParallel(other, bearing) || areSquare(other, bearing))) kept.push(bearing);
  return kept.slice(0, MOST_DIRECTIONS);
}
