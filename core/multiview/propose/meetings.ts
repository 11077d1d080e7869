import type { Arc, Line } from '../../geometry/curve.ts';
import { meetOfEndless } from '../../geometry/intersect.ts';
import {
  add,
  cross,
  distance,
  perpendicular,
  type Point,
  polar,
  subtract,
  TURN,
  unit,
} from '../../geometry/point.ts';
import {
  areParallel,
  cross3,
  distance3,
  dot3,
  drop,
  lift,
  normalOf,
  type Plane,
  planeAcross,
  type Point3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import { type Bounds, middleOf } from '../space/bounds.ts';
import { type Path, pointOn, settled, straightWithin } from '../space/path.ts';
import {
  areSquare,
  centreOfSphere,
  type Flat,
  frameAlong,
  gapFrom,
  meridianOf,
  profileAbout,
  type Surface,
  traceOn,
  type Turned,
} from '../space/surface.ts';
import { marched, meridianAt, parallelAt } from './march.ts';
import type { Site } from './tracks.ts';

export interface Meeting {
  readonly path: Path | null;
  readonly smooth: boolean;
}

const QUARTERS = [0, 1, 2, 3].map((quarter) => (quarter * TURN) / 4);

/** A turned surface is parted at each quarter turn: there lie its silhouettes, and each part has a flat chart. */
export function seamsOf(surface: Turned, bounds: Bounds, tolerance: number): Meeting[] {
  const { profile, kind } = surface;
  const meridians = QUARTERS.slice(0, kind === 'sphere' ? 2 : 4).map((angle) =>
    meridianAt(surface, angle, bounds),
  );
  const extremes =
    profile.kind === 'arc' ? QUARTERS.map((angle) => add(profile.centre, polar(angle, profile.radius))) : [];
  const parallels = extremes.filter(([, radius]) => radius > tolerance).map((at) => parallelAt(surface, at));
  return [...meridians, ...parallels].map((path) => ({ path, smooth: true }));
}

/** Where two endless curves meet, and whether they only touch there. */
function meetingsOf(a: Line | Arc, b: Line | Arc, tolerance: number): [Point, boolean][] {
  const points = meetOfEndless(a, b, tolerance);
  const touching = points.length === 1 && (a.kind === 'arc' || b.kind === 'arc');
  // A touch is put on the line, so that the faces on a plane stay flat.
  const onto = (point: Point): Point => {
    const straight = [a, b].find((curve) => curve.kind === 'line');
    if (!straight || !touching) return point;
    const gap = gapFrom(straight, point);
    return add(point, [gap * (straight.to[1] - straight.from[1]), gap * (straight.from[0] - straight.to[0])]);
  };
  return points.map((point) => [onto(point), touching]);
}

/** Curves that cross at less than this sine leave the place uncertain by many tolerances. */
const SHALLOW = 0.1;

/** Where two walls touch or nearly do, the place at which their strokes end says best where one gives way to the other. */
function asDrawn(
  found: readonly [Point, boolean][],
  a: Line | Arc,
  b: Line | Arc,
  corners: () => Point[],
  tolerance: number,
): [Point, boolean][] {
  const normalOf = (curve: Line | Arc, at: Point): Point =>
    unit(curve.kind === 'arc' ? subtract(at, curve.centre) : perpendicular(subtract(curve.to, curve.from)));
  return found.flatMap(([at, touching]): [Point, boolean][] => {
    if (!touching && Math.abs(cross(normalOf(a, at), normalOf(b, at))) > SHALLOW) return [[at, touching]];
    const drawn = corners()
      .filter((corner) => [a, b].every((curve) => Math.abs(gapFrom(curve, corner)) < tolerance))
      .filter((corner) => found.every(([other]) => distance(corner, at) <= distance(corner, other)))
      .filter((corner, i, all) => all.findIndex((other) => distance(corner, other) < 2 * tolerance) === i);
    return drawn.length
      ? drawn.map((corner) => [distance(corner, at) < tolerance / 2 ? at : corner, touching])
      : [[at, touching]];
  });
}

function sweepDirectionOf(a: Surface, b: Surface): Point3 | null {
  if (a.kind === 'cylinder') return a.frame.x;
  if (b.kind === 'cylinder') return b.frame.x;
  if (a.kind !== 'plane' || b.kind !== 'plane') return null;
  return unit3(cross3(a.normal, b.normal));
}

function commonAxisOf(a: Turned, b: Surface, tolerance: number): Plane {
  if (a.kind !== 'sphere') return a.frame;
  if (b.kind === 'plane') return frameAlong(centreOfSphere(a), b.normal);
  if (b.kind !== 'sphere' || distance3(centreOfSphere(a), centreOfSphere(b)) < tolerance) return b.frame;
  return frameAlong(centreOfSphere(a), unit3(subtract3(centreOfSphere(b), centreOfSphere(a))));
}

/** A torus meets a plane through its axis, and a cylinder that runs on from its tube, in its own profile. */
function sharedMeridians(a: Turned, b: Surface, bounds: Bounds, tolerance: number): Meeting[] | null {
  const { frame, profile } = a;
  const angleOf = (direction: Point3): number =>
    Math.atan2(dot3(direction, normalOf(frame)), dot3(direction, frame.y));
  if (b.kind === 'plane') {
    const trace = traceOn(b, planeAcross(frame.x, frame.origin));
    if (!trace || Math.abs(gapFrom(trace, [0, 0])) > tolerance) return null;
    const angle = angleOf(cross3(frame.x, b.normal));
    return [angle, angle + Math.PI].map((at) => ({ path: meridianAt(a, at, bounds), smooth: false }));
  }
  if (b.kind !== 'cylinder' || Math.abs(dot3(b.frame.x, frame.x)) > PARALLEL) return null;
  const angle = angleOf(cross3(frame.x, b.frame.x));
  for (const at of [angle, angle + Math.PI]) {
    const path = meridianAt(a, at, bounds);
    if (!path) continue;
    const samples = profile.kind === 'arc' ? [0, 0.25, 0.5] : [0, 1];
    const gaps = samples.map((share) =>
      gapFrom(b.profile, meridianOf(b.frame, pointOn(path, share * path.length))),
    );
    if (gaps.every((gap) => Math.abs(gap) < tolerance)) return [{ path, smooth: true }];
  }
  return null;
}

/** Where two planes meet that are far from parallel. Most meetings are such, and need none of the care below. */
function cornerOf(a: Flat, b: Flat, bounds: Bounds): Path | null {
  return straightWithin(settled(a, b, middleOf(bounds)), unit3(cross3(a.normal, b.normal)), bounds);
}

const girthOf = (surface: Surface, bounds: Bounds): number =>
  surface.kind === 'plane'
    ? Infinity
    : meridianOf(surface.frame, bounds.max)[1] + meridianOf(surface.frame, bounds.min)[1];

/** The curves in which two sites meet, within some bounds. */
export function meetings(first: Site, second: Site, bounds: Bounds, tolerance: number): Meeting[] {
  if (
    first.surface.kind === 'plane' &&
    second.surface.kind === 'plane' &&
    areSquare(first.surface.normal, second.surface.normal)
  )
    return [{ path: cornerOf(first.surface, second.surface, bounds), smooth: false }];
  const ordered = girthOf(first.surface, first.bounds) <= girthOf(second.surface, second.bounds);
  const a = ordered ? first.surface : second.surface;
  const b = ordered ? second.surface : first.surface;
  if (a.kind === 'plane' && b.kind === 'plane' && areParallel(a.normal, b.normal)) return [];
  const along = sweepDirectionOf(a, b);
  if (along) {
    const plane = planeAcross(along, middleOf(bounds));
    const [p, q] = [traceOn(a, plane), traceOn(b, plane)];
    const corners = (): Point[] =>
      [first, second]
        .flatMap((site) => site.corners ?? [])
        .flatMap(([at, towards]) => (areParallel(towards, along) ? [drop(plane, at)] : []));
    if (p && q)
      return asDrawn(meetingsOf(p, q, tolerance), p, q, corners, tolerance).map(([at, smooth]) => ({
        path: straightWithin(lift(plane, at), along, bounds),
        smooth,
      }));
  }
  if (a.kind === 'plane') return [];
  const frame = commonAxisOf(a, b, tolerance);
  const [p, q] = [profileAbout(a, frame, tolerance), profileAbout(b, frame, tolerance)];
  if (p && q)
    return meetingsOf(p, q, tolerance)
      .filter(([[, radius]]) => radius > tolerance)
      .map(([at, smooth]) => ({ path: parallelAt({ frame }, at), smooth }));
  return (
    (a.kind === 'cylinder' ? null : sharedMeridians(a, b, bounds, tolerance)) ??
    (b.kind === 'torus' ? sharedMeridians(b, a, bounds, tolerance) : null) ??
    marched(a, b, bounds, tolerance).map((path) => ({ path, smooth: false }))
  );
}
