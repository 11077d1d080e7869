import type { Correction } from '../../core/correction.ts';
import type { Box } from '../../core/geometry/box.ts';
import type { Workings } from '../../core/multiview/workings.ts';
import type { DrawingRow, Progress, Thumbnail } from './api/archive.ts';
import type { Desktop } from './api/desktop.ts';
import type { DrawingDetail, ModelCheck, PageAddress, PartAddress } from './api/drawing.ts';
import type { ModelRow, QueueEntry, TrainingProgress } from './api/learning.ts';
import type { SaveOutcome, SaveRequest, TextFile } from './api/saving.ts';
import type { Listing, Project, Session } from './api/session.ts';

export type * from './api/archive.ts';
export type * from './api/desktop.ts';
export type * from './api/drawing.ts';
export type * from './api/learning.ts';
export type * from './api/saving.ts';
export type * from './api/session.ts';

/** All that the renderer can reach. A call that cannot be done rejects with an `Error` whose message is for the user. */
export interface Service {
  call<Name extends keyof Calls>(name: Name, ...args: Parameters<Calls[Name]>): Promise<Answer<Name>>;
  /** Returns the function that stops listening. */
  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void;
  /** Null in a browser. */
  readonly desktop: Desktop | null;
}

export type Answer<Name extends keyof Calls> = ReturnType<Calls[Name]>;

/** The service has one project open at a time. Pages, parts and solutions are indices from 0. */
export interface Calls {
  session(): Session;
  /** For our own picker. Starts at the home folder. */
  browse(folder: string | null): Listing;
  /** A folder or a zip. A single drawing opens its folder, and is named in `Project.focus`. */
  openProject(path: string): Project;
  /** Opens a copy of the examples, and starts converting them. */
  openExamples(): Project;
  /** A browser gives no paths, so what is dropped on it is copied into a new project: drawings, or a zip. */
  openDropped(files: { name: string; base64: string }[]): Project;
  closeProject(): void;
  forgetRecent(path: string): void;
  /** Keeps the renderer's own settings between runs: a browser's storage goes with the port. */
  setPreference(name: string, value: string): void;

  /** Every drawing, by path. The `drawings` event keeps the list up to date. */
  drawings(): DrawingRow[];
  /** Looks for added, changed, renamed and removed files. */
  rescan(): void;
  /** Of up to 200 drawings. Those not yet converted are left out. */
  thumbnails(drawings: number[]): Thumbnail[];
  /** Queues these, or with null all that are `new` or `outdated`. It writes no files: `save` does. */
  convert(drawings: number[] | null): void;
  /** Goes on with the drawings that were queued when the app last stopped. */
  resumeBatch(): void;
  /** Stops converting and saving. */
  cancelBatch(): void;

  /** Converts it first where needed, ahead of any batch. */
  openDrawing(drawing: number): DrawingDetail;
  /** One step of the drawing's history, stored before it is rebuilt. `title` is shown by undo: `Delete line`. */
  correct(page: PageAddress, corrections: Correction[], title: string): DrawingDetail;
  /** Takes back one of `PageDetail.corrections`, as a step of its own. */
  withdraw(page: PageAddress, index: number): DrawingDetail;
  /** Accepts a `review` result (solution 0) or chooses among alternatives. Null withdraws that. It lapses if the solid changes. */
  accept(part: PartAddress, solution: number | null): DrawingDetail;
  /** Stores every loop's present label as the user's. */
  confirmLabels(page: PageAddress): DrawingDetail;
  /** Drops all the drawing's corrections, labels and choices, as one step that can be undone. */
  revert(drawing: number): DrawingDetail;
  undo(drawing: number): DrawingDetail;
  redo(drawing: number): DrawingDetail;
  /** The drawing, as corrected, against the STEP file of the same stem beside it. Rejects where there is none. Stores nothing. */
  checkModel(drawing: number): ModelCheck;
  /** What the multi-view solver chose from. It solves the page again, so ask only while that is shown. */
  workings(page: PageAddress): Workings | null;
  /** A scanned page's picture, as a data URL. Its box is in the drawing's units: times `Sheet.scale` on the sheet. */
  underlay(page: PageAddress): { readonly url: string; readonly box: Box } | null;
  /** The page as it was understood and corrected, at full size, with a layer for each role. */
  cleanedDxf(page: PageAddress): TextFile;

  /** Converted pages that have loops: the unconfirmed first, and among them the least certain. */
  annotationQueue(): QueueEntry[];
  /** The shipped model, then the project's own from the newest. */
  models(): ModelRow[];
  /** Resolves with the stored model, not yet active, or null if cancelled. Rejects where labels are too few, saying what is missing. */
  train(): ModelRow | null;
  cancelTraining(): void;
  /** Rolling back is activating an earlier one. Drawings read as shafts become `outdated`. */
  activateModel(model: number): void;
  exportModel(model: number): TextFile;
  importModel(file: TextFile): ModelRow;
  exportLabels(): TextFile;
  /** Matches drawings by content, then by path. */
  importLabels(file: TextFile): { readonly imported: number; readonly unmatched: readonly string[] };

  /** Reports through the `progress` event, and resolves when all is written or it is cancelled. */
  save(request: SaveRequest): SaveOutcome;
  report(format: 'csv' | 'html'): TextFile;
}

export interface Events {
  project: Project | null;
  drawings: { readonly changed: readonly DrawingRow[]; readonly removed: readonly number[] };
  /** Null when the work is over. */
  progress: Progress | null;
  training: TrainingProgress | null;
  models: readonly ModelRow[];
  /** Our own files for a drawing, which its new result has outdated. */
  removed: readonly string[];
  /** A failure outside any call, such as a full disk during a batch. */
  fault: { readonly message: string };
  /** Raised by the connection itself. After `true`, ask for `session` and `drawings` again. */
  connected: boolean;
}
