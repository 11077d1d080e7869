import { expect, it } from 'vitest';
import { about, at, BLOCK, CIRCLE, INSERT, LAYER, LINE, pagesIn, TEXT } from '../dxf/dxf.fixture.ts';

const PAPER = [67, 1];
/** A window 40 square, at a place on the paper, onto a place in the model. */
const VIEWPORT = (place, onto, scale, ...more) =>
  [0, 'VIEWPORT', ...PAPER, ...at(10, place), 40, 40, 41, 40, ...at(12, onto), 45, 40 / scale].concat(more);
const DIMENSION = [0, 'DIMENSION', ...at(13, [-10, 0]), ...at(14, [10, 0])];
const FRAME = LINE([0, 0], [297, 0], ...PAPER);
const MODEL = [CIRCLE([0, 0], 10), CIRCLE([1000, 0], 5)];

it('arranges views as their viewports do, dimensions too', async () => {
  const pages = await pagesIn({
    entities: [
      ...MODEL,
      DIMENSION,
      VIEWPORT([0, 0], [0, 0], 1, 69, 1),
      VIEWPORT([50, 50], [0, 0], 0.5),
      VIEWPORT([150, 50], [1000, 0], 2),
    ],
  });
  expect(pages).toMatchObject([
    {
      viewports: [{ scale: 0.5 }, { scale: 2 }],
      entities: [
        { viewport: 0, curve: { centre: [50, 50], radius: 5 } },
        { viewport: 0, from: [45, 50], to: [55, 50], value: 20 },
        { viewport: 1, curve: { centre: [150, 50], radius: 10 } },
      ],
    },
  ]);
});

it("cuts at a viewport's edge, twists, and leaves out its frozen layers", async () => {
  const [{ entities }] = await pagesIn({
    tables: [LAYER('notes', 5, 'F')],
    entities: [
      LINE([0, 0], [500, 0]),
      CIRCLE([0, 0], 1, 8, 'notes'),
      VIEWPORT([50, 50], [0, 0], 1, 51, 90, 331, 'F'),
      TEXT('A', ...PAPER),
    ],
  });
  expect(entities).toMatchObject([{ text: 'A' }, { curve: about({ from: [50, 50], to: [50, 70] }) }]);
});

it('cuts to the outline of a round viewport', async () => {
  const outline = CIRCLE([50, 50], 8, 5, 'C', ...PAPER);
  const [{ entities }] = await pagesIn({
    entities: [
      LINE([-99, 0], [99, 0]),
      outline,
      VIEWPORT([50, 50], [0, 0], 1, 340, 'C'),
      TEXT('A', ...PAPER),
    ],
  });
  expect(entities).toMatchObject([{ text: 'A' }, { curve: about({ from: [42, 50], to: [58, 50] }) }]);
});

it("shows each of Inventor's piled views through its own viewport", async () => {
  const [{ entities }] = await pagesIn({
    blocks: [BLOCK('*I1', [0, 0], CIRCLE([0, 0], 3)), BLOCK('*I2', [0, 0], CIRCLE([0, 0], 4))],
    entities: [
      INSERT('*I1', [0, 0], 5, '1F'),
      INSERT('*I2', [0, 0], 5, '35'),
      VIEWPORT([50, 50], [0, 0], 1, 5, '1A', 60, 1),
      VIEWPORT([150, 50], [0, 0], 1, 5, '30', 60, 1),
    ],
  });
  expect(entities.map(({ curve }) => [curve.centre[0], curve.radius])).toEqual([
    [50, 3],
    [150, 4],
  ]);
});

const second = (...items) => [BLOCK('*Paper_Space0', [0, 0], ...items)];
const BOTH = [VIEWPORT([50, 50], [0, 0], 1), VIEWPORT([150, 50], [1000, 0], 1)];

it.each([
  [
    'a layout only frames it',
    { entities: [...MODEL, DIMENSION, FRAME, VIEWPORT([50, 50], [500, 0], 0.03)] },
    ['Model'],
  ],
  ['a layout is an empty frame', { entities: [...MODEL, FRAME] }, ['Model']],
  ['all is drawn on paper', { entities: [FRAME, CIRCLE([9, 9], 1, ...PAPER)] }, ['Layout']],
  ['two layouts show the same', { blocks: second(...BOTH), entities: [...MODEL, ...BOTH] }, ['Layout']],
  [
    'layouts frame different parts',
    { blocks: second(FRAME, BOTH[1]), entities: [...MODEL, FRAME, BOTH[0]] },
    ['Layout', 'Layout'],
  ],
])('chooses the pages of a model where %s', async (_, sections, names) => {
  expect((await pagesIn(sections)).map(({ name }) => name)).toEqual(names);
});

it('names and orders pages as their tabs', async () => {
  const layout = (name, order, block) => [
    0,
    'LAYOUT',
    330,
    '1',
    100,
    'AcDbPlotSettings',
    1,
    '',
    100,
    'AcDbLayout',
    1,
    name,
    71,
    order,
    330,
    block,
  ];
  const pages = await pagesIn({
    tables: [[0, 'BLOCK_RECORD', 5, 'A', 2, '*Paper_Space', 0, 'BLOCK_RECORD', 5, 'B', 2, '*Paper_Space0']],
    blocks: second(CIRCLE([0, 0], 1)),
    entities: [FRAME],
    objects: [layout('Cover', 2, 'A'), layout('Pin', 1, 'B')],
  });
  expect(pages.map(({ name, entities }) => [name, entities[0].curve.kind])).toEqual([
    ['Pin', 'arc'],
    ['Cover', 'line'],
  ]);
});

it('knows the paper’s own viewport in a layout that was not open, where every id is 0', async () => {
  const own = [0, 'VIEWPORT', ...at(10, [0, 0]), 40, 400, 41, 300, ...at(12, [0, 0]), 45, 300, 69, 0];
  const views = [VIEWPORT([50, 50], [0, 0], 1, 69, 0), VIEWPORT([150, 50], [1000, 0], 1, 69, 0)];
  const pages = await pagesIn({ blocks: [BLOCK('*Paper_Space0', [0, 0], own, ...views)], entities: MODEL });
  expect(pages).toMatchObject([
    { entities: [{ curve: { centre: [50, 50] } }, { curve: { centre: [150, 50] } }] },
  ]);
});
