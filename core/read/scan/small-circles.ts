import { boxAt, grow } from '../../geometry/box.ts';
import { type Arc, boxOf, circle, type Curve, distanceTo, lengthOf, pointAt } from '../../geometry/curve.ts';
import { arcAlong } from '../../geometry/fit.ts';
import { intersections } from '../../geometry/intersect.ts';
import { add, distance, type Point, polar, TURN } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { median, sum } from '../../geometry/statistics.ts';
import { JOINED } from './join.ts';
import type { InkTest } from './raster.ts';
import { isSquare } from './square-up.ts';
import { indexOf, type Stroke } from './strokes.ts';

/** Pixels. Centre lines cut a circle of this size into pieces that are too short to show their bend. */
const RADIUS = { least: 7, most: 24 };
/** Pixels by which the middle of its ink may stray from it, as a root mean square. */
const MOST_STRAY = 0.6;
/** Pixels by which its pieces, traced as straight, run on past it. */
const OVERRUN = 9;
/** Pixels. Much of each piece is this near, unlike the ring of a countersink round it. */
const ON_RING = 3;
const RAYS = 48;

const sharesOf = (count: number): number[] => Array.from({ length: count }, (_, i) => (i + 0.5) / count);

/** The middles of a ring of ink, along the rays from its centre that cross it cleanly. */
function middlesRound(centre: Point, radius: number, isInked: InkTest): Point[] {
  const steps = Array.from({ length: 57 }, (_, i) => radius - 7 + i / 4);
  const rays = Array.from({ length: RAYS }, (_, i) => {
    const at = (step: number): Point => add(centre, polar((i * TURN) / RAYS, step));
    const inked = steps.filter((step) => isInked(at(step)));
    const isClean = inked[0] > steps[0] && inked[inked.length - 1] < steps[steps.length - 1];
    return { width: isClean ? inked.length : 0, middle: at(sum(inked, Number) / inked.length) };
  });
  const usual = median(rays.flatMap(({ width }) => width || []));
  return rays
    .filter(({ width }) => width && Math.abs(width - usual) < 0.25 * usual)
    .map(({ middle }) => middle);
}

/** The circle round a cross, if the ink there is rounder than the strokes that it was traced as. */
function circleAt(cross: Point, traced: readonly Stroke[], isInked: InkTest): Arc | null {
  const isWhole = (round: Arc): boolean => sharesOf(RAYS).every((t) => isInked(pointAt(round, t)));
  let radius = RADIUS.least;
  while (radius <= RADIUS.most && !isWhole(circle(cross, radius))) radius++;
  const middles = radius <= RADIUS.most ? middlesRound(cross, radius + 1.5, isInked) : [];
  const fitted = middles.length > RAYS / 3 && arcAlong(middles);
  if (!fitted) return null;
  const strayFrom = (curves: readonly Curve[]): number =>
    Math.sqrt(
      sum(middles, (middle) => Math.min(...curves.map((curve) => distanceTo(curve, middle))) ** 2) /
        middles.length,
    );
  const round = circle(fitted.centre, fitted.radius);
  return strayFrom([round]) < Math.min(MOST_STRAY, 0.7 * strayFrom(traced.map(({ curve }) => curve)))
    ? round
    : null;
}

/** Puts a circle in the place of the short strokes that a small hole under its centre lines is traced as. */
export function withSmallCircles(strokes: readonly Stroke[], isInked: InkTest): Stroke[] {
  const short = indexOf(
    strokes.filter(({ isThick, curve }) => isThick && lengthOf(curve) < TURN * RADIUS.most),
  );
  const thin = strokes.filter((stroke) => !stroke.isThick && isSquare(stroke));
  const index = indexOf(thin);
  const circles: Arc[] = [];
  for (const stroke of thin)
    for (const other of index.touching(boxOf(stroke.curve), (one) => one !== stroke))
      for (const cross of intersections(stroke.curve, other.curve, JOINED)) {
        const traced = short.near(cross, RADIUS.most);
        const isOpen =
          traced.length > 1 && !circles.some(({ centre }) => distance(centre, cross) < RADIUS.least);
        const round = isOpen && circleAt(cross, traced, isInked);
        if (round) circles.push(round);
      }
  const found = new SpatialIndex(circles, (round) => grow(boxOf(round), OVERRUN));
  const shareNear = (curve: Curve, reach: number): number =>
    sum(sharesOf(10), (t) => {
      const point = pointAt(curve, t);
      return Number(found.some(boxAt(point), (round) => distanceTo(round, point) < reach));
    }) / 10;
  const isPiece = ({ isThick, curve }: Stroke): boolean =>
    isThick && shareNear(curve, OVERRUN) === 1 && shareNear(curve, ON_RING) >= 0.4;
  return [
    ...strokes.filter((stroke) => !isPiece(stroke)),
    ...circles.map((curve): Stroke => ({ curve, isThick: true, style: 'continuous', doubts: [0, 0] })),
  ];
}
