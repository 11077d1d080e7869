import type { Curve } from '../../geometry/curve.ts';
import { subtract } from '../../geometry/point.ts';

/** The resolutions at which printer drivers plot, in dots to the inch, and the tenths of a point that others round to. */
const RESOLUTIONS = [150, 200, 300, 400, 600, 720, 1200, 1440, 2400];

/** Millimetres. Béziers miss their circles by about this much, however fine the grid. */
const FINEST = 0.005;

/** Too few different sizes might all be round numbers by design. */
const FEWEST_SIZES = 12;

/** The pitch of the grid to which a plot's points were rounded, in millimetres. */
export function precisionOf(curves: readonly Curve[]): number {
  const spans = curves.flatMap((curve) => (curve.kind === 'line' ? subtract(curve.to, curve.from) : []));
  const sizes = [...new Set(spans.map((span) => Number(Math.abs(span).toFixed(4))))];
  const isGrid = (pitch: number): boolean =>
    sizes.filter((size) => Math.abs(size / pitch - Math.round(size / pitch)) < 0.05).length >
    0.7 * sizes.length;
  return (sizes.length >= FEWEST_SIZES && RESOLUTIONS.map((dots) => 25.4 / dots).find(isGrid)) || FINEST;
}
