import { expect, it } from 'vitest';
import { arc, endOf, isCircle, lengthOf, line, startOf } from './curve.ts';
import { beyond, footOn, prolonged } from './ends.ts';

it.each([line([1, 2], [4, 6]), arc([1, 2], 5, 0.4, 1), arc([1, 2], 5, 0.4, -1)])(
  'moves each end as far as asked, and measures that back (%#)',
  (curve) => {
    const longer = prolonged(curve, 2, -0.5);
    expect([lengthOf(longer), beyond(curve, 0, startOf(longer)), beyond(curve, 1, endOf(longer))]).toEqual(
      [6.5, 2, -0.5].map((length) => expect.closeTo(length, 9)),
    );
  },
);

it('stops an arc at a whole circle', () => {
  const whole = prolonged(arc([0, 0], 1, 0, 6), 5);
  expect([isCircle(whole), lengthOf(whole)]).toEqual([true, expect.closeTo(2 * Math.PI, 9)]);
});

it('drops a perpendicular beyond the ends of a line', () => {
  expect(footOn(line([0, 1], [2, 1]), [7, 5])).toEqual([7, 1]);
});
