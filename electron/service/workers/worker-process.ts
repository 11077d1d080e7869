import { type ChildProcess, fork } from 'node:child_process';
import { type Problem, Refusal } from '../../../core/problem.ts';
import { reasonOf, refusal } from '../failure.ts';

export interface RunOptions {
  /** How long the task may take, once its worker has started. */
  readonly seconds?: number;
  /** Ends the worker, since a task cannot be asked to stop. */
  readonly signal?: AbortSignal;
  readonly onStart?: () => void;
  readonly onProgress?: (progress: never) => void;
  readonly onMemory?: (memory: Memory) => void;
}

/** A worker's, in megabytes, when it has done a task. */
export interface Memory {
  readonly resident: number;
  readonly peak: number;
}

/** What a worker sends. One that is `spent` is not to be used again. */
export type Reply =
  | { readonly kind: 'started' }
  | { readonly kind: 'progress'; readonly progress: unknown }
  | { readonly kind: 'done'; readonly output: unknown; readonly memory: Memory; readonly spent: boolean }
  | { readonly kind: 'failed'; readonly problem: Problem; readonly spent: boolean };

/** Bounds a worker that has gone wrong, in megabytes. */
const HEAP_LIMIT = '--max-old-space-size=3072';

/** Without these, glibc's allocator holds on to some 70 MB that a worker has freed. Other systems ignore them. */
const ALLOCATOR = { MALLOC_ARENA_MAX: '2', MALLOC_MMAP_THRESHOLD_: String(2 ** 20) };

const KEPT_OUTPUT = 8000;

const OUT_OF_MEMORY = 'out of memory';

/** A process and not a thread: running out of memory in a thread can end the whole program. */
export class WorkerProcess {
  alive = true;
  /** It ended by itself, and not for want of memory. */
  crashed = false;
  readonly tuned: boolean;
  readonly #child: ChildProcess;
  #output = '';
  #hear: (reply: Reply) => void = () => {};
  #fail: (error: unknown) => void = () => {};

  constructor(script: string, tuning: readonly string[]) {
    this.tuned = tuning.length > 0;
    // Libraries print to standard output, which belongs to `--json`.
    this.#child = fork(script, [], {
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      execArgv: [HEAP_LIMIT, ...tuning],
      env: { ...ALLOCATOR, ...process.env, ELECTRON_RUN_AS_NODE: '1' },
    });
    this.#child.stderr?.setEncoding('utf8').on('data', (text: string) => {
      if (process.env.ORTHOSOLID_DEBUG) process.stderr.write(text);
      this.#output = (this.#output + text).slice(-KEPT_OUTPUT);
    });
    this.#child.on('message', (reply: Reply) => this.#hear(reply));
    this.#child.on('error', (error) => this.stop(died(reasonOf(error))));
    this.#child.on('exit', () => (this.alive = false));
    this.#child.on('close', (code, signal) => {
      const why = this.#lastWords() ?? signal ?? `exit code ${code}`;
      // `SIGKILL` is ours, or the system's when memory runs out.
      this.crashed = !this.#child.killed && signal !== 'SIGKILL' && why !== OUT_OF_MEMORY;
      this.stop(died(why));
    });
  }

  run(
    name: string,
    input: unknown,
    { seconds, signal, onStart, onProgress, onMemory }: RunOptions,
  ): Promise<unknown> {
    let timer: NodeJS.Timeout | undefined;
    const abort = (): void => this.stop(signal?.reason);
    signal?.addEventListener('abort', abort);
    return new Promise((resolve, reject) => {
      this.#fail = reject;
      this.#hear = (reply): void => {
        if (reply.kind === 'progress') return onProgress?.(reply.progress as never);
        if (reply.kind === 'started') {
          if (seconds) timer = setTimeout(() => this.stop(timedOut(seconds)), seconds * 1000);
          return onStart?.();
        }
        if (reply.kind === 'done') {
          onMemory?.(reply.memory);
          resolve(reply.output);
        } else reject(new Refusal(reply.problem));
        if (reply.spent) this.stop();
      };
      // A send fails only where the worker has gone, and its `close` says more of why.
      this.#child.send({ name, input }, () => {});
    }).finally(() => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', abort);
    });
  }

  stop(reason: unknown = died('Orthosolid was closed')): void {
    this.alive = false;
    // A reply that is still on its way would start a timer that nothing clears.
    this.#hear = (): void => {};
    this.#fail(reason);
    this.#child.kill('SIGKILL');
  }

  #lastWords(): string | undefined {
    return /out of memory/i.test(this.#output) ? OUT_OF_MEMORY : /^\w*Error\b.*/m.exec(this.#output)?.[0];
  }
}

const died = (why: string): Refusal =>
  refusal('worker-died', `The worker stopped before it had finished (${why}). Nothing else is affected.`);

const timedOut = (seconds: number): Refusal =>
  refusal('time-limit', `It took longer than the limit of ${seconds} s, and was stopped.`);
