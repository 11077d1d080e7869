import { arcThrough } from '../../geometry/fit.ts';
import {
  arc,
  type Curve,
  type Line,
  distanceTo,
  endOf,
  isCircle,
  lengthOf,
  line,
  pointAt,
  spline,
  startOf,
  tangentAt,
} from '../../geometry/curve.ts';
import { meetOfEndless, meetOfLines } from '../../geometry/intersect.ts';
import { along } from '../../geometry/lines.ts';
import { offsetCurve } from '../../geometry/offset.ts';
import {
  angleOf,
  cross,
  distance,
  dot,
  type Point,
  subtract,
  TURN,
  wrapAngle,
} from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { least } from '../../geometry/statistics.ts';
import { EXACT, NOISE, PARALLEL } from '../../geometry/tolerance.ts';
import { anticlockwise, merged } from '../explain/outline.ts';

/** The sine of the angle under which two curves meet too flatly for their crossing to be of use. */
const GLANCING = 0.1;

function footOn(straight: Line, point: Point): Point {
  const direction = tangentAt(straight, 0);
  return along(straight.from, direction, dot(subtract(point, straight.from), direction));
}

/** Where two curves that nearly meet are joined, so that neither leaves its line or circle if that can be helped. */
function cornerOf(before: Curve, after: Curve, tolerance: number): Point {
  const [end, start] = [endOf(before), startOf(after)];
  if (distance(end, start) < NOISE) return start;
  const isSharp = Math.abs(cross(tangentAt(before, 1), tangentAt(after, 0))) > GLANCING;
  if (isSharp && before.kind !== 'spline' && after.kind !== 'spline') {
    const crossing = least(meetOfEndless(before, after, NOISE), (point) => distance(point, start));
    if (crossing && distance(crossing, start) < tolerance / GLANCING) return crossing;
  }
  const [straight, other] = before.kind === 'line' ? [before, start] : [after, end];
  return straight.kind === 'line' ? footOn(straight, other) : start;
}

/** A curve with its ends moved a little. */
export function between(curve: Curve, from: Point, to: Point): Curve {
  if (distance(from, startOf(curve)) + distance(to, endOf(curve)) < NOISE) return curve;
  if (curve.kind === 'line') return line(from, to);
  if (curve.kind === 'spline') return spline([from, ...curve.points.slice(1, -1), to]);
  const middle = pointAt(curve, 0.5);
  return distanceTo(line(from, to), middle) < EXACT ? line(from, to) : arcThrough(from, middle, to);
}

const isGlancing = (before: Curve, after: Curve): boolean =>
  Math.abs(cross(tangentAt(before, 1), tangentAt(after, 0))) < GLANCING &&
  dot(tangentAt(before, 1), tangentAt(after, 0)) > 0;

/** An arc that all but blends into a line at either end, as the round that does so exactly. */
function blended(before: Curve, curve: Curve, after: Curve, tolerance: number): Curve {
  if (curve.kind !== 'arc' || before.kind !== 'line' || after.kind !== 'line' || before === after)
    return curve;
  if (!isGlancing(before, curve) || !isGlancing(curve, after)) return curve;
  const sense = Math.sign(curve.sweep);
  const [into, onwards] = [tangentAt(before, 0), tangentAt(after, 0)];
  const isSlotEnd = Math.abs(cross(into, onwards)) < PARALLEL;
  const radius = isSlotEnd ? Math.abs(cross(into, subtract(after.from, before.to))) / 2 : curve.radius;
  const [a, b] = [before, after].map((side) => offsetCurve(side, sense * radius));
  if (a?.kind !== 'line' || b?.kind !== 'line') return curve;
  const centre = isSlotEnd ? footOn(a, curve.centre) : meetOfLines(a, b);
  if (!centre || distance(centre, curve.centre) + Math.abs(radius - curve.radius) > 2 * tolerance)
    return curve;
  const [start, end] = [into, onwards].map((direction) => angleOf(direction) - (sense * TURN) / 4);
  return arc(centre, radius, start, sense * wrapAngle(sense * (end - start)));
}

/** A ring of an arrangement as a sketch needs it: anticlockwise, in as few curves as can be, each starting where the last ends. */
export function closed(ring: Contour, tolerance: number): Contour {
  const drawn = merged(
    anticlockwise(ring, tolerance).filter((curve) => lengthOf(curve) > tolerance),
    tolerance,
  );
  if (drawn.length < 2) return drawn.every(isCircle) ? drawn : [];
  const curves = drawn.map((curve, i) =>
    blended(drawn.at(i - 1) ?? curve, curve, drawn[(i + 1) % drawn.length], tolerance),
  );
  const corners = curves.map((curve, i) => cornerOf(curves.at(i - 1) ?? curve, curve, tolerance));
  return curves.map((curve, i) => between(curve, corners[i], corners[(i + 1) % corners.length]));
}
