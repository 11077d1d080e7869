import { type Arc, line, type Line } from '../../geometry/curve.ts';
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
  cross3,
  distance3,
  dot3,
  drop,
  lift,
  normalOf,
  type Plane,
  type Point3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { sum } from '../../geometry/statistics.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import { type Bounds, BoundsIndex, isEmpty, middleOf, shared, widened } from '../bounds.ts';
import type { Budget } from '../budget.ts';
import { boundsOfPath, type Path, pointOn, straightWithin } from '../path.ts';
import {
  areParallel,
  centreOfSphere,
  flatThrough,
  frameAlong,
  gapFrom,
  meridianOf,
  moved,
  normalAt,
  planeAcross,
  profileAbout,
  type Surface,
  traceOn,
  type Turned,
  turnedFrom,
} from '../surface.ts';
import { marched, meridianAt, parallelAt } from './march.ts';

/** A proposed surface, and the room within which the views allow it. */
export interface Site {
  readonly surface: Surface;
  readonly bounds: Bounds;
  /** Whether it is a side of a cell box. Its edges need not be drawn. */
  readonly given?: boolean;
  /** Where its strokes end, in the views that see it edge-on. */
  readonly corners?: readonly (readonly [at: Point3, towards: Point3])[];
}

/** A curve that edges may lie on: where two sites meet, or a seam of one. */
export interface Track {
  readonly path: Path;
  readonly sites: readonly Site[];
  readonly bounds: Bounds;
  /** Whether the surface has no crease along it, so that it need not be drawn. */
  readonly smooth: boolean;
}

type Meeting = readonly [path: Path | null, smooth: boolean];

const QUARTERS = [0, 1, 2, 3].map((quarter) => (quarter * TURN) / 4);

/** A turned surface is parted at each quarter turn: there lie its silhouettes, and each part has a flat chart. */
function seamsOf(surface: Turned, bounds: Bounds, tolerance: number): Meeting[] {
  const { profile, kind } = surface;
  const meridians = QUARTERS.slice(0, kind === 'sphere' ? 2 : 4).map((angle) =>
    meridianAt(surface, angle, bounds),
  );
  const extremes =
    profile.kind === 'arc' ? QUARTERS.map((angle) => add(profile.centre, polar(angle, profile.radius))) : [];
  const parallels = extremes.filter(([, radius]) => radius > tolerance).map((at) => parallelAt(surface, at));
  return [...meridians, ...parallels].map((path) => [path, true]);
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
    return [angle, angle + Math.PI].map((at) => [meridianAt(a, at, bounds), false]);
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
    if (gaps.every((gap) => Math.abs(gap) < tolerance)) return [[path, true]];
  }
  return null;
}

const girthOf = (surface: Surface, bounds: Bounds): number =>
  surface.kind === 'plane'
    ? Infinity
    : meridianOf(surface.frame, bounds.max)[1] + meridianOf(surface.frame, bounds.min)[1];

function meetings(first: Site, second: Site, bounds: Bounds, tolerance: number): Meeting[] {
  const ordered = girthOf(first.surface, first.bounds) <= girthOf(second.surface, second.bounds);
  const [a, b] = ordered ? [first.surface, second.surface] : [second.surface, first.surface];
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
      return asDrawn(meetingsOf(p, q, tolerance), p, q, corners, tolerance).map(([at, smooth]) => [
        straightWithin(lift(plane, at), along, bounds),
        smooth,
      ]);
  }
  if (a.kind === 'plane') return [];
  const frame = commonAxisOf(a, b, tolerance);
  const [p, q] = [profileAbout(a, frame, tolerance), profileAbout(b, frame, tolerance)];
  if (p && q)
    return meetingsOf(p, q, tolerance)
      .filter(([[, radius]]) => radius > tolerance)
      .map(([at, smooth]) => [parallelAt({ frame }, at), smooth]);
  return (
    (a.kind === 'cylinder' ? null : sharedMeridians(a, b, bounds, tolerance)) ??
    (b.kind === 'torus' ? sharedMeridians(b, a, bounds, tolerance) : null) ??
    marched(a, b, bounds, tolerance).map((path) => [path, false])
  );
}

/** In tolerances: tracks run on past their sites, so that a crossing at the very end is still a crossing. */
const OVERRUN = 20;

/** Every curve in which two sites meet, and every seam. */
export function tracksOf(sites: readonly Site[], tolerance: number, budget: Budget): Track[] {
  const index = new BoundsIndex(sites.map((site, number) => ({ bounds: site.bounds, number })));
  const tracks: Track[] = [];
  const keep = (found: readonly Meeting[], on: readonly Site[], room: Bounds): void => {
    for (const [path, smooth] of found) {
      const bounds = path && shared(room, widened(boundsOfPath(path), tolerance));
      if (path && bounds && !isEmpty(bounds)) tracks.push({ path, sites: on, bounds, smooth });
    }
  };
  const overrun = (bounds: Bounds): Bounds => widened(bounds, OVERRUN * tolerance);
  for (let i = 0; i < sites.length; i++) {
    const site = sites[i];
    if (site.surface.kind !== 'plane')
      keep(seamsOf(site.surface, overrun(site.bounds), tolerance), [site], site.bounds);
    for (const { number, bounds } of index.touching(site.bounds)) {
      if (number >= i) continue;
      const room = shared(bounds, site.bounds);
      const found = meetings(sites[number], site, overrun(room), tolerance);
      budget.spend(sum(found, ([path]) => (path?.kind === 'free' ? 100 + 2 * path.points.length : 2)) + 3);
      keep(found, [sites[number], site], room);
    }
  }
  return tracks;
}

/** A surface that stands square on a smooth track's own, along it: other tracks cross this where they only touch those. */
export function bladeOf({ path, sites: [{ surface }] }: Track): Surface {
  const point = pointOn(path, path.kind === 'straight' ? path.length / 2 : 0);
  if (path.kind !== 'round') {
    const along = unit3(subtract3(pointOn(path, path.length), pointOn(path, 0)));
    return flatThrough(point, unit3(cross3(along, normalAt(surface, point))));
  }
  const frame = frameAlong(path.plane.origin, normalOf(path.plane));
  const at = meridianOf(frame, point);
  const raised = meridianOf(frame, moved(point, normalAt(surface, point), path.radius / 2));
  if (Math.abs(raised[0] - at[0]) < PARALLEL * path.radius) return flatThrough(point, frame.x);
  return turnedFrom(frame, line(at, raised));
}
