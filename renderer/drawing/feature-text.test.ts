import { expect, test } from 'vitest';
import { sizesOf } from './feature-text.ts';

test.each([
  ['keyway', { length: 46, width: 10, depth: 5 }, '10 × 46 × 5'],
  ['base', { length: 220, width: 100, height: 12.5 }, '220 × 100 × 12.5'],
  ['pattern', { count: 6, pitchDiameter: 80 }, '6 on Ø80'],
  ['pattern', { count: 3, pitch: 50 }, '3, 50 apart'],
  ['pattern', { count: 3, pitch: 50, rows: 2, rowPitch: 40 }, '2 rows of 3, 50 apart'],
])('a %s of %j reads %s', (kind, parameters, text) => {
  expect(sizesOf({ kind, parameters, properties: {} })).toBe(text);
});
