import type { Tolerance } from '../geometry/tolerance.ts';

/** The sizes that drafters choose are multiples of these, in millimetres. The last only drops rounding noise. */
const GRIDS = [0.5, 0.1, 0.05, 0.005, 0.0001];

/** The roundest size that a measure can be told from only by noise. */
export function tidy(size: number, { point }: Tolerance): number {
  const reach = point / 2;
  const on = (grid: number): number => Number((Math.round(size / grid) * grid).toFixed(4)) + 0;
  const grid = GRIDS.find((step) => Math.abs(on(step) - size) <= Math.min(reach, step / 20 + point / 10));
  return on(grid ?? GRIDS[GRIDS.length - 1]);
}

/** Degrees, made whole where they nearly are. */
export const tidyAngle = (angle: number): number =>
  Math.abs(angle - Math.round(angle)) < 0.2 ? Math.round(angle) + 0 : Number(angle.toFixed(3));
