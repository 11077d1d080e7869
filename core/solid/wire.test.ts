import { expect, test } from 'vitest';
import { polygon, spline } from '../geometry/curve.ts';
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
