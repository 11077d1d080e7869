import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrange, OUTSIDE } from './arrangement.ts';
import { arc, circle, line, polygon, spline } from './curve.ts';
import { areaOf, contourHolds, regionHolds } from './region.ts';
import { pointInside } from './scanline.ts';
import { inTurn, mapCurve, rotation, scaling, translation } from './transform.ts';

const rectangle = (x, y, w, h) =>
  polygon([
    [x, y],
    [x + w, y],
    [x + w, y + h],
    [x, y + h],
  ]);
const areasOf = (curves) =>
  arrange(curves, 0.01)
    .faces.map((face) => face.area)
    .sort((a, b) => a - b);
const near = (values) => values.map((value) => expect.closeTo(value, 3));

const slot = [
  line([0, -5], [20, -5]),
  arc([20, 0], 5, -Math.PI / 2, Math.PI),
  line([20, 5], [0, 5]),
  arc([0, 0], 5, Math.PI / 2, Math.PI),
];

const FIGURES = {
  'rectangles that share part of a side': [
    [...rectangle(0, 0, 10, 10), ...rectangle(10, 2, 5, 4)],
    [20, 100],
  ],
  'a circle tangent to all sides of its square': [
    [...rectangle(-5, -5, 10, 10), circle([0, 0], 5)],
    [...Array(4).fill(25 - 6.25 * Math.PI), 25 * Math.PI],
  ],
  'a slot with tangent ends': [slot, [200 + 25 * Math.PI]],
  'a circle drawn over the end of a slot': [
    [...slot, circle([0, 0], 5)],
    [25 * Math.PI, 200],
  ],
  'a doubled circle with different starts': [
    [circle([0, 0], 2), arc([0, 0], 2, 1, 2 * Math.PI)],
    [4 * Math.PI],
  ],
  'a circle cut by a line that runs past it': [
    [circle([0, 0], 2), line([0, -9], [0, 9])],
    [2 * Math.PI, 2 * Math.PI],
  ],
  'a spline across a square': [
    [
      ...rectangle(0, 0, 4, 4),
      spline([
        [-1, 1],
        [1, 1],
        [3, 3],
        [5, 3],
      ]),
    ],
    [8, 8],
  ],
};

test.each(Object.entries(FIGURES))('finds the faces of %s, however it lies', (_, [curves, areas]) => {
  for (const angle of [0, 0.3, Math.PI / 2, Math.PI])
    for (const mirror of [1, -1]) {
      const moved = inTurn(scaling(mirror, 1), rotation(angle), translation([1234.5, -77]));
      expect(areasOf(curves.map((curve) => mapCurve(moved, curve)))).toEqual(near(areas));
    }
});

test('an island stays an island when a loose line ties it to its face', () => {
  const { faces, outlines, sides } = arrange(
    [...rectangle(0, 0, 10, 10), circle([5, 5], 1), line([6, 5], [10, 5])],
    0.01,
  );
  expect(faces.map((face) => face.islands.length).sort()).toEqual([0, 1]);
  expect(outlines).toHaveLength(1);
  expect(sides.filter((side) => side === null)).toHaveLength(1);
  expect(sides.filter((side) => side?.includes(OUTSIDE))).toHaveLength(5);
});

test('the faces of random figures tile their outlines, and each holds its own inner point', () => {
  const size = fc.integer({ min: 1, max: 9 });
  const figure = fc.oneof(
    fc.tuple(size, size, size, size).map((numbers) => rectangle(...numbers)),
    fc.tuple(size, size, size).map(([x, y, radius]) => [circle([x, y], radius)]),
  );
  fc.assert(
    fc.property(fc.array(figure, { minLength: 1, maxLength: 5 }), (figures) => {
      const { faces, outlines } = arrange(figures.flat(), 1e-6);
      const regions = faces.map((face) => [face.contour, ...face.islands.map((island) => island.contour)]);
      const sum = (contours) => contours.reduce((total, contour) => total + areaOf(contour), 0);
      expect(sum(regions.flat())).toBeCloseTo(-sum(outlines.map((outline) => outline.contour)), 4);
      for (const point of regions.map(pointInside))
        expect(regions.filter((region) => regionHolds(region, point))).toHaveLength(1);
    }),
    { seed: 7, numRuns: 150 },
  );
});

test('a circle holds exactly the points within its radius, also those on its chords', () => {
  for (const sweep of [2 * Math.PI, -2 * Math.PI])
    for (let x = -6; x <= 6; x++)
      for (let y = -6; y <= 6; y++)
        expect(contourHolds([arc([0, 0], 4.5, 0, sweep)], [x, y])).toBe(Math.hypot(x, y) < 4.5);
});
