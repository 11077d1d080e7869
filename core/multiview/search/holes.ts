import { polygon } from '../../geometry/curve.ts';
import { distance, type Point, radians } from '../../geometry/point.ts';
import { mapPoint } from '../../geometry/transform.ts';
import { formatPlace, formatSize, type Problem } from '../../problem.ts';
import { standsFor } from '../../sheet/wording/thread-sizes.ts';
import type { HoleStatement, Side, Site } from '../../statements/statement.ts';
import type { Axis } from './axes.ts';
import { materialUnder, senseOf } from './depths.ts';
import { type Evidence, type Plan, toSketch } from './evidence.ts';
import type { Operation } from './operation.ts';
import type { Score } from './score.ts';
import { around, turningOf } from './turnings.ts';

/** Degrees: a twist drill's point, and a metric screw's head. */
const DRILL_POINT = 118;
const COUNTERSINK = 90;
/** Pitches by which a blind hole is drilled past its full thread, so that the tap's lead has room. */
const RUN_OUT = 3;

/** A hole that words describe, at one of its places. */
export interface Callout {
  readonly key: string;
  readonly statement: HoleStatement;
  readonly site: Site;
  readonly plan: Plan;
  readonly axis: Axis;
}

/**
 * Each hole with the words that hold for it. One that no leader points at goes with the nearest callout of its size
 * whose count is not yet made up.
 */
export function calloutsOf(
  { statements, plans }: Evidence,
  axisAt: (along: number, centre: Point) => Axis | undefined,
): Callout[] {
  const all = statements.flatMap((statement, number) => {
    const plan = plans.find(({ sight, axis }) => sight.view === statement.view && axis >= 0);
    if (statement.kind !== 'hole' || !plan) return [];
    return statement.sites.flatMap((site, place) => {
      const axis = axisAt(plan.axis, mapPoint(toSketch(plan), site.centre));
      return axis ? [{ key: `${number} ${place}`, statement, site, plan, axis }] : [];
    });
  });
  const taken = all.filter(({ site }) => !site.implied);
  const awayOf = ({ site, statement }: Callout): number => distance(site.centre, statement.sites[0].centre);
  for (const callout of all.filter(({ site }) => site.implied).sort((a, b) => awayOf(a) - awayOf(b))) {
    const { statement, axis, plan } = callout;
    const isFull =
      taken.filter((other) => other.statement === statement).length >= (statement.count ?? Infinity);
    if (!isFull && !taken.some((other) => other.axis === axis && other.plan === plan)) taken.push(callout);
  }
  return taken;
}

const runOf = (rise: number, angle: number): number => rise / Math.tan(radians(angle / 2));

/** A tapped hole has the diameter that it is drawn at, if that is one that a thread may be given. */
function radiusOf({ statement: { diameter, thread }, axis }: Callout, tolerance: number): number | undefined {
  const drawn = thread && axis.circles.find(({ radius }) => standsFor(thread, 2 * radius, 2 * tolerance));
  if (diameter && (!drawn || Math.abs(2 * drawn.radius - diameter.value) < 4 * tolerance))
    return diameter.value / 2;
  return drawn?.radius ?? (thread && thread.minor / 2);
}

/** One mouth, as (depth, radius) from the surface down to the bore. Null where the words leave one of its sizes out. */
function mouthOf(
  { statement, axis, plan }: Callout,
  radius: number,
  isFar: boolean,
  tolerance: number,
): Point[] | null {
  const isHere = ({ side }: { side: Side }): boolean =>
    side === 'both' || ((side ?? statement.side) === 'far') === isFar;
  const drawn = axis.circles.findLast(
    (circle) => circle.radius > radius + tolerance && circle.seenIn.includes(plan) !== isFar,
  )?.radius;
  const corners: Point[] = [];
  let floor = 0;
  for (const { diameter, depth } of statement.counterbores.filter(isHere).reverse()) {
    const wide = diameter ? diameter.value / 2 : drawn;
    if (!wide || !depth) return null;
    corners.push([floor, wide], [depth.value, wide]);
    floor = depth.value;
  }
  corners.push([floor, radius]);
  for (const { diameter, angle = COUNTERSINK } of statement.countersinks.filter(isHere)) {
    const wide = diameter ? diameter.value / 2 : drawn;
    if (!wide) return null;
    const step = corners.findIndex(([, own]) => own < wide - tolerance);
    if (step < 0) continue;
    const [top, narrow] = corners[step];
    corners.splice(step, 1, [top, wide], [top + runOf(wide - narrow, angle), narrow]);
  }
  return corners;
}

/** How deep the full diameter goes, and what that rests on. */
function depthOf(
  { statement, site }: Callout,
  radius: number,
): { depth: number; assumptions: Problem[]; guesses: Problem[] } {
  const { depth, thread } = statement;
  const [at, hole] = [site.centre, `Ø${formatSize(2 * radius)} hole at ${formatPlace(site.centre)}`];
  if (depth) return { depth: depth === 'through' ? Infinity : depth.value, assumptions: [], guesses: [] };
  if (thread?.depth === 'through') return { depth: Infinity, assumptions: [], guesses: [] };
  if (!thread?.depth) {
    const message = `Nothing says how deep the ${hole} goes. It is taken to go through.`;
    return { depth: Infinity, assumptions: [{ code: 'through-hole', message, at }], guesses: [] };
  }
  const drilled = thread.depth.value + RUN_OUT * (thread.pitch ?? 0);
  const message = `The callout gives the depth of the thread, but not of the ${hole}. ${formatSize(drilled)} mm is a guess: enter its depth.`;
  return { depth: drilled, assumptions: [], guesses: [{ code: 'open-depth', message, at }] };
}

/** The hole as its words give it, from the surface as it is so far. A blind one comes with a flat bottom and with a drill's point, the likelier first. */
export function statedHoles(callout: Callout, { tolerance }: Evidence, score: Score): Operation[] {
  const { key, statement, site, plan, axis } = callout;
  const { thread, counterbores, countersinks, side } = statement;
  const radius = radiusOf(callout, tolerance);
  if (!radius || !(statement.depth || thread?.depth || counterbores.length || countersinks.length)) return [];
  const mouths = [false, true].map((isFar) => mouthOf(callout, radius, isFar, tolerance));
  const [near, far] = side === 'far' ? mouths.reverse() : mouths;
  if (!near || !far) return [];
  const others = score.operations.filter(
    ({ shape, adds }) =>
      adds ||
      shape.kind !== 'turning' ||
      shape.frame !== axis.frame ||
      shape.contour.every((curve) => curve.kind !== 'line' || curve.from[1] > 0),
  );
  const material = materialUnder(
    score,
    axis.along,
    around(axis, Math.max(near[0][1], far[0][1]) - tolerance),
    others,
  );
  if (!material) return [];
  const sense = senseOf(plan) * (side === 'far' ? -1 : 1);
  const [top, thickness] = [material[sense > 0 ? 0 : 1], material[1] - material[0]];
  const { depth, assumptions, guesses } = depthOf(callout, radius);
  const holeOf = (bottom: readonly Point[], more: readonly Problem[]): Operation => {
    const corners = [[0, 0], ...near, ...bottom].map(([down, wide]): Point => [top + sense * down, wide]);
    const contour = polygon(corners).filter(({ from, to }) => distance(from, to) > 0);
    return { ...turningOf(axis, contour), stated: { key, assumptions: [...assumptions, ...more], guesses } };
  };
  const last = near[near.length - 1][0];
  if (depth > thickness - tolerance) {
    const bottom = far.map(([down, wide]): Point => [thickness - down, wide]).reverse();
    return last < bottom[0][0] ? [holeOf([...bottom, [thickness, 0]], [])] : [];
  }
  if (last >= depth) return [];
  const bottoms = [0, runOf(radius, DRILL_POINT)].map((point) => {
    const shape = point ? `end in a ${DRILL_POINT}° point` : 'have a flat bottom';
    const message = `The Ø${formatSize(2 * radius)} hole at ${formatPlace(site.centre)} is as deep as its callout says, and is taken to ${shape}.`;
    return holeOf(
      [
        [depth, radius],
        [depth + point, 0],
      ],
      [{ code: 'hole-bottom', message, at: site.centre }],
    );
  });
  return thread ? bottoms.reverse() : bottoms;
}
