import { centreOf } from '../../geometry/box.ts';
import type { Point } from '../../geometry/point.ts';
import { median } from '../../geometry/statistics.ts';
import type { Problem } from '../../problem.ts';
import { boxOfEntity } from '../clip.ts';
import type { Entity } from '../drawing.ts';

/** Millimetres. Much farther out, rounding nears the tolerances by which solids are built and compared. */
const FAR_OFF = 1e6;
/** In the drawing's units, so that its coordinates keep their last figures. */
const STEP = 1000;
/** So many entities, spread through the file, tell where it is drawn. */
const SAMPLES = 15;

/** A round point near what is drawn, where that is far from the file's own origin. */
export function nearerOrigin(entities: readonly Entity[], unit: number | null): Point | null {
  const stride = Math.ceil(entities.length / SAMPLES);
  const centres = entities
    .filter((entity, i) => i % stride === 0 && entity.kind !== 'leader')
    .map((entity) => centreOf(boxOfEntity(entity)));
  const [x, y] = [0, 1].map(
    (axis) => Math.round(median(centres.map((centre) => centre[axis])) / STEP) * STEP,
  );
  return Math.hypot(x, y) * (unit ?? 1) > FAR_OFF ? [x, y] : null;
}

export const originMoved = ([x, y]: Point): Problem => ({
  code: 'origin-moved',
  message: `The drawing lies far from its origin, so places are given from (${x}, ${y}) in its own units.`,
});
