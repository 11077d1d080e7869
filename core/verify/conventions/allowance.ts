import type { Problem } from '../../problem.ts';
import type { Differences } from '../differences.ts';
import type { Piece } from '../piece.ts';
import { problemAt } from '../report.ts';
import type { Scene } from '../scene.ts';

/** A view, and what is still unaccounted for in it. */
export interface Comparison {
  readonly scene: Scene;
  readonly differences: Differences;
}

/** The differences that a drafting convention accounts for, and the assumptions that say so. */
export interface Allowance {
  readonly excused: readonly Piece[];
  readonly assumptions: readonly Problem[];
}

export type Convention = (comparison: Comparison, all: readonly Comparison[]) => Allowance;

export const NO_ALLOWANCE: Allowance = { excused: [], assumptions: [] };

export const allow = (
  scene: Scene,
  excused: readonly Piece[],
  code: string,
  say: (place: string) => string,
): Allowance =>
  excused.length ? { excused, assumptions: [problemAt(scene, excused, code, say)] } : NO_ALLOWANCE;
