import type { Box } from '../geometry/box.ts';
import { type Arc, type Curve, parameterAtAngle, pointAt } from '../geometry/curve.ts';
import { type Point, subtract, TURN } from '../geometry/point.ts';
import { endsOf, type Trace } from './draft.ts';
import { prolonged } from './mend.ts';
import { type Precision, Ruler, type Sighting } from './stations.ts';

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

/** Centre lines and dimensions are drawn with more care than the rest, or at least speak for the intent. */
const WEIGHT = { line: 2, circle: 1, intent: 5 };

/** The axis on which a line keeps one position, if it is level or upright as far as its wobble can tell. */
export function axisHeldBy(curve: Curve, wobble: number): Axis | undefined {
  if (curve.kind !== 'line') return undefined;
  const run = subtract(curve.to, curve.from).map(Math.abs);
  return AXES.find((axis) => run[axis] < Math.min(2.1 * wobble, 0.45 * run[1 - axis]));
}

/** A short arc says little about its centre. */
export const isWellDefined = (curve: Curve): curve is Arc =>
  curve.kind === 'arc' && Math.abs(curve.sweep) > 0.7;

const isFillet = (curve: Curve): boolean =>
  curve.kind === 'arc' &&
  [curve.start, curve.sweep].every((angle) => Math.abs(Math.sin(2 * angle)) < 0.1) &&
  isWellDefined(curve);

/** The sides, -1 and 1, on which an arc reaches its furthest along an axis. */
export function sidesReached(round: Arc, axis: Axis, wobble: number): number[] {
  const longer = prolonged(round, Math.min(3 * wobble, round.radius / 4)) as Arc;
  return [1, -1].filter((side) => parameterAtAngle(longer, (axis + 1 - side) * QUARTER) <= 1);
}

export function rulerOf({ box, traces, sizes, centre, precision }: Sketch, axis: Axis): Ruler {
  const { wobble } = precision;
  const lines = traces.flatMap(({ curve, role }): Sighting[] => {
    if (axisHeldBy(curve, wobble) === axis)
      return [{ at: pointAt(curve, 0.5)[axis], weight: role === 'centre' ? WEIGHT.intent : WEIGHT.line }];
    if (!isWellDefined(curve)) return [];
    // A fillet's end says less about where it grazes a line than the line does.
    const isEnd = (side: number): boolean =>
      isFillet(curve) &&
      endsOf(curve).some((end) => side * (end[axis] - curve.centre[axis]) > curve.radius - wobble / 2);
    return [0, ...sidesReached(curve, axis, wobble).filter((side) => !isEnd(side))].map((side) => ({
      at: curve.centre[axis] + side * curve.radius,
      weight: WEIGHT.circle,
    }));
  });
  const measured = sizes
    .filter((size) => size.axis === axis)
    .flatMap(({ from, to }) => [from, to].map((at) => ({ at, weight: WEIGHT.intent })));
  const ends = traces
    .filter(({ role, curve }) => role !== 'centre' && !isFillet(curve) && axisHeldBy(curve, wobble) !== axis)
    .flatMap(({ curve }) => endsOf(curve).map((end) => end[axis]));
  const extent = axis ? ([box.minY, box.maxY] as const) : ([box.minX, box.maxX] as const);
  return new Ruler(
    [...lines, ...measured],
    [...ends, ...(lines.length ? [] : extent)],
    extent,
    precision,
    centre?.[axis],
  );
}
