import { boxOfCurves } from '../../geometry/region.ts';
import { pointInside } from '../../geometry/scanline.ts';
import { hitsAt } from './depths.ts';
import { axisOfShape, centreOfTurning, type Operation } from './operation.ts';
import type { Score } from './score.ts';
import { around } from './turnings.ts';

/** Whether a cut goes right through all round something, which would then fall out. The views cannot tell: its lines are the same. */
export function cutsLoose(
  cut: Operation,
  others: readonly Operation[],
  score: Score,
  reach: number,
): boolean {
  const { adds, shape } = cut;
  const axis = axisOfShape(shape);
  if (adds) return false;
  if (shape.kind === 'prism')
    return (
      shape.region.length > 1 && !hitsAt(score, axis, pointInside(shape.region), [...others, cut]).length
    );
  const { minY, maxY } = boxOfCurves(shape.contour);
  const hasMaterialAt = (radius: number): boolean =>
    around({ centre: centreOfTurning(shape) }, radius).some(
      (at) => hitsAt(score, axis, at, [...others, cut]).length,
    );
  return (
    minY > 0 &&
    hasMaterialAt(maxY + reach) &&
    !hasMaterialAt((minY + maxY) / 2) &&
    hasMaterialAt(minY - reach)
  );
}
