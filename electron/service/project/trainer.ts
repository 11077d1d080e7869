import { SHIPPED_MODEL } from '../../../core/shaft/shipped-model.ts';
import type { Change, ModelRow, TrainingProgress } from '../api.ts';
import { refusal } from '../failure.ts';
import { counted } from '../wording.ts';
import type { Catalogue } from './catalogue.ts';
import { loopChanges, loopExamples, NO_LOOPS, trainLoops } from './loop-training.ts';
import { sheetChanges, sheetLessons, trainSheets } from './sheet-training.ts';
import { FEWEST_DRAWINGS, TrainingRun } from './training-run.ts';

/** Trains on the user's labels and on the drawings that came out right, in the workers. Nothing is stored until the model is whole. */
export class Trainer {
  readonly #catalogue: Catalogue;
  #run: AbortController | null = null;
  progress: TrainingProgress | null = null;

  constructor(catalogue: Catalogue) {
    this.#catalogue = catalogue;
  }

  async train(): Promise<ModelRow | null> {
    if (this.#run) throw refusal('busy', 'Training is already under way.');
    const run = (this.#run = new AbortController());
    try {
      this.#report({ phase: 'reading', done: 0, total: 0, losses: [] });
      const signal = this.#catalogue.until(run.signal);
      return await this.#train(new TrainingRun(this.#catalogue, signal, (now) => this.#report(now)));
    } catch (error) {
      if (run.signal.aborted) return null;
      throw error;
    } finally {
      run.abort();
      this.#run = this.progress = null;
      this.#catalogue.host.emit('training', null);
    }
  }

  cancel(): void {
    this.#run?.abort();
  }

  async #train(run: TrainingRun): Promise<ModelRow> {
    const { store, host } = this.#catalogue;
    await this.#catalogue.rescan();
    const { examples, lost } = await loopExamples(run);
    const lessons = await sheetLessons(run);
    // Never from a model that has seen these labels already, which would count them twice.
    const base = store.models.baseOf(store.models.active());
    const [prior, current] = [store.models.weights(base), store.models.weights(store.models.active())];
    const loops =
      examples.length < FEWEST_DRAWINGS ? null : await trainLoops(run, examples, { prior, current });
    const sheets = await trainSheets(run, lessons, { prior: prior?.sheet, current: current?.sheet });
    if (!loops && !sheets) throw tooFew(examples.length, lost);
    const weights = { ...(loops?.weights ?? prior ?? SHIPPED_MODEL), sheet: sheets?.weights ?? prior?.sheet };
    const inLoops = await loopChanges(run, current, weights);
    const inSheets =
      weights.sheet || current?.sheet ? await sheetChanges(run, current?.sheet, weights.sheet) : null;
    run.signal.throwIfAborted();
    const metrics = {
      ...(loops?.figures ?? NO_LOOPS),
      ...(sheets && { sheets: { ...sheets.figures, compared: inSheets?.compared ?? 0 } }),
      changes: merged(inLoops, inSheets?.changes ?? []),
    };
    const name = `Model ${store.models.rows().length}`;
    const id = store.models.add({ name, origin: 'trained', base, metrics, weights });
    const rows = store.models.rows();
    host.emit('models', rows);
    return rows.find((row) => row.id === id)!;
  }

  #report(progress: TrainingProgress): void {
    this.#catalogue.host.emit('training', (this.progress = progress));
  }
}

/** One for each page, by path. */
function merged(inLoops: readonly Change[], inSheets: readonly Change[]): Change[] {
  const pages = Map.groupBy([...inSheets, ...inLoops], ({ drawing, page }) => `${drawing}/${page}`);
  return [...pages.values()]
    .map((changes) => changes.reduce((all, change) => ({ ...all, ...change })))
    .sort((a, b) => a.path.localeCompare(b.path) || a.page - b.page);
}

function tooFew(usable: number, lost: number): Error {
  const have = usable ? `only ${usable} has any` : 'none has any yet';
  const gone = lost ? ` The labelled loops of ${counted(lost, 'other')} are no longer in the drawing.` : '';
  const more = counted(FEWEST_DRAWINGS - usable, usable ? 'more drawing' : 'drawing');
  return refusal(
    'too-few-labels',
    `Training needs labels on at least ${FEWEST_DRAWINGS} drawings, and ${have}. Label or confirm the loops of ${more}.${gone} It also learns from ${FEWEST_DRAWINGS} or more drawings that are verified or accepted, or whose strokes' roles you have corrected.`,
  );
}
