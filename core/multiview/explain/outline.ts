import { arrange, type Arrangement } from '../../geometry/arrangement.ts';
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
import { add, distance, dot, perpendicular, type Point, scale, TURN } from '../../geometry/point.ts';
import type { Contour, Region } from '../../geometry/region.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import { gapFrom } from '../surface.ts';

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

/** The edges that have one of the faces on one side only. */
export function borderOf({ faces, sides }: Arrangement, members: ReadonlySet<number>): number[] {
  return [...members]
    .flatMap((face) => [faces[face], ...faces[face].islands].flatMap(({ edges }) => edges))
    .filter((edge) => sides[edge]?.some((face) => !members.has(face)));
}

/** The union of some faces, as one region for each piece of it. */
export function regionsOf(plan: Arrangement, members: ReadonlySet<number>, tolerance: number): Region[] {
  const keptOnLeft = borderOf(plan, members).map((edge) => {
    const { curve } = plan.edges[edge];
    return members.has(plan.sides[edge]?.[0] ?? -1) ? curve : reversed(curve);
  });
  const union = arrange(keptOnLeft, tolerance);
  const inside = new Set(union.sides.map((sides) => sides?.[0]));
  return union.faces
    .filter((_, face) => inside.has(face))
    .map((face) => [face, ...face.islands].map(({ contour }) => merged(contour, tolerance)));
}

/** Pairs of points on either side of a contour, near the ends of each curve and all along an arc. */
export function* beside(contour: Contour, by: number): Generator<Point> {
  for (const curve of contour) {
    const steps = curve.kind === 'arc' ? Math.ceil(Math.abs(curve.sweep) / 0.4) + 1 : 2;
    const inset = Math.min(0.2, (2 * by) / (distance(startOf(curve), endOf(curve)) || 1));
    for (let step = 0; step <= steps; step++) {
      const t = inset + ((1 - 2 * inset) * step) / steps - (step % steps ? 0.03 / steps : 0);
      for (const side of [by, -by])
        yield add(pointAt(curve, t), scale(perpendicular(tangentAt(curve, t)), side));
    }
  }
}
