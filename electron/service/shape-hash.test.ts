import { expect, test } from 'vitest';
import { circle, polygon } from '../../core/geometry/curve.ts';
import { solved } from '../../core/multiview/solved.fixture.ts';
import { rectangle, rounded } from '../../generator/machined/lines.ts';
import { shapeHashOf } from './shape-hash.ts';

// An acceptance is stored as this hash alone. These are the ones that projects of format 1 hold for these plates.
test.each([
  [
    '5d69c40a',
    [
      ...rounded(40, 25, 6),
      circle([-20, 5], 6),
      ...polygon([
        [5, -10],
        [25, -10],
        [25, 0],
      ]),
      circle([20, 15], 2),
      circle([-30, -15], 3),
    ],
  ],
  [
    'cc09b06e',
    [
      ...polygon([
        [0, 0],
        [70, 0],
        [70, 20],
        [30, 45],
        [0, 45],
      ]),
      circle([10, 10], 3),
      circle([10, 35], 3),
      ...rectangle(30, 8, 50, 16),
      circle([60, 10], 4),
    ],
  ],
])('an accepted plate is still the solid that was accepted (%s)', async (stored, visible) => {
  const { features } = await solved({ name: 'P', volume: 0, front: { visible } });
  expect(shapeHashOf({ features }).slice(0, 8)).toBe(stored);
});
