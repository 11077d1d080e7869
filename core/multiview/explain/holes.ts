import { startOf } from '../../geometry/curve.ts';
import { degrees, type Point } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import type { Drilled } from '../../part/machined-features.ts';
import { tidy, withoutNoise } from '../tidy.ts';

export type Sizes = Omit<Drilled['parameters'], 'x' | 'y' | 'z'>;

const angleBetween = (a: Point, b: Point): number =>
  tidy(2 * degrees(Math.atan2(Math.abs(a[1] - b[1]), Math.abs(a[0] - b[0]))));

/** The sizes of a hole whose profile starts at 0: plain, counterbored or countersunk, and flat or pointed. Null for any other. */
export function sizesOfHole(profile: Contour, tolerance: number): Sizes | null {
  if (profile.some(({ kind }) => kind !== 'line')) return null;
  const same = (a: number, b: number): boolean => Math.abs(a - b) < tolerance / 2;
  const corners = profile.map(startOf);
  const first = corners.findIndex(([along, radius]) => same(along, 0) && same(radius, 0));
  if (first < 0) return null;
  const round = [...corners.slice(first + 1), ...corners.slice(0, first)];
  const chain = same(round[0][1], 0) ? round.reverse() : round;
  const [[mouth], [neck, shoulder, tip]] = [chain, chain.slice(-3)];
  if (
    !tip ||
    !same(mouth[0], 0) ||
    !same(tip[1], 0) ||
    !same(neck[1], shoulder[1]) ||
    tip[0] < shoulder[0] - tolerance
  )
    return null;
  const plain = {
    diameter: tidy(2 * neck[1]),
    depth: withoutNoise(shoulder[0]),
    ...(!same(tip[0], shoulder[0]) && { pointAngle: angleBetween(shoulder, tip) }),
  };
  if (chain.length === 3) return plain;
  if (mouth[1] < neck[1]) return null;
  if (chain.length === 4)
    return { ...plain, countersinkDiameter: tidy(2 * mouth[1]), countersinkAngle: angleBetween(mouth, neck) };
  const isCounterbored = chain.length === 5 && same(chain[1][1], mouth[1]) && same(chain[1][0], neck[0]);
  return isCounterbored
    ? { ...plain, counterboreDiameter: tidy(2 * mouth[1]), counterboreDepth: withoutNoise(neck[0]) }
    : null;
}
