import { describe, expect, it } from 'vitest';
import type { Blocks } from '../../../generator/machined/blocks.ts';
import { Random } from '../../../generator/random.ts';
import { convert } from '../../convert.ts';
import { polygon } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Drawing } from '../../read/drawing.ts';
import { loadKernel } from '../../solid/kernel.ts';
import { DASHED, dimension, draw, drawingOf, path, rectangle, THICK } from '../drawings.fixture.ts';
import { understandSheet } from '../understand.ts';
import { drawingOfViews, levelsMatched, shaken, trued, viewsOf } from './imprecise.fixture.ts';
import { costOf, type Mark, matchGenetically, matchGreedily } from './matching.ts';

const marksOf = (...views: number[][]): Mark[] =>
  views.flatMap((places, view) => places.map((at) => ({ view, at, variance: 0.01 })));

const placesOf = (levels: Mark[][]) =>
  levels.map((level) => level.map(({ at }) => at).sort((a, b) => a - b)).sort((a, b) => a[0] - b[0]);

function everyPartition([first, ...rest]: Mark[]): Mark[][][] {
  if (!first) return [[]];
  return everyPartition(rest).flatMap((levels) => [
    [[first], ...levels],
    ...levels.map((level, i) => levels.with(i, [first, ...level])),
  ]);
}

describe('matching marks', () => {
  it('pairs a row of close levels in order, where the nearest pair is a wrong one', () => {
    const marks = marksOf([0, 10, 10.5, 11, 30], [0.1, 10.3, 10.8, 11.3, 30.1]);
    expect(placesOf(matchGenetically(marks, 2))).toEqual([
      [0, 0.1],
      [10, 10.3],
      [10.5, 10.8],
      [11, 11.3],
      [30, 30.1],
    ]);
    expect(
      placesOf(matchGreedily(marks, 2)).flatMap((level) => (level.includes(10.5) ? level : [])),
    ).toContain(10.3);
  });

  it('lets the plain levels say how far the views are out of line', () => {
    const partnerOfLone = (slip: number) =>
      placesOf(
        matchGenetically(marksOf([0, 3, 6, 10, 10.5, 20], [slip, 3 + slip, 6 + slip, 10.25, 20 + slip]), 2),
      ).find((level) => level.includes(10.25));
    expect([partnerOfLone(0.2), partnerOfLone(-0.2)]).toEqual([
      [10, 10.25],
      [10.25, 10.5],
    ]);
  });

  it('nearly always finds the best of all partitions, which greedy matching often misses', () => {
    const random = new Random(7);
    const excesses = Array.from({ length: 25 }, () => {
      const levels = [0, random.between(0.3, 0.7), random.between(0.9, 1.2), random.between(1.5, 1.8)];
      const seen = () => levels.filter(() => random.chance(0.9)).map((at) => at + random.between(-0.2, 0.2));
      const marks = marksOf(seen(), seen());
      const rims = [-20, 20].map((at) => marksOf([at], [at]));
      const best = Math.min(...everyPartition(marks).map((partition) => costOf([...rims, ...partition], 2)));
      return [matchGenetically, matchGreedily].map(
        (match) => costOf(match([...rims.flat(), ...marks], 2), 2) - best,
      );
    });
    expect(excesses.filter(([genetic]) => genetic > 1e-9).length).toBeLessThanOrEqual(1);
    expect(excesses.filter(([, greedy]) => greedy > 1e-9).length).toBeGreaterThan(5);
    expect(excesses.filter(([genetic, greedy]) => genetic > greedy + 1e-9)).toEqual([]);
  });

  it('keeps every mark of a long crowded row, and repeats itself in any order', () => {
    const random = new Random(3);
    const row = () => Array.from({ length: 60 }, (_, i) => 0.6 * i + random.between(-0.15, 0.15));
    const marks = marksOf(row(), row());
    const levels = placesOf(matchGenetically(marks, 2));
    expect(levels.flat()).toHaveLength(120);
    expect(placesOf(matchGenetically(random.shuffled(marks), 2))).toEqual(levels);
  });
});

const kernel = await loadKernel();

function solidOf(drawing: Drawing) {
  using open = convert(drawing, { name: 'part' }, kernel);
  const [{ status, solutions }] = open.conversion.verdicts;
  const solid = open.solidOf(solutions[0]);
  return { status, volume: solid.volume, faces: solid.mesh().faces.length };
}

describe('a block with steps 1 mm apart, drawn to ±0.45 mm', () => {
  const block: Blocks = {
    levels: [
      [0, 20, 21, 22, 60],
      [0, 12, 24, 36],
      [0, 10, 22],
    ],
    isFilled: ([i, j, k]) => !k || i <= j,
  };

  it.each([52, 82])('comes out right where greedy matching pairs the wrong lines (seed %i)', (seed) => {
    const views = viewsOf(block, 0.45, seed);
    const wobble = understandSheet(drawingOfViews(views)).tolerance.match / 2;
    expect(levelsMatched(trued(views, wobble, matchGreedily))).toContain(false);
    expect(levelsMatched(trued(views, wobble, matchGenetically))).not.toContain(false);
    expect(solidOf(drawingOfViews(views))).toEqual({
      status: 'verified',
      volume: expect.closeTo(60 * 36 * 10 + (20 + 21 + 22) * 12 * 12, 3),
      faces: 12,
    });
  });
});

it.each([1, 2, 3])('gives an oblique face one plane, and no sliver (seed %i)', (seed) => {
  // The plane x/61 + y/47 + z/83 = 1 takes a corner from a block that is 30 high. x and y run from that corner.
  const [x, y] = [61, 47].map((size) => size * (1 - 30 / 83));
  const front = [
    ...polygon([
      [61, 0],
      [80, 0],
      [80, 30],
      [x, 30],
    ] as Point[]),
    ...path([x, 30], [0, 30], [0, 0], [61, 0]),
  ];
  const top = [...path([x, 60], [80, 60], [80, 120], [0, 120], [0, 60 + y], [x, 60])];
  const right = rectangle(110, 0, 60, 30);
  const hidden = [...path([61, 60], [0, 107]), ...path([110 + 47, 0], [110 + y, 30])];
  const random = new Random(seed);
  const shake = (curves: typeof front) => curves.map((curve) => shaken(curve, 0.25, random));
  const drawing = drawingOf([
    draw(THICK, ...shake([...front, ...top, ...right])),
    draw(DASHED, ...shake(hidden)),
    dimension([0, 0], [80, 0], '80'),
  ]);
  expect(solidOf(drawing)).toMatchObject({ status: 'verified', faces: 7 });
});
