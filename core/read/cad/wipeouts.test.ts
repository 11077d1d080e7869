import { expect, it } from 'vitest';
import { about, at, BLOCK, CIRCLE, curvesIn, entitiesIn, INSERT, LAYER, LINE } from '../dxf/dxf.fixture.ts';

const WHOLE = [
  [-0.5, -0.5],
  [0.5, 0.5],
];
const WIPEOUT = (corner, [width, height], more = [], boundary = WHOLE) =>
  [
    0,
    'WIPEOUT',
    ...more,
    ...at(10, corner),
    ...at(11, [width, 0]),
    ...at(12, [0, height]),
    ...at(13, [1, 1]),
  ].concat(boundary.flatMap((point) => at(14, point)));
const WORD = (text, place) => [0, 'TEXT', 1, text, ...at(10, place), 40, 2.5];
const SQUARE = (side, ...more) => [
  0,
  'SOLID',
  ...more,
  ...[
    [0, 0],
    [side, 0],
    [0, side],
    [side, side],
  ].flatMap((corner, i) => at(10 + i, corner)),
];
const FAR = LINE([100, 100], [110, 100]);
const radiiIn = async (sections) => (await curvesIn(sections)).flatMap((curve) => curve?.radius ?? []);

it('hides what was drawn before it, cuts what comes out from under it, and keeps the order', async () => {
  const entities = [
    CIRCLE([5, 5], 2),
    LINE([-5, 5], [20, 5]),
    WORD('OLD', [1, 1]),
    SQUARE(1),
    LINE([0, 0], [10, 0]),
    WIPEOUT([0, 0], [10, 10]),
    CIRCLE([5, 5], 3),
  ];
  expect(await curvesIn({ entities })).toMatchObject(
    about([
      { from: [-5, 5], to: [0, 5] },
      { from: [10, 5], to: [20, 5] },
      { from: [0, 0], to: [10, 0] },
      { radius: 3 },
    ]),
  );
});

it('leaves no stubs of a line that it all but covers', async () => {
  expect(
    await curvesIn({ entities: [LINE([5, -0.02], [5, 10.02]), WIPEOUT([0, 0], [10, 10]), FAR] }),
  ).toHaveLength(1);
});

it('follows its boundary, whose y runs down, and may be inverted', async () => {
  const topLeft = [
    [-0.5, -0.5],
    [0.5, -0.5],
    [-0.5, 0.5],
    [-0.5, -0.5],
  ];
  const circles = [CIRCLE([2, 8], 1), CIRCLE([8, 2], 1.5), CIRCLE([50, 2], 2)];
  expect(await radiiIn({ entities: [...circles, WIPEOUT([0, 0], [10, 10], [], topLeft)] })).toEqual([1.5, 2]);
  expect(await radiiIn({ entities: [...circles, WIPEOUT([0, 0], [10, 10], [290, 1], topLeft)] })).toEqual([
    1, 2,
  ]);
});

it('hides from within a block, where the reference is drawn', async () => {
  const blocks = [BLOCK('patch', [0, 0], CIRCLE([5, 5], 1), WIPEOUT([0, 0], [10, 10]), CIRCLE([5, 5], 2))];
  const entities = [CIRCLE([30, 10], 7), INSERT('patch', [20, 0], 41, 2, 42, 2), CIRCLE([30, 10], 5)];
  expect(await radiiIn({ blocks, entities })).toEqual([4, 5]);
});

it('goes by the draw order, and not by the order in the file', async () => {
  const entities = [
    CIRCLE([5, 5], 1, 5, 'A1'),
    WIPEOUT([0, 0], [10, 10], [5, 'A2']),
    CIRCLE([5, 5], 2, 5, 'A3'),
    CIRCLE([5, 5], 3, 5, 'A4'),
  ];
  const objects = [[0, 'SORTENTSTABLE', 5, 'F0', 331, 'A1', 5, 'FF', 331, 'A3', 5, '10']];
  expect(await radiiIn({ entities, objects })).toEqual([1, 3]);
});

it('hides nothing from a layer that is off', async () => {
  const entities = [CIRCLE([5, 5], 1), WIPEOUT([0, 0], [10, 10], [8, 'masks'])];
  expect(await radiiIn({ tables: [LAYER('masks', 62, -7)], entities })).toEqual([1]);
});

it('on the paper, hides what is seen through a viewport', async () => {
  const viewport = (x) => [
    0,
    'VIEWPORT',
    67,
    1,
    ...at(10, [x, 5]),
    40,
    40,
    41,
    40,
    ...at(12, [0, 0]),
    45,
    40,
  ];
  const entities = [CIRCLE([0, 0], 1), viewport(5), viewport(105), WIPEOUT([0, 0], [10, 10], [67, 1])];
  expect(await curvesIn({ entities })).toMatchObject([{ centre: [105, 5] }]);
});

it("leaves whole the lines that pass behind a text's background", async () => {
  const edge = [LINE([-9, 2], [2, 2]), LINE([2, 2], [3, 3]), LINE([3, 3], [20, 3])];
  const entities = [
    ...edge,
    CIRCLE([5, 1.5], 0.4),
    WORD('25', [1, 1]),
    WIPEOUT([0, 0], [7, 4.5]),
    WORD('30', [1, 1]),
  ];
  expect(await entitiesIn({ entities })).toMatchObject([
    { curve: { to: [2, 2] } },
    { curve: { to: [3, 3] } },
    { curve: { from: [3, 3] } },
    { text: '30' },
  ]);
});

it('a white fill is a mask too, unless the lines are white', async () => {
  const white = [420, 0xffffff];
  expect(await entitiesIn({ entities: [CIRCLE([5, 5], 1), SQUARE(10, ...white), FAR] })).toHaveLength(1);
  expect(
    await entitiesIn({ entities: [CIRCLE([5, 5], 1, ...white), SQUARE(10, ...white), FAR] }),
  ).toHaveLength(3);
});
