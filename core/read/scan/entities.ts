import { boxOf, distanceTo, line, nearestParameter, pointAt, polygon } from '../../geometry/curve.ts';
import { prolonged } from '../../geometry/ends.ts';
import { intersections } from '../../geometry/intersect.ts';
import { add, distance, perpendicular, scale, subtract, unit } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { mapCurve, scaling } from '../../geometry/transform.ts';
import { least } from '../../geometry/statistics.ts';
import type { Entity, Pen } from '../drawing.ts';
import { JOINED } from './join.ts';
import { PIXELS_PER_MM } from './raster.ts';
import type { Stroke } from './strokes.ts';
import type { Tidied } from './tidy.ts';
import type { Arrowhead } from './trace.ts';

export const TO_MILLIMETRES = scaling(1 / PIXELS_PER_MM);

/** The patterns stand for their kinds: the dashes' own lengths are not kept. */
const PATTERNS = { continuous: [], dashed: [3, -1], chain: [12, -1.5, 2, -1.5] };

/** Pixels. A tip is too fine to scan, so it is taken to be on the stroke that it points at. */
const TIP_PLAY = 14;

function outlineOf(head: Arrowhead, index: SpatialIndex<Stroke>): Contour {
  const stem = least(index.near(head.base, 2), ({ curve, isThick }) =>
    isThick || distanceTo(curve, head.base) > 2
      ? Infinity
      : distanceTo(curve, head.tip) + distanceTo(curve, head.base),
  );
  const course = stem ? prolonged(stem.curve, 4 * TIP_PLAY) : line(head.base, head.tip);
  const [base, seen] = [head.base, head.tip].map((point) => pointAt(course, nearestParameter(course, point)));
  const targets = index
    .near(seen, TIP_PLAY)
    .flatMap((other) => (other === stem ? [] : intersections(course, other.curve, JOINED)));
  const tip =
    least(targets, (point) => (distance(point, seen) < TIP_PLAY ? distance(point, seen) : Infinity)) ?? seen;
  const side = scale(perpendicular(unit(subtract(tip, base))), head.halfWidth);
  return polygon([tip, add(base, side), subtract(base, side)]);
}

/** A tracing as a drawing's entities, in millimetres. */
export function entitiesOf({ strokes, freehand, arrowheads, pens }: Tidied): Entity[] {
  const index = new SpatialIndex(strokes, ({ curve }) => boxOf(curve));
  const penOf = ({ style, isThick }: Pick<Stroke, 'style' | 'isThick'>): Pen => ({
    dashes: PATTERNS[style],
    linetype: style,
    weight: Math.round((100 * (isThick ? pens.thick : pens.thin)) / PIXELS_PER_MM) / 100,
    colour: 0,
  });
  const origin = { layer: '0', blocks: [] };
  return [
    ...[
      ...strokes,
      ...freehand.map((curve) => ({ curve, style: 'continuous', isThick: false }) as const),
    ].map((stroke, i): Entity => ({
      kind: 'curve',
      source: `stroke ${i + 1}`,
      ...origin,
      curve: mapCurve(TO_MILLIMETRES, stroke.curve),
      pen: penOf(stroke),
    })),
    ...arrowheads.map((head, i): Entity => ({
      kind: 'hatch',
      source: `arrow ${i + 1}`,
      ...origin,
      region: [outlineOf(head, index).map((side) => mapCurve(TO_MILLIMETRES, side))],
      pattern: [],
    })),
  ];
}
