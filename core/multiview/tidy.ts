import { NOISE } from '../geometry/tolerance.ts';

/** Exporters round to four decimals, which would leave 20 as 19.9999. */
export function tidy(size: number): number {
  const rounded = Math.round(size * 100) / 100;
  return Math.abs(rounded - size) < 2e-4 ? rounded + 0 : size;
}

/** Drops only the noise of arithmetic. A feature's place and its lengths are rounded no further, or it would miss the next one by a hair. */
export function withoutNoise(size: number): number {
  const rounded = Math.round(size * 1e6) / 1e6;
  return Math.abs(rounded - size) < NOISE ? rounded + 0 : size;
}
