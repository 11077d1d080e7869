import type { Stage } from '../../../core/conversion.ts';
import type { Correction } from '../../../core/correction.ts';
import type { Feature } from '../../../core/part/part.ts';
import type { Problem } from '../../../core/problem.ts';
import type { Labelling } from '../../../core/shaft/labelling.ts';
import type { LedgerEntry } from '../../../core/verify/check.ts';
import type { Format, PageDetail, PartStatus, Thumbnail, Weights } from '../api.ts';

/** What the user has decided about one page. */
export interface PageWork {
  readonly corrections: readonly Correction[];
  /** By part, the shape that was accepted or chosen. */
  readonly accepted: Readonly<Record<number, string>>;
}

/** How to convert a drawing, and what to bring back. */
export interface Order {
  readonly formats: readonly Format[];
  /** For every page, over its own corrections: `--scale` and `--units`. */
  readonly overrides?: readonly Correction[];
  /** By page. */
  readonly work?: Readonly<Record<number, PageWork>>;
  readonly model?: Weights;
  /** `record` adds what a project stores, and `detail` also what the drawing view shows. */
  readonly depth?: 'record' | 'detail';
}

export interface Job extends Order {
  /** The file's, with its extension. */
  readonly name: string;
  readonly bytes: Uint8Array;
  readonly hash: string;
}

/** What one file came to. */
export interface Outcome {
  /** Of the content that was read, or null where the disk gave none. */
  readonly hash: string | null;
  /** At least one. */
  readonly parts: readonly PartOutcome[];
  readonly files: readonly Written[];
  /** Whether any correction or choice of the user's applies to it. */
  readonly curated: boolean;
  /** A hang, a crash or a fault of ours cut it short, which says nothing against earlier results. */
  readonly interrupted: boolean;
  readonly ms: number;
  readonly timings: Readonly<Partial<Record<Stage, number>>>;
  /** What saving would write, in whatever format. Only with a `depth`. */
  readonly solids?: readonly SavedSolid[];
  readonly thumbnail?: Pick<Thumbnail, 'sheet' | 'solid'>;
  readonly labellings?: readonly PageLabelling[];
  readonly pages?: readonly PageDetail[];
}

export interface PageLabelling {
  readonly page: number;
  readonly labelling: Labelling;
}

export interface PartOutcome {
  readonly page: number;
  readonly part: number;
  readonly status: PartStatus;
  readonly problems: readonly Problem[];
  readonly assumptions: readonly Problem[];
  readonly repairs: readonly Problem[];
  readonly ledger?: readonly LedgerEntry[];
  readonly name: string | null;
  readonly entities: number;
  readonly features: readonly Feature[];
}

/** A solid as its files name it. */
export interface SavedSolid {
  readonly page: number;
  readonly part: number;
  /** Between the stem and the extension: `.p2.review`. */
  readonly suffix: string;
  readonly shape: string;
}

/** A file's content, with its stamp still blank. */
export interface Written extends SavedSolid {
  readonly format: Format;
  readonly content: Uint8Array;
}

export function failedOutcome(problem: Problem, hash: string | null, interrupted: boolean): Outcome {
  const nothing = { assumptions: [], repairs: [], name: null, entities: 0, features: [] };
  const parts = [{ page: 0, part: 0, status: 'failed' as const, problems: [problem], ...nothing }];
  return { hash, parts, files: [], curated: false, interrupted, ms: 0, timings: {} };
}

/** For a file that gave no page. */
export function failedPage(problem: Problem): PageDetail {
  return {
    name: '',
    conversion: {
      sheet: null,
      verdicts: [
        { status: 'failed', problems: [problem], solutions: [], reconstructor: null, labelling: null },
      ],
      timings: {},
    },
    parts: [{ status: 'failed', accepted: null, meshes: [] }],
    corrections: [],
  };
}
