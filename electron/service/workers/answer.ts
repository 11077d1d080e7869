import { Worker } from 'node:worker_threads';
import { Refusal } from '../../../core/problem.ts';
import { problemOf } from '../failure.ts';
import type { Reply } from './worker-process.ts';

type Task = (input: never, report: (progress: unknown) => void) => unknown;

/** A process gives little memory back, so a worker that a hard drawing has swollen is replaced. */
const SWOLLEN_MB = 1500;
/** Scans and IGES need more than this every time, so a worker is replaced at it only once it has earned its start. */
const GROWN_MB = 480;
const LEAST_TASKS = 20;

/** A task that hangs never hears that the parent has gone, so a thread of its own looks. */
const WATCH_PARENT = `setInterval(() => {
  try { process.kill(${process.ppid}, 0); } catch { process.kill(process.pid, 'SIGKILL'); }
}, 1000)`;

const send = (reply: Reply): void => void process.send?.(reply);

/** The worker's side of the pool. The time limit starts once `ready` has settled. */
export function answer(tasks: Readonly<Record<string, Task>>, ready: Promise<unknown>): void {
  let done = 0;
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
      const memory = {
        resident: process.memoryUsage.rss() / 2 ** 20,
        peak: process.resourceUsage().maxRSS / 1024,
      };
      send({
        kind: 'done',
        output,
        memory,
        spent: memory.resident > (++done < LEAST_TASKS ? SWOLLEN_MB : GROWN_MB),
      });
    } catch (error) {
      // After a fault of ours, the kernel may be in any state.
      const spent = !(error instanceof Refusal);
      if (spent) console.error(error);
      send({ kind: 'failed', problem: problemOf(error), spent });
    }
  });
}
