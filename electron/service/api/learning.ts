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
