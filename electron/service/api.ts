import type { Conversion, Status } from '../../core/conversion.ts';
import type { Correction } from '../../core/correction.ts';
import type { Box } from '../../core/geometry/box.ts';
import type { Workings } from '../../core/multiview/workings.ts';
import type { Problem } from '../../core/problem.ts';
import type { Mesh } from '../../core/solid/mesh.ts';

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
  /** A failure outside any call, such as a full disk during a batch. */
  fault: { readonly message: string };
  /** Raised by the connection itself. After `true`, ask for `session` and `drawings` again. */
  connected: boolean;
}

/** What only the window can do. Downloads (`<a download>`) and `<input type=file>` get native dialogs by themselves. */
export interface Desktop {
  choose(what: 'folder' | 'file'): Promise<string | null>;
  /** The path of a dropped file or folder. */
  pathOf(file: File): string;
  showInFolder(path: string): Promise<void>;
  /** The renderer handles the keys itself: menus only show them. */
  setMenus(menus: readonly Menu[]): Promise<void>;
  onCommand(listener: (command: string) => void): void;
}

export interface Menu {
  readonly title: string;
  /** Null is a separator. */
  readonly items: readonly (MenuItem | null)[];
}

export interface MenuItem {
  readonly command: string;
  readonly title: string;
  /** An Electron accelerator: `CmdOrCtrl+Shift+Z`. */
  readonly keys?: string;
  readonly enabled?: boolean;
  readonly checked?: boolean;
}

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

export interface PageAddress {
  readonly drawing: number;
  readonly page: number;
}

export interface PartAddress extends PageAddress {
  readonly part: number;
}

export interface DrawingDetail {
  readonly row: DrawingRow;
  /** The absolute path of the file, or of the zip that holds it. */
  readonly file: string;
  /** At least one: a file that cannot be read has a page with no sheet and a `failed` verdict. */
  readonly pages: readonly PageDetail[];
  /** The titles of the steps that undo and redo would take. */
  readonly undo: string | null;
  readonly redo: string | null;
}

export interface PageDetail {
  readonly name: string;
  readonly conversion: Conversion;
  /** One for each of the conversion's verdicts. */
  readonly parts: readonly PartDetail[];
  /** Those in force, the oldest first. */
  readonly corrections: readonly Correction[];
}

export interface PartDetail {
  readonly status: PartStatus;
  /** The solution that the user accepted or chose. */
  readonly accepted: number | null;
  /** One for each of the verdict's solutions. */
  readonly meshes: readonly Mesh[];
}

export interface QueueEntry extends PageAddress {
  readonly path: string;
  readonly loops: number;
  /** How many of them have a user's label. The page is confirmed when all have. */
  readonly labelled: number;
  /** The lowest probability of a predicted label among the others, or 1. */
  readonly certainty: number;
}

export interface TrainingProgress {
  readonly phase: 'reading' | 'fitting' | 'validating' | 'comparing';
  /** Of this phase. The total is 0 while fitting, which ends when the loss has settled. */
  readonly done: number;
  readonly total: number;
  /** The whole curve so far, one for each iteration. */
  readonly losses: readonly number[];
}

export interface ModelRow {
  /** 0 is the shipped model. */
  readonly id: number;
  readonly name: string;
  readonly origin: 'shipped' | 'trained' | 'imported';
  /** ISO 8601. */
  readonly created: string | null;
  readonly active: boolean;
  readonly metrics: Metrics | null;
}

export interface Metrics {
  readonly drawings: number;
  readonly loops: number;
  readonly folds: number;
  readonly losses: readonly number[];
  /** The rows and columns of both matrices. */
  readonly labels: readonly string[];
  /** Cross-validated. */
  readonly trained: Score;
  /** The model that was active at the time, on the same loops. */
  readonly current: Score;
  /** Pages whose first-ranked labels differ from that model's. */
  readonly changes: readonly Change[];
}

export interface Score {
  /** From 0 to 1. */
  readonly accuracy: number;
  /** Counts, as `confusion[given][predicted]`. */
  readonly confusion: readonly (readonly number[])[];
}

export interface Change extends PageAddress {
  readonly path: string;
  readonly loops: readonly { readonly from: string; readonly to: string }[];
}

/** The renderer offers it as a download, or has read it from a file that the user picked. */
export interface TextFile {
  readonly name: string;
  readonly text: string;
}

/** `json` is the feature tree. */
export type Format = 'step' | 'stl' | 'glb' | 'iges' | 'json';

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
