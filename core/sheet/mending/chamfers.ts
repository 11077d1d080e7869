import { distanceTo } from '../../geometry/curve.ts';
import { type Point, radians } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import { isLine } from '../draft/draft.ts';
import type { Callout } from '../sheet.ts';
import type { Figure } from '../views/figures.ts';
import { AXES, axisHeldBy, type Size } from './sketch.ts';

/** A note's callout, and the place that it speaks of. */
export interface Pointed {
  readonly callout: Callout;
  readonly at: Point;
  readonly reach: number;
}

/** In wobbles: how far a chamfer's leg may be from its written size. */
const LEG_PLAY = 3;

/** The two legs of the chamfer that a note such as 1×45° points at. It is too short to show its own angle. */
export function chamferSizes(
  { traces }: Figure,
  { callout, at, reach }: Pointed,
  millimetres: number,
  wobble: number,
): Size[] {
  if (callout.kind !== 'chamfer') return [];
  const legs = [1, Math.tan(radians(callout.angle ?? 45))].map(
    (share) => (share * callout.size) / millimetres,
  );
  const options = traces
    .filter(isLine)
    .filter(({ curve }) => axisHeldBy(curve, wobble) === undefined && distanceTo(curve, at) < reach)
    .flatMap(({ curve }) =>
      [legs, legs.toReversed()].map((sizes) =>
        AXES.map((axis): Size => ({ axis, from: curve.from[axis], to: curve.to[axis], size: sizes[axis] })),
      ),
    );
  const missOf = (sizes: readonly Size[]): number =>
    Math.max(...sizes.map(({ from, to, size }) => Math.abs(Math.abs(to - from) - size)));
  return least(options, (sizes) => (missOf(sizes) < LEG_PLAY * wobble ? missOf(sizes) : Infinity)) ?? [];
}
