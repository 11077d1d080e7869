import { expect, test } from 'vitest';
import { circle, line } from '../../core/geometry/curve.ts';
import { distance } from '../../core/geometry/point.ts';
import { snap } from './snapping.ts';

const curves = [line([0, 0], [100, 0]), line([30, -10], [30, 40]), circle([70, 30], 10)];

test.each([
  [[0.6, 0.4], null, 'End', [0, 0]],
  [[50.5, 0.3], null, 'Middle', [50, 0]],
  [[30.4, 0.5], null, 'Crossing', [30, 0]],
  [[70.3, 40.2], null, 'Quadrant', [70, 40]],
  [[69.6, 30.1], null, 'Centre', [70, 30]],
  [[12, 0.5], null, 'On line', [12, 0]],
  [[10, 25.6], [0, 25], 'Level', [10, 25]],
  [[29.5, 25.6], [0, 25], 'Level, on line', [30, 25]],
  [[10, 20], [0, 25], null, [10, 20]],
])('%j, after %j, snaps to %s', (pointer, previous, to, at) => {
  const found = snap(pointer, 1, { curves, centres: [[70, 30]], previous });
  expect(found.to).toBe(to);
  expect(distance(found.at, at)).toBeLessThan(1e-9);
});
