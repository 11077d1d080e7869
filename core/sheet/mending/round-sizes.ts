import { most } from '../../geometry/statistics.ts';

export interface Precision {
  /** How far an end may lie from its place along either axis, in the drawing's units. */
  readonly wobble: number;
  /** Millimetres to the drawing's unit, or null where sizes are not meant to be round in millimetres. */
  readonly millimetres: number | null;
}

/** The share of an end's variance that all the ends at one place have in common, so that no number of them averages it out. */
const BIAS = 0.12;

/** The variance of the mean of `weight` ends that each stray evenly by up to a wobble. */
export const varianceOf = (weight: number, wobble: number): number => (wobble ** 2 / 3) * (1 / weight + BIAS);

/** In millimetres: the steps that drafters prefer, each with the chance that a size within a millimetre is one given multiple of it. */
const STEPS = [
  { step: 1, chance: 0.55 },
  { step: 0.5, chance: 0.2 },
  { step: 0.1, chance: 0.025 },
];
/** The chance that it is none of them. */
const ODD = 0.03;

export interface Rounding {
  readonly size: number;
  /** How well it accounts for what was measured, to compare with other roundings. */
  readonly odds: number;
}

export const isOdd = ({ odds }: Rounding): boolean => odds <= ODD;

/** The size that a measured one most likely stands for. `zeros` are the places that it may have been measured from. */
export function roundest(
  value: number,
  weight: number,
  { wobble, millimetres }: Precision,
  zeros: readonly number[] = [0],
): Rounding {
  const odd = { size: value, odds: ODD };
  if (!millimetres) return odd;
  const variance = varianceOf(weight, wobble * millimetres);
  const options = STEPS.flatMap(({ step, chance }) =>
    zeros.map((zero) => {
      const size = zero + (Math.round(((value - zero) * millimetres) / step) * step) / millimetres;
      const miss = (size - value) * millimetres;
      return {
        size,
        odds: (chance * Math.exp(-(miss ** 2) / (2 * variance))) / Math.sqrt(2 * Math.PI * variance),
      };
    }),
  );
  return most([odd, ...options], ({ odds }) => odds) ?? odd;
}
