import { expect, it } from 'vitest';
import { about, at, BLOCK, entitiesIn, INSERT, LINE, TEXT } from '../dxf/dxf.fixture.ts';

const LINEAR = [70, 32, ...at(10, [43, 10]), ...at(13, [0, 0]), ...at(14, [43, 5])];
const dimensionIn = async (groups, style = []) =>
  (
    await entitiesIn({
      tables: [[0, 'DIMSTYLE', 2, 'S', ...style]],
      entities: [[0, 'DIMENSION', 3, 'S', ...groups]],
    })
  )[0];

it.each([
  ['rotated', [...LINEAR, 50, 90], { type: 'linear', value: 5, direction: [0, 1] }],
  ['aligned', [70, 1, ...at(13, [1, 1]), ...at(14, [4, 5])], { value: 5, direction: [0.6, 0.8] }],
  ['diameter', [70, 3, ...at(10, [-6, 0]), ...at(15, [6, 0])], { type: 'diameter', text: 'Ø12' }],
  ['radius', [70, 4, ...at(10, [1, 1]), ...at(15, [1, 4])], { from: [1, 1], text: 'R3' }],
  ['ordinate', [70, 70, ...at(10, [1, 1]), ...at(13, [8, 3])], { type: 'ordinate', value: 7 }],
  ['angle of two lines', [70, 2, ...at(14, [5, 0]), ...at(10, [5, 5]), ...at(16, [-1, 3])], { text: '135°' }],
  [
    'angle of three points',
    [70, 5, ...at(13, [5, 0]), ...at(14, [0, 5]), ...at(10, [-3, -3])],
    { value: 270 },
  ],
])('measures a dimension: %s', async (_, groups, expected) => {
  expect(await dimensionIn(groups)).toMatchObject(about(expected));
});

it.each([
  ['', [144, 0.5], '21.5', false],
  ['', [144, -2], '43', false],
  ['', [3, '%%c<> h6'], 'Ø43 h6', false],
  ['', [3, ' mm', 271, 2, 78, 0], '43.00 mm', false],
  ['', [71, 1, 47, 0, 48, 0.2], '43 0/-0.2', false],
  ['', [71, 1, 47, 0.1, 48, 0.1], '43±0.1', false],
  ['', [45, 5], '45', false],
  ['2x {\\fAIGDT;n}<>\\S+0^-0.2;', [], '2x Ø43 +0/-0.2', false],
  ['M42', [], 'M42', true],
  [' ', [], '', true],
])('shows the text "%s" in the style %j', async (override, style, text, typed) => {
  expect(await dimensionIn([...LINEAR, 1, override], style)).toMatchObject({ text, typed });
});

it("lets a dimension's own overrides count above its style", async () => {
  const overrides = [
    1001,
    'ACAD',
    1000,
    'DSTYLE',
    1002,
    '{',
    1070,
    144,
    1040,
    2,
    1070,
    3,
    1000,
    'M<>',
    1002,
    '}',
  ];
  expect(await dimensionIn([...LINEAR, ...overrides], [144, 10])).toMatchObject({ value: 86, text: 'M86' });
});

it('moves its points and picture with a block, and keeps its value', async () => {
  const entities = await entitiesIn({
    blocks: [
      BLOCK('*D1', [0, 0], LINE([0, 10], [43, 10]), TEXT('43')),
      BLOCK('view', [0, 0], [0, 'DIMENSION', 2, '*D1', ...LINEAR]),
    ],
    entities: [INSERT('view', [100, 0], 41, 2, 42, 2, 50, 90)],
  });
  const picture = { curves: [{ from: [80, 0], to: [80, 86] }], texts: [{ height: 5 }] };
  expect(entities).toMatchObject([
    about({ from: [100, 0], to: [90, 86], direction: [0, 1], value: 43, picture }),
  ]);
});

it('sketches the lines of a dimension that has no picture', async () => {
  expect((await dimensionIn(LINEAR)).picture.curves[1]).toMatchObject({ from: [0, 10], to: [43, 10] });
});
