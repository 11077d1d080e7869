import { boxAt } from '../../geometry/box.ts';
import { lengthOf, pointAt } from '../../geometry/curve.ts';
import { cross, distance, dot, subtract, unit } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import type { Stroke } from './strokes.ts';
import type { Arrowhead } from './trace.ts';

/** Pixels, from an open arrowhead's tip to the ends of its barbs. */
const LONGEST_BARB = 48;

/** An open arrowhead is traced as a filled one as far as its barbs run together. This drops what is left of them. */
export function withoutBarbs(strokes: readonly Stroke[], arrowheads: readonly Arrowhead[]): Stroke[] {
  const index = new SpatialIndex(arrowheads, ({ tip }) => boxAt(tip));
  const isBarbOf = ({ curve }: Stroke, { tip, base, halfWidth }: Arrowhead): boolean => {
    const back = unit(subtract(base, tip));
    const spread = halfWidth / distance(tip, base);
    const places = [0, 1].map((t) => subtract(pointAt(curve, t), tip));
    return (
      places.some((place) => Math.abs(cross(back, place)) > 2) &&
      places.every((place) => {
        const depth = dot(back, place);
        return depth > -3 && depth < LONGEST_BARB && Math.abs(cross(back, place)) < spread * depth + 2.5;
      })
    );
  };
  return strokes.filter(
    (stroke) =>
      stroke.isThick ||
      lengthOf(stroke.curve) > LONGEST_BARB ||
      !index.near(pointAt(stroke.curve, 0.5), LONGEST_BARB).some((head) => isBarbOf(stroke, head)),
  );
}
