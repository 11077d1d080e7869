import type { Stage } from '../core/conversion.ts';
import { median, sum } from '../core/geometry/statistics.ts';
import type { Job, Outcome } from '../electron/service/workers/outcome.ts';
import type { Pool } from '../electron/service/workers/pool.ts';
import { report } from './figures.ts';

const STAGES: readonly Stage[] = ['read', 'sheet', 'reconstruct', 'build', 'verify', 'write'];

/** Converts drawings, and tells where the time went. */
export class Stopwatch {
  readonly outcomes: Outcome[] = [];
  readonly #pool: Pool;
  #peak = 0;

  constructor(pool: Pool) {
    this.#pool = pool;
  }

  async convert(job: Job): Promise<Outcome> {
    const outcome = await this.#pool.run('convertFile', job, {
      onMemory: ({ peak }) => (this.#peak = Math.max(this.#peak, peak)),
    });
    this.outcomes.push(outcome);
    return outcome;
  }

  reportStages(): void {
    const { outcomes } = this;
    for (const stage of STAGES)
      report(`${stage}, median`, median(outcomes.map(({ timings }) => timings[stage] ?? 0)), 'ms');
    const kernel = sum(outcomes, ({ timings: { build = 0, write = 0 } }) => build + write);
    report("the kernel's share (build and write)", (100 * kernel) / sum(outcomes, ({ ms }) => ms), '%');
    report("the worker's peak memory", this.#peak, 'MB');
  }
}
