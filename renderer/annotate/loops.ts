import { encloses, heightOf, widthOf } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import { boxOfCurves, contourHolds } from '../../core/geometry/region.ts';
import { pointInside } from '../../core/geometry/scanline.ts';
import type { LabelledLoop } from '../../core/shaft/labelling.ts';

/** Below this probability a label is shown as doubtful. */
export const SURE = 0.9;

/** Shares of a loop's box, from the middle outwards. */
const PLACES = [
  [0.5, 0.5],
  [0.5, 0.85],
  [0.85, 0.5],
  [0.5, 0.15],
  [0.15, 0.5],
];

/** The model's probability for the label that the loop has now. */
export const certaintyOf = ({ label, probabilities }: LabelledLoop): number => probabilities[label] ?? 0;

export const isDoubtful = (loop: LabelledLoop): boolean => !loop.given && certaintyOf(loop) < SURE;

/** The least certain first. The order is the model's alone, so labelling does not change it. */
export const byDoubt = (loops: readonly LabelledLoop[]): LabelledLoop[] =>
  loops.toSorted((a, b) => a.probabilities[a.predicted] - b.probabilities[b.predicted]);

/** For each loop, a point inside it that lies in none of the loops that it encloses. */
export function nodesOf(loops: readonly LabelledLoop[]): Point[] {
  const boxes = loops.map(({ contour }) => boxOfCurves(contour));
  return loops.map(({ contour }, i) => {
    const inner = loops.filter(
      (_, j) => j !== i && encloses(boxes[i], boxes[j]) && !encloses(boxes[j], boxes[i]),
    );
    const { minX, minY } = boxes[i];
    const places = PLACES.map(([u, v]): Point => [
      minX + u * widthOf(boxes[i]),
      minY + v * heightOf(boxes[i]),
    ]);
    const isFree = (place: Point): boolean =>
      contourHolds(contour, place) && !inner.some((other) => contourHolds(other.contour, place));
    return places.find(isFree) ?? pointInside([contour]);
  });
}
