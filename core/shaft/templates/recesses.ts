import { arrange } from '../../geometry/arrangement.ts';
import { centreOf, grow, overlaps } from '../../geometry/box.ts';
import { arcBetween, type Curve, endOf, line, startOf } from '../../geometry/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { boxOfCurves, type Contour } from '../../geometry/region.ts';
import { connected } from '../../geometry/statistics.ts';
import { mapCurve } from '../../geometry/transform.ts';
import type { Recess } from '../../part/shaft-features.ts';
import { MIRROR } from '../side-view.ts';
import type { Tree } from './tree.ts';

/** A hollow in the side view, and the loop that it is all or part of. */
export interface Hollow {
  readonly contour: Contour;
  readonly loop: number;
}

function tidied(tree: Tree, curve: Curve): Curve[] {
  const [from, to] = [startOf(curve), endOf(curve)].map(([x, y]): Point => [tree.size(x), tree.size(y)]);
  if (!distance(from, to)) return [];
  return [
    curve.kind === 'arc'
      ? arcBetween(from, to, Math.sign(curve.sweep) * tree.size(curve.radius))
      : line(from, to),
  ];
}

/** Adds the rings that are turned into an end face. A section shows each twice, above the axis and below. */
export function addRecesses(tree: Tree, hollows: readonly Hollow[]): void {
  const { point, match } = tree.shaft.side.tolerance;
  const upper = hollows.map(({ contour, loop }) => ({
    loop,
    contour:
      centreOf(boxOfCurves(contour))[1] < 0 ? contour.map((curve) => mapCurve(MIRROR, curve)) : contour,
  }));
  for (const ring of connected(
    upper,
    () => upper,
    (a, b) => overlaps(grow(boxOfCurves(a.contour), match), boxOfCurves(b.contour)),
  )) {
    const [outline] = arrange(
      ring.flatMap(({ contour }) => contour),
      point,
    ).outlines;
    if (!outline) continue;
    const profile = outline.contour.flatMap((curve) => tidied(tree, curve));
    const { minX, minY, maxX, maxY } = boxOfCurves(profile);
    const parameters = {
      start: minX,
      length: tree.size(maxX - minX),
      innerDiameter: tree.size(2 * minY),
      outerDiameter: tree.size(2 * maxY),
    };
    const loops = [...new Set(ring.map(({ loop }) => loop))];
    tree.add<Recess>({
      kind: 'recess',
      title: 'Recess',
      parent: tree.stepAt((minX + maxX) / 2)?.id ?? null,
      loops,
      parameters,
      profile,
    });
  }
}
