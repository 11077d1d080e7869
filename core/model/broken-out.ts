import { heightOf, widthOf } from '../geometry/box.ts';
import { boxOfCurves, type Contour } from '../geometry/region.ts';
import { least } from '../geometry/statistics.ts';
import { piecesOf } from '../verify/piece.ts';
import type { Placed } from './cuts.ts';
import { cutMisses, type Sight } from './fit.ts';
import type { Projections } from './projections.ts';
import { samplesOf } from './samples.ts';
import { sightsIn } from './sights.ts';

/** A patch of hatch leaves its view's plane for another only where that has under this share of the misses. */
const MUCH_FEWER = 0.5;

/** A view with no cut line may be broken out in several places, each at a depth of its own. Null where one plane serves. */
export function legsOfBreakouts({ drawn, fit }: Placed, model: Projections): Sight['legs'] | null {
  const { view, box } = drawn;
  const contours = view.hatches.flat();
  if (view.tie?.cutLine != null || contours.length < 2) return null;
  const axis = widthOf(box) >= heightOf(box) ? 0 : 1;
  const sights = [fit, ...sightsIn(fit.plane, model, drawn)];
  const patchOf = (contour: Contour): { low: number; high: number; sight: Sight } => {
    const rim = samplesOf(
      contour.flatMap((curve) => piecesOf(curve, curve)),
      model.step,
    );
    const missesAt = (sight: Sight): number => cutMisses(model, sight, fit.shift, rim);
    const best = least(sights, missesAt) ?? fit;
    const { minX, minY, maxX, maxY } = boxOfCurves(contour);
    const [low, high] = (axis ? [minY, maxY] : [minX, maxX]).map((level) => level - fit.shift[axis]);
    return { low, high, sight: missesAt(best) < MUCH_FEWER * missesAt(fit) ? best : fit };
  };
  const patches = contours.map(patchOf).sort((a, b) => a.low - b.low);
  if (patches.every(({ sight }) => sight === fit)) return null;
  const borders = patches.slice(1).map(({ low }, i) => (low + patches[i].high) / 2);
  if (borders.some((border, i) => i > 0 && border < borders[i - 1])) return null;
  return patches.map(({ sight }, i) => ({
    plane: sight.plane,
    axis,
    extent: [borders[i - 1] ?? -Infinity, borders[i] ?? Infinity],
  }));
}
