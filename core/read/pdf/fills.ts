import {
  type Curve,
  distanceTo,
  endOf,
  lengthOf,
  type Line,
  line,
  pointAt,
  reversed,
  startOf,
} from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import { areaOf, type Contour } from '../../geometry/region.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import type { Entity, HatchEntity } from '../drawing.ts';
import { curvesAmong } from '../lines-of-text.ts';

/** Millimetres. A filled bar up to this thick, and long for its thickness, is a line. */
const THICKEST_BAR = 1.2;

/** NX blacks in its arrowheads with lines. In millimetres: how far their ends stray, and the widest pitch that is not hatch. */
const SCAN = { stray: 0.03, pitch: 0.2, fewest: 4 };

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

/** Whether a line runs from side to side of a triangle, within it. */
const isChordOf = (sides: Contour, { from, to }: Line): boolean =>
  [from, to].every((end) => sides.some((side) => distanceTo(side, end) < SCAN.stray));

/** How many entities from `start` on are a triangle's sides and the close lines that black it in, or 0. */
function scannedTriangleAt(entities: readonly Entity[], start: number): number {
  const lineAt = (i: number): Line | undefined => {
    const entity = entities[i];
    return entity?.kind === 'curve' && entity.curve.kind === 'line' ? entity.curve : undefined;
  };
  const [first, second, third] = [lineAt(start), lineAt(start + 1), lineAt(start + 2)];
  if (!first || !second || !third || distance(third.to, first.from) > EXACT) return 0;
  if (distance(first.to, second.from) + distance(second.to, third.from) > EXACT) return 0;
  const sides = [first, second, third];
  let [end, length] = [start + 3, 0];
  for (let chord = lineAt(end); chord && isChordOf(sides, chord); chord = lineAt(++end))
    length += lengthOf(chord);
  const area = Math.abs(areaOf(sides));
  return area > EXACT && end - start > 3 + SCAN.fewest && length * SCAN.pitch > area ? end - start : 0;
}

function withScannedFills(entities: readonly Entity[]): Entity[] {
  const mended: Entity[] = [];
  for (let i = 0; i < entities.length; i++) {
    const count = scannedTriangleAt(entities, i);
    const { source, layer, blocks } = entities[i];
    mended.push(
      count
        ? {
            kind: 'hatch',
            source,
            layer,
            blocks,
            region: [curvesAmong(entities.slice(i, i + 3))],
            pattern: [],
          }
        : entities[i],
    );
    i += Math.max(0, count - 1);
  }
  return mended;
}

/** Undoes what plotters do to fills and lines: they cut the first into triangles or lines, and may fill the second as bars. */
export function mendFills(entities: readonly Entity[]): Entity[] {
  const mended: Entity[] = [];
  for (const entity of withScannedFills(entities)) {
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
