import {
  type Curve,
  distanceTo,
  endOf,
  isCircle,
  isLevelOrUpright,
  pointAt,
  spline,
  startOf,
} from '../../geometry/curve.ts';
import { TURN } from '../../geometry/point.ts';
import { cross3, dot3, drop, lift, subtract3, unit3 } from '../../geometry/space.ts';
import { countUpTo, distinctValues } from '../../geometry/statistics.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { crossings } from '../space/crossings.ts';
import { type Free, pointOn, straightWithin } from '../space/path.ts';
import { areSquare, gapTo } from '../space/surface.ts';
import { PLOTTED, SHARES } from '../views/drawn.ts';
import { VISIBLE } from '../views/ink.ts';
import { heightIn, type Scene, seenEdgeOn, type Sight } from '../views/sight.ts';
import { quadricsOf } from './quadrics.ts';
import { type Site, Tracker } from './tracks.ts';
import { wallsOf } from './walls.ts';

/** For each arc and sloping line of a view, and each line of a section, how many of its ends another view follows with a line, as it does a wall's. */
function followedEndsIn(sight: Sight, { sights, tolerance }: Scene): Map<Stroke, number> {
  const followers = sights
    .filter(({ towards }) => areSquare(towards, sight.towards))
    .map((other) => {
      const shared = cross3(sight.towards, other.towards);
      const levels = other.strokes.flatMap(({ curve }) => {
        const [from, to] = [startOf(curve), endOf(curve)].map((end) => dot3(shared, lift(other.plane, end)));
        return curve.kind === 'line' && Math.abs(from - to) < tolerance ? [from] : [];
      });
      return { shared, levels: distinctValues(levels, tolerance) };
    });
  const countOf = (curve: Curve): number =>
    Math.max(
      0,
      ...followers.map(({ shared, levels }) => {
        const ends = [startOf(curve), endOf(curve)].map((end) => dot3(shared, lift(sight.plane, end)));
        // A level line's own plane is seen edge-on only by the view in which both its ends have one level.
        if (isLevelOrUpright(curve) && Math.abs(ends[0] - ends[1]) > tolerance) return 0;
        return ends.filter(
          (level) => countUpTo(levels, level + 2 * tolerance) > countUpTo(levels, level - 2 * tolerance),
        ).length;
      }),
    );
  const open = sight.strokes.filter(
    ({ curve }) => curve.kind !== 'spline' && !isCircle(curve) && (sight.opening || !isLevelOrUpright(curve)),
  );
  return new Map(open.map((stroke) => [stroke, countOf(stroke.curve)]));
}

const isShort = (curve: Curve): boolean =>
  curve.kind === 'arc' ? Math.abs(curve.sweep) < 0.24 * TURN : !isLevelOrUpright(curve);

function liesAlong(curve: Curve, sight: Sight, paths: readonly Free[], slack: number): boolean {
  return paths.some(({ surfaces, points }) => {
    if (surfaces.some((surface) => seenEdgeOn(surface, sight))) return false;
    const image = spline(points.map((point) => drop(sight.plane, point)));
    return SHARES.every((t) => distanceTo(image, pointAt(curve, t)) < Math.max(slack, PLOTTED / 2));
  });
}

/** Whether a stroke is the profile of a turned surface whose axis lies in the cutting plane. */
const isCutProfile = (curve: Curve, sight: Sight, sites: readonly Site[], tolerance: number): boolean =>
  sites.some(
    ({ surface }) =>
      surface.kind !== 'plane' &&
      surface.kind !== 'sphere' &&
      areSquare(surface.frame.x, sight.towards) &&
      Math.abs(heightIn(sight, surface.frame.origin)) < tolerance &&
      SHARES.every((t) => Math.abs(gapTo(surface, lift(sight.plane, pointAt(curve, t)))) < 2 * tolerance),
  );

/** Whether a view that faces a line of a section draws where that, swept straight, would run out of a cylinder, as a flat does. */
function runsOut(
  curve: Curve,
  sight: Sight,
  sites: readonly Site[],
  { sights, bounds, slack }: Scene,
): boolean {
  const along = unit3(subtract3(lift(sight.plane, endOf(curve)), lift(sight.plane, startOf(curve))));
  const facing = sights.filter(
    ({ opening, towards }) => !opening && areSquare(towards, along) && areSquare(towards, sight.towards),
  );
  const isDrawnOutOf = ({ surface }: Site, { plane, ink }: Sight): boolean =>
    SHARES.every((t) => {
      const path = straightWithin(lift(sight.plane, pointAt(curve, t)), sight.towards, bounds);
      return (
        path &&
        crossings(path, surface, slack).some((at) => ink.has(drop(plane, pointOn(path, at)), slack, VISIBLE))
      );
    });
  return facing.some((other) =>
    sites.some((site) => site.surface.kind === 'cylinder' && isDrawnOutOf(site, other)),
  );
}

/**
 * The surfaces that the strokes may stand for. A stroke that only shows where two of them meet, as a drafter's arc or
 * a chord of a plotted curve does, proposes none of its own: that would run a hair's breadth beside the true edge. Nor
 * is a turned profile in a section swept straight as well, unless another view follows it or shows it as a flat.
 */
export function sitesOf(scene: Scene, extra: readonly (readonly [Sight, Curve])[], tracker: Tracker): Site[] {
  const { sights, tolerance } = scene;
  const ends = sights.map((sight) => followedEndsIn(sight, scene));
  const where = (test: (curve: Curve, followed: number, sight: Sight) => boolean): Set<Stroke> =>
    new Set(
      sights.flatMap((sight, i) =>
        [...ends[i]]
          .filter(([{ curve }, followed]) => test(curve, followed, sight))
          .map(([stroke]) => stroke),
      ),
    );
  const without = (strokes: ReadonlySet<Stroke>): Scene => ({
    ...scene,
    sights: sights.map((sight) => ({
      ...sight,
      strokes: sight.strokes.filter((stroke) => !strokes.has(stroke)),
    })),
  });
  const wallsIn = (some: Scene): Site[] =>
    wallsOf(
      some,
      extra.map(([sight, curve]) => [some.sights[sights.indexOf(sight)], curve]),
    );
  const allIn = (some: Scene): Site[] => {
    const walls = wallsIn(some);
    return [...walls, ...quadricsOf(some, walls)];
  };
  const doubtful = where((curve, followed) => followed < 2 && isShort(curve));
  const sure = allIn(without(doubtful));
  const curved =
    doubtful.size && sure.some(({ surface }) => surface.kind !== 'plane')
      ? tracker.tracksOf(sure).flatMap(({ path }) => (path.kind === 'free' ? [path] : []))
      : [];
  const intersections = where(
    (curve, followed, sight) =>
      followed < 2 && isShort(curve) && liesAlong(curve, sight, curved, scene.slack),
  );
  const sites = intersections.size === doubtful.size ? sure : allIn(without(intersections));
  const profiles = where(
    (curve, followed, sight) =>
      !followed &&
      !!sight.opening &&
      isCutProfile(curve, sight, sites, tolerance) &&
      !runsOut(curve, sight, sites, scene),
  );
  if (!profiles.size) return sites;
  const fewer = without(new Set([...intersections, ...profiles]));
  const walls = wallsIn(fewer);
  return [...walls, ...quadricsOf(without(intersections), walls)];
}
