import { expect, test } from 'vitest';
import { arc, line, polygon, spline } from '../geometry/curve.ts';
import { XY } from './bodies.fixture.ts';
import { loadKernel } from './kernel.ts';

test('an oval whose points were rounded to a plotter’s grid is cut as a smooth one', async () => {
  const onGrid = (size) => (Math.round((size * 1200) / 25.4) * 25.4) / 1200;
  const angles = Array.from({ length: 121 }, (_, i) => (i * Math.PI) / 60);
  const oval = spline(
    angles.map((angle) => [onGrid(4 + 0.9 * Math.cos(angle)), onGrid(2.5 + 1.27 * Math.sin(angle))]),
  );
  const sheet = (feature, contour) => ({
    kind: 'extrusion',
    feature,
    plane: XY,
    region: [contour],
    by: [0, 0, 1],
  });
  const plate = sheet(
    'base',
    polygon([
      [0, 0],
      [5, 0],
      [5, 5],
      [0, 5],
    ]),
  );
  using solid = (await loadKernel()).build({ kind: 'difference', of: [plate, sheet('pocket', [oval])] });
  expect(solid.volume).toBeCloseTo(25 - Math.PI * 0.9 * 1.27, 1);
  expect(solid.mesh().triangles.length / 3).toBeLessThan(400);
});

test('an arc that collapses between its neighbours is refused, and the kernel goes on', async () => {
  const kernel = await loadKernel();
  const prism = (contour) => ({
    kind: 'extrusion',
    feature: 'base',
    plane: XY,
    region: [contour],
    by: [0, 0, 1],
  });
  const corners = polygon([
    [0, 0],
    [5, 0],
    [5, 5],
  ]);
  // The first arc ends where the second does, which leaves the second no length.
  const specks = [arc([4.99, 0], 0.01, 0, 1), arc([4.99, 0], 0.01, 0, 1)];
  expect(() => kernel.build(prism([corners[0], ...specks, line([5, 0], [5, 5]), corners[2]]))).toThrow(
    /arc of a profile has no extent/,
  );
  using solid = kernel.build(prism(corners));
  expect(solid.volume).toBeCloseTo(12.5);
});
