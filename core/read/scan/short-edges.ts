import { pointAt } from '../../geometry/curve.ts';
import { beyond, type End, prolonged } from '../../geometry/ends.ts';
import { intersections } from '../../geometry/intersect.ts';
import type { Point } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import { JOINED } from './join.ts';
import type { InkTest } from './raster.ts';
import { indexOf, isLoose, openEndsOf, type Stroke } from './strokes.ts';

/** Pixels. In a sharp corner, and where hatch runs into it, this much of an edge may be lost. */
const LONGEST_LOST = 36;

/** Carries each loose end of an outline on, through unbroken ink, to the next edge on its course that it can meet. */
export function withEdgesCarriedOn(strokes: readonly Stroke[], isInked: InkTest): Stroke[] {
  const outline = indexOf(strokes.filter(({ isThick }) => isThick));
  const isOpen = (stroke: Stroke, end: End): boolean => isLoose(stroke, pointAt(stroke.curve, end), outline);
  const reachOf = (stroke: Stroke): Stroke['curve'] => {
    const [before = 0, after = 0] = openEndsOf(stroke.curve).map((end) =>
      isOpen(stroke, end) ? LONGEST_LOST : 0,
    );
    return prolonged(stroke.curve, before, after);
  };
  const lackOf = (stroke: Stroke, end: End): number => {
    const { curve } = stroke;
    const endAfter = (by: number): Point => pointAt(prolonged(curve, end ? 0 : by, end ? by : 0), end);
    const lacks = outline
      .near(pointAt(curve, end), 2 * LONGEST_LOST, (other) => other !== stroke)
      .flatMap((other) => intersections(reachOf(stroke), reachOf(other), JOINED))
      .map((point) => beyond(curve, end, point));
    const lack = least(lacks, (by) => (by > 0 && by < LONGEST_LOST ? by : Infinity)) ?? 0;
    return [0.2, 0.4, 0.6, 0.8].every((share) => isInked(endAfter(share * lack))) ? lack : 0;
  };
  return strokes.map((stroke) => {
    const ends = stroke.isThick ? openEndsOf(stroke.curve) : [];
    const [before = 0, after = 0] = ends.map((end) => (isOpen(stroke, end) ? lackOf(stroke, end) : 0));
    return before || after ? { ...stroke, curve: prolonged(stroke.curve, before, after) } : stroke;
  });
}
