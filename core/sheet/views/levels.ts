import type { Box } from '../../geometry/box.ts';
import { boxOf, type Curve } from '../../geometry/curve.ts';
import { countUpTo, distinctValues, sum } from '../../geometry/statistics.ts';

export type Axis = 0 | 1;
export const AXES = [0, 1] as const;

export const spanAlong = (box: Box, axis: Axis): [low: number, high: number] =>
  axis ? [box.minY, box.maxY] : [box.minX, box.maxX];

/** Where along an axis a view's corners, rims and centres lie, in order. Views in projection have them in common. */
export function levelsOf(edges: readonly Curve[], axis: Axis, reach: number): number[] {
  const levels = edges.flatMap((curve) => [
    ...spanAlong(boxOf(curve), axis),
    ...(curve.kind === 'arc' && Math.abs(curve.sweep) > Math.PI / 3 ? [curve.centre[axis]] : []),
  ]);
  return distinctValues(levels, reach);
}

export const hasLevel = (levels: readonly number[], level: number, reach: number): boolean =>
  countUpTo(levels, level + reach) > countUpTo(levels, level - reach);

/** How well two views' levels line up. */
export interface Registration {
  /** How many do, less those that would by chance. */
  readonly count: number;
  /** That, as a share of the most that could: from 0 to 1. */
  readonly share: number;
}

/** The view with fewer levels is looked for in the other, which may show more. Both lists are in order. */
export function registrationOf(a: readonly number[], b: readonly number[], reach: number): Registration {
  const [few, many] = a.length <= b.length ? [a, b] : [b, a];
  if (!few.length || many.length < 2) return { count: 0, share: 0 };
  const [low, high] = [many[0] - reach, many[many.length - 1] + reach];
  const covered = sum([...many.keys()], (i) => Math.min(2 * reach, many[i] - (many[i - 1] ?? -Infinity)));
  const byChance = (few.filter((level) => level > low && level < high).length * covered) / (high - low);
  const count = Math.max(0, few.filter((level) => hasLevel(many, level, reach)).length - byChance);
  return { count, share: count && count / (few.length - byChance) };
}

/** Two rims and a middle line up on any two views of one size, and a few levels of a busy view by chance. */
export const isRegistered = ({ count, share }: Registration): boolean =>
  (count > 2.5 && share > 0.7) || (count > 3.5 && share > 0.4) || (count > 7 && share > 0.25);
