import { heartOf } from './propose/patches.ts';
import type { Shell } from './shell.ts';
import { middleOf, sizeOf, triple } from './space/bounds.ts';

/** The 24 ways to turn a box, each as the axis and the sign that every axis is taken from. */
export const TURNS = [
  [0, 1, 2],
  [1, 2, 0],
  [2, 0, 1],
  [1, 0, 2],
  [0, 2, 1],
  [2, 1, 0],
].flatMap((order, i) =>
  [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ].map(([a, b]) => ({ order, signs: [a, b, a * b * (i < 3 ? 1 : -1)] })),
);

/** Whether two shells are one solid, to within `reach`, however each is turned. A mirror image is another solid: `mirrored` asks for that. */
export function areCongruent(a: Shell, b: Shell, reach: number, mirrored = false): boolean {
  const liesOn = (from: Shell, to: Shell, order: readonly number[], signs: readonly number[]): boolean => {
    const [start, end] = [middleOf(from.bounds), middleOf(to.bounds)];
    return from.patches.every((patch) => {
      const points = [heartOf(patch), ...patch.loops[0].map(({ edge }) => edge.middle)];
      return points.every((point) =>
        to.atlas.touches(
          triple((i) => end[i] + signs[i] * (point[order[i]] - start[order[i]])),
          reach,
        ),
      );
    });
  };
  const [sizeA, sizeB] = [sizeOf(a.bounds), sizeOf(b.bounds)];
  if (Math.abs(a.area / b.area - 1) > 0.02) return false;
  return TURNS.some(({ order, signs: proper }) => {
    const signs = mirrored ? proper.map((sign) => -sign) : proper;
    const back = [0, 1, 2].map((i) => order.indexOf(i));
    return (
      order.every((from, i) => Math.abs(sizeA[from] - sizeB[i]) <= 2 * reach) &&
      liesOn(a, b, order, signs) &&
      liesOn(
        b,
        a,
        back,
        back.map((i) => signs[i]),
      )
    );
  });
}
