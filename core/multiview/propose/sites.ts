import { type Curve, distanceTo, endOf, pointAt, spline, startOf } from '../../geometry/curve.ts';
import { TURN } from '../../geometry/point.ts';
import { cross3, dot3, drop, lift } from '../../geometry/space.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { distinctValues } from '../catalogue.ts';
import type { Deadline } from '../deadline.ts';
import { countUpTo } from '../path.ts';
import { areSquare } from '../surface.ts';
import { isLevelOrUpright } from '../views/ink.ts';
import { type Scene, seenEdgeOn, type Sight } from '../views/sight.ts';
import { quadricsOf } from './quadrics.ts';
import { type Site, tracksOf } from './tracks.ts';
import { wallsOf } from './walls.ts';
import { PLOTTED, SHARES } from './wireframe.ts';

/** The sloping lines and short arcs of a view whose ends no other view follows with a line: they may be no wall at all. */
function doubtfulIn(sight: Sight, { sights, tolerance }: Scene): Stroke[] {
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
  const isFollowed = (curve: Curve): boolean =>
    followers.some(({ shared, levels }) =>
      [startOf(curve), endOf(curve)].every((end) => {
        const level = dot3(shared, lift(sight.plane, end));
        return countUpTo(levels, level + 2 * tolerance) > countUpTo(levels, level - 2 * tolerance);
      }),
    );
  const isPlain = (curve: Curve): boolean =>
    curve.kind === 'spline' ||
    isLevelOrUpright(curve) ||
    (curve.kind === 'arc' && Math.abs(curve.sweep) > 0.24 * TURN);
  return sight.strokes.filter(({ curve }) => !isPlain(curve) && !isFollowed(curve));
}

/**
 * The surfaces that the strokes may stand for. A stroke that only shows where two of them meet, as a drafter's arc or
 * a chord of a plotted curve does, proposes none of its own: that would run a hair's breadth beside the true edge.
 */
export function sitesOf(
  scene: Scene,
  extra: readonly (readonly [Sight, Curve])[],
  deadline: Deadline,
): Site[] {
  const without = (strokes: ReadonlySet<Stroke>): Site[] => {
    const sights = scene.sights.map((sight) => ({
      ...sight,
      strokes: sight.strokes.filter((stroke) => !strokes.has(stroke)),
    }));
    const walls = wallsOf(
      { ...scene, sights },
      extra.map(([sight, curve]) => [sights[scene.sights.indexOf(sight)], curve]),
    );
    return [...walls, ...quadricsOf({ ...scene, sights }, walls)];
  };
  const doubtful = scene.sights.map((sight) => doubtfulIn(sight, scene));
  const sure = without(new Set(doubtful.flat()));
  if (!doubtful.flat().length) return sure;
  const curved = tracksOf(sure, scene.tolerance, deadline).flatMap(({ path }) =>
    path.kind === 'free' ? [path] : [],
  );
  const intersections = scene.sights.flatMap((sight, i) => {
    const images = curved
      .filter(({ surfaces }) => !surfaces.some((surface) => seenEdgeOn(surface, sight)))
      .map(({ points }) => spline(points.map((point) => drop(sight.plane, point))));
    return doubtful[i].filter(({ curve }) =>
      images.some((image) => SHARES.every((t) => distanceTo(image, pointAt(curve, t)) < PLOTTED / 2)),
    );
  });
  return intersections.length === doubtful.flat().length ? sure : without(new Set(intersections));
}
