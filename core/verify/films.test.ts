import { expect, test } from 'vitest';
import { block, cut, XY } from '../solid/bodies.fixture.ts';
import { check, codes, rectangle } from './sheets.fixture.ts';

const plate = block('base', [0, 0, 0], [40, 30, 10]);
const fromAbove = [{ plane: XY, visible: [...rectangle(0, 0, 40, 30), ...rectangle(10, 10, 20, 20)] }];
const pocketedTo = (floor: number) => cut(plate, block('pocket', [10, 10, floor], [10, 10, 20]));

test('a film across an opening is not let through', () => {
  expect(codes(check(pocketedTo(0.001), fromAbove).disagreements)).toEqual(['sliver']);
});

test.each([-1, 0.1])('an opening that goes through, or a thin floor, is (%d mm)', (floor) => {
  expect(check(pocketedTo(floor), fromAbove).disagreements).toEqual([]);
});
