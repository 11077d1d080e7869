import type { Box } from '../../geometry/box.ts';
import { type Arc, type Curve, parameterAtAngle } from '../../geometry/curve.ts';
import { prolonged } from '../../geometry/ends.ts';
import { type Point, subtract, TURN } from '../../geometry/point.ts';
import type { Trace } from '../draft/draft.ts';
import type { Precision } from './round-sizes.ts';

/** A size that a dimension gives between two positions along an axis, in the drawing's units. */
export interface Size {
  readonly axis: Axis;
  readonly from: number;
  readonly to: number;
  readonly size: number;
}

/** One view as it was drawn. */
export interface Sketch {
  readonly box: Box;
  /** Its own strokes and its centre lines. */
  readonly traces: readonly Trace[];
  readonly sizes: readonly Size[];
  /** The radii that dimensions and notes give. */
  readonly radii: readonly number[];
  /** The centre of its outline, where that is round. */
  readonly centre: Point | undefined;
  readonly precision: Precision;
}

export type Axis = 0 | 1;
export const AXES = [0, 1] as const;
export const QUARTER = TURN / 4;

/** The axis on which a line keeps one position, if it is level or upright as far as its wobble can tell. */
export function axisHeldBy(curve: Curve, wobble: number): Axis | undefined {
  if (curve.kind !== 'line') return undefined;
  const run = subtract(curve.to, curve.from).map(Math.abs);
  return AXES.find((axis) => run[axis] < Math.min(2.1 * wobble, 0.45 * run[1 - axis]));
}

/** A short arc says little about its centre. */
export const isWellDefined = (curve: Curve): curve is Arc =>
  curve.kind === 'arc' && Math.abs(curve.sweep) > 0.7;

/** The sides, -1 and 1, on which an arc reaches its furthest along an axis. */
export function sidesReached(round: Arc, axis: Axis, wobble: number): number[] {
  const longer = prolonged(round, Math.min(3 * wobble, round.radius / 4));
  return [1, -1].filter((side) => parameterAtAngle(longer, (axis + 1 - side) * QUARTER) <= 1);
}

/** The angle of the quarter point that an arc's end was meant to be at, or else the end's own. */
export function squared(angle: number, radius: number, wobble: number): number {
  const square = Math.round(angle / QUARTER) * QUARTER;
  return Math.abs(square - angle) < Math.min(0.2, wobble / radius) ? square : angle;
}
