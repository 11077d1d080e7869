import type { Point } from '../../geometry/point.ts';
import { AXES, lift } from '../../geometry/space.ts';
import { withoutNoise } from '../tidy.ts';
import type { Plan } from './evidence.ts';
import type { Hits } from './hits.ts';
import { type Operation, SKETCH_PLANES } from './operation.ts';
import type { Score } from './score.ts';

/** From the lower level along an axis to the higher. */
export type Span = readonly [number, number];

/** The share of the material under it that a cut of unknown depth is given. */
const GUESSED_DEPTH = 0.4;

/** The way along its axis in which a view looks: 1 or -1. */
export const senseOf = ({ sight, axis }: Plan): number => -Math.sign(sight.towards[axis]);

/** What lies along an axis at a point of its sketch plane. The distances are levels. */
export const hitsAt = (score: Score, axis: number, at: Point, operations?: readonly Operation[]): Hits =>
  score.cast({ origin: lift(SKETCH_PLANES[axis], at), direction: AXES[axis] }, operations);

/** From the first material under any of some points to the last. Null if there is none. */
export function materialUnder(
  score: Score,
  axis: number,
  points: readonly Point[],
  operations?: readonly Operation[],
): Span | null {
  const levels = points.flatMap((at) => hitsAt(score, axis, at, operations).filter((_, i) => i % 2 === 0));
  return levels.length ? [withoutNoise(Math.min(...levels)), withoutNoise(Math.max(...levels))] : null;
}

/** So deep into some material, from the face that one meets first when looking along `sense`. */
export const spanFrom = ([low, high]: Span, sense: number, depth: number): Span =>
  sense > 0 ? [low, Math.min(high, low + depth)] : [Math.max(low, high - depth), high];

export const guessedSpan = (material: Span, sense: number): Span =>
  spanFrom(material, sense, Number((GUESSED_DEPTH * (material[1] - material[0])).toPrecision(1)));
