import path from 'node:path';
import type { Standing, Summary } from '../../store/results.ts';
import { Store } from '../../store/store.ts';
import type { DrawingRow, Format } from '../api.ts';
import { searchProject } from '../archive/search.ts';
import { type Source, stemOf } from '../archive/source.ts';
import { problemOf, refusal } from '../failure.ts';
import type { Host } from '../host.ts';
import { removeOutdated } from '../saving/deliver.ts';
import { type Destination, Destinations } from '../saving/destination.ts';
import { convertSource } from '../workers/convert-source.ts';
import type { Outcome } from '../workers/outcome.ts';
import type { Pool } from '../workers/pool.ts';
import { engine } from './engine.ts';
import { projectOrderOf } from './history.ts';
import { type Location, settle } from './location.ts';
import { reconcile } from './reconcile.ts';
import { resultOf } from './result.ts';

/** Changed rows are sent together, a few times a second. */
const GATHER_MS = 100;

const UNCONVERTED: Summary = { status: 'new', cause: null, name: null, parts: 0, features: {}, ms: null };

export type DestinationOf = (drawing: number) => Destination | undefined;

interface Converting {
  /** Where outdated files are looked for. A batch passes its own, so that each folder is listed once. */
  readonly destinationOf?: DestinationOf;
  readonly formats?: readonly Format[];
  readonly detail?: boolean;
  readonly signal?: AbortSignal;
}

/** A project's drawings: their files, what the store holds of each, and converting one. */
export class Catalogue {
  readonly host: Host;
  readonly location: Location;
  readonly store: Store;
  readonly #closing = new AbortController();
  readonly #activity = new Map<number, NonNullable<DrawingRow['activity']>>();
  readonly #changed = new Set<number>();
  #files = new Map<number, Source>();
  #scanning: Promise<unknown> = Promise.resolve();
  #gathering: NodeJS.Timeout | undefined;

  static async open(project: string, host: Host): Promise<Catalogue> {
    const sources = await searchProject(project);
    const catalogue = new Catalogue(settle(project, host.home), host);
    try {
      catalogue.#files = await reconcile(catalogue.store, sources);
      return catalogue;
    } catch (error) {
      catalogue.close();
      throw error;
    }
  }

  private constructor(location: Location, host: Host) {
    this.host = host;
    this.location = location;
    this.store = Store.open(location.store);
  }

  /** Ids and files, by path. */
  files(): [number, Source][] {
    return [...this.#files].sort(([, a], [, b]) => (a.path < b.path ? -1 : 1));
  }

  has(drawing: number): boolean {
    return this.#files.has(drawing);
  }

  source(drawing: number): Source {
    const source = this.#files.get(drawing);
    if (!source) throw refusal('unknown-drawing', 'That drawing is not in the project.');
    return source;
  }

  rows(): DrawingRow[] {
    const model = this.store.models.active();
    return this.store.results.standings().map((standing) => this.#rowOf(standing, model));
  }

  row(drawing: number): DrawingRow {
    this.source(drawing);
    return this.#rowOf(this.store.results.standing(drawing)!, this.store.models.active());
  }

  /** Whether its stored loops are those that reading it now would give. Only a model's reading of sheets has a say in that. */
  isFresh(drawing: number): boolean {
    const standing = this.store.results.standing(drawing);
    return !!standing && this.#isReadAsNow(standing, this.store.models.active());
  }

  /** Every drawing claims its name, so that a selection is saved under the names that saving all would give. */
  destinations(root = this.location.results): DestinationOf {
    const claims = new Destinations();
    let all: Map<number, Destination> | undefined;
    return (drawing) =>
      (all ??= new Map(this.files().map(([id, source]) => [id, claims.of(source, root)]))).get(drawing);
  }

  rescan(): Promise<void> {
    const scan = this.#scanning.then(() => this.#scan());
    this.#scanning = scan.catch(() => {});
    return scan;
  }

  /** Aborts when the project is closed, or when `signal` does. */
  until(signal?: AbortSignal): AbortSignal {
    return AbortSignal.any([this.#closing.signal, ...(signal ? [signal] : [])]);
  }

  /** Converts with the user's work and the active model, stores the result, and removes the files that it outdates. */
  async convert(
    drawing: number,
    pool: Pool,
    { formats = [], detail, signal, destinationOf = this.destinations() }: Converting = {},
  ): Promise<Outcome> {
    const { store } = this;
    const until = this.until(signal);
    for (;;) {
      until.throwIfAborted();
      const source = this.source(drawing);
      const [edit, model] = [store.edits.head(drawing), store.models.active()];
      const order = {
        ...projectOrderOf(store, drawing),
        formats,
        depth: detail ? 'detail' : 'record',
      } as const;
      const outcome = await convertSource(pool, source, order, { signal: until });
      until.throwIfAborted();
      // What the user did meanwhile must not be answered with what came before it.
      if (edit !== store.edits.head(drawing) || model !== store.models.active() || !this.has(drawing))
        continue;
      const { hash, labellings } = outcome;
      const recipe = { engine: engine(), hash, edit, model: labellings ? model : null };
      const result = resultOf(outcome, recipe, stemOf(source.path));
      // First, so that a kill in between leaves the change still to be noticed.
      if (store.results.isSupersededBy(drawing, result))
        this.#removeOutdated(outcome, destinationOf(drawing));
      store.transaction(() => {
        if (hash) store.drawings.setHash(drawing, hash);
        store.results.put(drawing, result);
      });
      this.touch([drawing]);
      return outcome;
    }
  }

  setActivity(drawings: readonly number[], activity: DrawingRow['activity']): void {
    for (const drawing of drawings)
      if (activity) this.#activity.set(drawing, activity);
      else this.#activity.delete(drawing);
    this.touch(drawings);
  }

  /** Notes that these rows have changed. */
  touch(drawings: Iterable<number> = this.#files.keys()): void {
    if (this.#closing.signal.aborted) return;
    for (const drawing of drawings) this.#changed.add(drawing);
    this.#gathering ??= setTimeout(() => this.announce(), GATHER_MS);
  }

  /** Sends the rows that have changed, now. */
  announce(): void {
    clearTimeout(this.#gathering);
    this.#gathering = undefined;
    const ids = [...this.#changed];
    this.#changed.clear();
    if (!ids.length || this.#closing.signal.aborted) return;
    try {
      const changed = ids.filter((id) => this.has(id)).map((id) => this.row(id));
      this.host.emit('drawings', { changed, removed: ids.filter((id) => !this.has(id)) });
    } catch (error) {
      this.host.emit('fault', { message: problemOf(error).message });
    }
  }

  close(): void {
    this.#closing.abort(refusal('project-closed', 'The project has been closed.'));
    clearTimeout(this.#gathering);
    this.store.close();
  }

  #removeOutdated(outcome: Outcome, destination: Destination | undefined): void {
    try {
      const removed = destination ? removeOutdated(outcome, destination) : [];
      if (removed.length) this.host.emit('removed', removed);
    } catch (error) {
      this.host.emit('fault', { message: problemOf(error).message });
    }
  }

  async #scan(): Promise<void> {
    const before = this.#files;
    const sources = await searchProject(this.location.path);
    this.#files = await reconcile(this.store, sources);
    const stateOf = (file?: Source): string => `${file?.path}/${file?.bytes}/${file?.mark}`;
    const ids = [...before.keys(), ...this.#files.keys()];
    this.touch(ids.filter((id) => stateOf(before.get(id)) !== stateOf(this.#files.get(id))));
  }

  #isReadAsNow({ matches, engine: itsEngine, model }: Standing, active: number): boolean {
    return !!matches && itsEngine === engine() && this.store.models.readAlike(model ?? active, active);
  }

  #rowOf(standing: Standing, model: number): DrawingRow {
    const { id, bytes, edits, summary, saved } = standing;
    const current = this.#isReadAsNow(standing, model) && (!standing.hasLoops || standing.model === model);
    return {
      id,
      path: standing.path,
      bytes,
      ...(summary === null ? UNCONVERTED : (JSON.parse(summary) as Summary)),
      outdated: summary !== null && !current,
      activity: this.#activity.get(id) ?? null,
      edits,
      saved: saved && path.resolve(this.location.results, saved),
      revision: standing.revision ?? 0,
    };
  }
}
