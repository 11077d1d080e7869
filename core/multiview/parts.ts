import type { Correction } from '../correction.ts';
import { distance } from '../geometry/point.ts';
import { centreOf } from '../geometry/box.ts';
import { least } from '../geometry/statistics.ts';
import type { Sheet, View } from '../sheet/sheet.ts';
import { frontOf, layoutFrom, projectionsOf } from './views/layout.ts';

/** Sets of views that each give all three sizes of a part, and have no cut or detail in common. */
function groupsOf(sheet: Sheet, corrections: readonly Correction[]): View[][] {
  const groups: View[][] = [];
  let left = projectionsOf(sheet, corrections).filter(({ kind }) => kind === 'orthographic');
  for (let front = frontOf(left, sheet); front; front = frontOf(left, sheet)) {
    const { facings, size } = layoutFrom(front, left, 'first', sheet, []);
    if (!size.some(Number.isNaN)) groups.push([...facings.keys()]);
    left = left.filter((view) => !facings.has(view));
  }
  const isTiedElsewhere = (group: readonly View[]): boolean =>
    group.some(({ tie }) => tie && tie.by !== 'position' && !group.includes(sheet.views[tie.view]));
  return groups.some(isTiedElsewhere) ? [] : groups;
}

/**
 * One sheet for each part that a sheet shows, with the others' views set aside. A view that belongs to no part goes
 * with the one that it is tied to or the nearest, whose check then has to account for it.
 */
export function partsOf(sheet: Sheet, corrections: readonly Correction[] = []): Sheet[] {
  const groups = groupsOf(sheet, corrections);
  if (groups.length < 2) return [sheet];
  const ownerOf = (view: View): readonly View[] | undefined => {
    const at = centreOf((view.tie && !groups.flat().includes(view) ? sheet.views[view.tie.view] : view).box);
    return least(groups, (group) => Math.min(...group.map(({ box }) => distance(centreOf(box), at))));
  };
  return groups.map((group) => {
    const isOwn = (id: number | null): boolean => id === null || ownerOf(sheet.views[id]) === group;
    return {
      ...sheet,
      mainView: group[0].id,
      views: sheet.views.map((view) =>
        isOwn(view.id) ? view : { ...view, kind: 'stray', strokes: [], hatches: [] },
      ),
      dimensions: sheet.dimensions
        .filter(({ view }) => isOwn(view))
        .map((dimension, id) => ({ ...dimension, id })),
    };
  });
}
