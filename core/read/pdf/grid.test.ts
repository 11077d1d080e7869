import { expect, it } from 'vitest';
import { line } from '../../geometry/curve.ts';
import { randomFrom } from '../../geometry/random.ts';
import { precisionOf } from './grid.ts';

const sized = (count: number, seed: number, step = 1e-9) => {
  const random = randomFrom(seed);
  return Array.from({ length: count }, () => line([0, 0], [Math.round((100 * random()) / step) * step, 0]));
};

it.each([600, 720, 1200])('finds a grid of %i dpi that only a third of the lines keep to', (dots) => {
  expect(precisionOf([...sized(100, 1, 25.4 / dots), ...sized(200, 2)])).toBeCloseTo(25.4 / dots, 6);
});

it.each([0.5, 25.4 / 20, 1e-9])('takes sizes in steps of %f mm among odd ones for no grid', (step) => {
  expect(precisionOf([...sized(100, 1, step), ...sized(200, 2)])).toBe(0.005);
});
