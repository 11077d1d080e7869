import { expect, test } from 'vitest';
import { strokes } from '../../generator/drafting/marks.ts';
import { type Blocks, figureOf, isSound, sketchOf } from '../../generator/machined/blocks.ts';
import { upright } from '../../generator/machined/lines.ts';
import { POCKETS } from '../../generator/machined/parts.ts';
import { dxfOfViews, marksOf, viewsOf } from '../../generator/machined/sketch.ts';
import { about, sheetOf, solved } from './solved.fixture.ts';
import { workingsOf } from './workings.ts';

const SKETCH = sketchOf('Block', POCKETS);

/** Every filling of the twelve cells under the pockets' outlines and above the base that gives the same three views. */
function byBruteForce() {
  const volumes: number[] = [];
  for (let bits = 0; bits < 2 ** 12; bits++) {
    const blocks: Blocks = {
      ...POCKETS,
      isFilled: ([i, j, k]) => !(i % 2 && j % 2 && k && bits & (1 << ((i >> 1) * 6 + (j >> 1) * 2 + k - 1))),
    };
    const looksTheSame = (['front', 'top', 'right'] as const).every(
      (side) => JSON.stringify(figureOf(blocks, side)) === JSON.stringify(SKETCH[side]),
    );
    if (looksTheSame && isSound(blocks)) volumes.push(sketchOf('', blocks).volume);
  }
  return volumes.sort((a, b) => a - b);
}

test('an ambiguous drawing gives exactly the solids that brute force finds', async () => {
  const expected = byBruteForce();
  expect(expected).toHaveLength(6);
  const { status, volumes } = await solved(SKETCH);
  expect(status).toBe('ambiguous');
  expect(volumes.sort((a, b) => a - b)).toEqual(expected.map(about));
});

test('a section leaves one', async () => {
  const section = marksOf(figureOf(POCKETS, 'right', 1), [250, 50]);
  const cut = strokes('centre', [upright(89, 108, 184)]);
  expect(await solved(dxfOfViews('Block', [...viewsOf(SKETCH), section, cut]))).toMatchObject({
    status: 'verified',
    volumes: [about(SKETCH.volume)],
  });
});

test('the weights decide which comes first', async () => {
  const even: Blocks = {
    ...POCKETS,
    levels: [POCKETS.levels[0], [0, 6, 16, 22, 36, 42, 52, 58], POCKETS.levels[2]],
  };
  const symmetric = [sketchOf('', even).volume, sketchOf('', even).volume + 10 * 6 * (26 - 18)];
  const { volumes } = await solved(sketchOf('Block', even), [
    { kind: 'ranking', symmetry: 1, simplicity: 0, tendency: 0 },
  ]);
  expect(volumes.slice(0, 2).sort()).toEqual(symmetric.sort().map(about));
});

test('toggling cells picks a solid', async () => {
  const { cells } = workingsOf(await sheetOf(SKETCH))!;
  const lower = cells.filter(({ faces }) => faces.flat().every(([, , z]) => z > 7 && z < 19));
  expect(lower).toHaveLength(6);
  const pins = lower
    .filter(({ at }) => at[0] < 30)
    .map(({ at }) => ({ kind: 'cell', at, material: !(at[1] > 22 && at[1] < 36) }) as const);
  expect(await solved(SKETCH, pins)).toMatchObject({ status: 'verified', volumes: [about(SKETCH.volume)] });
});

test('a cell box parts a cell, which can then be taken away', async () => {
  const block = sketchOf('Block', {
    levels: [
      [0, 60],
      [0, 40],
      [0, 30],
    ],
    isFilled: () => true,
  });
  const box = { kind: 'cellBox', box: { minX: 80, minY: 70, maxX: 100, maxY: 80 } } as const;
  const { cells } = workingsOf(await sheetOf(block), [box])!;
  expect(cells.map(({ material }) => material)).toEqual([true, true]);
  expect((await solved(block, [box])).status).toBe('verified');
  expect(await solved(block, [box, { kind: 'cell', at: [50, 20, 25], material: false }])).toMatchObject({
    status: 'review',
    volumes: [about(60 * 40 * 30 - 20 * 10 * 40)],
  });
});

test('the storeys lie along the axis that the user gives', async () => {
  const step = sketchOf('Step', {
    levels: [
      [0, 25, 60],
      [0, 40],
      [0, 12, 30],
    ],
    isFilled: ([i, , k]) => !(i && k),
  });
  expect((await solved(step)).kinds).toEqual(['base']);
  const { kinds, volumes } = await solved(step, [{ kind: 'storeyDirection', axis: 'z' }]);
  expect(kinds).toHaveLength(2);
  expect(volumes).toEqual([about(step.volume)]);
});
