import path from 'node:path';
import type { Source } from '../archive/source.ts';
import { digest } from '../digest.ts';
import { problemOf } from '../failure.ts';
import { failedOutcome, type Job, type Order, type Outcome } from './outcome.ts';
import type { Pool } from './pool.ts';
import type { RunOptions } from './worker-process.ts';

export const DEFAULT_SECONDS = 120;
export const MOST_SECONDS = 86_400;

const INTERRUPTIONS = ['time-limit', 'worker-died', 'internal-error'];

export async function jobOf(source: Source, order: Order): Promise<Job> {
  const bytes = await source.read();
  return { ...order, name: path.basename(source.file), bytes, hash: digest(bytes) };
}

/**
 * Reads a drawing and has a worker convert it or, given `findStep`, check it against that model. Whatever goes wrong is
 * its verdict: only cancelling rejects.
 */
export async function convertSource(
  pool: Pool,
  source: Source,
  order: Order,
  options: RunOptions,
  findStep?: () => Promise<Source>,
): Promise<Outcome> {
  let start = performance.now();
  let readMs = 0;
  let hash = null;
  const limits = { seconds: DEFAULT_SECONDS, ...options, onStart: () => void (start = performance.now()) };
  try {
    const job = await jobOf(source, order);
    hash = job.hash;
    const step = await (await findStep?.())?.read();
    readMs = performance.now() - start;
    const outcome = await (step
      ? pool.run('checkFile', { job, step }, limits)
      : pool.run('convertFile', job, limits));
    return { ...outcome, ms: readMs + outcome.ms };
  } catch (error) {
    options.signal?.throwIfAborted();
    const problem = problemOf(error);
    const ms = readMs + performance.now() - start;
    return { ...failedOutcome(problem, hash, INTERRUPTIONS.includes(problem.code)), ms };
  }
}
