import { expect, it } from 'vitest';
import { cleanedDxf } from './cleaned-dxf.ts';
import { lengthOf } from './geometry/curve.ts';
import { sum } from './geometry/statistics.ts';
import { ARC, at, CIRCLE, LINE, pagesIn, utf8 } from './read/dxf/dxf.fixture.ts';
import { readDrawings } from './read/read.ts';
import { understandSheet } from './sheet/understand.ts';

const measuring = (from, to, angle, textAt) => [
  0,
  'DIMENSION',
  ...at(10, textAt),
  ...at(11, textAt),
  ...at(13, from),
  ...at(14, to),
  50,
  angle,
];

/** A plate 60 by 40 drawn at 1:2, with a gap in its outline. */
const PLATE = {
  tables: [
    [0, 'LTYPE', 2, 'DASH', 49, 3, 49, -1],
    [0, 'DIMSTYLE', 2, 'Standard', 144, 2, 140, 2.5],
  ],
  entities: [
    LINE([0, 0], [30, 0]),
    LINE([30, 0], [30, 15]),
    ARC([25, 15], 5, 0, 90),
    LINE([25, 20], [0, 20]),
    LINE([0, 20], [0, 0.03]),
    CIRCLE([20, 10], 3),
    LINE([8, 0], [8, 20], 6, 'DASH'),
    measuring([0, 0], [30, 0], 0, [15, -8]),
    measuring([0, 0], [0, 20], 90, [-8, 10]),
    [0, 'MTEXT', ...at(10, [60, 0]), 40, 2.5, 1, 'Закалить\\P0\\PEOF'],
  ],
};

it('writes the sheet at full size and mended, and reads back the same', async () => {
  const [drawing] = await pagesIn(PLATE);
  const text = cleanedDxf(drawing, understandSheet(drawing));
  expect(text).toMatch(/^[ -~\r\n]+$/);
  const [cleaned] = await readDrawings(utf8(text));
  const lengthOn = (name) =>
    sum(cleaned.entities, ({ layer, curve }) => (curve && layer === name ? lengthOf(curve) : 0));
  expect(lengthOn('VISIBLE')).toBeCloseTo(60 + 30 + 5 * Math.PI + 50 + 40 + 12 * Math.PI, 4);
  expect(lengthOn('HIDDEN')).toBeCloseTo(40);
  expect(cleaned.entities.flatMap((entity) => entity.text ?? [])).toEqual([
    '60',
    '40',
    'Закалить',
    '0',
    'EOF',
  ]);
  expect(understandSheet(cleaned)).toMatchObject({
    scale: 1,
    repairs: [],
    dimensions: [{ drawn: 60 }, { drawn: 40 }],
  });
});

it('draws a hatch entity as its lines', async () => {
  const corners = [
    [0, 0],
    [8, 0],
    [8, 20],
    [0, 20],
  ].flatMap((corner) => at(10, corner));
  const hatch = [0, 'HATCH', 91, 1, 92, 2, ...corners, 75, 0, 53, 0, 45, 0, 46, 3];
  const [drawing] = await pagesIn({ ...PLATE, entities: [...PLATE.entities, hatch] });
  const [{ entities }] = await readDrawings(utf8(cleanedDxf(drawing, understandSheet(drawing))));
  expect(entities.filter(({ layer }) => layer === 'HATCH').map(({ curve }) => lengthOf(curve))).toEqual(
    Array(7).fill(16),
  );
});
