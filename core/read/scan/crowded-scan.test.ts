import { beforeAll, expect, it } from 'vitest';
import { arrange } from '../../geometry/arrangement.ts';
import { boxAround, centreOf, encloses } from '../../geometry/box.ts';
import {
  arc,
  boxOf,
  circle,
  distanceTo,
  flatten,
  lengthOf,
  line,
  polygon,
  spline,
} from '../../geometry/curve.ts';
import { hatchLines } from '../../geometry/hatch-lines.ts';
import { type Point, subtract } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { mapCurve, translation } from '../../geometry/transform.ts';
import { readDrawings } from '../read.ts';
import { filledHead, label, scanned, stroke } from './paper.fixture.ts';

const UPRIGHT = Math.PI / 2;
const CHAIN = [10, -1.5, 1.5, -1.5];
const wave: Point[] = Array.from({ length: 41 }, (_, i) => [112 + 1.2 * Math.sin(i / 3.2), 40 + i]);

const KEYED = [
  arc([85, 18], 7.5, -2.8, 5.6),
  line([77.93, 20.5], [80.5, 20.5]),
  line([80.5, 20.5], [80.5, 15.5]),
  line([80.5, 15.5], [77.93, 15.5]),
];

const SHEET = [
  ...polygon([
    [5, 5],
    [195, 5],
    [195, 115],
    [5, 115],
  ]).map((side) => stroke(side, 0.7)),
  ...[
    ...polygon([
      [30, 41.5],
      [31.5, 40],
      [170, 40],
      [170, 80],
      [31.5, 80],
      [30, 78.5],
    ]),
    line([31.5, 40], [31.5, 80]),
    line([122, 40], [122, 80]),
    circle([150, 60], 1.5),
    ...polygon(
      [0, 1, 2, 3].map((i): Point => [160 + 2 * Math.cos(i * UPRIGHT), 60 + 2 * Math.sin(i * UPRIGHT)]),
    ),
  ].map((curve) => stroke(curve, 0.5)),
  ...[line([24, 60], [176, 60]), line([150, 54], [150, 66]), line([160, 54], [160, 66])].map((curve) =>
    stroke(curve, 0.25, CHAIN),
  ),
  // The upper chamfer lies under a leader's arrow and two extension lines.
  ...[line([30, 78.5], [30, 95]), line([31.5, 80], [15, 80]), line([22, 90], [30.4, 80])].map((curve) =>
    stroke(curve),
  ),
  filledHead([30.4, 80], [22, 90]),
  stroke(line([151, 61.1], [158, 70])),
  filledHead([151, 61.1], [158, 70]),
  // A broken-out section.
  stroke(spline(wave)),
  ...hatchLines([polygon([...wave, [122, 80], [122, 40]])], Math.PI / 4, 2.5).map((curve) => stroke(curve)),
  // A hidden hole, whose extension lines run through its size.
  ...[70, 75].flatMap((x) => [stroke(line([x, 40], [x, 80]), 0.25, [3, -1]), stroke(line([x, 40], [x, 31]))]),
  stroke(line([63, 33], [82, 33])),
  label('Ø5', [72.5, 36]),
  // A diameter with open arrowheads, and the axis through its size.
  ...[
    line([95, 40], [95, 80]),
    ...[-0.5, 0.5].flatMap((by) => [line([95, 40], [95 + by, 43.5]), line([95, 80], [95 + by, 76.5])]),
  ].map((curve) => stroke(curve)),
  label('Ø40', [92, 60], UPRIGHT),
  // A width that overruns both its extension lines.
  ...[56.5, 63.5].map((y) => stroke(line([177, y], [191, y]))),
  stroke(line([188, 50], [188, 70])),
  label('8N9', [185, 60], UPRIGHT),
  label('10N9', [30, 20]),
  label('Ø58', [170.4, 71], UPRIGHT),
  // A row of holes of the size of letters.
  ...[40, 43.4, 46.8].flatMap((x) => [stroke(circle([x, 50], 1.2), 0.5), stroke(line([x, 45], [x, 55]))]),
  stroke(line([35, 50], [52, 50])),
  // A small section, whose keyway's walls run on as extension lines.
  ...KEYED.map((curve) => stroke(curve, 0.5)),
  ...hatchLines([KEYED], -Math.PI / 4, 2).map((curve) => stroke(curve)),
  ...[15.5, 20.5].map((y) => stroke(line([77.5, y], [68, y]))),
  // Holes of the shapes of an A and a D.
  ...[
    ...polygon([
      [38, 69],
      [42, 69],
      [40, 72.5],
    ]),
    arc([55, 70], 1.5, -2.3, 4.6),
    line([54, 71.12], [54, 68.88]),
  ].map((curve) => stroke(curve, 0.5)),
  label('DOOR 800', [165, 105]),
  label('Ø54', [60, 100]),
  label('Ø8 19 DEEP', [100, 100]),
  label('50', [140, 100]),
  label('27', [140, 20]),
  { ...label('+0.2', [146.5, 21.5]), height: 2.2 },
  { ...label('+0.1', [146.5, 18.8]), height: 2.2 },
];

let strokes, texts;

beforeAll(async () => {
  const scan = await scanned(SHEET, [200, 120], { dpi: 300, skew: 0.6, noise: 10 });
  const [{ entities }] = await readDrawings(await scan.jpeg({ quality: 70 }).toBuffer());
  const curves = entities.filter(({ curve }) => curve);
  const home = translation(subtract([100, 60], centreOf(boxOfCurves(curves.map(({ curve }) => curve)))));
  strokes = curves.map(({ curve, pen }) => ({ curve: mapCurve(home, curve), ...pen }));
  texts = entities.flatMap(({ text }) => text ?? []);
});

const within = (...corners: Point[]) =>
  strokes.filter(({ curve }) => encloses(boxAround(corners), boxOf(curve)));

it('reads sizes that lines run through, and leaves none of their ink as strokes', () => {
  expect(texts).toEqual(expect.arrayContaining(['Ø5', 'Ø40', '8N9', 'Ø58']));
  expect([
    ...within([68, 33.6], [77, 39]),
    ...within([89, 54], [94.5, 66]),
    ...within([182, 54], [187.5, 66]),
  ]).toEqual([]);
});

it('takes no row of holes for letters', () => {
  const holes = within([37, 47], [50, 53]).filter(({ curve }) => curve.kind === 'arc');
  expect(holes.map(({ curve }) => Math.round(curve.centre[0])).sort()).toEqual([40, 43, 47]);
});

it('takes no three-cornered hole for an A, and no flatted one for a D', () => {
  expect(within([36, 67], [44, 75])).toHaveLength(3);
  expect(within([52, 67], [58, 73]).length).toBeGreaterThan(0);
});

it('keeps the space between two numbers, and reads a size without its stacked deviations', () => {
  expect(texts).toEqual(expect.arrayContaining(['Ø8 19 DEEP', '27']));
});

it('takes an open arrowhead for neither a letter nor strokes', () => {
  expect(texts).not.toContain('A');
  expect([...within([93, 39], [97, 45]), ...within([93, 75], [97, 81])]).toEqual([]);
});

it('ends a hidden line at the outline, where its extension line takes over', () => {
  const hidden = within([65, 25], [80, 85]).filter(({ linetype }) => linetype === 'dashed');
  expect(hidden.map(({ curve }) => Math.round(lengthOf(curve)))).toEqual([40, 40]);
});

it('gives a break line as one curve', () => {
  const [{ curve }, ...more] = strokes.filter(({ curve }) => curve.kind === 'spline');
  expect(more).toEqual([]);
  expect(lengthOf(curve)).toBeGreaterThan(30);
  for (const point of flatten(curve, 0.1)) expect(distanceTo(spline(wave), point)).toBeLessThan(0.5);
});

it('tells a small circle under its centre lines from a small square', () => {
  expect(within([147, 57], [153, 63])).toMatchObject([
    { curve: { kind: 'arc', radius: expect.closeTo(1.5, 0.7) } },
  ]);
  expect(within([157, 57], [163, 63]).map(({ curve }) => curve.kind)).toEqual([
    'line',
    'line',
    'line',
    'line',
  ]);
});

it('closes the outline of a small section', () => {
  const outline = within([75, 9], [95, 27])
    .filter(({ weight }) => weight > 0.4)
    .map(({ curve }) => curve);
  expect(arrange(outline, 0.3).faces.map(({ area }) => area)).toEqual([expect.closeTo(162, -1)]);
});

it('finds a chamfer under the arrow that points at it', () => {
  const outline = within([29, 77], [33, 81]).filter(({ weight }) => weight > 0.4);
  expect(outline).toHaveLength(1);
  for (const end of [
    [30, 78.5],
    [31.5, 80],
  ] as const)
    expect(distanceTo(outline[0].curve, end)).toBeLessThan(0.3);
});
