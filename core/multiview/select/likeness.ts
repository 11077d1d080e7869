import { TURN } from '../../geometry/point.ts';
import { distinctValues, groupBy } from '../../geometry/statistics.ts';
import { lookOf } from '../propose/axes.ts';
import { heartOf } from '../propose/patches.ts';
import type { Site } from '../propose/tracks.ts';
import { reachOf } from '../space/bounds.ts';
import { areSquare, mirrored, radiusOf, type Turned, turnedTo } from '../space/surface.ts';
import type { Formula } from './formula.ts';
import { type Literal, not } from './sat.ts';

type Drum = Site & { readonly surface: Turned };

/**
 * Holes that look alike from the end, and that no view with hidden lines shows from the side, are taken to be alike.
 * Each literal holds where one of them has the same walls as the first.
 */
export function likenessesOf(formula: Formula): Literal[] {
  const { circuit, atlas, complex, scene } = formula;
  const { sights, tolerance } = scene;
  const patchesOn = groupBy(complex.patches, ({ site }) => site);
  const drums = [...patchesOn.keys()].filter(
    (site): site is Drum =>
      site.surface.kind === 'cylinder' &&
      !sights.some(
        ({ complete, towards }) =>
          complete && site.surface.kind === 'cylinder' && areSquare(towards, site.surface.frame.x),
      ),
  );
  const holes = [...groupBy(drums, ({ surface }) => surface.frame).values()];
  for (const hole of holes) hole.sort((a, b) => radiusOf(a.surface) - radiusOf(b.surface));
  const wallAt = (drum: Drum, along: number): Literal => {
    const point = turnedTo(drum.surface.frame, [along, radiusOf(drum.surface)], TURN / 9);
    return circuit.any(atlas.patchesAt(drum, point).patches.map((patch) => formula.of(patch)));
  };
  const alike = (a: Drum, b: Drum): Literal[] => {
    const patches = [a, b].flatMap((drum) => patchesOn.get(drum) ?? []);
    const levels = distinctValues(
      patches.flatMap(({ bounds }) => reachOf(bounds, a.surface.frame.x, [0, 0, 0])),
      4 * tolerance,
    );
    return levels
      .slice(1)
      .map((level, i) => not(circuit.odd([a, b].map((drum) => wallAt(drum, (level + levels[i]) / 2)))));
  };
  return [
    ...groupBy(holes, (hole) =>
      lookOf(
        hole[0].surface.frame,
        hole.map(({ surface }) => radiusOf(surface)),
        tolerance,
      ),
    ).values(),
  ].flatMap(([first, ...others]) =>
    others.map((other) => circuit.all(first.flatMap((drum, i) => alike(drum, other[i])))),
  );
}

/** A half section shows one side and leaves the other to symmetry. Each literal holds where a patch has its mirror image. */
export function symmetriesOf(formula: Formula): Literal[] {
  const { circuit, atlas, complex, scene } = formula;
  return scene.sights
    .flatMap(({ opening }) => opening?.mirror ?? [])
    .flatMap((mirror) =>
      complex.patches.map((patch) => {
        const images = atlas.patchesNear(mirrored(heartOf(patch), mirror), 2 * scene.tolerance);
        return circuit.any([not(formula.of(patch)), ...images.map((image) => formula.of(image))]);
      }),
    );
}
