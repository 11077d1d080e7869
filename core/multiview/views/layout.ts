import { type Correction, correctionsOf } from '../../correction.ts';
import { centreOf, diagonalOf, holds } from '../../geometry/box.ts';
import { type Point, scale, subtract } from '../../geometry/point.ts';
import type { Point3 } from '../../geometry/space.ts';
import { least, most, sum } from '../../geometry/statistics.ts';
import type { Sheet, View } from '../../sheet/sheet.ts';
import { likelierAngle } from './angle.ts';
import { type Angle, type Facing, facingByArrows, FACINGS, type Side, sideOf } from './facing.ts';
import { inLineWith, type Link, linksTo } from './links.ts';
import { PlacedViews } from './placed-views.ts';

export { type Angle, type Facing, inLineWith, type Side, sideOf };

/** Views that show one part, each with the way it faces. */
export interface Layout {
  readonly angle: Angle;
  /** The front view first. */
  readonly facings: ReadonlyMap<View, Facing>;
  /** Where on the sheet each view shows the middle of the part's box. A partial view's own middle lies elsewhere. */
  readonly middles: ReadonlyMap<View, Point>;
  /** The part's size along each axis: NaN where no view shows it. */
  readonly size: Point3;
}

/** A view under this share of the largest shows an end or a feature, whatever stands in line with it. */
const MINOR_VIEW = 0.3;

/** Among more views than this, each link is taken as it comes. */
const MOST_RECONSIDERED = 12;

/** The views that may show the part square-on. One with a break or a scale of its own does so after `atTrueSize`. */
export function projectionsOf(sheet: Sheet, corrections: readonly Correction[]): View[] {
  return sheet.views.filter((view) => {
    const side = sideGiven(view, sheet, corrections);
    return side
      ? side !== 'none'
      : (view.kind === 'orthographic' || view.kind === 'section') && view.magnification === 1;
  });
}

function sideGiven(view: View, sheet: Sheet, corrections: readonly Correction[]): Side | 'none' | undefined {
  const isMeant = (at: readonly [number, number]): boolean =>
    holds(view.drawnBox ?? view.box, at) &&
    least(sheet.views, ({ box, drawnBox = box }) => Math.hypot(...subtract(centreOf(drawnBox), at))) === view;
  return correctionsOf(corrections, 'viewSide').findLast((given) => isMeant(scale(given.view, sheet.scale)))
    ?.side;
}

/** Takes the likeliest link each time, until none fits. `first` goes before them all. */
function grow(
  placed: PlacedViews,
  views: readonly View[],
  angle: Angle,
  sheet: Sheet,
  first?: Link,
): PlacedViews {
  if (first) placed.place(first);
  for (;;)
    if (!linksTo(placed.facings, views, angle, sheet).some((link) => placed.place(link))) return placed;
}

/** Grows a layout from its front view. A view that has neither the part's size nor its levels is left out. */
export function layoutFrom(
  front: View,
  views: readonly View[],
  angle: Angle,
  sheet: Sheet,
  corrections: readonly Correction[],
): Layout {
  const begun = (): PlacedViews => {
    const placed = new PlacedViews(sheet);
    for (const view of views) {
      const side = sideGiven(view, sheet, corrections);
      if (side && side !== 'none') placed.place({ view, facing: FACINGS[side] });
    }
    if (!placed.facings.size) placed.place({ view: front, facing: FACINGS.front });
    return placed;
  };
  const whole = views.filter(({ kind }) => kind === 'orthographic');
  const worthOf = (placed: PlacedViews): number => sum(whole, (view) => placed.worthOf(view));
  const likeliest = grow(begun(), views, angle, sheet);
  // A rear view that stands beside the front one passes for a side, and its width then shuts the real side out.
  const firsts =
    worthOf(likeliest) < whole.length && views.length <= MOST_RECONSIDERED
      ? linksTo(begun().facings, views, angle, sheet).slice(1, MOST_RECONSIDERED)
      : [];
  const others = firsts.map((first) => grow(begun(), views, angle, sheet, first));
  const { facings, middles, size } = most([likeliest, ...others], worthOf) ?? likeliest;
  return { angle, facings, middles, size };
}

/** The view that most others are in line with, among those that are dimensioned or in line with one that is, and of those the sheet's main view or the largest. */
export function frontOf(views: readonly View[], sheet: Sheet): View | undefined {
  const directionsOf = (view: View): number =>
    new Set(inLineWith(view, views, sheet).map(({ row }) => row)).size;
  const dimensioned = new Set(sheet.dimensions.map(({ view }) => view));
  // Boxes in a row are in line with each other too, but nothing measures them.
  const isMeasured = (view: View): boolean =>
    [view, ...inLineWith(view, views, sheet).map(({ other }) => other)].some(({ id }) => dimensioned.has(id));
  const largest = Math.max(...views.map(({ box }) => diagonalOf(box)));
  return most(
    views,
    (view) =>
      (diagonalOf(view.box) > MINOR_VIEW * largest ? directionsOf(view) : 0) -
      (view.tie?.by === 'letter' ? 3 : 0) +
      (isMeasured(view) ? 2.5 : 0) +
      (view.id === sheet.mainView ? 0.5 : 0) +
      (0.4 * diagonalOf(view.box)) / largest,
  );
}

/** The sheet read in both projection angles, the likelier first. None if it has no view. */
export function layoutsOf(sheet: Sheet, corrections: readonly Correction[]): Layout[] {
  const views = projectionsOf(sheet, corrections);
  const front = frontOf(views, sheet);
  if (!front) return [];
  const [first, third] = (['first', 'third'] as const).map((angle) =>
    layoutFrom(front, views, angle, sheet, corrections),
  );
  const isThird =
    followsArrows(first, sheet) === followsArrows(third, sheet)
      ? likelierAngle([...first.facings.keys()], sheet) === 'third'
      : followsArrows(third, sheet);
  return isThird ? [third, first] : [first, third];
}

/** Whether each section is seen the way that its cut line's arrows point. They tell the angle as the symbol does. */
export const followsArrows = ({ facings }: Layout, sheet: Sheet): boolean =>
  [...facings].every(
    ([view, facing]) => sideOf(facingByArrows(view, facings, sheet) ?? facing) === sideOf(facing),
  );
