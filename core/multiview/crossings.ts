import type { Line } from '../geometry/curve.ts';
import { TURN, wrapAngle } from '../geometry/point.ts';
import { dot3, type Point3, subtract3 } from '../geometry/space.ts';
import { EXACT, NOISE } from '../geometry/tolerance.ts';
import { isClosed, type Path, pointOn, type Round, type Straight } from './path.ts';
import {
  centreOfSphere,
  type Flat,
  gapTo,
  meridianOf,
  moved,
  radiusOf,
  type Surface,
  type Turned,
} from './surface.ts';

function straightThroughFlat({ origin, along, length }: Straight, flat: Flat, tolerance: number): number[] {
  const slope = dot3(flat.normal, along);
  if (Math.abs(slope) * length < 2 * tolerance) return [];
  const t = -gapTo(flat, origin) / slope;
  return t >= 0 && t <= length ? [t] : [];
}

function straightThroughBall(path: Straight, surface: Turned, tolerance: number): number[] {
  const axis = surface.frame.x;
  const across = (vector: Point3): Point3 =>
    surface.kind === 'sphere' ? vector : moved(vector, axis, -dot3(vector, axis));
  const [start, along] = [across(subtract3(path.origin, centreOfSphere(surface))), across(path.along)];
  const speed = dot3(along, along);
  if (speed < EXACT) return [];
  const nearest = -dot3(start, along) / speed;
  const foot = moved(start, along, nearest);
  const [apart, radius] = [Math.sqrt(dot3(foot, foot)), radiusOf(surface)];
  if (apart > radius - tolerance) return [];
  const half = Math.sqrt((radius ** 2 - apart ** 2) / speed);
  return [nearest - half, nearest + half].filter((t) => t >= 0 && t <= path.length);
}

function straightThroughCone(path: Straight, cone: Turned, { from, to }: Line, tolerance: number): number[] {
  const slope = (to[1] - from[1]) / (to[0] - from[0]);
  const excess = (t: number): number => {
    const [along, radius] = meridianOf(cone.frame, pointOn(path, t));
    return radius ** 2 - (from[1] + slope * (along - from[0])) ** 2;
  };
  // The excess is quadratic along the line, so three values fix it.
  const half = path.length / 2;
  const [start, c, end] = [0, half, 2 * half].map(excess);
  const [a, b] = [((start + end) / 2 - c) / half ** 2, (end - start) / (2 * half)];
  const q = -(b + (b < 0 ? -1 : 1) * Math.sqrt(b * b - 4 * a * c)) / 2;
  // A line through the apex has one root twice, which rounding may turn into none.
  const tip = -b / (2 * a) + half;
  const isThroughApex =
    tip >= 0 && tip <= path.length && meridianOf(cone.frame, pointOn(path, tip))[1] < tolerance / 10;
  const roots = (isThroughApex && a < 0 ? [tip] : [q / a + half, c / q + half]).filter(
    (t) => t >= 0 && t <= path.length && Math.abs(gapTo(cone, pointOn(path, t))) < tolerance,
  );
  const stops = [0, ...roots.sort((x, y) => x - y), path.length];
  const gaps = stops.slice(1).map((stop, i) => gapTo(cone, pointOn(path, (stop + stops[i]) / 2)));
  return roots.filter(
    (_, i) => gaps[i] * gaps[i + 1] < 0 && Math.min(Math.abs(gaps[i]), Math.abs(gaps[i + 1])) > tolerance,
  );
}

function roundThroughFlat({ plane, radius }: Round, flat: Flat, tolerance: number): number[] {
  const [u, v] = [dot3(flat.normal, plane.x), dot3(flat.normal, plane.y)];
  const [swing, gap] = [radius * Math.sqrt(u * u + v * v), gapTo(flat, plane.origin)];
  if (Math.abs(gap) > swing - tolerance) return [];
  const half = Math.acos(-gap / swing);
  return [-half, half].map((side) => wrapAngle(Math.atan2(v, u) + side) * radius);
}

type Reading = readonly [t: number, gap: number];

/** No path is read at more places than this: one that runs beside the surface would have no end of them. */
const MOST_READINGS = 64;

/** The gap changes no faster than the path runs, so only stretches that come near the surface are halved. */
function readingsAlong(path: Path, surface: Surface): Reading[] {
  if (path.kind === 'free') return path.points.map((point, i) => [path.stations[i], gapTo(surface, point)]);
  const read = (t: number): Reading => [t, gapTo(surface, pointOn(path, t))];
  const readings = [read(0)];
  const between = (a: Reading, b: Reading): void => {
    const span = b[0] - a[0];
    if (Math.abs(a[1]) + Math.abs(b[1]) > span || span * MOST_READINGS < path.length + NOISE)
      return void readings.push(b);
    const middle = read(a[0] + span / 2);
    between(a, middle);
    between(middle, b);
  };
  between(readings[0], read(path.length));
  return readings;
}

/** False position, with the stale end's gap halved so that both ends close in. */
function rootBetween(path: Path, surface: Surface, [a, f]: Reading, [b, g]: Reading): number {
  for (let step = 0; step < 40 && Math.abs(g) > EXACT / 10; step++) {
    const t = b - (g * (b - a)) / (g - f);
    const gap = gapTo(surface, pointOn(path, t));
    if (gap * g < 0) [a, f] = [b, g];
    else f /= 2;
    [b, g] = [t, gap];
  }
  return b;
}

function keepsItsDistance(path: Path, surface: Surface): boolean {
  if (path.kind !== 'round') return false;
  const [first, ...others] = [0, 1, 2.5, 4, 5].map((angle) =>
    gapTo(surface, pointOn(path, (angle / TURN) * path.length)),
  );
  return others.every((gap) => Math.abs(gap - first) < EXACT);
}

/** The parameters at which a path goes through a surface. One that stays within the tolerance only touches it. */
export function crossings(path: Path, surface: Surface, tolerance: number): number[] {
  if (surface.kind === 'plane' && path.kind === 'straight')
    return straightThroughFlat(path, surface, tolerance);
  if (surface.kind === 'plane' && path.kind === 'round') return roundThroughFlat(path, surface, tolerance);
  if (path.kind === 'straight' && (surface.kind === 'cylinder' || surface.kind === 'sphere'))
    return straightThroughBall(path, surface, tolerance);
  if (path.kind === 'straight' && surface.kind === 'cone' && surface.profile.kind === 'line')
    return straightThroughCone(path, surface, surface.profile, tolerance);
  if (keepsItsDistance(path, surface)) return [];
  const clear = readingsAlong(path, surface).filter(([, gap]) => Math.abs(gap) > tolerance);
  if (isClosed(path) && clear.length) clear.push([clear[0][0] + path.length, clear[0][1]]);
  const roots: number[] = [];
  for (let i = 1; i < clear.length; i++)
    if (clear[i - 1][1] * clear[i][1] < 0)
      roots.push(rootBetween(path, surface, clear[i - 1], clear[i]) % path.length);
  return roots;
}
