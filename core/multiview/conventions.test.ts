import { expect, test } from 'vitest';
import { type Mark, path, strokes, text } from '../../generator/drafting/marks.ts';
import {
  cross,
  flipped,
  leftAndRight,
  level,
  QUARTER,
  rectangle,
  upright,
} from '../../generator/machined/lines.ts';
import type { Figure } from '../../generator/machined/sketch.ts';
import { arc, circle, type Curve, lengthOf, line, polygon, trimmed } from '../geometry/curve.ts';
import { type Point, polar, radians } from '../geometry/point.ts';
import { about, solved } from './solved.fixture.ts';

const disc = (radius: number) => Math.PI * radius ** 2;
const leader = (at: Point, words: string): Mark => ({
  kind: 'leader',
  at,
  knee: [at[0] + 25, at[1] + 25],
  text: words,
});

/** A section of a slab that is `height` high: hatched between each pair of stations. */
function slab(height: number, ...stations: number[]): Figure {
  const hatch = stations.flatMap((x, i) => (i % 2 ? [rectangle(stations[i - 1], 0, x, height)] : []));
  return {
    visible: [
      ...rectangle(stations[0], 0, stations.at(-1)!, height),
      ...stations.slice(1, -1).map((x) => upright(x, 0, height)),
    ],
    hatch,
  };
}

function cutLine(sight: Point, ...corners: Point[]): Mark[] {
  const ends = [corners[0], corners.at(-1)!];
  const stubs = path(corners).flatMap((leg) => [
    trimmed(leg, 0, 5 / lengthOf(leg)),
    trimmed(leg, 1 - 5 / lengthOf(leg), 1),
  ]);
  const tips = ends.map(([x, y]): Point => [x + 8 * sight[0], y + 8 * sight[1]]);
  return [
    ...strokes('cutLine', [...stubs, ...ends.map((end, i) => line(end, tips[i]))]),
    ...tips.flatMap((at): Mark[] => [
      { kind: 'arrow', at, direction: sight, pen: 'cutLine' },
      text('A', [at[0] + 4 * Math.sign(at[0]), at[1]], 5),
    ]),
  ];
}

const FLANGE_SECTION = slab(12, -45, -36, -28, -15, 15, 28, 36, 45);
const flange = (angles: number[], more: Mark[] = []): Figure => ({
  visible: [
    circle([0, 0], 45),
    circle([0, 0], 15),
    ...angles.map((angle) => circle(polar(radians(angle), 32), 4)),
  ],
  centre: [...cross([0, 0], 45), circle([0, 0], 32)],
  more,
});
const flangeVolume = (holes: number) => 12 * (disc(45) - disc(15) - holes * disc(4));

async function expectVerified(volume: number, front: Figure, top: Figure, right?: Figure) {
  const result = await solved({ name: 'Part', volume, front, top, right });
  expect(result).toMatchObject({ status: 'verified', problems: [], volumes: [about(volume)] });
  return result;
}

test('holes are turned into the cutting plane', async () => {
  await expectVerified(flangeVolume(4), FLANGE_SECTION, flange([45, 135, 225, 315]));
});

test('one hole and a count make a pattern', async () => {
  const { features, assumed } = await expectVerified(
    flangeVolume(6),
    FLANGE_SECTION,
    flange([0], [leader([34.83, 2.83], '6x %%c8')]),
  );
  expect(features.find(({ kind }) => kind === 'pattern')).toMatchObject({
    parameters: { count: 6, pitchDiameter: expect.closeTo(64) },
  });
  expect(assumed).toContain('pattern-drawn-once');
});

test('an aligned section is swung about its corner', async () => {
  const cut = cutLine([0, 1], [-52, 0], [0, 0], polar(radians(-60), 52));
  await expectVerified(
    flangeVolume(3),
    { ...FLANGE_SECTION, more: [text('A-A', [0, 22], 5)] },
    flange([60, 180, 300], cut),
  );
});

test('an offset section shows each leg at its own depth', async () => {
  const left = polygon([
    [-40, 0],
    [16, 0],
    [16, 20],
    [-14, 20],
    [-14, 8],
    [-26, 8],
    [-26, 20],
    [-40, 20],
  ]);
  const front = {
    visible: [...left, ...rectangle(24, 0, 40, 20), level(20, -26, -14), level(20, 16, 24), level(0, 16, 24)],
    hatch: [left, rectangle(24, 0, 40, 20)],
    more: [text('A-A', [0, 30], 5)],
  };
  const top = {
    visible: [...rectangle(-40, -25, 40, 25), circle([-20, 10], 6), circle([20, -12], 4)],
    more: cutLine([0, 1], [-47, 10], [0, 10], [0, -12], [47, -12]),
  };
  await expectVerified(80 * 50 * 20 - 12 * disc(6) - 20 * disc(4), front, top);
});

test('a half section leaves the other half to symmetry', async () => {
  const wall = polygon([
    [0, 0],
    [30, 0],
    [30, 20],
    [25, 20],
    [25, 12],
    [15, 12],
    [15, 20],
    [0, 20],
  ]);
  const front = {
    visible: [
      ...rectangle(-30, 0, 30, 20),
      ...path([
        [25, 20],
        [25, 12],
        [15, 12],
        [15, 20],
      ]),
    ],
    centre: [upright(0, -3, 23)],
    hatch: [wall],
  };
  const top = {
    visible: [...rectangle(-30, -20, 30, 20), ...leftAndRight(rectangle(15, -12, 25, 12))],
    centre: [upright(0, -23, 23), level(0, -33, 33)],
  };
  await expectVerified(60 * 40 * 20 - 2 * 10 * 24 * 8, front, top);
});

test('a rib is left unhatched', async () => {
  const body = polygon([
    [0, 0],
    [70, 0],
    [70, 10],
    [10, 10],
    [10, 50],
    [0, 50],
  ]);
  const front = { visible: [...body, line([10, 40], [55, 10])], hatch: [body] };
  const top = {
    visible: [...rectangle(0, -20, 70, 20), upright(10, -20, 20), ...rectangle(10, -3, 55, 3)],
    centre: [level(0, -3, 73)],
  };
  const { kinds } = await expectVerified(40 * (700 + 400) + (6 * 45 * 30) / 2, front, top);
  expect(kinds).toContain('rib');
});

const BLOCK = rectangle(-30, 0, 30, 20);
const blockWith = (curves: Curve[], more: Mark[] = []): Figure => ({
  visible: [...rectangle(-30, -20, 30, 20), ...curves],
  more,
});

test('a hole with no depth goes through, as an assumption', async () => {
  const { assumed } = await expectVerified(
    48000 - 20 * disc(5),
    { visible: BLOCK },
    blockWith([circle([10, 4], 5)]),
  );
  expect(assumed).toContain('through-hole');
});

test('a callout gives a depth', async () => {
  await expectVerified(
    48000 - 8 * disc(5),
    { visible: BLOCK },
    blockWith([circle([10, 4], 5)], [leader([13.536, 7.536], '%%c10 8 DEEP')]),
  );
});

test('a pocket with no depth is a guess', async () => {
  const { status, codes } = await solved({
    name: 'Part',
    volume: 0,
    front: { visible: BLOCK },
    top: blockWith(rectangle(-10, -5, 15, 8)),
  });
  expect({ status, codes }).toEqual({ status: 'review', codes: ['open-depth'] });
});

test('a tapped hole is its minor diameter, with a thread', async () => {
  const point = 4.25 / Math.tan(radians(59));
  const hidden = [
    ...leftAndRight([
      ...path([
        [4.25, 20],
        [4.25, 5],
        [0, 5 - point],
      ]),
      upright(5, 8, 20),
    ]),
    level(5, -4.25, 4.25),
    level(8, -5, 5),
  ];
  const top = {
    ...blockWith([circle([0, 0], 4.25)], [leader([3.005, 3.005], 'M10')]),
    thin: [arc([0, 0], 5, QUARTER, 3 * QUARTER)],
    centre: cross([0, 0], 5),
  };
  const { features } = await expectVerified(
    48000 - disc(4.25) * (15 + point / 3),
    { visible: BLOCK, hidden, centre: [upright(0, -3, 23)] },
    top,
  );
  expect(features.slice(1)).toMatchObject([
    { kind: 'hole', parameters: { diameter: 8.5, depth: 15, pointAngle: expect.closeTo(118) } },
    {
      kind: 'thread',
      parameters: { start: 0, length: 12, rootDiameter: 10 },
      properties: { designation: 'M10' },
    },
  ]);
});

test('teeth drawn by convention are a plain cylinder', async () => {
  const section = slab(12, -45, -36, -28, -15, 15, 28, 36, 45);
  const front = {
    ...section,
    visible: [
      ...section.visible,
      ...leftAndRight(
        path([
          [45, 0],
          [49.5, 0],
          [49.5, 12],
          [45, 12],
        ]),
      ),
    ],
    centre: [...leftAndRight([upright(47.5, -3, 15)]), upright(0, -3, 15)],
  };
  const top = {
    visible: [circle([0, 0], 49.5), circle([0, 0], 15), circle([32, 0], 4), ...flipped([circle([32, 0], 4)])],
    centre: [...cross([0, 0], 49.5), circle([0, 0], 47.5)],
  };
  const { kinds } = await expectVerified(12 * (disc(49.5) - disc(15) - 2 * disc(4)), front, top);
  expect(kinds).toContain('gear');
});

test('a flat is told from a groove by the view that faces it, where no view draws hidden lines', async () => {
  const [radius, floor, half] = [10, 8, 6];
  const outline = polygon(
    [1, -1].flatMap((side) => {
      const corners: Point[] = [
        [0, radius],
        [15, radius],
        [15, floor],
        [35, floor],
        [35, radius],
        [50, radius],
      ];
      return (side > 0 ? corners : corners.reverse()).map(([x, y]): Point => [x, side * y]);
    }),
  );
  const axis = [level(0, -4, 54)];
  const segment = radius ** 2 * Math.acos(floor / radius) - floor * half;
  const { volumes } = await solved({
    name: 'Pin',
    volume: 0,
    front: { visible: outline, hatch: [outline], centre: axis },
    top: { visible: [...rectangle(0, -radius, 50, radius), ...rectangle(15, -half, 35, half)], centre: axis },
    right: { visible: [circle([0, 0], radius)], centre: cross([0, 0], radius) },
  });
  expect(volumes[0]).toEqual(about(50 * disc(radius) - 2 * 20 * segment));
});
