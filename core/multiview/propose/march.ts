import { add, type Point, polar, TURN } from '../../geometry/point.ts';
import {
  cross3,
  distance3,
  dot3,
  moved,
  norm3,
  planeAcross,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { type Bounds, reachOf, sizeOf, within } from '../space/bounds.ts';
import { crossings } from '../space/crossings.ts';
import {
  distanceFrom,
  type Free,
  type Path,
  pointOn,
  round,
  settled,
  straightWithin,
} from '../space/path.ts';
import { gapTo, normalAt, radialAt, type Surface, type Turned, turnedTo } from '../space/surface.ts';

/** The sine of the angle between two surfaces below which their normals give no direction to follow. */
const GRAZING = 0.01;
const MOST_STEPS = 2000;
const MERIDIANS = 16;

/** The profile, turned to an angle. */
export function meridianAt({ frame, profile }: Turned, angle: number, bounds: Bounds): Path | null {
  if (profile.kind === 'arc') {
    const origin = turnedTo(frame, profile.centre, angle);
    return round({ origin, x: frame.x, y: radialAt(frame, angle) }, profile.radius);
  }
  const [from, to] = [turnedTo(frame, profile.from, angle), turnedTo(frame, profile.to, angle)];
  return straightWithin(from, subtract3(to, from), bounds);
}

/** The circle that a point of a profile makes. */
export const parallelAt = ({ frame }: Pick<Turned, 'frame'>, [along, radius]: Point): Path =>
  round(planeAcross(frame.x, moved(frame.origin, frame.x, along)), radius);

/** A net of curves on the surface, fine enough that no intersection of any size slips through it. */
function netOn(surface: Turned, bounds: Bounds): Path[] {
  const { frame, profile } = surface;
  const [low, high] = reachOf(bounds, frame.x, frame.origin);
  const stations = [0.13, 0.37, 0.61, 0.88].map((share): Point => {
    if (profile.kind === 'arc') return add(profile.centre, polar(share * TURN, profile.radius));
    const along = low + (high - low) * share;
    const slope = (profile.to[1] - profile.from[1]) / (profile.to[0] - profile.from[0]);
    return [along, profile.from[1] + (along - profile.from[0]) * slope];
  });
  return [
    ...Array.from(
      { length: MERIDIANS },
      (_, i) => meridianAt(surface, ((i + 0.3) * TURN) / MERIDIANS, bounds) ?? [],
    ).flat(),
    ...stations.filter(([, radius]) => radius > 0).map((at) => parallelAt(surface, at)),
  ];
}

const headingAt = (a: Surface, b: Surface, point: Point3): Point3 =>
  cross3(normalAt(a, point), normalAt(b, point));

/** Steps along both surfaces until it leaves the bounds or is back at the start, which it then repeats. */
function follow(
  a: Surface,
  b: Surface,
  start: Point3,
  sense: number,
  bounds: Bounds,
  tolerance: number,
): Point3[] {
  const longest = norm3(sizeOf(bounds)) / 8;
  const points = [start];
  let heading = scale3(unit3(headingAt(a, b, start)), sense);
  let step = Math.min(longest, 20 * tolerance);
  for (let tries = 0, here = start; tries < MOST_STEPS && step > tolerance / 4; tries++) {
    const guess = moved(here, heading, step);
    const next = settled(a, b, guess);
    // A tangent strays four times as far from a curve as a chord does, so chords keep within half the tolerance.
    const strayed = distance3(guess, next);
    if (
      strayed > Math.min(2 * tolerance, step / 8) ||
      Math.abs(gapTo(a, next)) + Math.abs(gapTo(b, next)) > tolerance
    ) {
      step /= 2;
      continue;
    }
    const ahead = dot3(subtract3(start, here), heading);
    if (
      points.length > 4 &&
      ahead > 0 &&
      ahead < 1.2 * step &&
      distance3(start, moved(here, heading, ahead)) < 5 * tolerance
    )
      return [...points, start];
    points.push(next);
    if (!within(bounds, next)) break;
    const tangent = headingAt(a, b, next);
    if (norm3(tangent) > GRAZING) heading = scale3(unit3(tangent), Math.sign(dot3(tangent, heading)));
    here = next;
    // It strays by the square of the step.
    step = Math.min(longest, step * Math.min(2, Math.sqrt((1.6 * tolerance) / strayed)));
  }
  return points;
}

function freeThrough(a: Surface, b: Surface, seed: Point3, bounds: Bounds, tolerance: number): Free {
  const onwards = follow(a, b, seed, 1, bounds, tolerance);
  const closed = onwards.length > 1 && onwards.at(-1) === seed;
  const points = closed
    ? onwards
    : [...follow(a, b, seed, -1, bounds, tolerance).slice(1).reverse(), ...onwards];
  let length = 0;
  const stations = points.map((point, i) => (length += i ? distance3(points[i - 1], point) : 0));
  return { kind: 'free', surfaces: [a, b], points, stations, length };
}

/** Where two surfaces meet, by marching along the intersection. The net is laid on `a`, which should be the smaller. */
export function marched(a: Turned, b: Surface, bounds: Bounds, tolerance: number): Free[] {
  const found: Free[] = [];
  for (const path of netOn(a, bounds))
    for (const t of crossings(path, b, tolerance)) {
      const seed = pointOn(path, t);
      if (!within(bounds, seed) || Math.abs(gapTo(a, seed)) > tolerance) continue;
      if (norm3(headingAt(a, b, seed)) < 5 * GRAZING) continue;
      if (found.some((known) => distanceFrom(known, seed) < 3 * tolerance)) continue;
      const free = freeThrough(a, b, seed, bounds, tolerance);
      if (free.points.length > 2) found.push(free);
    }
  return found;
}
