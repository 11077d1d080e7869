import type { Progress } from './archive.ts';
import type { TrainingProgress } from './learning.ts';

export interface Session {
  readonly version: string;
  readonly project: Project | null;
  /** The latest first. Empty on first start. */
  readonly recent: readonly { readonly path: string; readonly name: string; readonly exists: boolean }[];
  readonly preferences: Readonly<Record<string, string>>;
  readonly progress: Progress | null;
  readonly training: TrainingProgress | null;
}

export interface Listing {
  readonly path: string;
  readonly parent: string | null;
  readonly entries: readonly Place[];
  /** Home, the working folder and drives. */
  readonly places: readonly Place[];
}

export interface Place {
  readonly name: string;
  readonly path: string;
  readonly kind: 'folder' | 'zip' | 'drawing';
}

export interface Project {
  readonly name: string;
  readonly path: string;
  readonly kind: 'folder' | 'zip';
  readonly readOnly: boolean;
  /** Where solids go unless a folder is chosen: `path` itself for a folder that can be written. */
  readonly results: string;
  /** How many drawings a batch left undone when the app stopped. */
  readonly interrupted: number;
  /** The drawing to show, where one was opened. */
  readonly focus: number | null;
}
