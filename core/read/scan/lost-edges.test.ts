import { expect, it } from 'vitest';
import { type Curve, distanceTo, type Line, line } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { withLostEdges } from './lost-edges.ts';
import { withEdgesCarriedOn } from './short-edges.ts';
import type { Stroke } from './strokes.ts';

const thick = (curve: Line): Stroke => ({ curve, isThick: true, style: 'continuous', doubts: [0, 0] });
const inkOf =
  (...curves: Curve[]) =>
  (point: Point) =>
    curves.some((curve) => distanceTo(curve, point) < 2.5);

const walls = [line([0, 0], [200, 0]), line([0, 40], [200, 40])];
const bottom = line([200, 0], [200, 40]);

it('closes a hole’s flat bottom, but not one with a drill’s point beyond it', () => {
  const added = (...ink: Curve[]) => withLostEdges(walls.map(thick), inkOf(...walls, ...ink)).slice(2);
  expect(added(bottom)).toMatchObject([{ curve: bottom }]);
  expect(
    added(
      bottom,
      line([200, 0], [212, 20]),
      line([212, 20], [200, 40]),
      line([190, 20], [230, 20]),
      line([208, -30], [208, 70]),
    ),
  ).toEqual([]);
  expect(added()).toEqual([]);
});

it('carries an edge on to its corner through ink, and not through white', () => {
  const short = line([0, 0], [175, 0]);
  const endWith = (ink: Curve) => withEdgesCarriedOn([short, bottom].map(thick), inkOf(ink, bottom))[0].curve;
  expect(endWith(walls[0])).toMatchObject({ to: [expect.closeTo(200, 3), 0] });
  expect(endWith(short)).toEqual(short);
});
