import type { Curve } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import type { Problem } from '../problem.ts';
import type { Statement } from '../statements/statement.ts';

export type Standing = 'met' | 'contradicted' | 'not-understood';

/** How the solid fares against one of the sheet's statements. */
export interface LedgerEntry {
  readonly kind: Statement['kind'];
  readonly text: string;
  /** The text's place. */
  readonly at: Point;
  readonly standing: Standing;
  /** Why it is not met, or what was assumed to meet it. */
  readonly problem?: Problem;
}

/** A solid laid over its drawing. They agree where there is no disagreement. */
export interface Check {
  /**
   * The worst first. Among the codes: `unexplained` strokes, `undrawn` edges, `hatch`, `dimension`, `callout`,
   * `typed-dimension` (its text contradicts the geometry; `at` is the text's place), and `unused-view`.
   */
  readonly disagreements: readonly Problem[];
  /** Millimetres of line that disagree, to rank solids of which none agrees. */
  readonly misfit: number;
  /** Drafting conventions that the comparison allowed. */
  readonly assumptions: readonly Problem[];
  /**
   * The sheet's words. What is contradicted is a disagreement too. What is not understood is none, since no other
   * solid would fare better, but it keeps the verdict from `verified`. Results stored in format 1 have no ledger.
   */
  readonly ledger?: readonly LedgerEntry[];
  /** The solid as the views would show it, on the sheet. */
  readonly projection: readonly { readonly view: number; readonly curve: Curve; readonly hidden: boolean }[];
  /** The distance to which it was checked. */
  readonly tolerance: number;
}
