import { expect, test } from 'vitest';
import { repeatOf } from './patterns.ts';

test('three holes in a row are no circle round the middle one', () => {
  const places = [
    [110, 50, 0],
    [10, 50, 0],
    [210, 50, 0],
  ];
  expect(repeatOf(places, [0, 0, 1], true, 0.05)?.pattern).toMatchObject({
    form: 'rows',
    parameters: { count: 3, pitch: 100 },
  });
});
