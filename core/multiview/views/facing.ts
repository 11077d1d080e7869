import { add3, cross3, type Point3, scale3 } from '../../geometry/space.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import type { Sheet, View } from '../../sheet/sheet.ts';

export type Angle = 'first' | 'third';
export type Side = 'front' | 'back' | 'top' | 'bottom' | 'left' | 'right';

/** The directions in space of a view's own x and y. The solid has z up, and the front view looks along +y. */
export interface Facing {
  readonly x: Point3;
  readonly y: Point3;
}

export const FACINGS: Readonly<Record<Side, Facing>> = {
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

/** Where one view stands from another: in its row or its column, and on which side. */
export interface Bearing {
  readonly row: boolean;
  readonly sense: number;
}

export function turned(facing: Facing, { row, sense }: Bearing, angle: Angle): Facing {
  const back = add3(scale3(towardsOf(facing), angle === 'third' ? -sense : sense), [0, 0, 0]);
  return row ? { x: back, y: facing.y } : { x: facing.x, y: back };
}

/** How a section faces by its cut line's arrows, once the view with the line is placed. It keeps the line's direction. */
export function facingByArrows(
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
