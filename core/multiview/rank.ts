import type { Point3 } from '../geometry/space.ts';
import { sum } from '../geometry/statistics.ts';
import { AXES, middleOf, sizeOf, triple } from './bounds.ts';
import { heartOf } from './propose/patches.ts';
import type { Shell } from './shell.ts';
import { areParallel, areSquare, type Surface } from './surface.ts';

/** How much each principle counts when several solids fit, each from 0 to 1. They are Geng's, after Gestalt psychology. */
export interface Ranking {
  readonly symmetry: number;
  readonly simplicity: number;
  readonly tendency: number;
}

export const USUAL_RANKING: Ranking = { symmetry: 0.5, simplicity: 1, tendency: 0.5 };

const areaOf = ({ faces }: Shell): number => sum(faces, ({ area }) => area);

/** The share of the boundary that has a mirror image, over the three middle planes. */
function symmetryOf(shell: Shell): number {
  const middle = middleOf(shell.bounds);
  const mirrored = sum(shell.patches, (patch) => {
    const heart = heartOf(patch);
    const images = [0, 1, 2].map((axis) => triple((i) => (i === axis ? 2 * middle[i] - heart[i] : heart[i])));
    return patch.area * images.filter((image) => shell.atlas.touches(image, 3 * shell.tolerance)).length;
  });
  return mirrored / (3 * areaOf(shell));
}

/** Whether a straight sweep in this direction leaves the surface as a wall or as an end. */
export const followsSweep = (surface: Surface, direction: Point3): boolean =>
  surface.kind === 'plane'
    ? areSquare(surface.normal, direction) || areParallel(surface.normal, direction)
    : surface.kind === 'cylinder' && areParallel(surface.frame.x, direction);

/** The share of the boundary over which a sweep goes straight on, in the storeys' direction or else the best one. */
const tendencyOf = (shell: Shell, directions: readonly Point3[]): number =>
  Math.max(
    ...directions.map((direction) =>
      sum(shell.faces, ({ surface, area }) => (followsSweep(surface, direction) ? area : 0)),
    ),
  ) / areaOf(shell);

/** The best first. `storeys` is the number of the axis along which the user reads the part, if they have said. */
export function ranked<Found extends { readonly shell: Shell }>(
  found: readonly Found[],
  weights: Ranking,
  storeys: number | null,
): Found[] {
  if (found.length < 2) return [...found];
  const fewest = Math.min(...found.map(({ shell }) => shell.faces.length));
  const scoreOf = ({ shell }: Found): number =>
    weights.symmetry * symmetryOf(shell) +
    weights.simplicity * (fewest / shell.faces.length) +
    weights.tendency * tendencyOf(shell, storeys === null ? AXES : [AXES[storeys]]);
  const scores = new Map(found.map((one) => [one, scoreOf(one)]));
  return found.toSorted((a, b) => (scores.get(b) ?? 0) - (scores.get(a) ?? 0));
}

/** The 24 ways to turn a box, each as the axis and the sign that every axis is taken from. */
const TURNS = [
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
  if (Math.abs(areaOf(a) / areaOf(b) - 1) > 0.02) return false;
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
