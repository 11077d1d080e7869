import { describe, expect, test } from 'vitest';
import { type Mark, path } from '../../../generator/drafting/marks.ts';
import {
  cross,
  leftAndRight,
  level,
  rectangle,
  rounded,
  upright,
} from '../../../generator/machined/lines.ts';
import type { Figure } from '../../../generator/machined/sketch.ts';
import { circle, type Curve, flatten, polygon, spline } from '../../geometry/curve.ts';
import { type Point, polar, TURN } from '../../geometry/point.ts';
import { bodyOf } from '../../part/shape.ts';
import { loadKernel } from '../../solid/kernel.ts';
import { about, sheetOf, solved } from '../solved.fixture.ts';
import { searchViews } from './candidates.ts';
import { trueCurvesOf } from './true-curves.ts';

const kernel = await loadKernel();

const disc = (radius: number) => Math.PI * radius ** 2;
const frustum = (a: number, b: number, height: number) => (Math.PI * height * (a * a + a * b + b * b)) / 3;
const leader = (at: Point, text: string): Mark => ({
  kind: 'leader',
  at,
  knee: [at[0] + 45, at[1] + 30],
  text,
});

/** What the search alone makes of some views. */
async function searched(front: Figure, top: Figure, right?: Figure) {
  const sheet = await sheetOf({ name: 'Part', volume: 0, front, top, right });
  const { part, guesses, assumptions } = searchViews(sheet, { name: 'part' }).next().value!;
  using solid = kernel.build(bodyOf(part));
  return {
    volume: solid.volume,
    kinds: part.features.map(({ kind }) => kind),
    guessed: guesses.map(({ code }) => code),
    assumed: assumptions.map(({ code }) => code),
  };
}

const BLOCK = { visible: rectangle(-30, 0, 30, 20) };
const topWith = (curves: Curve[], more: Mark[] = []): Figure => ({
  visible: [...rectangle(-30, -20, 30, 20), ...curves],
  more,
});

describe('words build what no line shows', () => {
  test.each([
    ['a counterbore', [4, 7], '%%c8 THRU CBORE %%c14 6 DEEP', 14 * disc(4) + 6 * disc(7)],
    ['one on the far side', [4], '%%c8 THRU CBORE %%c14 6 DEEP FAR SIDE', 14 * disc(4) + 6 * disc(7)],
    ['a countersink', [4, 7], '%%c8 THRU CSK %%c14 X 90%%d', 17 * disc(4) + frustum(4, 7, 3)],
    ['a blind hole', [4], '%%c8 12 DEEP', 12 * disc(4)],
  ])('%s', async (_, radii, text, removed) => {
    const circles = radii.map((radius) => circle([5, 3], radius));
    const top = topWith(circles, [leader([5 + radii.at(-1)!, 3], text)]);
    expect(await solved({ name: 'Part', volume: 0, front: BLOCK, top })).toMatchObject({
      status: 'verified',
      kinds: ['base', 'hole'],
      volumes: [about(48000 - removed)],
    });
  });

  test('a pocket’s depth', async () => {
    const top = topWith(rectangle(-10, -5, 15, 8), [leader([15, 2], 'POCKET 7 DEEP')]);
    expect(await searched(BLOCK, top)).toMatchObject({ volume: about(48000 - 25 * 13 * 7), guessed: [] });
  });

  test('a depth is taken from the step that the hole is drilled in', async () => {
    const front = {
      visible: polygon([
        [-30, 0],
        [30, 0],
        [30, 14],
        [0, 14],
        [0, 20],
        [-30, 20],
      ]),
    };
    const top = topWith([upright(0, -20, 20), circle([15, 3], 4)], [leader([19, 3], '%%c8 9 DEEP')]);
    expect((await searched(front, top)).volume).toEqual(about(48000 - 30 * 6 * 40 - 9 * disc(4)));
  });

  test('each of two callouts takes as many holes as it counts', async () => {
    const places: Point[] = [
      [-20, 10],
      [-20, -10],
      [20, 10],
      [20, -10],
    ];
    const top = topWith(
      places.map((at) => circle(at, 4)),
      [leader([-20, 14], '2X %%c8 THRU'), leader([24, 10], '2X %%c8 5 DEEP')],
    );
    expect((await searched(BLOCK, top)).volume).toEqual(about(48000 - 2 * 25 * disc(4)));
  });

  test('a callout alone gives a hole its thread', async () => {
    const top = topWith(
      [circle([5, 3], 3.4), circle([5, 3], 7)],
      [leader([12, 3], 'M8 THRU CBORE %%c14 6 DEEP')],
    );
    expect(await solved({ name: 'Part', volume: 0, front: BLOCK, top })).toMatchObject({
      status: 'verified',
      features: [
        { kind: 'base' },
        { kind: 'hole', parameters: { diameter: expect.closeTo(6.8) } },
        { kind: 'thread', parameters: { start: 6, length: 14 }, properties: { designation: 'M8' } },
      ],
    });
  });

  test('a thread’s depth does not say how deep the hole is drilled', async () => {
    const top = topWith([circle([5, 3], 2.5)], [leader([7.5, 3], 'M6 10 DEEP')]);
    expect((await searched(BLOCK, top)).guessed).toEqual(['open-depth']);
  });
});

test('features keep the ids that another part gives those in the same place', async () => {
  const top = topWith([...rectangle(-25, -5, -15, 8), ...rectangle(5, -12, 20, 0)]);
  const sheet = await sheetOf({ name: 'Part', volume: 0, front: BLOCK, top });
  const { part } = searchViews(sheet, { name: 'part' }).next().value!;
  const [base, first, second] = part.features;
  const earlier = { ...part, features: [base, { ...second, id: first.id }] };
  expect(searchViews(sheet, { name: 'part' }, earlier).next().value!.part.features).toMatchObject([
    { id: 'base1' },
    { id: 'pocket2', name: 'Pocket 2', parameters: first.parameters },
    { id: 'pocket1', name: 'Pocket 1', parameters: second.parameters },
  ]);
});

describe('what the sheet leaves open', () => {
  test('a counterbore with no depth is a guess, and the hole in it goes through', async () => {
    expect(await searched(BLOCK, topWith([circle([5, 3], 4), circle([5, 3], 7)]))).toMatchObject({
      kinds: ['base', 'hole'],
      guessed: ['open-depth'],
      assumed: expect.arrayContaining(['through-hole']),
    });
  });

  test('an opening goes through a thin plate, but is a guess in a block', async () => {
    const top = topWith(rectangle(-10, -5, 15, 8));
    const plate = await searched({ visible: rectangle(-30, 0, 30, 3) }, top);
    expect(plate).toMatchObject({ volume: about(3 * (2400 - 325)), guessed: [] });
    expect(plate.assumed).toContain('through-hole');
    expect((await searched(BLOCK, top)).guessed).toEqual(['open-depth']);
  });

  test('holes in sheet need no hidden lines, even where another has them', async () => {
    const front = { visible: rectangle(-30, 0, 30, 1), hidden: [upright(-22, 0, 1), upright(-18, 0, 1)] };
    const top = topWith([circle([-20, 0], 2), circle([10, 5], 0.5)]);
    expect((await searched(front, top)).volume).toEqual(about(2400 - disc(2) - disc(0.5)));
  });

  test('a stray dash does not say how deep a cut goes', async () => {
    const front = { ...BLOCK, hidden: [level(10, -27, -18)] };
    expect((await searched(front, topWith(rectangle(-10, -5, 15, 8)))).guessed).toEqual(['open-depth']);
  });

  test('a tube is hollow from end to end', async () => {
    const top = { visible: [...rectangle(-15, -15, 15, 15), ...rectangle(-12, -12, 12, 12)] };
    expect(await searched({ visible: rectangle(-15, 0, 15, 80) }, top)).toMatchObject({
      volume: about(80 * (900 - 576)),
      guessed: [],
    });
  });

  test('holes that are drawn alike are like the one that a section shows', async () => {
    const walls = leftAndRight(
      path([
        [4, 20],
        [4, 6],
        [7, 6],
        [7, 0],
      ]),
    );
    const half = polygon([
      [4, 20],
      [4, 6],
      [7, 6],
      [7, 0],
      [30, 0],
      [30, 20],
    ]);
    const front = {
      visible: [...BLOCK.visible, ...walls, level(6, -4, 4)],
      hatch: [half, leftAndRight(half).slice(half.length)],
    };
    const top = {
      ...topWith(
        [
          [0, 0],
          [-20, 11],
          [20, -11],
        ].map(([x, y]) => circle([x, y], 4)),
      ),
      centre: cross([0, 0], 30),
    };
    expect(await searched(front, top)).toMatchObject({
      volume: about(48000 - 3 * (14 * disc(4) + 6 * disc(7))),
      guessed: [],
    });
  });
});

describe('shapes', () => {
  test('a plate with round corners is chamfered all round', async () => {
    const front = {
      visible: [
        ...polygon([
          [-30, 0],
          [30, 0],
          [30, 8],
          [28, 10],
          [-28, 10],
          [-30, 8],
        ]),
        level(8, -30, 30),
      ],
    };
    const { volume, kinds } = await searched(front, {
      visible: [...rounded(30, 20, 6), ...rounded(28, 18, 4)],
    });
    const areaAt = (inset: number) => (60 - 2 * inset) * (40 - 2 * inset) - (4 - Math.PI) * (6 - inset) ** 2;
    expect(volume).toEqual(about(8 * areaAt(0) + (areaAt(0) + 4 * areaAt(1) + areaAt(2)) / 3));
    expect(kinds).toEqual(['base', 'fillet', 'chamfer']);
  });

  test('a turned part has a hexagon socket', async () => {
    const hexagon = polygon(Array.from({ length: 6 }, (_, i) => polar((i * TURN) / 6, 6)));
    const front = {
      visible: [
        ...leftAndRight(
          path([
            [0, 0],
            [8, 0],
            [8, 20],
            [14, 20],
            [14, 28],
            [0, 28],
          ]),
        ),
        level(20, -8, 8),
      ],
      hidden: [...[-6, -3, 3, 6].map((x) => upright(x, 23, 28)), level(23, -6, 6)],
      centre: [upright(0, -3, 31)],
    };
    const top = { visible: [circle([0, 0], 14), ...hexagon], hidden: [circle([0, 0], 8)] };
    expect(await searched(front, top)).toMatchObject({
      volume: about(20 * disc(8) + 8 * disc(14) - 5 * 54 * Math.sqrt(3)),
      kinds: ['base', 'pocket'],
      guessed: [],
    });
  });

  test('what stands on a plate is a boss', async () => {
    const front = {
      visible: [
        ...rectangle(-30, 0, 30, 6),
        ...path([
          [-3, 6],
          [-3, 20],
          [13, 20],
          [13, 6],
        ]),
      ],
    };
    expect(await searched(front, topWith([circle([5, 3], 8), circle([5, 3], 3)]))).toMatchObject({
      volume: about(6 * 2400 + 14 * disc(8) - 20 * disc(3)),
      kinds: ['base', 'boss', 'bore'],
    });
  });

  test('an outline that has lost a piece still gives the part', async () => {
    const top = {
      visible: [
        ...path([
          [20, 20],
          [-30, 20],
          [-30, -20],
          [30, -20],
          [30, 10],
          [27, 13],
        ]),
        ...path([
          [23, 17],
          [20, 20],
        ]),
      ],
    };
    const front = { visible: [...BLOCK.visible, upright(20, 0, 20)] };
    expect((await searched(front, top)).volume).toEqual(about(20 * (2400 - 50)));
  });

  test('a hole that no view looks along is round if it is as wide in both', async () => {
    const front = { ...BLOCK, hidden: [level(7, -30, -10), level(13, -30, -10), upright(-10, 7, 13)] };
    const top = { ...topWith([]), hidden: [level(2, -30, -10), level(8, -30, -10), upright(-10, 2, 8)] };
    expect((await searched(front, top)).volume).toEqual(about(48000 - 20 * disc(3)));
  });

  test('a round corner leaves no sliver where the views differ by a plotter’s step', async () => {
    const front = {
      visible: polygon([
        [-30, 0],
        [30.04, 0],
        [30.04, 8],
        [0, 8],
        [0, 20],
        [-30, 20],
      ]),
    };
    const top = { visible: [...rounded(30, 20, 5), upright(0, -20, 20)] };
    const half = 1200 - 2 * (25 - disc(5) / 4);
    expect((await searched(front, top)).volume / (28 * half)).toBeCloseTo(1, 2);
  });

  test('two circles beside a boss are a hole, and no ring that leaves a loose core', async () => {
    const front = {
      visible: [
        ...rectangle(-30, 0, 30, 14),
        ...path([
          [-20, 14],
          [-20, 20],
          [-5, 20],
          [-5, 14],
        ]),
      ],
    };
    const top = topWith(
      [...rectangle(-20, -8, -5, 8), circle([12, 3], 3), circle([12, 3], 6)],
      [leader([18, 3], '%%c6 THRU CSK %%c12 X 90%%d')],
    );
    expect((await searched(front, top)).volume).toEqual(
      about(14 * 2400 + 6 * 240 - 11 * disc(3) - frustum(3, 6, 3)),
    );
  });

  test('sizes are the dimensions’ where the lines come near them', async () => {
    const across: Mark = {
      kind: 'dimension',
      from: [-30, -20],
      to: [5.012, 3],
      direction: [1, 0],
      at: [0, -30],
      text: '35',
    };
    const top = topWith([circle([5.012, 3], 3.99)], [across, leader([9.002, 3], '%%c8 THRU')]);
    const sheet = await sheetOf({ name: 'Part', volume: 0, front: BLOCK, top });
    const [, hole] = searchViews(sheet, { name: 'part' }).next().value!.part.features;
    expect(hole.parameters).toMatchObject({ x: 35, diameter: 8 });
  });

  test('a stray line and a lost one cost no feature', async () => {
    const front = { ...BLOCK, hidden: [upright(1, 8, 20), level(8, 1, 9)] };
    const top = topWith([circle([5, 3], 4), level(-12, -25, -10)]);
    expect((await searched(front, top)).volume).toEqual(about(48000 - 12 * disc(4)));
  });

  test('a row of plotted points is lines and arcs again', () => {
    const sides = [
      level(0, -10, 0),
      { ...circle([0, 2], 2), start: -TURN / 4, sweep: TURN / 4 },
      upright(2, 2, 9),
    ];
    const points = sides.flatMap((side, i) => flatten(side, 0.005).slice(i ? 1 : 0));
    expect(trueCurvesOf(spline(points), 0.02)).toMatchObject([
      { kind: 'line' },
      { kind: 'arc', radius: expect.closeTo(2), centre: [expect.closeTo(0), expect.closeTo(2)] },
      { kind: 'line' },
    ]);
    const chamfered: Point[] = [
      [0, 0],
      [8, 0],
      [10, 2],
      [10, 23],
    ];
    expect(trueCurvesOf(spline(chamfered), 0.05)).toEqual(path(chamfered));
    const parabola = spline(Array.from({ length: 12 }, (_, i): Point => [i, (i * i) / 20]));
    expect(trueCurvesOf(parabola, 0.002)).toEqual([parabola]);
  });
});
