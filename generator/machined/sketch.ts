import { heightOf, widthOf } from '../../core/geometry/box.ts';
import { type Curve, pointAt } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import { boxOfCurves, type Region } from '../../core/geometry/region.ts';
import { least } from '../../core/geometry/statistics.ts';
import { IDENTITY, translation } from '../../core/geometry/transform.ts';
import { boxOfMarks, mapMarks, type Mark, strokes, text } from '../drafting/marks.ts';
import { writeDxf } from '../dxf/write.ts';
import { LANGUAGES } from '../languages.ts';
import type { Office } from '../office.ts';

/** One view, line by line, in its own coordinates. */
export interface Figure {
  readonly visible: readonly Curve[];
  readonly hidden?: readonly Curve[];
  readonly centre?: readonly Curve[];
  readonly thin?: readonly Curve[];
  readonly hatch?: Region;
  readonly more?: readonly Mark[];
}

/** A part drawn in third angle: `top` goes above the front view and `right` to its right. */
export interface Sketch {
  readonly name: string;
  readonly front: Figure;
  readonly top?: Figure;
  readonly right?: Figure;
  /** Cubic millimetres, by formula. */
  readonly volume: number;
}

const OFFICE: Office = {
  language: LANGUAGES.english,
  version: 'AC1024',
  codePage: false,
  layers: 'named',
  weights: true,
  colours: true,
  exploded: false,
  arrowheads: 'filled',
  viewsInBlocks: false,
  polylines: false,
  inches: false,
  scaledGeometry: false,
  fits: false,
  diameterSign: '%%c',
  chamferNote: '×',
  hatch: { angle: 45, spacing: 2.5 },
};

/** Millimetres between views. */
const GAP = 35;

/** A view with its least corner at a point. */
export function marksOf(
  { visible, hidden = [], centre = [], thin = [], hatch, more = [] }: Figure,
  [x, y]: Point,
): Mark[] {
  const { minX, minY } = boxOfCurves(visible);
  const lines = [
    ...strokes('visible', visible),
    ...strokes('hidden', hidden),
    ...strokes('centre', centre),
    ...strokes('thin', thin),
  ];
  return mapMarks(translation([x - minX, y - minY]), [
    ...lines,
    ...(hatch ? [{ kind: 'hatch', region: hatch } as const] : []),
    ...more,
  ]);
}

/** The views in their places, with the front view's overall sizes. */
export function viewsOf({ front, top, right }: Sketch, [x, y]: Point = [40, 50]): Mark[][] {
  const box = boxOfCurves(front.visible);
  const [width, height] = [widthOf(box), heightOf(box)];
  const extreme = (axis: number, value: number): Point =>
    [x, y].map(
      (corner, i) => corner + touching(front.visible, axis, value)[i] - (i ? box.minY : box.minX),
    ) as [number, number];
  const sizes: Mark[] = [
    {
      kind: 'dimension',
      from: extreme(0, box.minX),
      to: extreme(0, box.maxX),
      direction: [1, 0],
      at: [x, y - 14],
      text: '<>',
    },
    {
      kind: 'dimension',
      from: extreme(1, box.minY),
      to: extreme(1, box.maxY),
      direction: [0, 1],
      at: [x - 14, y],
      text: '<>',
    },
  ];
  return [
    [...marksOf(front, [x, y]), ...sizes],
    ...(top ? [marksOf(top, [x, y + height + GAP])] : []),
    ...(right ? [marksOf(right, [x + width + GAP, y])] : []),
  ];
}

/** The point of some curves that comes nearest to a coordinate's value. */
const touching = (curves: readonly Curve[], axis: number, value: number): Point =>
  least(
    curves.flatMap((curve) => [0, 0.25, 0.5, 0.75, 1].map((t) => pointAt(curve, t))),
    (point) => Math.abs(point[axis] - value),
  ) ?? [0, 0];

export function dxfOfViews(
  name: string,
  views: readonly (readonly Mark[])[],
  angle: 'first' | 'third' | null = 'third',
): Uint8Array {
  const { maxX, maxY } = boxOfMarks(views.flat());
  const words = [name, 'SCALE 1:1', ...(angle ? [`${angle.toUpperCase()} ANGLE PROJECTION`] : [])];
  return writeDxf(OFFICE, {
    size: [maxX + 40, maxY + 40],
    scale: 1,
    title: { name, number: '', material: '', scale: '1:1', sheet: '1/1' },
    views,
    furniture: words.map((line, i) => text(line, [70, 20 - 6 * i])),
    placement: IDENTITY,
    footprints: [],
  });
}

export const dxfOf = (sketch: Sketch): Uint8Array => dxfOfViews(sketch.name, viewsOf(sketch));
