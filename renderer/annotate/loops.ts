import { centreOf, widthOf } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import { boxOfCurves, contourHolds } from '../../core/geometry/region.ts';
import type { LabelledLoop } from '../../core/shaft/labelling.ts';

/** Below this probability a label is shown as doubtful. */
export const SURE = 0.9;

/** The model's probability for the label that the loop has now. */
export const certaintyOf = ({ label, probabilities }: LabelledLoop): number => probabilities[label] ?? 0;

export const isDoubtful = (loop: LabelledLoop): boolean => !loop.given && certaintyOf(loop) < SURE;

/** The least certain first. The order is the model's alone, so labelling does not change it. */
export const byDoubt = (loops: readonly LabelledLoop[]): LabelledLoop[] =>
  loops.toSorted((a, b) => a.probabilities[a.predicted] - b.probabilities[b.predicted]);

export interface Figure {
  readonly loop: LabelledLoop;
  /** A point that is inside it and, if there is one, in none of the smaller loops. */
  readonly at: Point;
  readonly width: number;
  readonly inner: readonly LabelledLoop[];
}

/** Heights in a loop's box at which its tag may stand. The middle is left to the loops inside it. */
const LEVELS = [0.5, 0.86, 0.14, 0.7, 0.3, 0.95, 0.05];

export function figuresOf(loops: readonly LabelledLoop[]): Figure[] {
  const boxes = loops.map(({ contour }) => boxOfCurves(contour));
  return loops.map((loop, i) => {
    const box = boxes[i];
    const inner = loops.filter(
      (other, j) =>
        Math.abs(other.anchor.area) < Math.abs(loop.anchor.area) &&
        contourHolds(loop.contour, centreOf(boxes[j])),
    );
    const levels = inner.length ? LEVELS.slice(1) : LEVELS;
    const places = levels.map((level): Point => [centreOf(box)[0], box.minY + level * (box.maxY - box.minY)]);
    const free = places.find(
      (place) =>
        contourHolds(loop.contour, place) && !inner.some(({ contour }) => contourHolds(contour, place)),
    );
    return { loop, inner, at: free ?? centreOf(box), width: widthOf(box) };
  });
}
