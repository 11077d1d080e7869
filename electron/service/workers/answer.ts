import { Worker } from 'node:worker_threads';
import { Refusal } from '../../../core/problem.ts';
import { problemOf } from '../failure.ts';
import type { Reply } from './worker-process.ts';

type Task = (input: never, report: (progress: unknown) => void) => unknown;

/** A kernel's heap never shrinks, so a worker that one large drawing has swollen is replaced. */
const SWOLLEN_BYTES = 1.5 * 2 ** 30;

/** A task that hangs never hears that the parent has gone, so a thread of its own looks. */
const WATCH_PARENT = `setInterval(() => {
  try { process.kill(${process.ppid}, 0); } catch { process.kill(process.pid, 'SIGKILL'); }
}, 1000)`;

const send = (reply: Reply): void => void process.send?.(reply);

/** The worker's side of the pool. The time limit starts once `ready` has settled. */
export function answer(tasks: Readonly<Record<string, Task>>, ready: Promise<unknown>): void {
  process.on('disconnect', () => process.exit());
  // Ctrl+C reaches every process of the terminal, and what follows from it is the parent's to decide.
  process.on('SIGINT', () => {});
  void ready.then(() => new Worker(WATCH_PARENT, { eval: true }).unref());
  process.on('message', async ({ name, input }: { name: string; input: never }) => {
    await ready;
    // Only once this has left, since a task that hangs would hold it back.
    await new Promise((sent) => process.send?.({ kind: 'started' } satisfies Reply, sent));
    try {
      const output = await tasks[name](input, (progress) => send({ kind: 'progress', progress }));
      send({ kind: 'done', output, spent: process.memoryUsage.rss() > SWOLLEN_BYTES });
    } catch (error) {
      // After a fault of ours, the kernel may be in any state.
      const spent = !(error instanceof Refusal);
      if (spent) console.error(error);
      send({ kind: 'failed', problem: problemOf(error), spent });
    }
  });
}
