import { type Arrangement, arrangementOf, OUTSIDE, type Ring } from '../../geometry/arrangement.ts';
import {
  arc,
  circle,
  type Curve,
  endOf,
  line,
  pointAt,
  reversed,
  startOf,
  tangentAt,
} from '../../geometry/curve.ts';
import {
  add,
  distance,
  dot,
  perpendicular,
  type Point,
  scale,
  subtract,
  TURN,
} from '../../geometry/point.ts';
import { areaOf, type Contour, type Region } from '../../geometry/region.ts';
import { connected, least, sum } from '../../geometry/statistics.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import { gapFrom } from '../space/surface.ts';

function continued(a: Curve, b: Curve, tolerance: number): Curve | null {
  if (a.kind === 'line' && b.kind === 'line') {
    const whole = line(a.from, b.to);
    return dot(tangentAt(a, 0), tangentAt(b, 0)) > 0.9 && Math.abs(gapFrom(whole, a.to)) < tolerance / 10
      ? whole
      : null;
  }
  if (a.kind !== 'arc' || b.kind !== 'arc' || a.sweep * b.sweep < 0) return null;
  if (distance(a.centre, b.centre) + Math.abs(a.radius - b.radius) > tolerance / 10) return null;
  return Math.abs(a.sweep + b.sweep) > TURN - PARALLEL
    ? circle(a.centre, a.radius)
    : arc(a.centre, a.radius, a.start, a.sweep + b.sweep);
}

/** A contour in which no curve merely carries on the one before. */
export function merged(contour: Contour, tolerance: number): Contour {
  const curves: Curve[] = [];
  for (const curve of contour) {
    const longer = curves.length ? continued(curves[curves.length - 1], curve, tolerance) : null;
    if (longer) curves[curves.length - 1] = longer;
    else curves.push(curve);
  }
  const round = curves.length > 1 ? continued(curves[curves.length - 1], curves[0], tolerance) : null;
  return round ? [round, ...curves.slice(1, -1)] : curves;
}

/** The same, running anticlockwise. */
export const anticlockwise = (contour: Contour, tolerance: number): Contour =>
  merged(areaOf(contour) > 0 ? contour : contour.map(reversed).reverse(), tolerance);

/** The edges that have one of the faces on one side only. */
function borderOf({ faces, sides }: Arrangement, members: ReadonlySet<number>): number[] {
  const border: number[] = [];
  const follow = ({ edges }: Ring): void => {
    for (const edge of edges) if (sides[edge]?.some((face) => !members.has(face))) border.push(edge);
  };
  for (const face of members) {
    follow(faces[face]);
    faces[face].islands.forEach(follow);
  }
  return border;
}

/** The union of some faces, as one region for each piece of it. */
export function regionsOf(plan: Arrangement, members: ReadonlySet<number>, tolerance: number): Region[] {
  const keptOnLeft = borderOf(plan, members).map((edge) => {
    const { from, to, curve, sources } = plan.edges[edge];
    return members.has(plan.sides[edge]?.[0] ?? OUTSIDE)
      ? plan.edges[edge]
      : { from: to, to: from, curve: reversed(curve), sources };
  });
  const union = arrangementOf({ vertices: plan.vertices, edges: keptOnLeft });
  const inside = new Set(union.sides.map((sides) => sides?.[0]));
  return union.faces
    .filter((_, face) => inside.has(face))
    .map((face) => [face, ...face.islands].map(({ contour }) => merged(contour, tolerance)));
}

/** Of the faces that are `allowed` in a union but not `needed`, takes those that give its outline the fewest curves. */
export function simplestOf(
  plan: Arrangement,
  neighbours: readonly (readonly number[])[],
  needed: readonly number[],
  allowed: readonly number[],
): Set<number> {
  const [must, may] = [new Set(needed), new Set(allowed)];
  const spare = connected(
    allowed.filter((face) => !must.has(face)),
    (face) => neighbours[face],
  )
    .filter((set) => set.some((face) => neighbours[face].some((other) => !may.has(other))))
    .flat();
  if (!spare.length) return may;
  const costOf = (members: ReadonlySet<number>): number => {
    const counted = new Set<number>();
    const curves = sum(borderOf(plan, members), (edge) => {
      const { sources, curve } = plan.edges[edge];
      if (counted.has(sources[0])) return 0;
      counted.add(sources[0]);
      return curve.kind === 'arc' ? 1.2 : 1;
    });
    return curves + members.size / 1e4;
  };
  const improved = (members: Set<number>): Set<number> => {
    for (let cost = costOf(members), before = Infinity; cost < before;) {
      before = cost;
      for (const face of spare) {
        const toggle = (): unknown => members.delete(face) || members.add(face);
        toggle();
        const changed = costOf(members);
        if (changed < cost) cost = changed;
        else toggle();
      }
    }
    return members;
  };
  return least([may, new Set(allowed.filter((face) => !spare.includes(face)))].map(improved), costOf) ?? may;
}

/** Pairs of points on either side of some contours, near the ends of each curve and all along an arc. */
export function beside(contours: readonly Contour[], by: number): Point[] {
  const points: Point[] = [];
  for (const curve of contours.flat()) {
    const steps = curve.kind === 'arc' ? Math.ceil(Math.abs(curve.sweep) / 0.4) + 1 : 2;
    const inset = Math.min(0.2, (2 * by) / (distance(startOf(curve), endOf(curve)) || 1));
    for (let step = 0; step <= steps; step++) {
      const t = inset + ((1 - 2 * inset) * step) / steps - (step % steps ? 0.03 / steps : 0);
      const at = pointAt(curve, t);
      const aside = scale(perpendicular(tangentAt(curve, t)), by);
      points.push(add(at, aside), subtract(at, aside));
    }
  }
  return points;
}
