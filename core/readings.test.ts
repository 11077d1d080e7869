import { expect, test } from 'vitest';
import { convert } from './convert.ts';
import type { Model } from './crf/model.ts';
import { circle, line, polygon } from './geometry/curve.ts';
import type { Point } from './geometry/point.ts';
import { converted } from './shaft/shafts.fixture.ts';
import { flawIn } from './sheet/credibility.ts';
import { dimension, draw, drawingOf, FINE, path, rectangle, THICK, write } from './sheet/drawings.fixture.ts';
import { understandSheet } from './sheet/understand.ts';
import { loadKernel } from './solid/kernel.ts';

const plate = [
  draw(THICK, ...rectangle(0, 0, 80, 50)),
  dimension([0, 0], [80, 0], '80'),
  dimension([0, 0], [0, 50], '50'),
];
const side = draw(THICK, ...rectangle(110, 0, 10, 50));
const stamp = draw(THICK, ...rectangle(170, 90, 17, 23));

/** A model that knows only how likely a figure with no dimension is to be a view. */
const believing = (view: number): { sheetModels: { views: Model } } => ({
  sheetModels: {
    views: {
      labels: ['view', 'stray'],
      node: { 'dimensions > 0': [20, 0], 'square and undimensioned': [Math.log(view / (1 - view)), 0] },
      edge: {},
    },
  },
});

test('a figure that is surely no view is set aside, and a doubtful one is told of', async () => {
  const drawing = drawingOf([...plate, side, stamp]);
  expect((await converted(drawing, believing(0.01))).status).toBe('verified');
  expect((await converted(drawing, believing(0.4))).codes).toEqual(['view-unsure']);
});

test('a reading that fits only by dropping a view is chosen, but never verified', async () => {
  const drawing = drawingOf([...plate, side, stamp]);
  const chosen = await converted(drawing, believing(0.8));
  expect([chosen.status, chosen.volume]).toEqual(['review', expect.closeTo(80 * 50 * 10)]);
  expect(chosen.codes).toContain('reading-unsure');
  expect(chosen.codes).not.toContain('unused-view');
  expect((await converted(drawing, believing(0.99))).codes).toContain('unused-view');
});

test('the reading that was chosen is what the models would learn from', async () => {
  using open = convert(
    drawingOf([...plate, side, stamp, draw(FINE, line([20, -10], [40, -25]))]),
    { name: 'plate', ...believing(0.8) },
    await loadKernel(),
  );
  const { roles, views } = open.examples();
  expect(views.map(({ labels }) => labels)).toEqual([['view', 'view', 'stray']]);
  expect(roles.flatMap(({ labels }) => labels)).toContain('visible');
});

test('a sheet with nothing but a picture fails, and says so', async () => {
  const at = (x: number, y: number, z: number): Point => [((x - y) * Math.sqrt(3)) / 2, (x + y) / 2 + z];
  const box = [
    ...polygon([at(0, 0, 0), at(60, 0, 0), at(60, 0, 30), at(60, 40, 30), at(0, 40, 30), at(0, 40, 0)]),
    ...[at(0, 0, 0), at(60, 0, 30), at(0, 40, 30)].map((end) => line(at(0, 0, 30), end)),
  ];
  const { status, problems } = await converted(drawingOf([draw(THICK, ...box), write('Block', [0, -20])]));
  expect([status, problems[0].message]).toEqual(['failed', expect.stringContaining('only in a picture')]);
});

test('a frame that was taken for an outline makes no solid, but a plate with many notes does', () => {
  const outline = draw(
    THICK,
    ...polygon([
      [0, 0],
      [400, 0],
      [400, 260],
      [380, 280],
      [0, 280],
    ]),
    circle([100, 150], 30),
  );
  const notes = Array.from({ length: 14 }, (_, i) => write('Note', [300, 20 + 10 * i]));
  const given = outline.map(({ curve }) => ({ kind: 'role', curve, role: 'visible' }) as const);
  const measured = dimension([0, 0], [400, 0], '400').map((entity) => ({
    ...entity,
    textAt: [200, -10] as const,
  }));
  expect(flawIn(understandSheet(drawingOf([outline, ...notes]), given))?.code).toBe('frame-as-view');
  expect(flawIn(understandSheet(drawingOf([outline, ...notes, measured]), given))).toBeNull();
});

test('a broken strip is built at its true length, and checked against the sheet as drawn', async () => {
  const zigzag = (x: number, y: number, height: number) =>
    path(
      [x, y - 3],
      [x, y + height / 2 - 1],
      [x + 1, y + height / 2],
      [x, y + height / 2 + 1],
      [x, y + height + 3],
    );
  const view = (y: number, height: number) => [
    draw(
      THICK,
      ...path([50, y], [0, y], [0, y + height], [50, y + height]),
      ...path([55, y], [120, y], [120, y + height], [55, y + height]),
    ),
    draw(FINE, ...zigzag(50, y, height), ...zigzag(55, y, height)),
  ];
  const holes = draw(THICK, circle([15, 15], 4), circle([100, 15], 4));
  const sizes = [
    dimension([0, 0], [120, 0], '700'),
    dimension([0, 0], [0, 30], '30'),
    dimension([0, 60], [0, 68], '8'),
  ];
  const result = await converted(drawingOf([...view(0, 30), ...view(60, 8), holes, ...sizes]));
  expect([result.status, result.volume]).toEqual([
    'verified',
    expect.closeTo(8 * (700 * 30 - 2 * Math.PI * 16)),
  ]);
  expect(result.assumed).toContain('break');
});

test('a sheet whose dimensions measure none of its views makes no solid', async () => {
  const sizes = [20, 50, 80].map((length) => dimension([0, 0], [length, 0], String(length)));
  const { status, codes } = await converted(drawingOf([...sizes, stamp]));
  expect([status, codes]).toEqual(['failed', ['no-view']]);
});
