import type { Evaluation } from '../../../core/crf/evaluation.ts';
import type { Example, Model } from '../../../core/crf/model.ts';
import type { Change, Metrics, ModelRow, Score, TrainingProgress } from '../api.ts';
import { refusal } from '../failure.ts';
import { counted } from '../wording.ts';
import { sideBySide } from '../workers/side-by-side.ts';
import type { Catalogue } from './catalogue.ts';
import { labelsOf } from './labels.ts';

/** With fewer, there is none to test on that was not trained on. */
const FEWEST_DRAWINGS = 2;
const FOLDS = 5;
const GRAPHS_A_TASK = 100;

/** Trains on the user's labels, in the workers. Nothing is stored until the model is whole. */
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
      this.#report('reading', 0, 0, []);
      return await this.#train(this.#catalogue.until(run.signal));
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

  async #train(signal: AbortSignal): Promise<ModelRow> {
    const { store, host } = this.#catalogue;
    const examples = await this.#examples(signal);
    // Never from a model that has seen these labels already, which would count them twice.
    const base = store.models.baseOf(store.models.active());
    const [prior, current] = [store.models.weights(base), store.models.weights(store.models.active())];
    const folds = Math.min(FOLDS, examples.length);
    const losses: number[] = [];
    let [fitted, fold] = [false, 0];
    const report = (): void =>
      fitted
        ? this.#report('validating', fold, folds, losses)
        : this.#report('fitting', losses.length, 0, losses);
    report();
    const [weights, scores] = await Promise.all([
      host.background
        .run(
          'fit',
          { examples, prior },
          { signal, onProgress: (loss: number) => (losses.push(loss), report()) },
        )
        .then((model) => ((fitted = true), report(), model)),
      host.background.run(
        'validate',
        { examples, prior, current, folds },
        { signal, onProgress: (begun: number) => ((fold = begun - 1), report()) },
      ),
    ]);
    const changes = await this.#changes(current, weights, losses, signal);
    signal.throwIfAborted();
    const metrics = {
      drawings: examples.length,
      folds,
      losses,
      ...compared(scores.trained, scores.current),
      changes,
    };
    const name = `Model ${store.models.rows().length}`;
    const id = store.models.add({ name, origin: 'trained', base, metrics, weights });
    const rows = store.models.rows();
    host.emit('models', rows);
    return rows.find((row) => row.id === id)!;
  }

  /** The stored labels on loops as they are read today, so that labels outlive any change to what the CRF observes. */
  async #examples(signal: AbortSignal): Promise<Example[]> {
    const catalogue = this.#catalogue;
    const { store, host } = catalogue;
    await catalogue.rescan();
    const labelled = labelsOf(catalogue);
    const stale = [...new Set(labelled.map(({ drawing }) => drawing))].filter((id) => !catalogue.isFresh(id));
    let done = 0;
    this.#report('reading', done, stale.length, []);
    const destinationOf = catalogue.destinations();
    await sideBySide(stale, host.background.size, async (drawing) => {
      await catalogue.convert(drawing, host.background, { signal, destinationOf });
      this.#report('reading', ++done, stale.length, []);
    });
    const examples = labelled
      .flatMap((page) => store.results.example(page) ?? [])
      .filter(({ labels }) => labels.some(Boolean));
    if (examples.length < FEWEST_DRAWINGS) throw tooFew(examples.length, labelled.length - examples.length);
    return examples;
  }

  async #changes(
    current: Model | undefined,
    trained: Model,
    losses: number[],
    signal: AbortSignal,
  ): Promise<Change[]> {
    const { store, host } = this.#catalogue;
    const pages = store.results.annotationQueue();
    const starts = pages.map((_, i) => i).filter((i) => i % GRAPHS_A_TASK === 0);
    const changes: Change[] = [];
    let done = 0;
    await sideBySide(starts, host.background.size, async (start) => {
      this.#report('comparing', done, pages.length, losses);
      const batch = pages.slice(start, start + GRAPHS_A_TASK);
      const graphs = batch.map((page) => store.results.example(page)?.graph ?? { nodes: [], edges: [] });
      const differences = await host.background.run('compare', { graphs, current, trained }, { signal });
      for (const [i, { drawing, page, path }] of batch.entries())
        if (differences[i].length) changes.push({ drawing, page, path, loops: differences[i] });
      done += batch.length;
    });
    return changes.sort((a, b) => a.path.localeCompare(b.path) || a.page - b.page);
  }

  #report(phase: TrainingProgress['phase'], done: number, total: number, losses: readonly number[]): void {
    if (!this.#run) return;
    this.progress = { phase, done, total, losses: [...losses] };
    this.#catalogue.host.emit('training', this.progress);
  }
}

function tooFew(usable: number, lost: number): Error {
  const have = usable ? `only ${usable} has any` : 'none has any yet';
  const gone = lost ? ` The labelled loops of ${counted(lost, 'other')} are no longer in the drawing.` : '';
  const more = counted(FEWEST_DRAWINGS - usable, usable ? 'more drawing' : 'drawing');
  return refusal(
    'too-few-labels',
    `Training needs labels on at least ${FEWEST_DRAWINGS} drawings, and ${have}. Label or confirm the loops of ${more}.${gone}`,
  );
}

/** Both on the labels that occur in either. */
function compared(
  ...both: [Evaluation, Evaluation]
): Pick<Metrics, 'loops' | 'labels' | 'trained' | 'current'> {
  const count = ({ labels, confusion }: Evaluation, given: string, predicted: string): number =>
    confusion[labels.indexOf(given)]?.[labels.indexOf(predicted)] ?? 0;
  const known = [...new Set(both.flatMap(({ labels }) => labels))];
  const labels = known.filter((a) =>
    both.some((one) => known.some((b) => count(one, a, b) || count(one, b, a))),
  );
  const scoreOf = (one: Evaluation): Score => ({
    accuracy: one.accuracy,
    confusion: labels.map((given) => labels.map((predicted) => count(one, given, predicted))),
  });
  return { loops: both[0].nodes, labels, trained: scoreOf(both[0]), current: scoreOf(both[1]) };
}
