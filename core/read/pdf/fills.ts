import { type Curve, endOf, lengthOf, line, pointAt, reversed, startOf } from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import { areaOf, type Contour } from '../../geometry/region.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import type { Entity, HatchEntity } from '../drawing.ts';

/** Millimetres. A filled bar up to this thick, and long for its thickness, is a line. */
const THICKEST_BAR = 1.2;

const isPlainFill = (entity: Entity | undefined): entity is HatchEntity =>
  entity?.kind === 'hatch' && !entity.pattern.length && entity.region.length === 1;

const anticlockwise = (contour: Contour): Contour =>
  areaOf(contour) < 0 ? contour.map(reversed).reverse() : contour;

const retraces = (a: Curve, b: Curve): boolean =>
  distance(startOf(a), endOf(b)) + distance(endOf(a), startOf(b)) < EXACT;

/** The outline of a fill with a triangle that shares a side with it. */
function withTriangle(outline: Contour, triangle: Contour): Contour | null {
  for (const [j, side] of triangle.entries()) {
    const i = outline.findIndex((edge) => retraces(edge, side));
    if (i < 0) continue;
    const joined = [
      triangle[(j + 1) % 3],
      triangle[(j + 2) % 3],
      ...outline.slice(i + 1),
      ...outline.slice(0, i),
    ];
    // The last triangle of a fan shares two sides.
    if (retraces(joined[1], joined[2])) return joined.toSpliced(1, 2);
    return retraces(joined[0], joined[joined.length - 1]) ? joined.slice(1, -1) : joined;
  }
  return null;
}

function asLine(fill: HatchEntity): Entity {
  const [sides] = fill.region;
  if (sides.length !== 4 || sides.some(({ kind }) => kind !== 'line')) return fill;
  const [first, second] =
    lengthOf(sides[0]) < lengthOf(sides[1]) ? [sides[0], sides[2]] : [sides[1], sides[3]];
  const curve = line(pointAt(first, 0.5), pointAt(second, 0.5));
  const weight = Math.round(lengthOf(first) * 100) / 100;
  const isBar =
    weight < THICKEST_BAR &&
    lengthOf(curve) > 12 * weight &&
    Math.abs(lengthOf(second) - weight) < 0.2 * weight;
  const { source, layer, blocks } = fill;
  return isBar
    ? {
        kind: 'curve',
        source,
        layer,
        blocks,
        curve,
        pen: { dashes: [], linetype: 'Continuous', weight, colour: 0 },
      }
    : fill;
}

/** Undoes what plotters do to fills and lines: they cut the first into triangles, and may fill the second as bars. */
export function mendFills(entities: readonly Entity[]): Entity[] {
  const mended: Entity[] = [];
  for (const entity of entities) {
    const last = mended.at(-1);
    const adjoins =
      isPlainFill(entity) &&
      entity.region[0].length === 3 &&
      isPlainFill(last) &&
      last.region[0].length < 500;
    const outline = adjoins && withTriangle(anticlockwise(last.region[0]), anticlockwise(entity.region[0]));
    if (outline) mended[mended.length - 1] = { ...last, region: [outline] };
    else mended.push(entity);
  }
  return mended.map((entity) => (isPlainFill(entity) ? asLine(entity) : entity));
}
