import type { Model } from '../../../core/crf/model.ts';
import type { SheetModels } from '../../../core/sheet/models.ts';
import type { PageAddress } from './drawing.ts';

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

/** What a stored model holds: the weights for shafts' loops, and those for reading a sheet. Any that it lacks are the shipped ones. */
export interface Weights extends Model {
  readonly sheet?: SheetModels;
}

export interface Comparison {
  /** The rows and columns of both matrices. */
  readonly labels: readonly string[];
  /** Cross-validated. */
  readonly trained: Score;
  /** The model that was active at the time, on the same items. */
  readonly current: Score;
}

/** Its own figures are those of shafts' loops. They are zero and empty where too few were labelled. */
export interface Metrics extends Comparison {
  readonly drawings: number;
  readonly loops: number;
  readonly folds: number;
  readonly losses: readonly number[];
  /** Absent where the reading of sheets was not trained. */
  readonly sheets?: SheetMetrics;
  /** Pages whose first-ranked labels differ from that model's. */
  readonly changes: readonly Change[];
}

export interface SheetMetrics {
  /** The pages that it learnt from. */
  readonly drawings: number;
  /** How many drawings were read with both models, to find the changes. */
  readonly compared: number;
  readonly roles?: SheetFigures;
  readonly views?: SheetFigures;
}

export interface SheetFigures extends Comparison {
  /** Chains of strokes, or views. */
  readonly items: number;
  readonly folds: number;
  readonly losses: readonly number[];
  /** How many of the items the user had corrected, and how many of those each model gets right by itself. */
  readonly corrections: { readonly count: number; readonly trained: number; readonly current: number };
}

export interface Score {
  /** From 0 to 1. */
  readonly accuracy: number;
  /** Counts, as `confusion[given][predicted]`. */
  readonly confusion: readonly (readonly number[])[];
}

export interface Change extends PageAddress {
  readonly path: string;
  readonly loops: readonly Relabelling[];
  readonly strokes?: readonly Relabelling[];
  readonly views?: readonly Relabelling[];
}

export interface Relabelling {
  readonly from: string;
  readonly to: string;
}
