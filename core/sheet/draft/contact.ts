import { type Box, diagonalOf, grow } from '../../geometry/box.ts';
import {
  boxOf,
  type Curve,
  distanceTo,
  endOf,
  isCircle,
  line,
  type Line,
  pointAt,
  startOf,
} from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { directionOf, along } from '../../geometry/lines.ts';
import { angleOf, distance, type Point, TURN } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected } from '../../geometry/statistics.ts';
import { type Draft, endsOf, type Trace } from './draft.ts';

const endsOn = (curve: Curve, other: Curve, reach: number): boolean =>
  !isCircle(curve) &&
  (distanceTo(other, startOf(curve)) <= reach || distanceTo(other, endOf(curve)) <= reach);

export const touch = (a: Curve, b: Curve, reach: number): boolean =>
  endsOn(a, b, reach) || endsOn(b, a, reach) || intersections(a, b, reach).length > 0;

const PROBES = [0, 0.25, 0.5, 0.75, 1];

/** Whether a curve lies on some others all the way. */
export const runsAlong = (curve: Curve, guides: readonly Curve[], reach: number): boolean =>
  PROBES.every((t) => guides.some((guide) => distanceTo(guide, pointAt(curve, t)) <= reach));

/** The groups of strokes that hang together. */
export function tangles<Item extends Trace>(traces: readonly Item[], reach: number): Item[][] {
  const places = [...traces.keys()];
  const boxes = traces.map((trace) => boxOf(trace.curve));
  const index = new SpatialIndex(places, (i) => boxes[i]);
  const groups = connected(
    places,
    (i) => index.touching(grow(boxes[i], reach), (j) => j > i),
    (i, j) => touch(traces[i].curve, traces[j].curve, reach),
  );
  return groups.map((group) => group.map((i) => traces[i]));
}

const COMPASS: readonly Point[] = [
  [1, 0],
  [0, 1],
  [-1, 0],
  [0, -1],
];

/** Whether strokes, which need not close exactly, stand in the way of a point on all four sides. */
export function surround(
  walls: SpatialIndex<Trace>,
  bounds: Box,
  point: Point,
  slack: number,
  isWall: (trace: Trace) => boolean = () => true,
): boolean {
  return COMPASS.every((direction) => {
    const ray = line(point, along(point, direction, diagonalOf(bounds)));
    return walls.some(grow(boxOf(ray), slack), (trace) => isWall(trace) && touch(ray, trace.curve, slack));
  });
}

/** The strokes that are left once loose ends have been taken away, again and again. `isSupport` holds an end up too. */
export function withoutLooseEnds(
  draft: Draft,
  traces: readonly Trace[],
  reach: number,
  isSupport: (other: Trace) => boolean = () => false,
): Trace[] {
  const kept = new Set(traces);
  const isHeld = (trace: Trace): boolean => {
    const ends = endsOf(trace.curve);
    if (trace.curve.kind !== 'line' && ends.length && distance(ends[0], ends[1]) < reach) return true;
    return ends.every((end) =>
      draft.anyThrough(end, reach, (other) => other !== trace && (kept.has(other) || isSupport(other))),
    );
  };
  const doubtful = [...traces];
  for (let trace = doubtful.pop(); trace; trace = doubtful.pop())
    if (kept.has(trace) && !isHeld(trace)) {
      kept.delete(trace);
      for (const other of draft.touching(grow(boxOf(trace.curve), reach), (near) => kept.has(near)))
        doubtful.push(other);
    }
  return [...kept];
}

/** A line's direction, from 0 up to half a turn. */
export const slantOf = (edge: Line): number => (angleOf(directionOf(edge)) + TURN) % Math.PI;
