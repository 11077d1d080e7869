import type { Stage } from './conversion.ts';
import type { Candidate } from './part/candidate.ts';
import { isMuchNearer, type Proposals, type Standing } from './part/proposals.ts';
import { bodyOf, marksOf } from './part/shape.ts';
import { type Problem, Refusal } from './problem.ts';
import type { Sheet } from './sheet/sheet.ts';
import type { Kernel, Solid } from './solid/kernel.ts';
import type { Check } from './verify/check.ts';
import { verify } from './verify/verify.ts';

/** A candidate, built and laid over its drawing. */
export interface Trial<Tried extends Candidate = Candidate> {
  readonly candidate: Tried;
  readonly check: Check;
}

export const agrees = ({ check }: Trial): boolean => !check.disagreements.length;

/** Builds and checks candidates, times the stages, and owns the solids until it is disposed of. */
export class Workbench implements Disposable {
  readonly timings: Partial<Record<Stage, number>> = {};
  readonly #kernel: Kernel;
  readonly #solids = new Map<Check, Solid>();

  constructor(kernel: Kernel) {
    this.#kernel = kernel;
  }

  timed<Result>(stage: Stage, work: () => Result): Result {
    const started = performance.now();
    try {
      return work();
    } finally {
      this.timings[stage] = (this.timings[stage] ?? 0) + performance.now() - started;
    }
  }

  /**
   * Tries up to `most` candidates, or until those tried are enough. Gives those that agree with the drawing. Where
   * none does it gives the first, unless a later and so less likely one comes much nearer.
   */
  tryAll<Tried extends Candidate>(
    candidates: Proposals<Tried>,
    sheet: Sheet,
    most: number,
    isEnough: (tried: readonly Trial[]) => boolean = () => false,
  ): { trials: Trial<Tried>[]; refusals: Problem[] } {
    const trials: Trial<Tried & Standing>[] = [];
    const refusals: Problem[] = [];
    let last: Check | undefined;
    for (let tried = 0; tried < most && !isEnough(trials); tried++) {
      try {
        const next = this.timed('reconstruct', () => candidates.next(last));
        if (next.done) break;
        last = this.#check(next.value, sheet);
        trials.push({ candidate: next.value, check: last });
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        refusals.push(error.problem);
        last = undefined;
      }
    }
    const nearest = trials.reduce(
      (best, trial) => (!trial.candidate.farFetched && isMuchNearer(trial.check, best.check) ? trial : best),
      trials[0],
    );
    return {
      trials: trials.some(agrees) || !nearest ? trials.filter(agrees) : [nearest],
      refusals: refusals.slice(0, 1),
    };
  }

  solidOf(check: Check): Solid {
    const solid = this.#solids.get(check);
    if (!solid) throw new Error('The solution is not of this conversion, or the conversion was disposed of.');
    return solid;
  }

  #check({ part, placements }: Candidate, sheet: Sheet): Check {
    const solid = this.timed('build', () => this.#kernel.build(bodyOf(part)));
    try {
      const mesh = this.timed('build', () => solid.mesh());
      const check = this.timed('verify', () => verify({ sheet, placements, mesh, marks: marksOf(part) }));
      this.#solids.set(check, solid);
      return check;
    } catch (error) {
      solid[Symbol.dispose]();
      throw error;
    }
  }

  [Symbol.dispose](): void {
    for (const solid of this.#solids.values()) solid[Symbol.dispose]();
    this.#solids.clear();
  }
}
