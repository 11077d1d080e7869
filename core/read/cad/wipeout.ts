import { boxAround } from '../../geometry/box.ts';
import { sidesOf } from '../../geometry/curve.ts';
import { add, type Point, scale } from '../../geometry/point.ts';
import type { Wipeout } from './document.ts';
import { inPlane, linesThrough } from './shapes.ts';

/** A wipeout is stored as a blank image. */
export interface WipeoutData {
  readonly corner: Point;
  /** The sides of one pixel. */
  readonly across: Point;
  readonly up: Point;
  readonly pixels: Point;
  /** In pixels from the middle of the top left one, with y running down. Two corners are a rectangle. */
  readonly boundary: readonly Point[];
  /** Whether it is the outside of the boundary that is blank. */
  readonly isInverted: boolean;
}

export function wipeout({ corner, across, up, pixels, boundary, isInverted }: WipeoutData): Wipeout {
  const origin = add(corner, add(scale(across, 0.5), scale(up, pixels[1] - 0.5)));
  const whole = sidesOf(boxAround([[-0.5, -0.5], add(pixels, [-0.5, -0.5])]));
  const outline =
    boundary.length > 2
      ? linesThrough(boundary, true)
      : boundary.length
        ? sidesOf(boxAround(boundary))
        : whole;
  const contours = isInverted ? [whole, outline] : [outline];
  return {
    kind: 'wipeout',
    region: contours.map((sides) => inPlane({ x: across, y: scale(up, -1), origin }, sides)),
  };
}
