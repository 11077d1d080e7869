import { type Box, boxAround, boxBetween } from './box.ts';
import {
  add,
  angleOf,
  distance,
  lerp,
  midpoint,
  perpendicular,
  type Point,
  polar,
  scale,
  subtract,
  TURN,
  unit,
  wrapAngle,
} from './point.ts';
import { NOISE, PARALLEL } from './tolerance.ts';

export interface Line {
  readonly kind: 'line';
  readonly from: Point;
  readonly to: Point;
}

/** Angles in radians. A positive sweep runs anticlockwise, and a circle sweeps a whole turn. */
export interface Arc {
  readonly kind: 'arc';
  readonly centre: Point;
  readonly radius: number;
  readonly start: number;
  readonly sweep: number;
}

/** A smooth curve that is neither straight nor round (an ellipse, a spline), as dense points on it. */
export interface Spline {
  readonly kind: 'spline';
  readonly points: readonly Point[];
}

/** Every curve runs from parameter 0 to 1. A spline gives each of its spans an equal share. */
export type Curve = Line | Arc | Spline;

export const line = (from: Point, to: Point): Line => ({ kind: 'line', from, to });
export const spline = (points: readonly Point[]): Spline => ({ kind: 'spline', points });
export const circle = (centre: Point, radius: number): Arc => arc(centre, radius, 0, TURN);

export function arc(centre: Point, radius: number, start: number, sweep: number): Arc {
  return { kind: 'arc', centre, radius, start, sweep };
}

/** The lines from each corner to the next, and back to the first. */
export const polygon = (corners: readonly Point[]): Line[] =>
  corners.map((corner, i) => line(corner, corners[(i + 1) % corners.length]));

/** Anticlockwise, from the least corner. */
export const sidesOf = ({ minX, minY, maxX, maxY }: Box): Line[] =>
  polygon([
    [minX, minY],
    [maxX, minY],
    [maxX, maxY],
    [minX, maxY],
  ]);

export const isCircle = (curve: Curve): boolean =>
  curve.kind === 'arc' && Math.abs(curve.sweep) > TURN - NOISE;

function spanAt({ points }: Spline, t: number): [from: Point, to: Point, share: number] {
  const position = t * (points.length - 1);
  const i = Math.max(0, Math.min(points.length - 2, Math.floor(position)));
  return [points[i], points[i + 1], position - i];
}

export function pointAt(curve: Curve, t: number): Point {
  if (curve.kind === 'line') return lerp(curve.from, curve.to, t);
  if (curve.kind === 'arc') {
    const angle = curve.start + curve.sweep * t;
    return [
      curve.centre[0] + curve.radius * Math.cos(angle),
      curve.centre[1] + curve.radius * Math.sin(angle),
    ];
  }
  return lerp(...spanAt(curve, t));
}

export const startOf = (curve: Curve): Point => (curve.kind === 'line' ? curve.from : pointAt(curve, 0));
export const endOf = (curve: Curve): Point => (curve.kind === 'line' ? curve.to : pointAt(curve, 1));

/** The unit direction of travel. */
export function tangentAt(curve: Curve, t: number): Point {
  if (curve.kind === 'line') return unit(subtract(curve.to, curve.from));
  if (curve.kind === 'arc')
    return polar(curve.start + curve.sweep * t + (Math.sign(curve.sweep) * Math.PI) / 2);
  const [from, to] = spanAt(curve, t);
  return unit(subtract(to, from));
}

export function lengthOf(curve: Curve): number {
  if (curve.kind === 'line') return distance(curve.from, curve.to);
  if (curve.kind === 'arc') return Math.abs(curve.sweep) * curve.radius;
  return curve.points.reduce((sum, point, i) => (i ? sum + distance(curve.points[i - 1], point) : 0), 0);
}

/** The parameter at which an arc's circle reaches an angle: above 1 where the arc stops short of it. */
export const parameterAtAngle = ({ start, sweep }: Arc, angle: number): number =>
  wrapAngle((angle - start) * Math.sign(sweep)) / Math.abs(sweep);

export function boxOf(curve: Curve): Box {
  if (curve.kind === 'line') return boxBetween(curve.from, curve.to);
  if (curve.kind === 'spline') return boxAround(curve.points);
  const extremes = [pointAt(curve, 0), pointAt(curve, 1)];
  for (let quarter = 0; quarter < 4; quarter++) {
    const t = parameterAtAngle(curve, (quarter * TURN) / 4);
    if (t < 1) extremes.push(pointAt(curve, t));
  }
  return boxAround(extremes);
}

export function reversed(curve: Curve): Curve {
  if (curve.kind === 'line') return line(curve.to, curve.from);
  if (curve.kind === 'arc') return arc(curve.centre, curve.radius, curve.start + curve.sweep, -curve.sweep);
  return spline(curve.points.toReversed());
}

/** The piece between two parameters, `from` being the smaller. */
export function trimmed(curve: Curve, from: number, to: number): Curve {
  if (curve.kind === 'line') return line(pointAt(curve, from), pointAt(curve, to));
  if (curve.kind === 'arc')
    return arc(curve.centre, curve.radius, curve.start + curve.sweep * from, curve.sweep * (to - from));
  const spans = curve.points.length - 1;
  const inner = curve.points.slice(Math.floor(from * spans + NOISE) + 1, Math.ceil(to * spans - NOISE));
  return spline([pointAt(curve, from), ...inner, pointAt(curve, to)]);
}

// These two are the innermost step of nearly every search, so they make no points on the way.
function nearestOnSegment(from: Point, to: Point, point: Point): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  const share = ((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy || 1);
  return Math.max(0, Math.min(1, share));
}

function distanceToSegment(from: Point, to: Point, point: Point): number {
  const share = nearestOnSegment(from, to, point);
  const dx = point[0] - (from[0] + (to[0] - from[0]) * share);
  const dy = point[1] - (from[1] + (to[1] - from[1]) * share);
  return Math.sqrt(dx * dx + dy * dy);
}

/** The parameter of the curve's point that is nearest to `point`. */
export function nearestParameter(curve: Curve, point: Point): number {
  if (curve.kind === 'line') return nearestOnSegment(curve.from, curve.to, point);
  if (curve.kind === 'arc') {
    const t = parameterAtAngle(curve, angleOf(subtract(point, curve.centre)));
    if (t <= 1) return t;
    return distance(point, startOf(curve)) < distance(point, endOf(curve)) ? 0 : 1;
  }
  const { points } = curve;
  let nearest = 0;
  let least = Infinity;
  for (let i = 0; i + 1 < points.length; i++) {
    const apart = distanceToSegment(points[i], points[i + 1], point);
    if (apart >= least) continue;
    nearest = i;
    least = apart;
  }
  if (!(least < Infinity)) return 0;
  return (nearest + nearestOnSegment(points[nearest], points[nearest + 1], point)) / (points.length - 1);
}

export const distanceTo = (curve: Curve, point: Point): number =>
  curve.kind === 'line'
    ? distanceToSegment(curve.from, curve.to, point)
    : distance(point, pointAt(curve, nearestParameter(curve, point)));

/** Points from start to end, whose chords stay within `deviation` of the curve. */
export function flatten(curve: Curve, deviation: number): readonly Point[] {
  if (curve.kind === 'line') return [curve.from, curve.to];
  if (curve.kind === 'spline') return curve.points;
  const step = Math.min(TURN / 8, 2 * Math.acos(Math.max(0, 1 - deviation / curve.radius)));
  const chords = Math.max(1, Math.ceil(Math.abs(curve.sweep) / Math.max(step, TURN / 4096)));
  return Array.from({ length: chords + 1 }, (_, i) => pointAt(curve, i / chords));
}

/** The shorter arc between two points. A positive radius runs anticlockwise, and one too small gives a half circle. */
export function arcBetween(from: Point, to: Point, radius: number): Arc {
  const half = distance(from, to) / 2;
  const size = Math.max(half, Math.abs(radius));
  const rise = Math.sign(radius) * Math.sqrt(size ** 2 - half ** 2);
  const centre = add(midpoint(from, to), scale(perpendicular(unit(subtract(to, from))), rise));
  return arc(centre, size, angleOf(subtract(from, centre)), Math.sign(radius) * 2 * Math.asin(half / size));
}

export const isLevelOrUpright = (curve: Curve): boolean =>
  curve.kind === 'line' &&
  Math.min(Math.abs(curve.to[0] - curve.from[0]), Math.abs(curve.to[1] - curve.from[1])) <
    PARALLEL * distance(curve.from, curve.to);
