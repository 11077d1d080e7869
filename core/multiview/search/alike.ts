import { boxOfCurves } from '../../geometry/region.ts';
import { groupBy, most } from '../../geometry/statistics.ts';
import type { Axis } from './axes.ts';
import { materialUnder } from './depths.ts';
import type { Evidence } from './evidence.ts';
import { Values } from './levels.ts';
import type { Operation } from './operation.ts';
import type { Score } from './score.ts';

/** In the score's units: a fault that a ray or two find where a copy grazes another face, which does not speak against it. */
const SLIGHT = 0.05;

const turningsAbout = ({ frame }: Axis, operations: readonly Operation[]): Operation[] =>
  operations.filter(({ shape }) => shape.kind === 'turning' && shape.frame === frame);

const isHole = ({ adds, shape }: Operation): boolean =>
  !adds && shape.kind === 'turning' && !boxOfCurves(shape.contour).minY;

/**
 * Makes holes that are drawn alike the same, where no view says otherwise. A section or a hidden line shows one hole of a
 * set, and those behind it or beside the cut explain no stroke by their depth. Gives the operations that it put in.
 */
export function makeAlike(axes: readonly Axis[], score: Score, { plans, gauge }: Evidence): Set<Operation> {
  const copies = new Set<Operation>();
  const holed = new Set(
    axes.filter((axis) => turningsAbout(axis, score.operations).some(isHole)).map(({ frame }) => frame),
  );
  const plain = score.operations.filter(
    ({ shape }, i) => !i || shape.kind !== 'turning' || !holed.has(shape.frame),
  );
  const sizes = new Values(2 * gauge.reach);
  const looksOf = ({ along, centre, circles }: Axis): string =>
    JSON.stringify([
      along,
      circles.map(({ radius, seenIn }) => [sizes.add(radius), seenIn.map((plan) => plans.indexOf(plan))]),
      materialUnder(score, along, [centre], plain)?.map((level) => sizes.add(level)),
    ]);
  for (const alike of groupBy(
    axes.filter(({ circles }) => circles.length),
    looksOf,
  ).values()) {
    if (alike.length < 2) continue;
    const lossWithout = (axis: Axis): number => {
      const own = turningsAbout(axis, score.operations.slice(1));
      return own.length ? -score.gainOf({ takesOut: own, putsIn: [] }, -Infinity) : -Infinity;
    };
    const bestShown = most(alike, lossWithout);
    const model = bestShown ? turningsAbout(bestShown, score.operations.slice(1)) : [];
    for (const axis of model.length ? alike : []) {
      const takesOut = turningsAbout(axis, score.operations.slice(1));
      if (axis === bestShown || (takesOut.some(({ stated }) => stated) && takesOut.length >= model.length))
        continue;
      const putsIn = model.map((operation) => ({
        ...operation,
        shape: { ...operation.shape, frame: axis.frame },
      }));
      if (score.gainOf({ takesOut, putsIn }, -SLIGHT) <= -SLIGHT) continue;
      score.apply({ takesOut, putsIn });
      for (const copy of putsIn) copies.add(copy);
    }
  }
  return copies;
}
