import path from 'node:path';
import { Refusal } from '../../../core/problem.ts';
import type { Progress, SaveOutcome, SaveRequest } from '../api.ts';
import { problemOf, refusal } from '../failure.ts';
import { deliver } from '../saving/deliver.ts';
import type { Destination } from '../saving/destination.ts';
import type { Outcome } from '../workers/outcome.ts';
import { lanesFor, sideBySide } from '../workers/side-by-side.ts';
import type { Catalogue, DestinationOf } from './catalogue.ts';
import { solidsHashOf } from './result.ts';

class Batch extends AbortController {
  readonly task: Progress['task'];
  readonly destinationOf: DestinationOf;
  readonly #start = performance.now();
  done = 0;
  total = 0;

  constructor(task: Progress['task'], destinationOf: DestinationOf) {
    super();
    this.task = task;
    this.destinationOf = destinationOf;
  }

  get progress(): Progress {
    const { task, done, total } = this;
    const each = (performance.now() - this.#start) / 1000 / done;
    return { task, done, total, secondsLeft: done ? each * (total - done) : null };
  }
}

type Saving = { -readonly [List in 'written' | 'removed' | 'skipped']: SaveOutcome[List][number][] };

/** Converting and saving many drawings. The queue is stored, so converting can go on after a restart. */
export class Batches {
  readonly #catalogue: Catalogue;
  readonly #waiting = new Set<number>();
  readonly #running = new Set<number>();
  readonly #lanes = new Set<Promise<void>>();
  #converting: Batch | null = null;
  #saving: Batch | null = null;

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
  }

  get progress(): Progress | null {
    return (this.#saving ?? this.#converting)?.progress ?? null;
  }

  get interrupted(): number[] {
    return this.#catalogue.store.results
      .queued()
      .filter((id) => !this.#waiting.has(id) && !this.#running.has(id));
  }

  convert(drawings: readonly number[] | null): void {
    const catalogue = this.#catalogue;
    const wanted =
      drawings ?? catalogue.rows().flatMap((row) => (row.status === 'new' || row.outdated ? row.id : []));
    for (const id of wanted) catalogue.source(id);
    const added = [...new Set(wanted)].filter((id) => !this.#waiting.has(id) && !this.#running.has(id));
    if (!added.length) return;
    catalogue.store.results.enqueue(added);
    catalogue.setActivity(added, 'queued');
    for (const id of added) this.#waiting.add(id);
    const batch = (this.#converting ??= new Batch('convert', catalogue.destinations()));
    batch.total += added.length;
    while (this.#running.size < lanesFor(catalogue.host.background) && this.#waiting.size) {
      const lane: Promise<void> = this.#work(batch).finally(() => this.#lanes.delete(lane));
      this.#lanes.add(lane);
    }
    this.#report();
  }

  /** Resolves when nothing is being converted. */
  async idle(): Promise<void> {
    while (this.#lanes.size) await Promise.all(this.#lanes);
  }

  cancel(): void {
    this.stop();
    this.#catalogue.store.results.clearQueue();
  }

  /** Leaves the stored queue as it is. */
  stop(): void {
    this.#saving?.abort();
    this.#stopConverting();
  }

  async save({ drawings, formats, folder }: SaveRequest): Promise<SaveOutcome> {
    const catalogue = this.#catalogue;
    if (this.#saving) throw refusal('busy', 'Saving is already under way.');
    const ids = new Set(drawings ?? catalogue.files().map(([id]) => id));
    for (const id of ids) catalogue.source(id);
    const pool = ids.size > 1 ? catalogue.host.background : catalogue.host.foreground;
    const batch = (this.#saving = new Batch('save', catalogue.destinations(folder ?? undefined)));
    const planned = catalogue.files().flatMap(([id]) => (ids.has(id) ? id : []));
    batch.total = planned.length;
    // Delivering clears its own folder of what is outdated, so only the usual one is left to see to.
    const destinationOf = folder ? catalogue.destinations() : (): undefined => undefined;
    const saving: Saving = { written: [], removed: [], skipped: [] };
    this.#report();
    try {
      await sideBySide(planned, lanesFor(pool), async (id) => {
        const destination = batch.destinationOf(id);
        if (destination && catalogue.has(id)) {
          const outcome = await catalogue.convert(id, pool, { formats, signal: batch.signal, destinationOf });
          this.#deliver(id, outcome, destination, saving);
        }
        batch.done++;
        this.#report();
      });
    } catch (error) {
      if (!batch.signal.aborted) throw error;
    } finally {
      this.#saving = null;
      this.#report();
    }
    return { ...saving, cancelled: batch.signal.aborted };
  }

  #deliver(drawing: number, outcome: Outcome, destination: Destination, saving: Saving): void {
    const { store, location } = this.#catalogue;
    const skip = (reason: string): number =>
      saving.skipped.push({ drawing, path: this.#catalogue.source(drawing).path, reason });
    try {
      const { files, removed } = deliver(outcome, destination, true);
      saving.written.push(...files.map(({ file, renamed }) => ({ drawing, file, renamed })));
      saving.removed.push(...removed);
      for (const { status, problems } of outcome.parts) if (status === 'failed') skip(problems[0].message);
      const first = files.at(0)?.file;
      store.results.setSaved(drawing, solidsHashOf(outcome), first ? movable(first, location.results) : null);
    } catch (error) {
      if (!(error instanceof Refusal) || error.problem.code !== 'unwritable') throw error;
      skip(error.message);
    }
  }

  async #work(batch: Batch): Promise<void> {
    const catalogue = this.#catalogue;
    for (const id of this.#waiting) {
      this.#waiting.delete(id);
      this.#running.add(id);
      catalogue.setActivity([id], 'converting');
      try {
        await catalogue.convert(id, catalogue.host.background, {
          signal: batch.signal,
          destinationOf: batch.destinationOf,
        });
      } catch (error) {
        if (!batch.signal.aborted && catalogue.has(id)) {
          catalogue.host.emit('fault', { message: problemOf(error).message });
          this.#stopConverting();
        }
      }
      if (batch.signal.aborted) return;
      this.#running.delete(id);
      catalogue.setActivity([id], null);
      if (++batch.done === batch.total) this.#converting = null;
      this.#report();
    }
  }

  #stopConverting(): void {
    this.#converting?.abort();
    this.#converting = null;
    this.#catalogue.setActivity([...this.#waiting, ...this.#running], null);
    this.#waiting.clear();
    this.#running.clear();
    this.#report();
  }

  #report(): void {
    const { progress } = this;
    if (!progress) this.#catalogue.announce();
    this.#catalogue.host.emit('progress', progress);
  }
}

/** Relative where it lies in the project, so that it moves with it. */
function movable(file: string, results: string): string {
  const within = path.relative(results, file);
  return within.startsWith('..') ? file : within.replaceAll(path.sep, '/');
}
