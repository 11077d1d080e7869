import type { SolidFormat } from '../../../core/solid/writing/formats.ts';

/** The renderer offers it as a download, or has read it from a file that the user picked. */
export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** `json` is the feature tree. */
export type Format = SolidFormat | 'json';

export interface SaveRequest {
  /** Null for all. Those not yet converted are converted. */
  readonly drawings: readonly number[] | null;
  readonly formats: readonly Format[];
  /** A folder that the user picked, or null for `Project.results`. */
  readonly folder: string | null;
}

export interface SaveOutcome {
  /** `renamed`: the usual name belongs to a file that is not ours, or was changed since. */
  readonly written: readonly { readonly drawing: number; readonly file: string; readonly renamed: boolean }[];
  /** Our own outdated files. */
  readonly removed: readonly string[];
  readonly skipped: readonly { readonly drawing: number; readonly path: string; readonly reason: string }[];
  readonly cancelled: boolean;
}
