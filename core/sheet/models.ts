import type { Graph, Model } from '../crf/model.ts';
import { SHIPPED_ROLE_MODEL } from './roles/shipped-model.ts';
import { SHIPPED_VIEW_MODEL } from './views/kinds/shipped-model.ts';

/** The models that read a sheet: one for its strokes' roles, and one for its views' kinds. The shipped ones, unless given. */
export interface SheetModels {
  readonly roles?: Model;
  readonly views?: Model;
}

export const SHIPPED_SHEET_MODELS: Required<SheetModels> = {
  roles: SHIPPED_ROLE_MODEL,
  views: SHIPPED_VIEW_MODEL,
};

/** A graph as a model saw it, the labels that its nodes ended with, and which of them the user gave. */
export interface SheetExample {
  readonly graph: Graph;
  readonly labels: readonly (string | null)[];
  readonly given: readonly boolean[];
}

export type SheetExamples = Record<keyof SheetModels, SheetExample[]>;
