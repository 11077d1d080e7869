import type { TrainingProgress } from '../api.ts';
import { sideBySide } from '../workers/side-by-side.ts';
import type { Catalogue } from './catalogue.ts';

/** With fewer, there is none to test on that was not trained on. */
export const FEWEST_DRAWINGS = 2;

/** One training, as its steps see it: the project, the signal that cancels it, and its progress. */
export class TrainingRun {
  readonly catalogue: Catalogue;
  readonly signal: AbortSignal;
  readonly #onProgress: (progress: TrainingProgress) => void;
  #losses: readonly number[] = [];

  constructor(catalogue: Catalogue, signal: AbortSignal, onProgress: (progress: TrainingProgress) => void) {
    this.catalogue = catalogue;
    this.signal = signal;
    this.#onProgress = onProgress;
  }

  /** Works through some items in the workers, as a phase. The results are in the items' order. */
  async map<Item, Result>(
    phase: TrainingProgress['phase'],
    items: readonly Item[],
    work: (item: Item) => Promise<Result>,
  ): Promise<Result[]> {
    const results: Result[] = [];
    let done = 0;
    this.#report(phase, done, items.length);
    await sideBySide(items.entries(), this.catalogue.host.background.size, async ([i, item]) => {
      results[i] = await work(item);
      this.#report(phase, ++done, items.length);
    });
    return results;
  }

  /** Fits and cross-validates side by side. `fit` tells each loss, and `validate` each fold that it begins. */
  async fitting<Fitted, Scores>(
    folds: number,
    fit: (onProgress: (loss: number) => void) => Promise<Fitted>,
    validate: (onProgress: (begun: number) => void) => Promise<Scores>,
  ): Promise<{ weights: Fitted; scores: Scores; losses: number[] }> {
    const losses: number[] = (this.#losses = []);
    let [isFitted, fold] = [false, 0];
    const report = (): void =>
      isFitted ? this.#report('validating', fold, folds) : this.#report('fitting', losses.length, 0);
    report();
    const [weights, scores] = await Promise.all([
      fit((loss) => (losses.push(loss), report())).then((model) => ((isFitted = true), report(), model)),
      validate((begun) => ((fold = begun - 1), report())),
    ]);
    return { weights, scores, losses };
  }

  #report(phase: TrainingProgress['phase'], done: number, total: number): void {
    if (!this.signal.aborted) this.#onProgress({ phase, done, total, losses: [...this.#losses] });
  }
}
