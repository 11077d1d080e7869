import { line } from '../../core/geometry/curve.ts';
import { at, LAYER, LINE, textOf } from '../../core/read/dxf/dxf.fixture.ts';
import { pdfOf } from '../../core/read/pdf/pdf.fixture.ts';

export const stroke = (layer, from, to) => LINE(from, to, 8, layer);

export const dimension = (angle, from, to, place, text) => [
  ...[0, 'DIMENSION', 8, 'sizes', 3, 'STANDARD', 70, 0, 50, angle, 1, text],
  ...[at(10, place), at(11, place), at(13, from), at(14, to)].flat(),
];

/** In millimetres. The layer `axis` has chain lines, and `behind` dashed ones. */
export const dxfOf = (entities) =>
  textOf({
    header: [[9, '$ACADVER', 1, 'AC1015', 9, '$INSUNITS', 70, 4]],
    tables: [
      [0, 'LTYPE', 2, 'CHAIN', 73, 4, 49, 12, 49, -2, 49, 2, 49, -2],
      [0, 'LTYPE', 2, 'DASHED', 73, 2, 49, 3, 49, -1],
      [0, 'DIMSTYLE', 2, 'STANDARD', 140, 3.5, 41, 3.5],
      LAYER('axis', 62, 1, 6, 'CHAIN'),
      LAYER('behind', 62, 2, 6, 'DASHED'),
    ],
    entities,
  });

/** A visible line inside the first step, which no solid explains. */
export const STRAY = line([8, -6], [17, 5]);

/** A shaft of two steps, Ø20 by `length` and Ø30 by 25, as a DXF. */
export function shaftDxf({ length = 40, stray = false } = {}) {
  const end = length + 25;
  const outline = (x1, y1, x2, y2) => stroke('outline', [x1, y1], [x2, y2]);
  return dxfOf([
    ...[1, -1].flatMap((side) => [
      outline(0, 10 * side, length, 10 * side),
      outline(length, 15 * side, end, 15 * side),
    ]),
    outline(0, -10, 0, 10),
    outline(length, -15, length, 15),
    outline(end, -15, end, 15),
    ...(stray ? [outline(...STRAY.from, ...STRAY.to)] : []),
    [0, 'TEXT', 8, 'sizes', 10, 0, 20, -45, 40, 3.5, 1, 'ALL DIMENSIONS IN MM'],
    stroke('axis', [-4, 0], [end + 4, 0]),
    dimension(0, [0, -10], [end, -15], [end / 2, -25], `${end}`),
    dimension(90, [0, -10], [0, 10], [-12, 0], '%%c20'),
    dimension(90, [end, -15], [end, 15], [end + 12, 0], '%%c30'),
  ]);
}

/** A page for each length, with the same shaft and no sizes. */
export const shaftsPdf = (lengths) =>
  pdfOf(
    lengths.map((length) => ({
      content: `0.5 w 40 60 ${length} 20 re ${40 + length} 55 25 30 re S
        0.18 w [8 1.5 1.5 1.5] 0 d 36 70 m ${69 + length} 70 l S`,
    })),
  );
