import type { Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { AXES, axisOf, drop, lift, type Plane, planeAcross } from '../../geometry/space.ts';
import type { Problem } from '../../problem.ts';
import type { Prism, Turning } from '../explain/family.ts';
import { type Bounds, boundsAround } from '../space/bounds.ts';

/** One step in making a part: a prism or a turning that is added or cut away. Its axis is x, y or z. */
export interface Operation {
  readonly adds: boolean;
  readonly shape: Prism | Turning;
  /** The words that it builds, with what they leave open. */
  readonly stated?: Stated;
  /** Where its depth comes from, if not from a line or a word: nowhere, or the daylight beside a view's outline. */
  readonly depth?: 'guessed' | 'daylight';
}

export interface Stated {
  /** The same for all operations that build the same words at the same place. */
  readonly key: string;
  readonly assumptions: readonly Problem[];
  readonly guesses: readonly Problem[];
}

/** A change to a list of operations. What is put in takes the place of the first that is taken out, or else goes last. */
export interface Move {
  readonly takesOut: readonly Operation[];
  readonly putsIn: readonly Operation[];
}

export const appending = (...putsIn: Operation[]): Move => ({ takesOut: [], putsIn });

export const replacing = (old: Operation, ...putsIn: Operation[]): Move => ({ takesOut: [old], putsIn });

export function after({ takesOut, putsIn }: Move, operations: readonly Operation[]): Operation[] {
  if (!takesOut.length) return [...operations, ...putsIn];
  return operations.flatMap((old) => (old === takesOut[0] ? putsIn : takesOut.includes(old) ? [] : [old]));
}

/** The planes that are sketched on, by the axis that each is square to. */
export const SKETCH_PLANES: readonly Plane[] = AXES.map((axis) => planeAcross(axis));

export const axisOfShape = (shape: Prism | Turning): number =>
  shape.kind === 'prism' ? shape.axis : axisOf(shape.frame.x);

/** Where a turning's axis goes through its sketch plane. */
export const centreOfTurning = (turning: Turning): Point =>
  drop(SKETCH_PLANES[axisOfShape(turning)], turning.frame.origin);

export function boundsOfShape(shape: Prism | Turning): Bounds {
  const plane = SKETCH_PLANES[axisOfShape(shape)];
  if (shape.kind === 'prism') {
    const { minX, minY, maxX, maxY } = boxOfCurves(shape.region[0]);
    return boundsAround([lift(plane, [minX, minY], shape.from), lift(plane, [maxX, maxY], shape.to)]);
  }
  const [[x, y], { minX: from, maxX: to, maxY: radius }] = [
    centreOfTurning(shape),
    boxOfCurves(shape.contour),
  ];
  return boundsAround([
    lift(plane, [x - radius, y - radius], from),
    lift(plane, [x + radius, y + radius], to),
  ]);
}
