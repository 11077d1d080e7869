import {
  type Arc,
  boxOf,
  circle,
  endOf,
  isCircle,
  isLevelOrUpright,
  line,
  type Line,
  pointAt,
  startOf,
} from '../../geometry/curve.ts';
import { lerp, perpendicular, type Point, scale } from '../../geometry/point.ts';
import {
  add3,
  areParallel,
  axisOf,
  distance3,
  dot3,
  drop,
  moved,
  type Point3,
  subtract3,
} from '../../geometry/space.ts';
import { groupBy, most } from '../../geometry/statistics.ts';
import { inverse, mapCurve, mapPoint, type Transform } from '../../geometry/transform.ts';
import { type Bounds, isEmpty, joined, reachOf, shared, triple, widened } from '../space/bounds.ts';
import { Catalogue, numberOf } from '../space/catalogue.ts';
import {
  areCoaxial,
  areSquare,
  boundsOfDrum,
  centreOfSphere,
  cylinderAbout,
  gapFrom,
  radiusOf,
  sphereAbout,
  type Turned,
  turnedFrom,
} from '../space/surface.ts';
import { tidy } from '../tidy.ts';
import { OUTLINE } from '../views/ink.ts';
import { heightIn, type Scene, type Sight } from '../views/sight.ts';
import { axesOf, type Axis, lookOf } from './axes.ts';
import type { Site } from './tracks.ts';
import { MARGIN } from './walls.ts';

/** A stroke taken as a silhouette: its curve as (along the axis, radius), and whether the other side is drawn too. */
interface Hint {
  readonly profile: Line | Arc;
  readonly mirrored: boolean;
}

function* hintsIn(sight: Sight, { frame }: Axis, parallels: boolean, tolerance: number): Generator<Hint> {
  const x: Point = [dot3(frame.x, sight.plane.x), dot3(frame.x, sight.plane.y)];
  const toSheet = [1, -1].map((side): Transform => ({
    x,
    y: scale(perpendicular(x), side),
    origin: drop(sight.plane, frame.origin),
  }));
  const fromSheet = toSheet.map(inverse);
  // A half section shows the inside of one side only.
  const isHalved = Boolean(sight.opening?.area) && Math.abs(heightIn(sight, frame.origin)) < tolerance;
  for (const { curve } of sight.strokes) {
    if (curve.kind === 'spline' || (!parallels && isLevelOrUpright(curve))) continue;
    const side = mapPoint(fromSheet[0], pointAt(curve, 0.5))[1] < 0 ? 1 : 0;
    const profile = mapCurve(fromSheet[side], curve) as Line | Arc;
    const opposite = [0.2, 0.5, 0.8].map((t) => mapPoint(toSheet[1 - side], pointAt(profile, t)));
    const drawn = opposite.filter((point) => sight.ink.has(point, 2 * tolerance, OUTLINE));
    yield { profile, mirrored: drawn.length > 1 || isHalved };
  }
}

/** The surface that a hint stands for, if the circles round the axis or its mirror image bear it out. */
function surfaceOf(
  { profile, mirrored }: Hint,
  { frame, radii }: Axis,
  endSeen: boolean,
  tolerance: number,
): Turned | null {
  const near = (a: number, b: number): boolean => Math.abs(a - b) < 2 * tolerance;
  const exact = ([along, radius]: Point): Point => [
    tidy(along),
    [0, ...radii].find((known) => near(known, radius)) ?? tidy(radius),
  ];
  const isCircled = (radius: number): boolean => radii.some((known) => near(known, radius));
  const ends = [startOf(profile), endOf(profile)];
  const circled = ends.filter(([, radius]) => isCircled(Math.abs(radius))).length;
  if (profile.kind === 'arc') {
    const { centre, radius } = profile;
    if (near(centre[1], 0)) {
      const point = moved(frame.origin, frame.x, centre[0]);
      const borneOut = circled || isCircled(radius) || (mirrored && !endSeen);
      return borneOut
        ? sphereAbout(
            triple((i) => tidy(point[i])),
            radii.find((known) => near(known, radius)) ?? tidy(radius),
          )
        : null;
    }
    if (boxOf(profile).minY < -2 * tolerance) return null;
    const extremes = [centre[1] + radius, centre[1] - radius].filter(isCircled).length;
    const borneOut =
      (isCircle(profile) ? extremes === 2 : circled || extremes) ||
      (mirrored && !endSeen && !isCircle(profile));
    return borneOut ? turnedFrom(frame, circle([tidy(centre[0]), tidy(centre[1])], tidy(radius))) : null;
  }
  if (near(ends[0][0], ends[1][0]) || ends.some(([, radius]) => radius < -2 * tolerance)) return null;
  if (near(ends[0][1], ends[1][1])) {
    const radius = (ends[0][1] + ends[1][1]) / 2;
    return mirrored && !endSeen && radius > 2 * tolerance ? cylinderAbout(frame, tidy(radius)) : null;
  }
  const pointed = ends.some(([, radius]) => near(radius, 0));
  const borneOut = circled === 2 || (circled && (pointed || mirrored)) || (mirrored && !endSeen);
  return borneOut ? turnedFrom(frame, line(exact(ends[0]), exact(ends[1]))) : null;
}

function roomOf(surface: Turned, { profile }: Hint, bounds: Bounds): Bounds {
  if (surface.kind === 'cylinder')
    return boundsOfDrum(
      surface,
      ...reachOf(bounds, surface.frame.x, surface.frame.origin),
      radiusOf(surface),
    );
  // Where other faces cut a cone, its silhouette may stop short of its furthest points.
  const whole =
    profile.kind === 'line'
      ? line(lerp(profile.from, profile.to, -1), lerp(profile.from, profile.to, 2))
      : surface.profile;
  const { minX, maxX, maxY } = boxOf(whole);
  return boundsOfDrum(surface, minX, maxX, maxY);
}

function isOn(known: Turned, surface: Turned, { profile }: Hint, tolerance: number): boolean {
  if (known.kind !== surface.kind) return false;
  if (known.kind === 'sphere')
    return (
      distance3(centreOfSphere(known), centreOfSphere(surface)) +
        Math.abs(radiusOf(known) - radiusOf(surface)) <
      2 * tolerance
    );
  return (
    areCoaxial(known.frame, surface.frame, tolerance) &&
    [0, 0.4, 0.8, 1].every((t) => Math.abs(gapFrom(known.profile, pointAt(profile, t))) < 2 * tolerance)
  );
}

/** A surface that some silhouettes hint at. */
interface Quadric {
  readonly surface: Turned;
  readonly rooms: Bounds[];
  readonly sights: Set<Sight>;
  /** Whether one view is enough to believe in it. */
  sure: boolean;
}

/**
 * With no circle round its axis, any two lines about a centre line pass for a cylinder. Then a second view has to agree,
 * unless no second one can: the axis slopes, or the first is cut open along it.
 */
function isEnough(sight: Sight, { frame, radii, drawnIn }: Axis, { sights, tolerance }: Scene): boolean {
  if (radii.length) return true;
  const isCutAlong = sight.opening !== null && Math.abs(heightIn(sight, frame.origin)) < tolerance;
  const isAlone = !sights.some(
    (other) =>
      other.complete && areSquare(other.towards, frame.x) && !areParallel(other.towards, sight.towards),
  );
  return drawnIn.has(sight) && (axisOf(frame.x) < 0 || (isCutAlong && isAlone));
}

/** A section shows one countersink of a pattern. The holes that look like it from the end are offered the same. */
function onLikeAxes(
  quadrics: readonly Quadric[],
  axes: readonly Axis[],
  { sights, tolerance }: Scene,
): Pick<Quadric, 'surface' | 'rooms'>[] {
  const unseen = axes.filter(
    ({ frame, radii }) =>
      radii.length && !sights.some(({ complete, towards }) => complete && areSquare(towards, frame.x)),
  );
  const onAxis = groupBy(
    quadrics.filter(({ surface }) => surface.kind !== 'sphere'),
    ({ surface }) => surface.frame,
  );
  return [...groupBy(unseen, ({ frame, radii }) => lookOf(frame, radii, tolerance)).values()].flatMap(
    (alike) => {
      const model = most(alike, ({ frame }) => onAxis.get(frame)?.length ?? 0) ?? alike[0];
      return alike
        .filter(({ frame }) => !onAxis.has(frame))
        .flatMap(({ frame }) => {
          const shift = (corner: Point3): Point3 => add3(corner, subtract3(frame.origin, model.frame.origin));
          return (onAxis.get(model.frame) ?? []).map(({ surface, rooms }) => ({
            surface: { ...surface, frame },
            rooms: rooms.map(({ min, max }) => ({ min: shift(min), max: shift(max) })),
          }));
        });
    },
  );
}

/** The cones, spheres and tori that silhouettes hint at, and the cylinders that no view looks along. */
export function quadricsOf(scene: Scene, walls: readonly Site[]): Site[] {
  const { sights, bounds, slack } = scene;
  // Hints are compared with each other as loosely as edges are with strokes.
  const tolerance = slack / 2;
  const found = new Catalogue<Quadric>(tolerance);
  const placeOf = (surface: Turned): Point3 =>
    surface.kind === 'sphere' ? centreOfSphere(surface) : surface.frame.origin;
  const hinting = sights.filter(({ strokes }) => strokes.some(({ curve }) => !isLevelOrUpright(curve)));
  const axes = axesOf(scene, walls);
  for (const axis of axes) {
    const endSeen = sights.some(
      ({ complete, window, towards }) => complete && !window && areParallel(towards, axis.frame.x),
    );
    for (const sight of (endSeen ? hinting : sights).filter(({ towards }) =>
      areSquare(towards, axis.frame.x),
    ))
      for (const hint of hintsIn(sight, axis, !endSeen, tolerance)) {
        const surface = surfaceOf(hint, axis, endSeen, tolerance);
        if (!surface) continue;
        if (
          surface.kind === 'cylinder' &&
          axis.radii.some((radius) => Math.abs(radius - radiusOf(surface)) < 2 * tolerance)
        )
          continue;
        const quadric = found.enter(
          numberOf(placeOf(surface)),
          (known) => isOn(known.surface, surface, hint, tolerance),
          () => ({ surface, rooms: [], sights: new Set(), sure: false }),
        );
        quadric.rooms.push(roomOf(surface, hint, bounds));
        quadric.sights.add(sight);
        quadric.sure ||= isEnough(sight, axis, scene);
      }
  }
  const believed = found.entries.filter(
    ({ sure, sights: seen }) =>
      sure || [...seen].some((a, _, all) => all.some((b) => !areParallel(a.towards, b.towards))),
  );
  return [...believed, ...onLikeAxes(believed, axes, scene)]
    .map(({ surface, rooms }) => ({
      surface,
      bounds: widened(shared(joined(rooms), bounds), MARGIN * slack),
    }))
    .filter((site) => !isEmpty(site.bounds));
}
