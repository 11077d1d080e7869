import {
  circle,
  type Curve,
  endOf,
  lengthOf,
  line,
  parameterAtAngle,
  pointAt,
  tangentAt,
  trimmed,
} from '../../core/geometry/curve.ts';
import {
  add,
  angleOf,
  dot,
  norm,
  perpendicular,
  type Point,
  polar,
  scale,
  TURN,
} from '../../core/geometry/point.ts';
import {
  distance3,
  dot3,
  drop,
  lift,
  normalOf,
  type Plane,
  type Point3,
  squareTo,
  subtract3,
  unit3,
} from '../../core/geometry/space.ts';
import { crossingsOf, isMaterial, type Material, type Sweep } from './material.ts';

/** A curve in space. Where it is `smooth`, faces meet without a corner. */
export interface Edge {
  readonly plane: Plane;
  readonly curve: Curve;
  readonly smooth?: boolean;
}

/** Millimetres: how far from an edge material is felt for, and the length of edge that one probe stands for. */
const PROBE = { reach: 0.002, stride: 3, fewest: 4, most: 24 };
const BISECTIONS = 11;

/** A curve cut wherever the answer to a question changes, with the answer for each piece. */
export function piecesBy(curve: Curve, ask: (t: number) => boolean): [Curve, boolean][] {
  const count = Math.min(PROBE.most, PROBE.fewest + Math.floor(lengthOf(curve) / PROBE.stride));
  const pieces: [Curve, boolean][] = [];
  let [start, answer] = [0, ask(0.43 / count)];
  for (let i = 1; i < count; i++) {
    let [low, high] = [(i - 0.57) / count, (i + 0.43) / count];
    if (ask(high) === answer) continue;
    for (let step = 0; step < BISECTIONS; step++)
      if (ask((low + high) / 2) === answer) low = (low + high) / 2;
      else high = (low + high) / 2;
    pieces.push([trimmed(curve, start, high), answer]);
    [start, answer] = [high, !answer];
  }
  return [...pieces, [start ? trimmed(curve, start, 1) : curve, answer]];
}

export function between(from: Point3, to: Point3): Edge {
  const x = unit3(subtract3(to, from));
  return { plane: { origin: from, x, y: squareTo(x) }, curve: line([0, 0], [distance3(from, to), 0]) };
}

const RING = Array.from({ length: 8 }, (_, i) => polar(((i + 0.5) * TURN) / 8, PROBE.reach));

/** The stretches of an edge that lie on the surface. With `cornered`, not those that lie in the middle of a flat face. */
function onSurface(material: Material, edge: Edge, cornered = false): Edge[] {
  const isEdge = (t: number): boolean => {
    const [at, across] = [pointAt(edge.curve, t), perpendicular(tangentAt(edge.curve, t))];
    const held = RING.filter(([out, up]) =>
      isMaterial(material, lift(edge.plane, add(at, scale(across, out)), up)),
    ).length;
    return held > 0 && held < RING.length && !(cornered && held === RING.length / 2);
  };
  return piecesBy(edge.curve, isEdge).flatMap(([curve, kept]) => (kept ? [{ ...edge, curve }] : []));
}

const raised = ({ plane }: Sweep, up: number): Plane => ({ ...plane, origin: lift(plane, [0, 0], up) });
const postAt = ({ plane, height }: Sweep, foot: Point, top = foot): Edge =>
  between(lift(plane, foot), lift(plane, top, height));

function edgesOfSweep(material: Material, sweep: Sweep): Edge[] {
  const { contour, radii, height } = sweep;
  if (radii)
    return radii.flatMap((radius, end) =>
      radius
        ? onSurface(material, { plane: raised(sweep, end * height), curve: circle([0, 0], radius) })
        : [],
    );
  const outlines = [0, height].flatMap((up) =>
    contour.flatMap((curve) => onSurface(material, { plane: raised(sweep, up), curve }, true)),
  );
  const posts = contour.flatMap((curve, i) => {
    const smooth = dot(tangentAt(curve, 1), tangentAt(contour[(i + 1) % contour.length], 0)) > 0.999;
    return contour.length > 1 ? onSurface(material, { ...postAt(sweep, endOf(curve)), smooth }) : [];
  });
  return [...outlines, ...posts];
}

/** Sweeps meet only in their flat ends, so each edge of the part is an edge of one of them. */
export const edgesOf = (material: Material): Edge[] =>
  material.flatMap((sweep) => edgesOfSweep(material, sweep));

/** Where curved faces turn away from the eye. */
export function silhouettesOf(material: Material, sight: Point3): Edge[] {
  const lines = material.flatMap((sweep) => {
    const { plane, normal, contour, radii, height } = sweep;
    const flat: Point = [dot3(sight, plane.x), dot3(sight, plane.y)];
    const turn = Math.acos((radii ? ((radii[1] - radii[0]) / height) * dot3(sight, normal) : 0) / norm(flat));
    const angles = norm(flat) > 0.01 && turn >= 0 ? [angleOf(flat) + turn, angleOf(flat) - turn] : [];
    if (radii) return angles.map((angle) => postAt(sweep, polar(angle, radii[0]), polar(angle, radii[1])));
    return contour.flatMap((curve) =>
      curve.kind === 'arc'
        ? angles
            .filter(
              (angle) =>
                parameterAtAngle(curve, angle) < 1.001 ||
                parameterAtAngle(curve, angle + 0.001) < 0.01 ||
                parameterAtAngle(curve, angle - 0.001) < 0.01,
            )
            .map((angle) => postAt(sweep, add(curve.centre, polar(angle, curve.radius))))
        : [],
    );
  });
  return lines.flatMap((edge) => onSurface(material, edge));
}

/** The edges that a cutting plane makes in the walls of the sweeps that run along it. */
export function cutEdgesOf(material: Material, cut: Plane): Edge[] {
  const normal = normalOf(cut);
  return material.flatMap((sweep) => {
    if (Math.abs(dot3(sweep.normal, normal)) > 0.01 || (sweep.radii && sweep.radii[0] !== sweep.radii[1]))
      return [];
    const from = drop(sweep.plane, cut.origin);
    const along = perpendicular([dot3(normal, sweep.plane.x), dot3(normal, sweep.plane.y)]);
    const stops = sweep.contour.flatMap((curve) => crossingsOf(curve, from, along));
    return stops.flatMap((t) => onSurface(material, postAt(sweep, add(from, scale(along, t)))));
  });
}
