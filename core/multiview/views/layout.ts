import { type Correction, correctionsOf } from '../../correction.ts';
import { type Box, centreOf, diagonalOf, heightOf, holds, widthOf } from '../../geometry/box.ts';
import { scale, subtract } from '../../geometry/point.ts';
import { add3, areParallel, axisOf, cross3, type Point3, scale3 } from '../../geometry/space.ts';
import { least, most } from '../../geometry/statistics.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import type { Sheet, View } from '../../sheet/sheet.ts';

export type Angle = 'first' | 'third';
export type Side = 'front' | 'back' | 'top' | 'bottom' | 'left' | 'right';

/** The directions in space of a view's own x and y. The solid has z up, and the front view looks along +y. */
export interface Facing {
  readonly x: Point3;
  readonly y: Point3;
}

const FACINGS: Readonly<Record<Side, Facing>> = {
  front: { x: [1, 0, 0], y: [0, 0, 1] },
  back: { x: [-1, 0, 0], y: [0, 0, 1] },
  top: { x: [1, 0, 0], y: [0, 1, 0] },
  bottom: { x: [1, 0, 0], y: [0, -1, 0] },
  left: { x: [0, -1, 0], y: [0, 0, 1] },
  right: { x: [0, 1, 0], y: [0, 0, 1] },
};

const towardsOf = ({ x, y }: Facing): Point3 => add3(cross3(x, y), [0, 0, 0]);

export const sideOf = (facing: Facing): Side =>
  (Object.keys(FACINGS) as Side[]).find(
    (side) => String(towardsOf(FACINGS[side])) === String(towardsOf(facing)),
  ) ?? 'front';

/** Views that show one part, each with the way it faces. */
export interface Layout {
  readonly angle: Angle;
  /** The front view first. */
  readonly facings: ReadonlyMap<View, Facing>;
  /** The part's size along each axis: NaN where no view shows it. */
  readonly size: Point3;
}

/** How one view is projected from another: in its row or its column, and on which side. */
interface Link {
  readonly row: boolean;
  readonly sense: number;
  readonly inLine: boolean;
  /** The likelier links cost less. */
  readonly cost: number;
}

/** The most by which two views may disagree on a size, beyond the sheet's own gaps, as a share of it. */
const DISAGREEMENT = 0.004;

/** More than any sheet is wide, so that a view in line always comes first. */
const OUT_OF_LINE = 1e6;

const agree = (a: number, b: number, { tolerance }: Sheet): boolean =>
  Math.abs(a - b) <= 2 * tolerance.gap + DISAGREEMENT * a;

function linksBetween(from: Box, to: Box, sheet: Sheet): Link[] {
  const apart = subtract(centreOf(to), centreOf(from));
  return [true, false].flatMap((row) => {
    const [shared, along, across] = row ? [heightOf, apart[0], apart[1]] : [widthOf, apart[1], apart[0]];
    if (!agree(shared(from), shared(to), sheet)) return [];
    const inLine = Math.abs(across) < 0.05 * diagonalOf(from);
    return [
      {
        row,
        sense: Math.sign(along) || 1,
        inLine,
        cost: (inLine ? 0 : OUT_OF_LINE) + Math.abs(along) + 3 * Math.abs(across),
      },
    ];
  });
}

function turned(facing: Facing, { row, sense }: Pick<Link, 'row' | 'sense'>, angle: Angle): Facing {
  const back = add3(scale3(towardsOf(facing), angle === 'third' ? -sense : sense), [0, 0, 0]);
  return row ? { x: back, y: facing.y } : { x: facing.x, y: back };
}

/** How a section faces by its cut line's arrows, once the view with the line is placed. It keeps the line's direction. */
function facingByArrows(
  { tie }: View,
  facings: ReadonlyMap<View, Facing>,
  { cutLines, views }: Sheet,
): Facing | null {
  const cutLine = tie?.cutLine == null ? null : cutLines[tie.cutLine];
  const parent = cutLine && facings.get(views[cutLine.view]);
  if (!parent || !cutLine.sight) return null;
  const [across, up] = cutLine.sight;
  if (Math.min(Math.abs(across), Math.abs(up)) > NEARLY_PARALLEL) return null;
  const row = Math.abs(across) > Math.abs(up);
  return turned(parent, { row, sense: Math.sign(row ? across : up) }, 'first');
}

/** The views that may show the part square-on and whole. */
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
    holds(view.box, at) &&
    least(sheet.views, ({ box }) => Math.hypot(...subtract(centreOf(box), at))) === view;
  return correctionsOf(corrections, 'viewSide').findLast((given) => isMeant(scale(given.view, sheet.scale)))
    ?.side;
}

/** Grows a layout from its front view, taking the likeliest link each time. A view whose size disagrees is left out. */
export function layoutFrom(
  front: View,
  views: readonly View[],
  angle: Angle,
  sheet: Sheet,
  corrections: readonly Correction[],
): Layout {
  const facings = new Map<View, Facing>();
  const size: [number, number, number] = [NaN, NaN, NaN];
  const sizesOf = ({ box }: View, { x, y }: Facing): [number, number][] => [
    [axisOf(x), widthOf(box)],
    [axisOf(y), heightOf(box)],
  ];
  const fits = (view: View, facing: Facing): boolean =>
    sizesOf(view, facing).every(
      ([axis, length]) => Number.isNaN(size[axis]) || agree(size[axis], length, sheet),
    );
  const place = (view: View, facing: Facing): void => {
    facings.set(view, facing);
    for (const [axis, length] of sizesOf(view, facing)) if (Number.isNaN(size[axis])) size[axis] = length;
  };
  for (const view of views) {
    const side = sideGiven(view, sheet, corrections);
    if (side && side !== 'none' && fits(view, FACINGS[side])) place(view, FACINGS[side]);
  }
  if (!facings.size) place(front, FACINGS.front);
  // A side may be shown twice, but only if it is cut open in one of them.
  const isNew = (view: View, facing: Facing): boolean =>
    view.hatches.length > 0 ||
    [...facings].every(([other, known]) => other.hatches.length || sideOf(known) !== sideOf(facing));
  const waits = ({ tie }: View): boolean => {
    const parent = tie?.by === 'letter' ? sheet.views[tie.view] : null;
    return parent !== null && views.includes(parent) && !facings.has(parent);
  };
  for (;;) {
    const options = views
      .filter((view) => !facings.has(view))
      .flatMap((view) =>
        [...facings].flatMap(([known, facing]) =>
          linksBetween(known.box, view.box, sheet).map((link) => ({
            view,
            cost: link.cost,
            facing: turned(facing, link, angle),
          })),
        ),
      )
      .filter(({ view, facing }) => {
        const arrowed = facingByArrows(view, facings, sheet);
        return !waits(view) && (!arrowed || areParallel(towardsOf(arrowed), towardsOf(facing)));
      })
      .concat(
        views.flatMap((view) => {
          const facing = facings.has(view) ? null : facingByArrows(view, facings, sheet);
          return facing ? [{ view, facing, cost: OUT_OF_LINE }] : [];
        }),
      )
      .filter(({ view, facing }) => fits(view, facing) && isNew(view, facing));
    const best = least(options, ({ cost }) => cost);
    if (!best) return { angle, facings, size };
    place(best.view, best.facing);
  }
}

/** Those of some views that are in line with one, each with whether it is in its row or else its column. */
export function inLineWith(
  view: View,
  views: readonly View[],
  sheet: Sheet,
): { other: View; row: boolean }[] {
  const found: { other: View; row: boolean }[] = [];
  for (const other of views)
    for (const { inLine, row } of other === view ? [] : linksBetween(view.box, other.box, sheet))
      if (inLine) found.push({ other, row });
  return found;
}

/** The view that most others are in line with, and of those the sheet's main view or the largest. */
export function frontOf(views: readonly View[], sheet: Sheet): View | undefined {
  const directionsOf = (view: View): number =>
    new Set(inLineWith(view, views, sheet).map(({ row }) => row)).size;
  const largest = Math.max(...views.map(({ box }) => diagonalOf(box)));
  return most(
    views,
    (view) =>
      directionsOf(view) -
      (view.tie?.by === 'letter' ? 3 : 0) +
      (view.id === sheet.mainView ? 0.5 : 0) +
      (0.4 * diagonalOf(view.box)) / largest,
  );
}

/** The sheet read in first angle and in third. None if it has no view. */
export function layoutsOf(sheet: Sheet, corrections: readonly Correction[]): Layout[] {
  const views = projectionsOf(sheet, corrections);
  const front = frontOf(views, sheet);
  return front
    ? (['first', 'third'] as const).map((angle) => layoutFrom(front, views, angle, sheet, corrections))
    : [];
}

/** Whether each section is seen the way that its cut line's arrows point. They tell the angle as the symbol does. */
export const followsArrows = ({ facings }: Layout, sheet: Sheet): boolean =>
  [...facings].every(
    ([view, facing]) => sideOf(facingByArrows(view, facings, sheet) ?? facing) === sideOf(facing),
  );
