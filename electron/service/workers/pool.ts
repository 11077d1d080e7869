import { availableParallelism, totalmem } from 'node:os';
import { WORKER } from '../installation.ts';
import type { Output, Tasks } from './tasks.ts';
import { TUNING } from './tuning.ts';
import { type RunOptions, WorkerProcess } from './worker-process.ts';

/** What a worker may come to, with room to spare. */
const WORKER_BYTES = 2 ** 30;

/** After so long without work, all workers but one give their memory back. */
const REST_MS = 30_000;

const DEFAULT_JOBS = Math.max(1, Math.min(availableParallelism(), Math.floor(totalmem() / WORKER_BYTES), 8));

interface PoolOptions {
  readonly script?: string;
  readonly tuning?: readonly string[];
  /** A task that has waited so long gets a worker beyond the pool's size, if no other has one. */
  readonly patienceMs?: number;
}

/** Workers are started when there is work for them, and one that is lost is replaced. */
export class Pool {
  readonly size: number;
  readonly #script: string;
  readonly #patienceMs: number | undefined;
  readonly #workers = new Set<WorkerProcess>();
  readonly #idle: WorkerProcess[] = [];
  readonly #waiting: (() => void)[] = [];
  readonly #resting = setTimeout(() => this.#rest(), REST_MS).unref();
  #tuning: readonly string[];
  #busy = 0;
  #closed = false;

  constructor(size = DEFAULT_JOBS, { script = WORKER, tuning = TUNING, patienceMs }: PoolOptions = {}) {
    this.#patienceMs = patienceMs;
    this.size = size;
    this.#script = script;
    this.#tuning = tuning;
  }

  /** Starts a worker ahead of its first task. */
  warm(): void {
    if (this.#workers.size === 0 && !this.#closed) this.#idle.push(this.#start());
  }

  /** Rejects with a `Refusal` where the task refuses, or its worker hangs or dies. */
  async run<Name extends keyof Tasks>(
    name: Name,
    input: Parameters<Tasks[Name]>[0],
    options: RunOptions = {},
  ): Promise<Output<Name>> {
    await this.#turn();
    const runOn = async (worker: WorkerProcess): Promise<Output<Name>> =>
      (await worker.run(name, input, options).finally(() => this.#idle.push(worker))) as never;
    let first;
    try {
      this.#checkWanted(options);
      return await runOn((first = this.#take()));
    } catch (error) {
      if (!first?.crashed || !first.tuned) throw error;
      // The tuning may be to blame, and is given up if the task gets by without it.
      this.#checkWanted(options);
      const plain = this.#start([]);
      return await runOn(plain).finally(() => plain.crashed || (this.#tuning = []));
    } finally {
      if (--this.#busy < this.size) this.#admit();
      if (this.#busy === 0) this.#resting.refresh();
    }
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#resting);
    for (const worker of this.#workers) worker.stop();
  }

  [Symbol.dispose](): void {
    this.close();
  }

  #checkWanted({ signal }: RunOptions): void {
    signal?.throwIfAborted();
    if (this.#closed) throw new Error('The workers have been stopped');
  }

  async #turn(): Promise<void> {
    const turn = new Promise<void>((resolve) => this.#waiting.push(resolve));
    if (this.#busy < this.size) this.#admit();
    const overtake = (): unknown => this.#busy === this.size && this.#admit();
    const impatience = this.#patienceMs && setInterval(overtake, this.#patienceMs);
    await turn;
    clearInterval(impatience);
  }

  #admit(): void {
    const next = this.#waiting.shift();
    if (next) this.#busy++;
    next?.();
  }

  #rest(): void {
    if (this.#busy === 0) for (const worker of this.#idle.slice(0, -1)) worker.stop();
  }

  #take(): WorkerProcess {
    for (let worker; (worker = this.#idle.pop()); this.#workers.delete(worker))
      if (worker.alive) return worker;
    return this.#start();
  }

  #start(tuning = this.#tuning): WorkerProcess {
    const worker = new WorkerProcess(this.#script, tuning);
    this.#workers.add(worker);
    return worker;
  }
}
