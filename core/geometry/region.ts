import { type Box, unite } from './box.ts';
import { type Arc, boxOf, type Curve, endOf, lengthOf, pointAt, startOf } from './curve.ts';
import { cross, distance, type Point, subtract } from './point.ts';
import { sum } from './statistics.ts';

/** Curves joined end to start, the last to the first. */
export type Contour = readonly Curve[];

/** The points that lie inside an odd number of the contours. */
export type Region = readonly Contour[];

export const boxOfCurves = (curves: readonly Curve[]): Box => unite(curves.map(boxOf));

export const lengthOfCurves = (curves: readonly Curve[]): number => sum(curves, lengthOf);

const cornersOf = (curve: Curve): readonly Point[] =>
  curve.kind === 'spline' ? curve.points : [startOf(curve), endOf(curve)];

/** Positive for a contour that runs anticlockwise. */
export function areaOf(contour: Contour): number {
  if (!contour.length) return 0;
  const pivot = startOf(contour[0]);
  let twice = 0;
  for (const curve of contour) {
    const corners = cornersOf(curve);
    for (let i = 1; i < corners.length; i++)
      twice += cross(subtract(corners[i - 1], pivot), subtract(corners[i], pivot));
    if (curve.kind === 'arc') twice += curve.radius ** 2 * (curve.sweep - Math.sin(curve.sweep));
  }
  return twice / 2;
}

const crossesRay = (from: Point, to: Point, [x, y]: Point): boolean =>
  from[1] > y !== to[1] > y && x < from[0] + ((y - from[1]) / (to[1] - from[1])) * (to[0] - from[0]);

/** Whether a point lies between a chord and its arc. A point on the chord counts as just right of it and just above. */
function underArc(arc: Arc, from: Point, to: Point, point: Point): boolean {
  if (distance(point, arc.centre) >= arc.radius) return false;
  const chord = subtract(to, from);
  return (cross(chord, subtract(point, from)) || -chord[1] || chord[0]) * arc.sweep < 0;
}

export function contourHolds(contour: Contour, point: Point): boolean {
  let inside = false;
  let from = contour.length ? endOf(contour[contour.length - 1]) : point;
  for (const curve of contour) {
    // An arc goes in two halves, so that a circle has chords too.
    const corners = curve.kind === 'arc' ? [pointAt(curve, 0.5), endOf(curve)] : cornersOf(curve);
    for (const to of corners) {
      if (crossesRay(from, to, point)) inside = !inside;
      if (curve.kind === 'arc' && underArc(curve, from, to, point)) inside = !inside;
      from = to;
    }
  }
  return inside;
}

export const regionHolds = (region: Region, point: Point): boolean =>
  region.reduce((inside, contour) => inside !== contourHolds(contour, point), false);
