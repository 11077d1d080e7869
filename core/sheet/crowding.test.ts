import { expect, it } from 'vitest';
import { circle, line } from '../geometry/curve.ts';
import { LIMITS } from '../limits.ts';
import { draw, drawingOf, rectangle, THICK, write } from './drawings.fixture.ts';
import { understandSheet } from './understand.ts';

const times = (count, make) => Array.from({ length: Math.ceil(count) }, (_, i) => make(i));
const notes = times(5, (i) => write('NOTE', [0, -50 - 10 * i])).flat();
const sheetOf = (curves) => understandSheet(drawingOf([draw(THICK, ...curves), notes]));

const perforated = (holes) => [
  ...rectangle(0, 0, 1020, 1020),
  ...times(holes, (i) => circle([10 + (i % 101) * 10, 10 + Math.floor(i / 101) * 10], 2)),
];

const woven = (threads) =>
  times(threads, (i) => [
    line([0, 5 * i], [5 * threads, 5 * i]),
    line([5 * i, 0], [5 * i, 5 * threads]),
  ]).flat();

it.each([
  [
    'a pile of copies',
    times(1.1 * Math.sqrt(2 * LIMITS.overlaps), () => line([0, 0], [500, 0])),
    /\(250\.0, 0\.0\).* 2,000,000 pairs of strokes/,
  ],
  [
    'a view of too many strokes',
    perforated(LIMITS.viewStrokes),
    /\(510\.0, 510\.0\).* 10,000 strokes in one view/,
  ],
  [
    'a view of too many crossings',
    woven(1.1 * Math.sqrt(LIMITS.viewCrossings)),
    /50,000 crossings in one view/,
  ],
])('%s is refused by name and place', (_, curves, message) => {
  expect(() => sheetOf(curves)).toThrow(message);
});

it('a view just within the limit is understood', () => {
  expect(sheetOf(perforated(LIMITS.viewStrokes - 4)).views).toMatchObject([
    { strokes: { length: LIMITS.viewStrokes } },
  ]);
});
