import { expect, test } from 'vitest';
import { distanceTo, endOf, startOf } from './curve.ts';
import { arcThrough } from './fit.ts';
import { distance } from './point.ts';

test.each([[[5, 2]], [[5, -2]], [[-3, 9]], [[14, -20]]])('an arc runs between its ends through %j', (on) => {
  const arc = arcThrough([0, 0], on, [10, 1]);
  expect(distance(startOf(arc), [0, 0]) + distance(endOf(arc), [10, 1]) + distanceTo(arc, on)).toBeLessThan(
    1e-9,
  );
});
