import { type Correction, correctionsOf } from '../../correction.ts';
import { type Box, centreOf, diagonalOf, heightOf, holds, widthOf } from '../../geometry/box.ts';
import { scale, subtract } from '../../geometry/point.ts';
import { add3, cross3, type Point3, scale3 } from '../../geometry/space.ts';
import type { Sheet, View } from '../../sheet/sheet.ts';
import { leastBy } from '../catalogue.ts';
import { axisOf } from '../surface.ts';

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

export const towardsOf = ({ x, y }: Facing): Point3 => add3(cross3(x, y), [0, 0, 0]);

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
        cost: (inLine ? 1 : 1000) * (Math.abs(along) + 3 * Math.abs(across)),
      },
    ];
  });
}

function turned(facing: Facing, { row, sense }: Link, angle: Angle): Facing {
  const back = add3(scale3(towardsOf(facing), angle === 'third' ? -sense : sense), [0, 0, 0]);
  return row ? { x: back, y: facing.y } : { x: facing.x, y: back };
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
    leastBy(sheet.views, ({ box }) => Math.hypot(...subtract(centreOf(box), at))) === view;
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
      .filter(({ view, facing }) => fits(view, facing) && isNew(view, facing));
    const best = leastBy(options, ({ cost }) => cost);
    if (!best) return { angle, facings, size };
    place(best.view, best.facing);
  }
}

/** The view that most others are in line with, and of those the sheet's main view or the largest. */
export function frontOf(views: readonly View[], sheet: Sheet): View | undefined {
  const directionsOf = (view: View): number =>
    new Set(
      views.flatMap((other) =>
        other === view
          ? []
          : linksBetween(view.box, other.box, sheet)
              .filter(({ inLine }) => inLine)
              .map(({ row }) => row),
      ),
    ).size;
  const largest = Math.max(...views.map(({ box }) => diagonalOf(box)));
  return leastBy(
    views,
    (view) =>
      -(directionsOf(view) + (view.id === sheet.mainView ? 0.5 : 0) + (0.4 * diagonalOf(view.box)) / largest),
  );
}
