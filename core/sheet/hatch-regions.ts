import { arrange } from '../geometry/arrangement.ts';
import { grow } from '../geometry/box.ts';
import { boxOf, type Curve, distanceTo, pointAt } from '../geometry/curve.ts';
import { intersections } from '../geometry/intersect.ts';
import { distance } from '../geometry/point.ts';
import { boxOfCurves, type Region, regionHolds } from '../geometry/region.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { endsOf } from './draft.ts';

/** Hatch stops at its boundary. It runs on across a thread's root, or the lines under a revolved section. */
function bounds(curve: Curve, hatch: SpatialIndex<Curve>, reach: number): boolean {
  const near = hatch.touching(grow(boxOf(curve), reach));
  const stopping = near.filter((line) => endsOf(line).some((end) => distanceTo(curve, end) <= reach));
  const crossing = near.filter((line) =>
    intersections(line, curve, reach / 100).some((point) =>
      [...endsOf(line), ...endsOf(curve)].every((end) => distance(end, point) > 2 * reach),
    ),
  );
  return !crossing.length || stopping.length * 3 > crossing.length;
}

/** The areas that hatch lines fill, among those that some strokes enclose. */
export function regionsHatchedBy(
  lines: readonly Curve[],
  strokes: readonly Curve[],
  point: number,
  reach: number,
): Region[] {
  if (!lines.length) return [];
  const hatch = new SpatialIndex(lines, boxOf);
  const { faces } = arrange(
    strokes.filter((curve) => bounds(curve, hatch, reach)),
    point,
  );
  return faces
    .map((face): Region => [face.contour, ...face.islands.map(({ contour }) => contour)])
    .filter((region) =>
      hatch
        .touching(boxOfCurves(region[0]))
        .some((line) =>
          [0.25, 0.5, 0.75]
            .map((t) => pointAt(line, t))
            .some(
              (probe) =>
                regionHolds(region, probe) &&
                region.flat().every((side) => distanceTo(side, probe) > reach / 3),
            ),
        ),
    );
}
