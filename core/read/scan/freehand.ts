import { boxAt, grow } from '../../geometry/box.ts';
import {
  boxOf,
  distanceTo,
  flatten,
  lengthOf,
  type Spline,
  spline,
  tangentAt,
} from '../../geometry/curve.ts';
import { cross, distance, dot, lerp, type Point, scale, subtract, unit } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { sum } from '../../geometry/statistics.ts';
import type { InkTest } from './raster.ts';
import { indexOf, type Stroke, tipsOf } from './strokes.ts';

/** Pixels. The pieces of a wave are traced up to this far apart, or over each other. */
const WIDEST_JOINT = 26;
/** The cosine of the sharpest turn from one piece to the next. */
const LEAST_HEADING = 0.75;
/** Pixels. A longer straight stroke is ruled. */
const LONGEST_STRAIGHT = 170;
/** Radians that a wave turns each way. */
const LEAST_TURN = 0.15;
/** Hatch lines that end on a break line, and in pixels how near to it and to each other. */
const HATCH = { fewest: 3, reach: 6, spacing: 60 };

interface Tip {
  readonly stroke: Stroke;
  readonly end: number;
  readonly at: Point;
  readonly outwards: Point;
}

/** Pairs of ends that run on into each other through ink, the best joints first. */
function jointsOf(tips: readonly Tip[], isInked: InkTest): Map<Tip, Tip> {
  const index = new SpatialIndex(tips, ({ at }) => boxAt(at));
  const offers = tips.flatMap((tip) =>
    index.near(tip.at, WIDEST_JOINT).flatMap((other) => {
      const step = subtract(other.at, tip.at);
      const heading = -dot(tip.outwards, other.outwards);
      const aside = Math.min(...[tip, other].map(({ outwards }) => Math.abs(cross(outwards, step))));
      const runsOn =
        other.stroke !== tip.stroke &&
        heading > LEAST_HEADING &&
        aside < 4 &&
        [0.25, 0.5, 0.75].every((t) => isInked(lerp(tip.at, other.at, t)));
      return runsOn
        ? [{ tip, other, cost: distance(tip.at, other.at) / 2 + 40 * (1 - heading) + aside }]
        : [];
    }),
  );
  const joints = new Map<Tip, Tip>();
  for (const { tip, other } of offers.sort((a, b) => a.cost - b.cost))
    if (!joints.has(tip) && !joints.has(other)) joints.set(tip, other).set(other, tip);
  return joints;
}

/** Along strokes from the ends by which they are entered. Where two overlap, the later one starts late. */
function courseOf(entries: readonly Tip[]): Point[] {
  const points: Point[] = [];
  for (const { stroke, end } of entries) {
    const own = end ? flatten(stroke.curve, 0.3).toReversed() : flatten(stroke.curve, 0.3);
    const [before, last] = points.slice(-2);
    const first = last
      ? own.findIndex((point) => dot(subtract(point, last), unit(subtract(last, before))) > 3)
      : 0;
    if (first >= 0) points.push(...own.slice(first));
  }
  return points;
}

function waves(points: readonly Point[]): boolean {
  const ways = points.slice(1).map((point, i) => unit(subtract(point, points[i])));
  const turns = ways.slice(1).map((way, i) => cross(ways[i], way));
  return [1, -1].every((side) => sum(turns, (turn) => Math.max(0, side * turn)) > LEAST_TURN);
}

/** Takes out the thin lines and arcs that follow a break line round some hatch, and gives each as one curve. */
export function withFreehandApart(
  strokes: readonly Stroke[],
  isInked: InkTest,
): [ruled: Stroke[], freehand: Spline[]] {
  const thin = strokes.filter(({ isThick }) => !isThick);
  if (thin.length === strokes.length) return [thin, []];
  const slanted = indexOf(
    thin.filter(({ curve }) => curve.kind === 'line' && Math.min(...tangentAt(curve, 0).map(Math.abs)) > 0.4),
  );
  const isHatch = ({ curve }: Stroke): boolean =>
    slanted.touching(
      grow(boxOf(curve), HATCH.spacing),
      (other) => Math.abs(cross(tangentAt(curve, 0), tangentAt(other.curve, 0))) < 0.07,
    ).length >= HATCH.fewest;
  const tips = thin
    .filter(
      (stroke) =>
        stroke.curve.kind === 'arc' || (lengthOf(stroke.curve) < LONGEST_STRAIGHT && !isHatch(stroke)),
    )
    .flatMap((stroke) =>
      tipsOf(stroke).map((at, end) => ({
        stroke,
        end,
        at,
        outwards: scale(tangentAt(stroke.curve, end), end ? 1 : -1),
      })),
    );
  const opposite = new Map(tips.map((tip, i) => [tip, tips[i ^ 1]]));
  const joints = jointsOf(tips, isInked);
  const seen = new Set<Stroke>();
  const taken = new Set<Stroke>();
  const freehand: Spline[] = [];
  for (const start of tips) {
    if (joints.has(start) || seen.has(start.stroke)) continue;
    const entries: Tip[] = [];
    for (let tip: Tip | undefined = start; tip; tip = joints.get(opposite.get(tip) ?? tip)) entries.push(tip);
    const pieces = entries.map(({ stroke }) => stroke);
    pieces.forEach((piece) => seen.add(piece));
    const points = pieces.length > 1 ? courseOf(entries) : [];
    if (!waves(points)) continue;
    const curve = spline(points);
    const hatch = slanted.touching(
      grow(boxOf(curve), HATCH.reach),
      (other) => !pieces.includes(other) && tipsOf(other).some((tip) => distanceTo(curve, tip) < HATCH.reach),
    );
    if (hatch.length < HATCH.fewest) continue;
    freehand.push(curve);
    pieces.forEach((piece) => taken.add(piece));
  }
  return [strokes.filter((stroke) => !taken.has(stroke)), freehand];
}
