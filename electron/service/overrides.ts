import type { Correction } from '../../core/correction.ts';

/** Millimetres to each. */
export const UNITS = { mm: 1, cm: 10, m: 1000, in: 25.4, ft: 304.8 };

export const UNIT_NAMES = Object.keys(UNITS) as (keyof typeof UNITS)[];

/** What a user says of all the drawings in a run. `scale` is drawn size over true size. */
export const overridesOf = (scale?: number, units?: keyof typeof UNITS): Correction[] => [
  ...(scale === undefined ? [] : [{ kind: 'scale', scale } as const]),
  ...(units === undefined ? [] : [{ kind: 'unit', unit: UNITS[units] } as const]),
];
