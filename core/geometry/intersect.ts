import { boxBetween, grow, overlaps } from './box.ts';
import { type Arc, boxOf, type Curve, distanceTo, type Line, line } from './curve.ts';
import {
  add,
  cross,
  distance,
  dot,
  lerp,
  perpendicular,
  type Point,
  scale,
  subtract,
  unit,
} from './point.ts';
import { NOISE } from './tolerance.ts';

/** Where two endless lines cross, or null where they are parallel. */
export function meetOfLines(a: Line, b: Line): Point | null {
  const alongA = subtract(a.to, a.from);
  const alongB = subtract(b.to, b.from);
  if (Math.abs(cross(unit(alongA), unit(alongB))) < NOISE) return null;
  return lerp(a.from, a.to, cross(subtract(b.from, a.from), alongB) / cross(alongA, alongB));
}

/** The ends of a circle's chord through `foot`, or `foot` alone where the chord is within tolerance of a tangent. */
function chordEnds({ centre, radius }: Arc, foot: Point, along: Point, touching: boolean): Point[] {
  if (touching) return [foot];
  const square = radius ** 2 - distance(centre, foot) ** 2;
  return square < 0 ? [] : [1, -1].map((side) => add(foot, scale(along, side * Math.sqrt(square))));
}

function meetOfLineAndCircle({ from, to }: Line, round: Arc, tolerance: number): Point[] {
  const along = unit(subtract(to, from));
  const foot = add(from, scale(along, dot(subtract(round.centre, from), along)));
  return chordEnds(round, foot, along, Math.abs(distance(foot, round.centre) - round.radius) < tolerance);
}

function meetOfCircles(a: Arc, b: Arc, tolerance: number): Point[] {
  const apart = distance(a.centre, b.centre);
  if (apart < tolerance) return [];
  const touching = [a.radius + b.radius, Math.abs(a.radius - b.radius)].some(
    (d) => Math.abs(apart - d) < tolerance,
  );
  const reach = (apart ** 2 + a.radius ** 2 - b.radius ** 2) / (2 * apart);
  const towards = unit(subtract(b.centre, a.centre));
  const foot = add(a.centre, scale(towards, touching ? Math.sign(reach) * a.radius : reach));
  return chordEnds(a, foot, perpendicular(towards), touching);
}

/** Where endless lines and whole circles meet: one point where they only touch. */
export function meetOfEndless(a: Line | Arc, b: Line | Arc, tolerance: number): Point[] {
  if (a.kind === 'arc')
    return b.kind === 'arc' ? meetOfCircles(a, b, tolerance) : meetOfEndless(b, a, tolerance);
  if (b.kind === 'arc') return meetOfLineAndCircle(a, b, tolerance);
  const point = meetOfLines(a, b);
  return point ? [point] : [];
}

function spansNear(curve: Curve, other: Curve, tolerance: number): (Line | Arc)[] {
  if (curve.kind !== 'spline') return [curve];
  const box = grow(boxOf(other), tolerance);
  const { points } = curve;
  const spans: Line[] = [];
  for (let i = 1; i < points.length; i++)
    if (overlaps(boxBetween(points[i - 1], points[i]), box)) spans.push(line(points[i - 1], points[i]));
  return spans;
}

/** Where two curves cross or are tangent. Curves that run along each other give no point for that stretch. */
export function intersections(a: Curve, b: Curve, tolerance: number): Point[] {
  if (a.kind === 'line' && b.kind === 'line') {
    const point = meetOfLines(a, b);
    return point && distanceTo(a, point) <= tolerance && distanceTo(b, point) <= tolerance ? [point] : [];
  }
  const found: Point[] = [];
  const spansOfB = spansNear(b, a, tolerance);
  const boxes = spansOfB.map((span) => grow(boxOf(span), 2 * tolerance));
  for (const spanA of spansNear(a, b, tolerance)) {
    const box = boxOf(spanA);
    for (let i = 0; i < boxes.length; i++) {
      if (!overlaps(box, boxes[i])) continue;
      for (const point of meetOfEndless(spanA, spansOfB[i], tolerance)) {
        const onBoth = distanceTo(spanA, point) <= tolerance && distanceTo(spansOfB[i], point) <= tolerance;
        if (onBoth && found.every((known) => distance(known, point) > tolerance)) found.push(point);
      }
    }
  }
  return found;
}
