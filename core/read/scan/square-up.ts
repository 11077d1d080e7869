import { type Arc, isCircle, lengthOf, type Line, line, pointAt } from '../../geometry/curve.ts';
import { add, angleOf, distance, type Point, polar, radians, subtract } from '../../geometry/point.ts';
import { clusters, least, median, sum } from '../../geometry/statistics.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import type { Stroke } from './strokes.ts';

const QUARTER = Math.PI / 2;
/** Pixels. A line whose ends need move no more than this is meant to be level, upright or at a round angle. */
const STRAY = 1.3;
/** Paper stretches, so a long line may be this far out as well. */
const STRETCH = radians(0.25);
/** Pixels. Lines closer than this would have run together, so they are meant to be in line. */
const IN_LINE = 1.3;

/** Whether it is level or upright, once squared up. */
export const isSquare = ({ curve }: Stroke): boolean =>
  curve.kind === 'line' && [0, 1].some((axis) => Math.abs(curve.from[axis] - curve.to[axis]) < EXACT);

const slantOf = ({ from, to }: Line): number => angleOf(subtract(to, from));
const offMultiple = (angle: number, step: number): number => angle - Math.round(angle / step) * step;

/** How far the sheet lay turned: most of a drawing's length is level or upright. */
export function skewOf(strokes: readonly Stroke[]): number {
  const lines = strokes.flatMap(({ curve }) =>
    curve.kind === 'line' && lengthOf(curve) > 100 ? [curve] : [],
  );
  const slant = (curve: Line): number => offMultiple(slantOf(curve), QUARTER);
  const upright = lines.filter((curve) => Math.abs(slant(curve)) < radians(20));
  const usual = median(
    upright.flatMap((curve) => Array<number>(Math.ceil(lengthOf(curve) / 100)).fill(slant(curve))),
  );
  const agreeing = upright.filter((curve) => Math.abs(slant(curve) - usual) < STRETCH);
  const weight = (curve: Line): number => lengthOf(curve) ** 2;
  return agreeing.length ? sum(agreeing, (curve) => slant(curve) * weight(curve)) / sum(agreeing, weight) : 0;
}

/** Hatch and chamfers have round angles. A longer edge may have any, so it keeps its own. */
function straightened({ curve, isThick, style }: Stroke): Line | Arc {
  if (curve.kind !== 'line') return curve;
  const half = lengthOf(curve) / 2;
  const steps =
    half < 20
      ? [QUARTER, QUARTER / 2]
      : !isThick && style === 'continuous'
        ? [QUARTER, QUARTER / 6]
        : [QUARTER];
  const turn = steps
    .map((step) => offMultiple(slantOf(curve), step))
    .find((off) => Math.abs(off) < STRETCH + (half < 20 ? 1.6 : 1) * (STRAY / half));
  if (turn === undefined) return curve;
  const [x, y] = polar(slantOf(curve) - turn, half);
  const reach: Point = [Math.abs(x) < EXACT ? 0 : x, Math.abs(y) < EXACT ? 0 : y];
  return line(subtract(pointAt(curve, 0.5), reach), add(pointAt(curve, 0.5), reach));
}

interface Reading {
  readonly value: number;
  readonly weight: number;
}

function meansOf(readings: readonly Reading[]): number[] {
  return clusters(readings, ({ value }) => value, IN_LINE).flatMap((near) => {
    const spread = near[near.length - 1].value - near[0].value;
    const groups = spread > 2 * IN_LINE ? clusters(near, ({ value }) => value, IN_LINE / 2) : [near];
    return groups.map(
      (group) => sum(group, ({ value, weight }) => value * weight) / sum(group, ({ weight }) => weight),
    );
  });
}

export const snapped = (value: number, values: readonly number[], reach = 1.3 * IN_LINE): number =>
  least(values, (other) => (Math.abs(other - value) < reach ? Math.abs(other - value) : Infinity)) ?? value;

/** The x of every upright line and centre, and the y of every level line and centre. */
type Levels = readonly [xs: readonly number[], ys: readonly number[]];

function levelsOf(curves: readonly (Line | Arc)[]): Levels {
  const along = (axis: 0 | 1): number[] =>
    meansOf(
      curves.flatMap((curve) => {
        const weight = Math.min(300, lengthOf(curve)) ** 2;
        if (curve.kind === 'line')
          return curve.from[axis] === curve.to[axis] ? [{ value: curve.from[axis], weight }] : [];
        return curve.sweep > Math.PI ? [{ value: curve.centre[axis], weight }] : [];
      }),
    );
  return [along(0), along(1)];
}

function aligned(curve: Line | Arc, [xs, ys]: Levels): Line | Arc {
  if (curve.kind === 'line') {
    const [from, to] = [curve.from, curve.to].map(([x, y]): Point => [
      curve.from[0] === curve.to[0] ? snapped(x, xs) : x,
      curve.from[1] === curve.to[1] ? snapped(y, ys) : y,
    ]);
    return line(from, to);
  }
  const [x, y] = [snapped(curve.centre[0], xs), snapped(curve.centre[1], ys)];
  // A circle's silhouettes in the other views stand at its extremes.
  const radii = [...xs.map((other) => Math.abs(other - x)), ...ys.map((other) => Math.abs(other - y))];
  const near = radii.filter((radius) => Math.abs(radius - curve.radius) < IN_LINE / 2);
  const moved = {
    ...curve,
    centre: [x, y] as const,
    radius: near.length > 1 ? sum(near, Number) / near.length : curve.radius,
  };
  const strays = [0, 0.5, 1].some(
    (t) => Math.abs(distance(pointAt(curve, t), moved.centre) - moved.radius) > IN_LINE,
  );
  return strays && !isCircle(curve) ? curve : moved;
}

/** Makes exact what was meant to be: level, upright, in line from view to view, and concentric. */
export function squaredUp(strokes: readonly Stroke[]): Stroke[] {
  const curves = strokes.map(straightened);
  const levels = levelsOf(curves);
  return strokes.map((stroke, i) => ({ ...stroke, curve: aligned(curves[i], levels) }));
}
