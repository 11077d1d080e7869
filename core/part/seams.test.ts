import { expect, test } from 'vitest';
import { sidesOf } from '../geometry/curve.ts';
import { dot3, type Point3 } from '../geometry/space.ts';
import type { Revolution } from './body.ts';
import { withSeamsClear } from './seams.ts';
import { shaftBody } from './shaft-body.ts';

const ACROSS: Point3 = [0, 1, 0];

const rod = (origin: Point3, x: Point3, radius: number): Revolution => ({
  kind: 'revolution',
  plane: { origin, x, y: ACROSS },
  profile: sidesOf({ minX: 0, minY: 0, maxX: 60, maxY: radius }).map((curve) => ({ feature: 'rod', curve })),
});

const PIPE = rod([0, 0, 0], [1, 0, 0], 10);

test('the seams of an equal branch and its pipe keep a quarter turn from where the two touch', () => {
  for (const { plane } of withSeamsClear([PIPE, rod([20, 0, 0], [0.6, 0, 0.8], 10)]) as Revolution[]) {
    expect(dot3(plane.y, ACROSS)).toBeCloseTo(0);
    expect(dot3(plane.y, plane.x)).toBeCloseTo(0);
    expect(dot3(plane.y, plane.y)).toBeCloseTo(1);
  }
});

test('narrower, skew and parallel cylinders keep their seams', () => {
  const bodies = [
    PIPE,
    rod([20, 0, 0], [0, 0, 1], 8),
    rod([40, 5, 0], [0, 0, 1], 10),
    rod([0, 0, 30], [1, 0, 0], 10),
  ];
  expect(withSeamsClear(bodies)).toEqual(bodies);
});

test('a shaft’s cross hole that is as wide as its bore has its seam along the shaft', () => {
  const { of } = shaftBody([
    { kind: 'od', id: 'od1', parameters: { start: 0, length: 80, diameter: 30 } },
    { kind: 'bore', id: 'bore1', parameters: { start: 0, length: 80, diameter: 6 } },
    { kind: 'hole', id: 'hole1', parent: 'od1', parameters: { position: 20, diameter: 6, angle: 180 } },
  ]);
  const [, bore, hole] = of;
  expect(Math.abs(dot3(bore.plane.y, hole.plane.x))).toBeCloseTo(1);
  expect(Math.abs(dot3(hole.plane.y, bore.plane.x))).toBeCloseTo(1);
});
