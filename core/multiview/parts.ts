import type { Correction } from '../correction.ts';
import { centreOf } from '../geometry/box.ts';
import { distance } from '../geometry/point.ts';
import { connected, least } from '../geometry/statistics.ts';
import type { Sheet, View } from '../sheet/sheet.ts';
import { frontOf, inLineWith, layoutFrom, projectionsOf } from './views/layout.ts';
import { atTrueSize } from './views/true-size.ts';

/** Sets of views that are in line both ways stand alone, however like in size. The other views may lie anywhere. */
function clustersOf(views: readonly View[], sheet: Sheet): (readonly View[])[] {
  const links = new Map(views.map((view) => [view, inLineWith(view, views, sheet)]));
  const isCorner = (view: View): boolean => new Set(links.get(view)?.map(({ row }) => row)).size > 1;
  const sets = connected(views, (view) => links.get(view)?.map(({ other }) => other) ?? []);
  const alone = sets.filter((set) => set.some(isCorner));
  return alone.length < 2 ? [views] : [...alone, sets.filter((set) => !alone.includes(set)).flat()];
}

/** Sets of views that each give all three sizes of a part, and have no cut or detail in common. */
function groupsOf(sheet: Sheet, corrections: readonly Correction[]): View[][] {
  const groups: View[][] = [];
  const views = projectionsOf(sheet, corrections).filter(({ kind }) => kind === 'orthographic');
  for (let left of clustersOf(views, sheet))
    for (let front = frontOf(left, sheet); front; front = frontOf(left, sheet)) {
      const { facings, size } = layoutFrom(front, left, 'first', sheet, []);
      if (!size.some(Number.isNaN)) groups.push([...facings.keys()]);
      left = left.filter((view) => !facings.has(view));
    }
  const isTiedElsewhere = (group: readonly View[]): boolean =>
    group.some(({ tie }) => tie && tie.by !== 'position' && !group.includes(sheet.views[tie.view]));
  // Where one part is dimensioned so is every other, and views that bear none are a flat pattern, a blank or a sketch.
  const dimensioned = groups.filter((group) =>
    sheet.dimensions.some(({ view }) => group.some(({ id }) => id === view)),
  );
  return groups.some(isTiedElsewhere) ? [] : dimensioned.length ? dimensioned : groups;
}

/**
 * One sheet for each part that a sheet shows, with the others' views set aside. A view that belongs to no part goes
 * with the one that it is tied to or the nearest, whose check then has to account for it.
 */
export function partsOf(sheet: Sheet, corrections: readonly Correction[] = []): Sheet[] {
  const groups = groupsOf(atTrueSize(sheet).sheet, corrections).map((group) =>
    group.map(({ id }) => sheet.views[id]),
  );
  if (groups.length < 2) return [sheet];
  const members = new Map(groups.flatMap((group) => group.map((view) => [view, group])));
  const nearestTo = ({ box, tie }: View): View[] | undefined => {
    const at = centreOf(tie ? sheet.views[tie.view].box : box);
    return least(groups, (group) => Math.min(...group.map((view) => distance(centreOf(view.box), at))));
  };
  const owners = sheet.views.map((view) => members.get(view) ?? nearestTo(view));
  return groups.map((group) => {
    const isOwn = (id: number | null): boolean => id === null || owners[id] === group;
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
