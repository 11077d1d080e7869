import type { Curve } from '../../geometry/curve.ts';
import { subtract } from '../../geometry/point.ts';

/** The resolutions at which printer drivers plot, in dots to the inch, and the tenths of a point that others round to. */
const RESOLUTIONS = [150, 200, 300, 400, 600, 720, 1200, 1440, 2400];

/** Millimetres. Béziers miss their circles by about this much, however fine the grid. */
const FINEST = 0.005;

/** Too few different sizes might all be round numbers by design. */
const FEWEST_SIZES = 12;

/** In pitches: how near a multiple a size must be. One size in ten is that near by chance. */
const ON_GRID = 0.05;
const BY_CHANCE = 2 * ON_GRID;

/** In standard deviations above chance. Clipped lines, dashes and arrowheads are computed, and lie off the grid. */
const CONVINCING = 6;

/** Millimetres: a tenth of a millimetre and a fortieth of an inch. Their multiples may be meant, and say nothing of a grid. */
const ROUND_STEPS = [0.1, 0.635];

const PITCHES = RESOLUTIONS.map((dots) => 25.4 / dots);

const isMultiple = (size: number, step: number, within: number): boolean =>
  Math.abs(size / step - Math.round(size / step)) < within;

const countOn = (sizes: readonly number[], pitch: number): number =>
  sizes.filter((size) => isMultiple(size, pitch, ON_GRID)).length;

/** The grid that far more odd sizes keep to than chance would have it. A finer one that holds it does no better. */
function gridOfSome(sizes: readonly number[]): number | undefined {
  const odd = sizes.filter((size) => !ROUND_STEPS.some((step) => isMultiple(size, step, 0.002)));
  const surplus = PITCHES.map((pitch) => countOn(odd, pitch) - BY_CHANCE * odd.length);
  const least = Math.max(
    CONVINCING * Math.sqrt(odd.length * BY_CHANCE * (1 - BY_CHANCE)),
    0.75 * Math.max(...surplus),
    FEWEST_SIZES,
    odd.length / 8,
  );
  return PITCHES.find((_, i) => surplus[i] >= least);
}

/** The pitch of the grid to which a plot's points were rounded, in millimetres. */
export function precisionOf(curves: readonly Curve[]): number {
  const spans = curves.flatMap((curve) => (curve.kind === 'line' ? subtract(curve.to, curve.from) : []));
  const sizes = [...new Set(spans.map((span) => Number(Math.abs(span).toFixed(4))))];
  if (sizes.length < FEWEST_SIZES) return FINEST;
  return PITCHES.find((pitch) => countOn(sizes, pitch) > 0.7 * sizes.length) ?? gridOfSome(sizes) ?? FINEST;
}
