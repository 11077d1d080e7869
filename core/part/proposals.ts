import type { Problem } from '../problem.ts';
import type { Candidate } from './candidate.ts';

/** How a candidate differed from its drawing. */
export interface Critique {
  readonly disagreements: readonly Problem[];
  /** Millimetres of line that disagree. */
  readonly misfit: number;
}

export interface Standing {
  /** So unlikely that it counts only if it agrees with the drawing in full. */
  readonly farFetched?: boolean;
}

/** Candidates, the likeliest first. Each `next` is told how the last one fared, or nothing where it made no solid. */
export type Proposals<Proposed extends Candidate = Candidate> = Iterator<
  Proposed & Standing,
  void,
  Critique | undefined
>;

/** A less likely candidate displaces a likelier one only if it leaves less than this share of the misfit. */
const MUCH_NEARER = 0.8;

export const isMuchNearer = (later: Critique, earlier: Critique): boolean =>
  later.misfit < MUCH_NEARER * earlier.misfit;
