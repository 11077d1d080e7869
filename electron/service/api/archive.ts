import type { Status } from '../../../core/conversion.ts';
import type { Problem } from '../../../core/problem.ts';

/** `accepted`: a user accepted a `review` result or chose an alternative. */
export type PartStatus = Status | 'accepted';

export interface DrawingRow {
  readonly id: number;
  /** Within the project, with forward slashes. */
  readonly path: string;
  readonly bytes: number;
  /** The worst of its parts'. */
  readonly status: PartStatus | 'new';
  /** The file, the model or the program changed since `status` was found. */
  readonly outdated: boolean;
  readonly activity: 'queued' | 'converting' | null;
  /** The main problem. Archives are summarised by its code. */
  readonly cause: Pick<Problem, 'code' | 'message'> | null;
  /** The first part's name, where the drawing gives one. */
  readonly name: string | null;
  readonly parts: number;
  /** How many of each kind. */
  readonly features: Readonly<Record<string, number>>;
  readonly ms: number | null;
  /** Steps in force in its history. */
  readonly edits: number;
  /** The absolute path of its first saved file, or null where the present result has not been saved. */
  readonly saved: string | null;
  /** Changes whenever its result, and so its thumbnail, does. */
  readonly revision: number;
}

export interface Thumbnail {
  readonly drawing: number;
  readonly revision: number;
  /** SVG path data of the first page's views, to stroke in `viewBox="0 0 320 200"`. Empty if it could not be read. */
  readonly sheet: string;
  /** A 320×200 PNG with a clear ground, as a data URL. */
  readonly solid: string | null;
}

export interface Progress {
  readonly task: 'convert' | 'save';
  readonly done: number;
  readonly total: number;
  readonly secondsLeft: number | null;
}
