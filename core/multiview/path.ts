import { angleOf, polar, TURN, wrapAngle } from '../geometry/point.ts';
import {
  distance3,
  dot3,
  drop,
  lift,
  normalOf,
  type Plane,
  type Point3,
  subtract3,
  unit3,
} from '../geometry/space.ts';
import { EXACT, NOISE } from '../geometry/tolerance.ts';
import { type Bounds, boundsAround, triple } from './bounds.ts';
import { gapTo, moved, normalAt, type Surface } from './surface.ts';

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
  path.kind === 'round' || (path.kind === 'free' && path.points[0] === path.points.at(-1));

/** The part of an endless line that lies within the bounds. */
export function straightWithin(through: Point3, along: Point3, { min, max }: Bounds): Straight | null {
  let [low, high] = [-Infinity, Infinity];
  for (let i = 0; i < 3; i++) {
    if (Math.abs(along[i]) < NOISE) {
      if (through[i] < min[i] || through[i] > max[i]) return null;
      continue;
    }
    const [a, b] = [(min[i] - through[i]) / along[i], (max[i] - through[i]) / along[i]];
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
    const [f, g] = [gapTo(a, point), gapTo(b, point)];
    if (Math.abs(f) + Math.abs(g) < EXACT / 10) break;
    const [m, n] = [normalAt(a, point), normalAt(b, point)];
    const cos = dot3(m, n);
    const sinSquared = 1 - cos * cos;
    if (sinSquared < EXACT) break;
    point = moved(moved(point, m, (g * cos - f) / sinSquared), n, (f * cos - g) / sinSquared);
  }
  return point;
}

/** How many of the sorted values are at most `value`. */
export function countUpTo(sorted: readonly number[], value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function pointOn(path: Path, t: number): Point3 {
  if (path.kind === 'straight') return moved(path.origin, path.along, t);
  if (path.kind === 'round') return lift(path.plane, polar(t / path.radius, path.radius));
  const { points, stations, length, surfaces } = path;
  const at = isClosed(path) ? (t + length) % length : t;
  const i = Math.max(1, Math.min(points.length - 1, countUpTo(stations, at)));
  const share = (at - stations[i - 1]) / (stations[i] - stations[i - 1]);
  return settled(...surfaces, moved(points[i - 1], subtract3(points[i], points[i - 1]), share));
}

export const pointAlong = ({ path, from, to }: Stretch, share: number): Point3 =>
  pointOn(path, from + (to - from) * share);

export const directionOf = (stretch: Stretch, share: number): Point3 =>
  stretch.path.kind === 'straight'
    ? stretch.path.along
    : unit3(subtract3(pointAlong(stretch, share + 0.01), pointAlong(stretch, share - 0.01)));

/** The parameter of the nearest point. */
export function parameterOn(path: Path, point: Point3): number {
  if (path.kind === 'straight')
    return Math.max(0, Math.min(path.length, dot3(subtract3(point, path.origin), path.along)));
  if (path.kind === 'round') return wrapAngle(angleOf(drop(path.plane, point))) * path.radius;
  const { points, stations } = path;
  let [best, least] = [0, Infinity];
  for (let i = 1; i < points.length; i++) {
    const span = stations[i] - stations[i - 1];
    if (distance3(points[i], point) - span > least) continue;
    const along = subtract3(points[i], points[i - 1]);
    const share = Math.max(0, Math.min(1, dot3(subtract3(point, points[i - 1]), along) / span ** 2));
    const apart = distance3(moved(points[i - 1], along, share), point);
    if (apart < least) [best, least] = [stations[i - 1] + share * span, apart];
  }
  return best;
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
  if (path.kind === 'straight') return [];
  if (path.kind === 'round') {
    const chords = Math.max(2, Math.ceil((to - from) / Math.sqrt(8 * path.radius * deviation)));
    return Array.from({ length: chords - 1 }, (_, i) => pointAlong(stretch, (i + 1) / chords));
  }
  const inner = [0, path.length].flatMap((lap) =>
    path.points.filter(
      (_, i) => i && path.stations[i] + lap > from + deviation && path.stations[i] + lap < to - deviation,
    ),
  );
  return inner.length ? inner : [pointAlong(stretch, 0.5)];
}
