import type { Curve } from './geometry/curve.ts';
import type { Point } from './geometry/point.ts';

/** Something to tell the user: a fault, a repair, an assumption or a guess. */
export interface Problem {
  /** In kebab case, and stable: archives are summarised by it. */
  readonly code: string;
  /** Whole sentences: what, where, and what to try. */
  readonly message: string;
  /** The place on the sheet, in its millimetres. */
  readonly at?: Point;
  /** What to highlight on the sheet. */
  readonly curves?: readonly Curve[];
  /** The id of the feature concerned. */
  readonly feature?: string;
}

/** Thrown where a stage cannot go on because of its input. Any other error is a bug. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.name = 'Refusal';
    this.problem = problem;
  }
}

/** A size as a drafter writes it: at most two decimals, and no trailing zeros. */
export const formatSize = (size: number): string => String(Number(size.toFixed(2)));

export const formatPlace = ([x, y]: Point): string => `(${x.toFixed(1)}, ${y.toFixed(1)})`;
