import { expect, test } from 'vitest';
import { block, fuse, XY } from '../solid/bodies.fixture.ts';
import { check, codes, rectangle } from './sheets.fixture.ts';

const imprecise = { tolerance: { point: 0.01, gap: 0.75, match: 0.5 } };
const fromAbove = [{ plane: XY, visible: rectangle(0, 0, 40, 30) }];
const plate = block('base', [0, 0, 0], [40, 30, 10]);

test('a fin that hides in one stroke of an imprecise sheet is not let through', async () => {
  const finned = fuse(plate, block('fin', [39.8, 0, 10], [0.2, 30, 8]));
  expect(codes((await check(plate, fromAbove, imprecise)).disagreements)).toEqual([]);
  expect(codes((await check(finned, fromAbove, imprecise)).disagreements)).toEqual(['sliver']);
});
