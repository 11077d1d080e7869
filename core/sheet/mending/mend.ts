import { grow } from '../../geometry/box.ts';
import {
  arc,
  boxOf,
  type Curve,
  distanceTo,
  endOf,
  isCircle,
  lengthOf,
  line,
  nearestParameter,
  pointAt,
  reversed,
  spline,
  startOf,
  trimmed,
} from '../../geometry/curve.ts';
import { beyond, prolonged } from '../../geometry/ends.ts';
import { arcAlong } from '../../geometry/fit.ts';
import { intersections } from '../../geometry/intersect.ts';
import { along, directionOf, offsetFrom } from '../../geometry/lines.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected, least, most } from '../../geometry/statistics.ts';
import type { Tolerance } from '../../geometry/tolerance.ts';
import { runsAlong } from '../draft/contact.ts';
import { endsOf, type Trace } from '../draft/draft.ts';

/** In the drawing's units. */
export interface Repair {
  readonly code: 'gap-closed' | 'strokes-merged' | 'regularised';
  readonly at: Point;
  readonly size: number;
}

/** The length over which one stroke is drawn on top of another. */
function overlapOf(a: Curve, b: Curve, reach: number): number {
  const [short, long] = lengthOf(a) < lengthOf(b) ? [a, b] : [b, a];
  if (short.kind === 'line' && long.kind === 'line') {
    if (endsOf(short).some((end) => offsetFrom(long.from, directionOf(long), end) > reach)) return 0;
    return Math.abs(nearestParameter(long, short.from) - nearestParameter(long, short.to)) * lengthOf(long);
  }
  return runsAlong(short, [long], reach) ? lengthOf(short) : 0;
}

function unionOf(group: readonly Trace[]): Trace {
  const longest = most(group, ({ curve }) => lengthOf(curve)) ?? group[0];
  const sources = [...new Set(group.flatMap((trace) => trace.sources))];
  if (longest.curve.kind !== 'line') return { ...longest, sources };
  const [origin, direction] = [longest.curve.from, directionOf(longest.curve)];
  const reaches = group
    .flatMap(({ curve }) => endsOf(curve))
    .map((end) => (end[0] - origin[0]) * direction[0] + (end[1] - origin[1]) * direction[1]);
  const [from, to] = [least(reaches, (reach) => reach), most(reaches, (reach) => reach)].map((reach) =>
    along(origin, direction, reach ?? 0),
  );
  return { ...longest, sources, curve: line(from, to) };
}

export function mergeDoubles(traces: readonly Trace[], reach: number, repairs: Repair[]): Trace[] {
  const index = new SpatialIndex(traces, ({ curve }) => boxOf(curve));
  const doubles = (a: Trace, b: Trace): boolean =>
    a.role === b.role && overlapOf(a.curve, b.curve, reach) > 2 * reach;
  return connected(traces, ({ curve }) => index.touching(grow(boxOf(curve), reach)), doubles).map((group) => {
    if (group.length === 1) return group[0];
    const merged = unionOf(group);
    repairs.push({ code: 'strokes-merged', at: pointAt(merged.curve, 0.5), size: group.length });
    return merged;
  });
}

/** An arc keeps its circle, so it ends as near the point as that allows. */
export function endingAt(curve: Curve, end: Point): Curve {
  if (curve.kind === 'line') return line(curve.from, end);
  if (curve.kind === 'spline') {
    const t = nearestParameter(curve, end);
    const kept = t > 0.5 && t < 1 ? trimmed(curve, 0, t) : curve;
    return kept.kind === 'spline' ? spline([...kept.points.slice(0, -1), end]) : kept;
  }
  return arc(
    curve.centre,
    curve.radius,
    curve.start,
    curve.sweep + (Math.sign(curve.sweep) * beyond(curve, 1, end)) / curve.radius,
  );
}

/** Where a loose end was meant to be: on a stroke that it runs towards, or else at the end of one beside it. */
function aimOf(curve: Curve, others: readonly Curve[], { point, gap }: Tolerance): Point | undefined {
  const end = endOf(curve);
  if (others.some((other) => distanceTo(other, end) <= point)) return undefined;
  const isNear = (aim: Point): boolean =>
    distance(aim, end) <= gap && distance(aim, end) < distance(aim, startOf(curve));
  const longer = prolonged(curve, gap);
  const crossings = others
    .flatMap((other) => intersections(longer, prolonged(other, gap), point / 10))
    .filter(isNear);
  const ends = others.flatMap(endsOf).filter(isNear);
  const onCourse = ends.filter((other) => distanceTo(longer, other) <= point);
  const feet =
    curve.kind === 'arc'
      ? []
      : others.map((other) => pointAt(other, nearestParameter(other, end))).filter(isNear);
  const aims = [onCourse, crossings, ends, feet].find((found) => found.length) ?? [];
  return least(aims, (aim) => distance(aim, end));
}

export function closeGaps(traces: readonly Trace[], tolerance: Tolerance, repairs: Repair[]): Trace[] {
  const curves = traces.map(({ curve }) => curve);
  const index = new SpatialIndex([...curves.keys()], (i) => boxOf(curves[i]));
  // An edge is not held up by a hidden or thin line, but they may end on it.
  const bears = (j: number, i: number): boolean =>
    j !== i && (traces[i].role !== 'visible' || traces[j].role !== 'hidden');
  const closeEnd = (curve: Curve, i: number): Curve => {
    const gap = tolerance.gap + (traces[i].shortfall ?? 0);
    const others = index.near(endOf(curve), 2 * gap).filter((j) => bears(j, i));
    const aim = aimOf(
      curve,
      others.map((j) => curves[j]),
      { ...tolerance, gap },
    );
    const size = aim ? distance(aim, endOf(curve)) : 0;
    if (!aim || size <= tolerance.point / 10) return curve;
    if (!traces[i].shortfall) repairs.push({ code: 'gap-closed', at: aim, size });
    const mended = endingAt(curve, aim);
    // Two arcs that were meant to run into each other but pass by: one leaves its circle.
    const passes = curve.kind === 'arc' && distance(endOf(mended), aim) > tolerance.point;
    return (passes && arcAlong([startOf(curve), pointAt(curve, 0.5), aim])) || mended;
  };
  return traces.map((trace, i) => {
    if (isCircle(trace.curve) || (trace.role === 'thin' && trace.curve.kind === 'arc')) return trace;
    const ended = closeEnd(trace.curve, i);
    const backwards = reversed(ended);
    const started = closeEnd(backwards, i);
    curves[i] = started === backwards ? ended : reversed(started);
    return curves[i] === trace.curve ? trace : { ...trace, curve: curves[i] };
  });
}
