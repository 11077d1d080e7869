import {
  type Box,
  boxAround,
  centreOf,
  diagonalOf,
  encloses,
  grow,
  heightOf,
  overlaps,
  widthOf,
} from '../../geometry/box.ts';
import { boxOf, circle, type Curve, distanceTo, pointAt } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected } from '../../geometry/statistics.ts';
import { inTurn, inverse, mapPoint, rotation, scaling, translation } from '../../geometry/transform.ts';
import { inPlane, linesThrough } from '../cad/shapes.ts';
import type { Lettering } from '../drawing.ts';

import { boxOfLettering } from '../lines-of-text.ts';

const path = (...points: Point[]): Curve[] => linesThrough(points);

/** Each fills the unit square. Programs differ in how far the stroke of Ø stands out. */
// prettier-ignore
const SIGNS: readonly (readonly [string, readonly Curve[]])[] = [
  ['Ø', [circle([0.5, 0.5], 0.48), ...path([0.1, 0], [0.9, 1])]],
  ['Ø', [circle([0.5, 0.5], 0.4), ...path([0, 0], [1, 1])]],
  ['⌴', path([0, 1], [0, 0], [1, 0], [1, 1])],
  ['⌵', path([0, 1], [0.5, 0], [1, 1])],
  ['↧', [...path([0, 1], [1, 1]), ...path([0.5, 1], [0.5, 0]), ...path([0.12, 0.52], [0.5, 0], [0.88, 0.52])]],
  ['±', [...path([0, 0], [1, 0]), ...path([0, 0.6], [1, 0.6]), ...path([0.5, 0.15], [0.5, 1])]],
  ['□', path([0, 0], [1, 0], [1, 1], [0, 1], [0, 0])],
];

/** How far a figure may be from a sign, in the unit square. */
const LIKENESS = 0.15;
/** In capital heights. */
const WIDEST_SIGN = 2.6;

const farthestFrom = (curves: readonly Curve[], others: readonly Curve[]): number =>
  curves
    .flatMap((curve) => [0, 0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875, 1].map((t) => pointAt(curve, t)))
    .reduce((far, point) => Math.max(far, Math.min(...others.map((other) => distanceTo(other, point)))), 0);

function signOf(figure: readonly Curve[], box: Box): string | undefined {
  const squared = inPlane(
    inTurn(translation([-box.minX, -box.minY]), scaling(1 / widthOf(box), 1 / heightOf(box))),
    figure,
  );
  return SIGNS.find(
    ([, sign]) => Math.max(farthestFrom(squared, sign), farthestFrom(sign, squared)) < LIKENESS,
  )?.[0];
}

/** The signs that SolidWorks and Fusion draw with strokes beside a number, each with those strokes. */
export function drawnSigns(words: readonly Lettering[], curves: readonly Curve[]): Map<Lettering, Curve[]> {
  const index = new SpatialIndex(curves, boxOf);
  const taken = new Set<Curve>();
  const signs = new Map<Lettering, Curve[]>();
  for (const word of words.filter(({ text }) => /^[.,]?\d/.test(text))) {
    // In this frame the word starts at the origin, level with its middle, and is one high.
    const frame = inTurn(
      scaling(word.height),
      translation([-word.width / 2, 0]),
      rotation(word.angle),
      translation(word.centre),
    );
    const room = boxAround([
      [-WIDEST_SIGN - 1, -0.75],
      [0.2, 0.95],
    ]);
    const near = index
      .touching(grow(boxOfLettering(word), (WIDEST_SIGN + 1) * word.height))
      .filter((curve) => !taken.has(curve));
    const seen = near
      .map((curve) => ({ curve, local: inPlane(inverse(frame), [curve])[0] }))
      .filter(({ local }) => encloses(room, boxOf(local)));
    for (const group of connected(
      seen,
      () => seen,
      (a, b) => overlaps(grow(boxOf(a.local), 0.16), boxOf(b.local)),
    )) {
      const figure = group.map(({ local }) => local);
      const box = boxOfCurves(figure);
      const fits =
        box.maxX > -1.2 && widthOf(box) > 0.3 && heightOf(box) > 0.4 && diagonalOf(box) < WIDEST_SIGN + 0.5;
      const text = fits && signOf(figure, box);
      if (!text) continue;
      const strokes = group.map(({ curve }) => curve);
      for (const curve of strokes) taken.add(curve);
      const centre = mapPoint(frame, [centreOf(box)[0], 0]);
      signs.set({ ...word, text, centre, width: widthOf(box) * word.height }, strokes);
    }
  }
  return signs;
}
