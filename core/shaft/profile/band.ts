import {
  arc,
  type Curve,
  distanceTo,
  endOf,
  type Line,
  line,
  pointAt,
  reversed,
  startOf,
  tangentAt,
} from '../../geometry/curve.ts';
import { cross, distance, subtract } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { inTurn, mapCurve, translation } from '../../geometry/transform.ts';
import { MIRROR } from '../side-view.ts';

/** A length of the shaft with one line or arc for its profile. */
export interface Band {
  /** As (station, radius), running rightwards. */
  readonly curve: Curve;
  /** The height of its own axis in the view: 0 unless it is eccentric. */
  readonly centre: number;
  /** A chamfer whose slope the view does not show, since flats have taken its outline. */
  readonly unseen?: boolean;
}

export const fromOf = ({ curve }: Band): number => startOf(curve)[0];
export const toOf = ({ curve }: Band): number => endOf(curve)[0];
export const middleOf = (band: Band): number => (fromOf(band) + toOf(band)) / 2;
export const radiiOf = ({ curve }: Band): number[] => [0, 0.5, 1].map((t) => pointAt(curve, t)[1]);
export const highestOf = (band: Band): number => Math.max(...radiiOf(band));
export const lowestOf = (band: Band): number => Math.min(...radiiOf(band));

export const bandAt = (bands: readonly Band[], x: number): Band =>
  bands.find((band) => x <= toOf(band)) ?? bands[bands.length - 1];

/** The band's two outlines in the view, upper and lower, both running rightwards. */
export function outlinesOf({ curve, centre }: Band): [Curve, Curve] {
  const up = translation([0, centre]);
  return [mapCurve(up, curve), mapCurve(inTurn(MIRROR, up), curve)];
}

export function contourOf(band: Band): Contour {
  const [top, bottom] = outlinesOf(band);
  const curves = [
    bottom,
    line(endOf(bottom), endOf(top)),
    reversed(top),
    line(startOf(top), startOf(bottom)),
  ];
  return curves.filter((curve) => distance(startOf(curve), endOf(curve)) > 0);
}

export function areCollinear(a: Line, b: Line, reach: number): boolean {
  const whole = line(a.from, b.to);
  const aside = (point: Line['from']): number =>
    Math.abs(cross(tangentAt(whole, 0), subtract(point, a.from)));
  return (
    aside(a.to) <= reach &&
    aside(b.from) <= reach &&
    Math.abs(cross(tangentAt(a, 0), tangentAt(b, 0))) < 5 * NEARLY_PARALLEL
  );
}

/** Whether the second band takes up where the first ends, with no edge between them. */
export const runsOn = (a: Band, b: Band, reach: number): boolean =>
  distance(endOf(a.curve), startOf(b.curve)) <= reach &&
  Math.abs(cross(tangentAt(a.curve, 1), tangentAt(b.curve, 0))) < 2 * NEARLY_PARALLEL &&
  tangentAt(a.curve, 1)[1] * tangentAt(b.curve, 0)[1] > -0.5;

/** One curve for two that lie on the same line or circle, or null. */
function joinedCurve(a: Curve, b: Curve, reach: number): Curve | null {
  if (a.kind === 'line' && b.kind === 'line') return areCollinear(a, b, reach) ? line(a.from, b.to) : null;
  if (a.kind !== 'arc' || b.kind !== 'arc' || a.sweep * b.sweep < 0) return null;
  const both = arc(a.centre, a.radius, a.start, a.sweep + b.sweep);
  return [0.5, 1].every((t) => distanceTo(both, pointAt(b, t)) <= reach) ? both : null;
}

/** Slices too thin to have a height leave gaps of a few tolerances. */
const SLIVER = 4;

export function mergedBands(bands: readonly Band[], reach: number): Band[] {
  const merged: Band[] = [];
  for (const band of bands) {
    const last = merged.at(-1);
    const curve =
      last &&
      Math.abs(last.centre - band.centre) <= reach &&
      fromOf(band) - toOf(last) <= SLIVER * reach &&
      joinedCurve(last.curve, band.curve, reach);
    if (curve) merged[merged.length - 1] = { ...last, curve };
    else merged.push(band);
  }
  return merged;
}
