import type { Curve } from '../geometry/curve.ts';
import type { Problem } from '../problem.ts';

/** A solid laid over its drawing. They agree where there is no disagreement. */
export interface Check {
  /**
   * The worst first. Among the codes: `unexplained` strokes, `undrawn` edges, `hatch`, `dimension`,
   * `typed-dimension` (its text contradicts the geometry; `at` is the text's place), and `unused-view`.
   */
  readonly disagreements: readonly Problem[];
  /** Millimetres of line that disagree, to rank solids of which none agrees. */
  readonly misfit: number;
  /** Drafting conventions that the comparison allowed. */
  readonly assumptions: readonly Problem[];
  /** The solid as the views would show it, on the sheet. */
  readonly projection: readonly { readonly view: number; readonly curve: Curve; readonly hidden: boolean }[];
  /** The distance to which it was checked. */
  readonly tolerance: number;
}
