import { boxAround } from '../../geometry/box.ts';
import { type Arc, boxOf, isLevelOrUpright } from '../../geometry/curve.ts';
import { distance, dot, type Point, radians } from '../../geometry/point.ts';
import { PointSet } from '../../geometry/point-set.ts';
import { AXES, axisOf, drop, lift, type Plane, subtract3, unit3 } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { groupBy, sum } from '../../geometry/statistics.ts';
import { mapCurve } from '../../geometry/transform.ts';
import { middleOf, sizeOf, triple } from '../space/bounds.ts';
import { frameAlong } from '../space/surface.ts';
import { type Elevation, type Evidence, type Plan, toSketch } from './evidence.ts';
import { SKETCH_PLANES } from './operation.ts';

/** A line that holes, bosses or the whole part may be turned about. */
export interface Axis {
  /** The number of the direction that it runs in. */
  readonly along: number;
  /** In the sketch plane. */
  readonly centre: Point;
  readonly frame: Plane;
  /** What the views along it draw round it, the smallest first. None where only a centre line shows it. */
  readonly circles: readonly Circle[];
}

export interface Circle {
  readonly radius: number;
  /** The views that show it in visible lines. */
  readonly seenIn: readonly Plan[];
}

/** Arcs that sweep less than this in all are rounded corners, and mark no axis. */
const LEAST_SWEEP = radians(100);

export const axisThrough = (along: number, centre: Point, circles: readonly Circle[] = []): Axis => ({
  along,
  centre,
  frame: frameAlong(lift(SKETCH_PLANES[along], centre), AXES[along]),
  circles,
});

function axesOfCircles(along: number, { plans, tolerance }: Evidence): Axis[] {
  const centres = new PointSet(2 * tolerance);
  const arcs = plans
    .filter(({ axis }) => axis === along)
    .flatMap((plan) =>
      plan.sight.strokes.flatMap(({ curve, role }) =>
        curve.kind === 'arc' ? [{ plan, role, arc: mapCurve(toSketch(plan), curve) as Arc }] : [],
      ),
    )
    .sort((a, b) => Math.abs(b.arc.sweep) - Math.abs(a.arc.sweep));
  return [...groupBy(arcs, ({ arc }) => centres.add(arc.centre))].flatMap(([centre, own]) => {
    const rings = [...groupBy(own, ({ arc }) => Math.round(arc.radius / tolerance)).values()];
    const sweepOf = (ring: typeof own): number =>
      Math.max(
        ...[...groupBy(ring, ({ plan }) => plan).values()].map((some) =>
          sum(some, ({ arc }) => Math.abs(arc.sweep)),
        ),
      );
    if (!rings.some((ring) => sweepOf(ring) > LEAST_SWEEP)) return [];
    const circles = rings.map((ring) => ({
      radius: ring[0].arc.radius,
      seenIn: [...new Set(ring.flatMap(({ plan, role }) => (role === 'visible' ? [plan] : [])))],
    }));
    return [
      axisThrough(
        along,
        centres.points[centre],
        circles.sort((a, b) => a.radius - b.radius),
      ),
    ];
  });
}

/** A centre line lies in its view's cutting plane, or else is taken to lie half way through the part. */
function axesOfCentreLines(
  { plans, levels, elevations, tolerance }: Evidence,
  known: readonly Axis[],
): Axis[] {
  const found: Axis[] = [];
  for (const plan of plans.filter(({ axis }) => axis >= 0))
    for (const centreLine of plan.sight.centreLines.filter(isLevelOrUpright)) {
      const [from, to] = [centreLine.from, centreLine.to].map((end) => lift(plan.sight.plane, end));
      const along = axisOf(unit3(subtract3(to, from)));
      const across = elevations[along]?.find((elevation) => elevation.plan === plan)?.across;
      if (!across) continue;
      const centre = drop(
        SKETCH_PLANES[along],
        triple((axis) => levels[axis].snap(from[axis])),
      );
      const isSame = (other: Axis): boolean =>
        other.along === along && Math.abs(dot(other.centre, across) - dot(centre, across)) < 2 * tolerance;
      // A view along the axis would show a circle, unless the hole is on its far side, where only a section finds it.
      const wouldShow = plans.some(
        ({ axis, sight }) =>
          axis === along && (sight.strokes.some(({ role }) => role === 'hidden') || !plan.sight.opening),
      );
      if (!wouldShow && !known.some(isSame) && !found.some(isSame)) found.push(axisThrough(along, centre));
    }
  return found;
}

/** Lines along an axis are paired with so many of their neighbours. */
const NEIGHBOURS = 4;

/** Pairs of lines that run along an axis side by side, as the two sides of a hole do. */
function sidesIn(
  { curves }: Elevation,
  tolerance: number,
): { middle: number; radius: number; from: number; to: number }[] {
  const lines = curves
    .flatMap((curve) =>
      curve.kind === 'line' && Math.abs(curve.from[1] - curve.to[1]) < tolerance ? [boxOf(curve)] : [],
    )
    .sort((a, b) => a.minY - b.minY);
  return lines.flatMap((low, i) =>
    lines
      .slice(i + 1)
      .filter(
        (high) =>
          high.minY > low.minY + tolerance &&
          Math.abs(high.minX - low.minX) + Math.abs(high.maxX - low.maxX) < 4 * tolerance,
      )
      .slice(0, NEIGHBOURS)
      .map((high) => ({
        middle: (low.minY + high.minY) / 2,
        radius: (high.minY - low.minY) / 2,
        from: low.minX,
        to: low.maxX,
      })),
  );
}

/** A hole that no view looks along shows as a pair of hidden lines, equally far apart, in each of two views. */
function axesOfSides(along: number, { plans, elevations, tolerance }: Evidence): Axis[] {
  const [first, second] = [0, 1].map((i) => elevations[along].find(({ across }) => across[i] === 1));
  if (!first || !second || plans.some(({ axis }) => axis === along)) return [];
  const hiddenIn = (elevation: Elevation): Elevation => ({
    ...elevation,
    curves: elevation.curves.filter((_, i) => elevation.plan.sight.strokes.at(i)?.role === 'hidden'),
  });
  const others = sidesIn(hiddenIn(second), tolerance);
  return sidesIn(hiddenIn(first), tolerance).flatMap(({ middle, radius, from, to }) =>
    others
      .filter(
        (other) =>
          Math.abs(other.radius - radius) < tolerance &&
          Math.abs(other.from - from) < radius &&
          Math.abs(other.to - to) < radius,
      )
      .map((other) => axisThrough(along, [middle, other.middle], [{ radius, seenIn: [] }])),
  );
}

export function axesOf(evidence: Evidence): Axis[] {
  const { bounds, tolerance, plans } = evidence;
  const circled = [0, 1, 2].flatMap((along) => [
    ...axesOfCircles(along, evidence),
    ...axesOfSides(along, evidence),
  ]);
  if (plans.length < 2) return circled;
  const size = sizeOf(bounds);
  const middles = [0, 1, 2]
    .filter((along) => !plans.some(({ axis }) => axis === along))
    .filter((along) => Math.abs(size[(along + 1) % 3] - size[(along + 2) % 3]) < 2 * tolerance)
    .map((along) => axisThrough(along, drop(SKETCH_PLANES[along], middleOf(bounds))));
  return [...circled, ...middles, ...axesOfCentreLines(evidence, [...circled, ...middles])];
}

/** Finds the axis through a point of a sketch plane. */
export function axisFinder(
  axes: readonly Axis[],
  reach: number,
): (along: number, centre: Point) => Axis | undefined {
  const index = new SpatialIndex(axes, ({ centre }) => boxAround([centre]));
  return (along, centre) =>
    index.near(centre, reach).find((axis) => axis.along === along && distance(axis.centre, centre) <= reach);
}
