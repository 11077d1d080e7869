import { expect, test } from 'vitest';
import { formatScale, formatShare, parseNumber, parseScale } from './wording.ts';

test('a size may be typed with a point or a comma, and nothing else is a size', () => {
  expect([' 12.5', '12,5', '−3', '.5', '7.'].map(parseNumber)).toEqual([12.5, 12.5, -3, 0.5, 7]);
  expect(['', '1,2,3', '12mm', '0x10', 'Infinity', '1e9'].map(parseNumber)).toEqual(Array(6).fill(null));
});

test('scales read as title blocks give them', () => {
  expect(['1:2', '5 : 1', '1/2,5', '0.1'].map(parseScale)).toEqual([0.5, 5, 0.4, 0.1]);
  expect(['1:0', '0', '-1:2', '1:', '1:2:3'].map(parseScale)).toEqual(Array(5).fill(null));
  expect([0.4, 1, 5].map(formatScale)).toEqual(['1:2.5', '1:1', '5:1']);
});

test('nearly certain is not rounded up to certain', () => {
  expect([formatShare(0.9999), formatShare(0.99999, 1), formatShare(1)]).toEqual(['99%', '99.9%', '100%']);
});
