import type { Correction } from './correction.ts';
import type { Model } from './crf/model.ts';
import type { Part } from './part/part.ts';
import type { Problem } from './problem.ts';
import type { Labelling } from './shaft/labelling.ts';
import type { SheetModels } from './sheet/models.ts';
import type { Sheet } from './sheet/sheet.ts';
import type { Check } from './verify/check.ts';

export interface Settings {
  /** The part's name where the title block gives none. */
  readonly name: string;
  readonly corrections?: readonly Correction[];
  /** The shipped model, unless given. */
  readonly model?: Model;
  readonly sheetModels?: SheetModels;
}

export type Status = 'verified' | 'ambiguous' | 'review' | 'failed';

export type Stage = 'read' | 'sheet' | 'reconstruct' | 'build' | 'verify' | 'write';

/** What one page came to, as plain data. */
export interface Conversion {
  /** Null where the page could not be understood at all. */
  readonly sheet: Sheet | null;
  /** One for each part on the page, and at least one. */
  readonly verdicts: readonly Verdict[];
  /** Milliseconds. */
  readonly timings: Readonly<Partial<Record<Stage, number>>>;
}

export interface Verdict {
  readonly status: Status;
  /** Why it is not `verified`, the main cause first. Empty where it is. */
  readonly problems: readonly Problem[];
  /** The best first. None where it `failed`, and more than one only where it is `ambiguous`. */
  readonly solutions: readonly Solution[];
  readonly reconstructor: 'shaft' | 'multiview' | null;
  /** For a drawing that was read as a shaft, whatever came of it. */
  readonly labelling: Labelling | null;
}

export interface Solution {
  readonly part: Part;
  readonly check: Check;
  /** The sheet's, the reconstructor's and the check's together. */
  readonly assumptions: readonly Problem[];
}
