import { angleOf, TURN, wrapAngle } from '../../geometry/point.ts';
import {
  distance3,
  dot3,
  drop,
  moved,
  normalOf,
  type Plane,
  type Point3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { countUpTo } from '../../geometry/statistics.ts';
import { EXACT, NOISE } from '../../geometry/tolerance.ts';
import { type Bounds, boundsAround, triple } from './bounds.ts';
import { gapTo, normalAt, type Surface } from './surface.ts';

/** A curve in space. Its parameter is the length along it, from 0, and goes round again on a closed one. */
export type Path = Straight | Round | Free;

export interface Straight {
  readonly kind: 'straight';
  readonly origin: Point3;
  readonly along: Point3;
  readonly length: number;
}

export interface Round {
  readonly kind: 'round';
  readonly plane: Plane;
  readonly radius: number;
  readonly length: number;
}

/** Where two surfaces meet in an ellipse or a curve of higher order. */
export interface Free {
  readonly kind: 'free';
  readonly surfaces: readonly [Surface, Surface];
  /** A closed one repeats its first point. */
  readonly points: readonly Point3[];
  readonly stations: readonly number[];
  readonly length: number;
}

/** A stretch of a path. */
export interface Stretch {
  readonly path: Path;
  readonly from: number;
  readonly to: number;
}

export const round = (plane: Plane, radius: number): Round => ({
  kind: 'round',
  plane,
  radius,
  length: TURN * radius,
});

export const isClosed = (path: Path): boolean =>
  path.kind === 'round' || (path.kind === 'free' && path.points[0] === path.points[path.points.length - 1]);

/** The part of an endless line that lies within the bounds. */
export function straightWithin(through: Point3, along: Point3, { min, max }: Bounds): Straight | null {
  let low = -Infinity;
  let high = Infinity;
  for (let i = 0; i < 3; i++) {
    if (Math.abs(along[i]) < NOISE) {
      if (through[i] < min[i] || through[i] > max[i]) return null;
      continue;
    }
    const a = (min[i] - through[i]) / along[i];
    const b = (max[i] - through[i]) / along[i];
    low = Math.max(low, Math.min(a, b));
    high = Math.min(high, Math.max(a, b));
  }
  return low < high
    ? { kind: 'straight', origin: moved(through, along, low), along, length: high - low }
    : null;
}

/** Newton's method, to the nearest point on both surfaces. Where they are tangent it stays put. */
export function settled(a: Surface, b: Surface, start: Point3): Point3 {
  let point = start;
  for (let step = 0; step < 6; step++) {
    const f = gapTo(a, point);
    const g = gapTo(b, point);
    if (Math.abs(f) + Math.abs(g) < EXACT / 10) break;
    const m = normalAt(a, point);
    const n = normalAt(b, point);
    const cos = dot3(m, n);
    const sinSquared = 1 - cos * cos;
    if (sinSquared < EXACT) break;
    point = moved(moved(point, m, (g * cos - f) / sinSquared), n, (f * cos - g) / sinSquared);
  }
  return point;
}

export function pointOn(path: Path, t: number): Point3 {
  if (path.kind === 'straight') return moved(path.origin, path.along, t);
  if (path.kind === 'round') {
    const { origin, x, y } = path.plane;
    const u = path.radius * Math.cos(t / path.radius);
    const v = path.radius * Math.sin(t / path.radius);
    return [
      origin[0] + x[0] * u + y[0] * v,
      origin[1] + x[1] * u + y[1] * v,
      origin[2] + x[2] * u + y[2] * v,
    ];
  }
  const { points, stations, length, surfaces } = path;
  const at = isClosed(path) ? (t + length) % length : t;
  const i = Math.max(1, Math.min(points.length - 1, countUpTo(stations, at)));
  const share = (at - stations[i - 1]) / (stations[i] - stations[i - 1]);
  return settled(surfaces[0], surfaces[1], moved(points[i - 1], subtract3(points[i], points[i - 1]), share));
}

export const pointAlong = ({ path, from, to }: Stretch, share: number): Point3 =>
  pointOn(path, from + (to - from) * share);

export const directionOf = (stretch: Stretch, share: number): Point3 =>
  stretch.path.kind === 'straight'
    ? stretch.path.along
    : unit3(subtract3(pointAlong(stretch, share + 0.01), pointAlong(stretch, share - 0.01)));

/** The nearest place on the chord that ends at a path's point number `end`. */
function footOnChord({ points, stations }: Free, end: number, point: Point3): { t: number; apart: number } {
  const from = points[end - 1];
  const span = stations[end] - stations[end - 1];
  const along = subtract3(points[end], from);
  const share = Math.max(0, Math.min(1, dot3(subtract3(point, from), along) / span ** 2));
  return { t: stations[end - 1] + share * span, apart: distance3(moved(from, along, share), point) };
}

/** The parameter of the nearest point. */
export function parameterOn(path: Path, point: Point3): number {
  if (path.kind === 'straight')
    return Math.max(0, Math.min(path.length, dot3(subtract3(point, path.origin), path.along)));
  if (path.kind === 'round') return wrapAngle(angleOf(drop(path.plane, point))) * path.radius;
  const { points, stations } = path;
  let nearest = 0;
  let least = Infinity;
  // No point comes nearer any faster than the path runs, so a far one rules out many after it.
  for (let i = 0; i < points.length;) {
    const apart = distance3(points[i], point);
    if (apart < least) {
      nearest = i;
      least = apart;
    }
    const next = stations[i] + apart - least;
    do i++;
    while (i < points.length && stations[i] < next);
  }
  const before = nearest || (isClosed(path) ? points.length - 1 : 1);
  const after = nearest + 1 < points.length ? nearest + 1 : isClosed(path) ? 1 : nearest;
  const behind = footOnChord(path, before, point);
  const ahead = footOnChord(path, after, point);
  return ahead.apart < behind.apart ? ahead.t : behind.t;
}

export const distanceFrom = (path: Path, point: Point3): number =>
  distance3(point, pointOn(path, parameterOn(path, point)));

export function boundsOfPath(path: Path): Bounds {
  if (path.kind === 'straight') return boundsAround([path.origin, pointOn(path, path.length)]);
  if (path.kind === 'free') return boundsAround(path.points);
  const reach = normalOf(path.plane).map((share) => path.radius * Math.sqrt(Math.max(0, 1 - share * share)));
  const { origin } = path.plane;
  return { min: triple((i) => origin[i] - reach[i]), max: triple((i) => origin[i] + reach[i]) };
}

/** The points between a stretch's ends that keep its chords within `deviation` of it. */
export function pointsWithin(stretch: Stretch, deviation: number): Point3[] {
  const { path, from, to } = stretch;
  const inner: Point3[] = [];
  if (path.kind === 'straight') return inner;
  if (path.kind === 'round') {
    const chords = Math.max(2, Math.ceil((to - from) / Math.sqrt(8 * path.radius * deviation)));
    for (let i = 1; i < chords; i++) inner.push(pointAlong(stretch, i / chords));
    return inner;
  }
  const { points, stations, length } = path;
  for (let lap = 0; lap <= length; lap += length)
    for (
      let i = countUpTo(stations, Math.max(0, from + deviation - lap));
      stations[i] + lap < to - deviation;
      i++
    )
      inner.push(points[i]);
  return inner.length ? inner : [pointAlong(stretch, 0.5)];
}
