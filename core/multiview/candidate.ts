import { sidesOf } from '../geometry/curve.ts';
import { areParallel, AXES, drop } from '../geometry/space.ts';
import { groupBy } from '../geometry/statistics.ts';
import type { Candidate, Placement } from '../part/candidate.ts';
import type { MachinedFeature } from '../part/machined-features.ts';
import type { Part } from '../part/part.ts';
import type { Problem } from '../problem.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { Budget, withinBudget } from './budget.ts';
import { conventionsIn, withConventions } from './explain/conventions.ts';
import { withDepths } from './explain/depths.ts';
import { openSizesOf } from './explain/open-sizes.ts';
import { operationsOf } from './explain/operations.ts';
import { treeOf } from './explain/tree.ts';
import type { Fit } from './fits.ts';
import { edgesOf, type Face } from './shell.ts';
import type { Scene, Sight } from './views/sight.ts';

/** Steps for finding one solid's features. */
const BUDGET = 4e6;

export const partOf = ({ title }: Sheet, name: string, features: readonly MachinedFeature[]): Part => ({
  name: title.name ?? name,
  number: title.number,
  material: title.material,
  features,
});

function placementOf(legs: readonly Sight[]): Placement {
  const [{ view, plane, opening }] = legs;
  const within = legs.flatMap(({ plane, window }) => (window ? [{ plane, within: [sidesOf(window)] }] : []));
  const cut: Placement['cut'] = opening && {
    extent: opening.area ? 'partial' : 'full',
    ...(legs.length > 1 && { legs: within }),
  };
  return { view, plane, at: [0, 0], cut };
}

export const placementsOf = ({ sights }: Scene): Placement[] =>
  [...groupBy(sights, ({ view }) => view).values()].map(placementOf);

function strokesOf(faces: readonly Face[], { sights, tolerance }: Scene): number[] {
  const edges = new Set(edgesOf(faces));
  const seen = new Set<number>();
  for (const { plane, ink, towards } of sights)
    for (const { path, middle } of edges)
      if (path.kind !== 'straight' || !areParallel(path.along, towards))
        for (const stroke of ink.strokesAt(drop(plane, middle), 3 * tolerance)) seen.add(stroke);
  return [...seen].sort((a, b) => a - b);
}

const UNEXPRESSED: Problem = {
  code: 'detail-left-out',
  message: 'Some of the solid that fits the views could not be built from features, and is left out.',
};

const TWO_VIEWS: Problem = {
  code: 'two-views',
  message:
    'The part is seen along two axes only. It is taken to have no slope or round that the third view alone would show.',
};

export const unseenSidesOf = ({ sights }: Scene): Problem[] =>
  AXES.every((axis) => sights.some(({ towards }) => areParallel(towards, axis))) ? [] : [TWO_VIEWS];

/** A fitting solid as a tree of features, placed in its views. Null if no feature could be found for it within the budget. */
export function candidateOf(
  { shell, scene }: Fit,
  sheet: Sheet,
  name: string,
  storeys: number | null,
): Candidate | null {
  const found = withinBudget(() => operationsOf(shell, storeys, new Budget(BUDGET)));
  if (!found?.operations[0]?.adds) return null;
  const { operations, assumptions, guesses } = withDepths(found.operations, scene, sheet);
  const steps = operations.map(({ adds, shapes, faces }) => ({
    adds,
    shapes,
    strokes: strokesOf(faces, scene),
  }));
  const tree = treeOf(steps, {
    holds: (point) => shell.holds(point),
    bounds: shell.bounds,
    tolerance: shell.tolerance,
  });
  const features = withConventions(tree, scene, sheet);
  return {
    part: partOf(sheet, name, features),
    placements: placementsOf(scene),
    assumptions: [...assumptions, ...conventionsIn(features), ...unseenSidesOf(scene)],
    guesses: [...(found.whole ? [] : [UNEXPRESSED]), ...guesses, ...openSizesOf(shell, scene)],
  };
}
