import type { Example, Model } from '../../../core/crf/model.ts';
import type { Change, Metrics } from '../api.ts';
import { compared, nodesIn } from './figures.ts';
import { labelsOf } from './labels.ts';
import type { TrainingRun } from './training-run.ts';

const FOLDS = 5;
const GRAPHS_A_TASK = 100;

export type LoopFigures = Omit<Metrics, 'changes' | 'sheets'>;

export const NO_LOOPS: LoopFigures = { drawings: 0, loops: 0, folds: 0, losses: [], ...compared([], []) };

/**
 * The stored labels on loops as they are read today, so that labels outlive any change to what the CRF observes.
 * `lost` counts the pages whose labelled loops are gone.
 */
export async function loopExamples(run: TrainingRun): Promise<{ examples: Example[]; lost: number }> {
  const { catalogue, signal } = run;
  const labelled = labelsOf(catalogue, 'loops');
  const stale = [...new Set(labelled.map(({ drawing }) => drawing))].filter((id) => !catalogue.isFresh(id));
  const destinationOf = catalogue.destinations();
  await run.map('reading', stale, async (drawing) => {
    await catalogue.convert(drawing, catalogue.host.background, { signal, destinationOf });
  });
  const examples = labelled
    .flatMap((page) => catalogue.store.results.example(page) ?? [])
    .filter(({ labels }) => labels.some(Boolean));
  return { examples, lost: labelled.length - examples.length };
}

export async function trainLoops(
  run: TrainingRun,
  examples: readonly Example[],
  { prior, current }: { prior?: Model; current?: Model },
): Promise<{ weights: Model; figures: LoopFigures }> {
  const [{ background }, { signal }] = [run.catalogue.host, run];
  const folds = Math.min(FOLDS, examples.length);
  const { weights, scores, losses } = await run.fitting(
    folds,
    (onProgress) => background.run('fit', { examples, prior }, { signal, onProgress }),
    (onProgress) => background.run('validate', { examples, prior, current, folds }, { signal, onProgress }),
  );
  const counts = { drawings: examples.length, loops: nodesIn([scores.trained]), folds };
  return { weights, figures: { ...counts, losses, ...compared([scores.trained], [scores.current]) } };
}

/** The converted shafts whose first-ranked labels differ between two models. */
export async function loopChanges(
  run: TrainingRun,
  current: Model | undefined,
  trained: Model,
): Promise<Change[]> {
  const { store, host } = run.catalogue;
  const pages = store.results.annotationQueue();
  const batches = pages.flatMap((_, i) => (i % GRAPHS_A_TASK ? [] : [pages.slice(i, i + GRAPHS_A_TASK)]));
  const differences = await run.map('comparing', batches, (batch) => {
    const graphs = batch.map((page) => store.results.example(page)?.graph ?? { nodes: [], edges: [] });
    return host.background.run('compare', { graphs, current, trained }, { signal: run.signal });
  });
  return differences
    .flat()
    .map((loops, i) => ({ drawing: pages[i].drawing, page: pages[i].page, path: pages[i].path, loops }))
    .filter(({ loops }) => loops.length);
}
