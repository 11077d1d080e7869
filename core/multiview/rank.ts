import { AXES } from '../geometry/space.ts';
import type { Point3 } from '../geometry/space.ts';
import { sum } from '../geometry/statistics.ts';
import { heartOf } from './propose/patches.ts';
import type { Shell } from './shell.ts';
import { middleOf, triple } from './space/bounds.ts';
import { followsSweep } from './space/surface.ts';

/** How much each principle counts when several solids fit, each from 0 to 1. They are Geng's, after Gestalt psychology. */
export interface Ranking {
  readonly symmetry: number;
  readonly simplicity: number;
  readonly tendency: number;
}

export const USUAL_RANKING: Ranking = { symmetry: 0.5, simplicity: 1, tendency: 0.5 };

/** The share of the boundary that has a mirror image, over the three middle planes. */
function symmetryOf(shell: Shell): number {
  const middle = middleOf(shell.bounds);
  const mirrored = sum(shell.patches, (patch) => {
    const heart = heartOf(patch);
    const images = [0, 1, 2].map((axis) => triple((i) => (i === axis ? 2 * middle[i] - heart[i] : heart[i])));
    return patch.area * images.filter((image) => shell.atlas.touches(image, 3 * shell.tolerance)).length;
  });
  return mirrored / (3 * shell.area);
}

/** The share of the boundary over which a sweep goes straight on, in the storeys' direction or else the best one. */
const tendencyOf = (shell: Shell, directions: readonly Point3[]): number =>
  Math.max(
    ...directions.map((direction) =>
      sum(shell.faces, ({ surface, area }) => (followsSweep(surface, direction) ? area : 0)),
    ),
  ) / shell.area;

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
