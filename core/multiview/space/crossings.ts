import type { Line } from '../../geometry/curve.ts';
import { wrapAngle } from '../../geometry/point.ts';
import { dot3, moved, norm3, subtract3 } from '../../geometry/space.ts';
import { countUpTo } from '../../geometry/statistics.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { isClosed, type Path, pointOn, type Round, type Straight } from './path.ts';
import {
  centreOfSphere,
  type Flat,
  gapTo,
  meridianOf,
  radiusOf,
  type Surface,
  type Turned,
} from './surface.ts';

const NONE: readonly number[] = [];

/** Those of two parameters, the lower first, that lie between a line's ends. */
function onPath({ length }: Straight, low: number, high: number): readonly number[] {
  if (low >= 0 && low <= length) return high <= length ? [low, high] : [low];
  return high >= 0 && high <= length ? [high] : NONE;
}

function straightThroughFlat(
  { origin, along, length }: Straight,
  flat: Flat,
  tolerance: number,
): readonly number[] {
  const slope = dot3(flat.normal, along);
  if (Math.abs(slope) * length < 2 * tolerance) return NONE;
  const t = -gapTo(flat, origin) / slope;
  return t >= 0 && t <= length ? [t] : NONE;
}

function straightThroughBall(path: Straight, surface: Turned, tolerance: number): readonly number[] {
  const axis = surface.frame.x;
  let start = subtract3(path.origin, centreOfSphere(surface));
  let { along } = path;
  if (surface.kind === 'cylinder') {
    start = moved(start, axis, -dot3(start, axis));
    along = moved(along, axis, -dot3(along, axis));
  }
  const speed = dot3(along, along);
  if (speed < EXACT) return NONE;
  const nearest = -dot3(start, along) / speed;
  const apart = norm3(moved(start, along, nearest));
  const radius = radiusOf(surface);
  if (apart > radius - tolerance) return NONE;
  const half = Math.sqrt((radius ** 2 - apart ** 2) / speed);
  return onPath(path, nearest - half, nearest + half);
}

function straightThroughCone(
  path: Straight,
  cone: Turned,
  { from, to }: Line,
  tolerance: number,
): readonly number[] {
  const slope = (to[1] - from[1]) / (to[0] - from[0]);
  const excess = (t: number): number => {
    const at = meridianOf(cone.frame, pointOn(path, t));
    return at[1] ** 2 - (from[1] + slope * (at[0] - from[0])) ** 2;
  };
  // The excess is quadratic along the line, so three values fix it.
  const half = path.length / 2;
  const start = excess(0);
  const end = excess(path.length);
  const c = excess(half);
  const a = ((start + end) / 2 - c) / half ** 2;
  const b = (end - start) / path.length;
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  // A line through the apex has one root twice, which rounding may turn into none.
  const tip = -b / (2 * a) + half;
  const isThroughApex =
    a < 0 && tip >= 0 && tip <= path.length && meridianOf(cone.frame, pointOn(path, tip))[1] < tolerance / 10;
  const roots = (isThroughApex ? [tip] : [q / a + half, c / q + half]).filter(
    (t) => t >= 0 && t <= path.length && Math.abs(gapTo(cone, pointOn(path, t))) < tolerance,
  );
  if (!roots.length) return NONE;
  const stops = [0, ...roots.sort((x, y) => x - y), path.length];
  const gaps = stops.slice(1).map((stop, i) => gapTo(cone, pointOn(path, (stop + stops[i]) / 2)));
  return roots.filter(
    (_, i) => gaps[i] * gaps[i + 1] < 0 && Math.min(Math.abs(gaps[i]), Math.abs(gaps[i + 1])) > tolerance,
  );
}

function roundThroughFlat({ plane, radius }: Round, flat: Flat, tolerance: number): readonly number[] {
  const u = dot3(flat.normal, plane.x);
  const v = dot3(flat.normal, plane.y);
  const swing = radius * Math.sqrt(u * u + v * v);
  const gap = gapTo(flat, plane.origin);
  if (Math.abs(gap) > swing - tolerance) return NONE;
  const half = Math.acos(-gap / swing);
  return [wrapAngle(Math.atan2(v, u) - half) * radius, wrapAngle(Math.atan2(v, u) + half) * radius];
}

/** No path is read at more places than this: one that runs beside the surface would have no end of them. */
const MOST_READINGS = 64;

/** False position, with the stale end's gap halved so that both ends close in. */
function rootBetween(path: Path, surface: Surface, a: number, f: number, b: number, g: number): number {
  for (let step = 0; step < 40 && Math.abs(g) > EXACT / 10; step++) {
    const t = b - (g * (b - a)) / (g - f);
    const gap = gapTo(surface, pointOn(path, t));
    if (gap * g < 0) {
      a = b;
      f = g;
    } else f /= 2;
    b = t;
    g = gap;
  }
  return b;
}

/** Reads the gap along a path. It changes no faster than the path runs, so a wide one spares the readings near it. */
function anyThrough(path: Path, surface: Surface, tolerance: number): number[] {
  const roots: number[] = [];
  const { length } = path;
  // The first and the latest reading that are clear of the surface.
  let first = 0;
  let firstGap = 0;
  let last = 0;
  let lastGap = 0;
  for (let t = 0, i = 0; ;) {
    const gap = gapTo(surface, path.kind === 'free' ? path.points[i] : pointOn(path, t));
    if (Math.abs(gap) > tolerance) {
      if (gap * lastGap < 0) roots.push(rootBetween(path, surface, last, lastGap, t, gap) % length);
      last = t;
      lastGap = gap;
      if (!firstGap) {
        first = t;
        firstGap = gap;
      }
    }
    if (t >= length) break;
    if (path.kind === 'free') {
      i = Math.min(path.points.length - 1, Math.max(i + 1, countUpTo(path.stations, t + Math.abs(gap)) - 1));
      t = path.stations[i];
    } else t = Math.min(length, t + Math.max(Math.abs(gap), length / MOST_READINGS));
  }
  if (isClosed(path) && firstGap * lastGap < 0)
    roots.push(rootBetween(path, surface, last, lastGap, first + length, firstGap) % length);
  return roots;
}

function keepsItsDistance(path: Round, surface: Surface): boolean {
  const gapAt = (angle: number): number => gapTo(surface, pointOn(path, angle * path.radius));
  const first = gapAt(0);
  return [1, 2.5, 4, 5].every((angle) => Math.abs(gapAt(angle) - first) < EXACT);
}

/** The parameters at which a path goes through a surface. One that stays within the tolerance only touches it. */
export function crossings(path: Path, surface: Surface, tolerance: number): readonly number[] {
  if (path.kind === 'straight') {
    if (surface.kind === 'plane') return straightThroughFlat(path, surface, tolerance);
    if (surface.kind === 'cylinder' || surface.kind === 'sphere')
      return straightThroughBall(path, surface, tolerance);
    if (surface.profile.kind === 'line')
      return straightThroughCone(path, surface, surface.profile, tolerance);
  } else if (path.kind === 'round') {
    if (surface.kind === 'plane') return roundThroughFlat(path, surface, tolerance);
    if (keepsItsDistance(path, surface)) return NONE;
  }
  return anyThrough(path, surface, tolerance);
}
