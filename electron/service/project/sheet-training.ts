import type { Model } from '../../../core/crf/model.ts';
import { SHIPPED_MODEL } from '../../../core/shaft/shipped-model.ts';
import type { SheetModels } from '../../../core/sheet/models.ts';
import type { Change, PartStatus, SheetFigures, SheetMetrics, Weights } from '../api.ts';
import { DEFAULT_SECONDS, jobOf } from '../workers/convert-source.ts';
import type { Job } from '../workers/outcome.ts';
import type { Course, Lesson, Subject } from '../workers/sheet-learning.ts';
import type { Catalogue } from './catalogue.ts';
import { compared, nodesIn, rightIn } from './figures.ts';
import { projectOrderOf } from './history.ts';
import { labelsOf } from './labels.ts';
import { FEWEST_DRAWINGS, type TrainingRun } from './training-run.ts';

const SUBJECTS: readonly Subject[] = ['roles', 'views'];

/** Fewer than for loops, since a sheet has hundreds of strokes. */
const FOLDS = 3;

/** Each is converted again. An office's habits show in far fewer, and corrected drawings are taken however many they are. */
const MOST_TAUGHT = 100;
/** Each is read twice. */
const MOST_COMPARED = 200;

const isSettled = (status: PartStatus): boolean => status === 'verified' || status === 'accepted';

/** Up to `count` items, evenly spread: neighbouring files tend to be alike. */
const spread = <Item>(items: readonly Item[], count: number): Item[] =>
  items.filter(
    (_, i) => Math.floor(((i + 1) * count) / items.length) > Math.floor((i * count) / items.length),
  );

/** Up to `count` drawings, from each group before any of the next. */
const firstOf = (groups: readonly (readonly number[])[], count: number): number[] =>
  groups.reduce<number[]>((taken, group) => {
    const others = group.filter((drawing) => !taken.includes(drawing));
    return [...taken, ...spread(others, Math.max(0, count - taken.length))];
  }, []);

function drawingsWith(catalogue: Catalogue, holds: (status: PartStatus) => boolean): number[] {
  const { results } = catalogue.store;
  return catalogue
    .files()
    .flatMap(([id]) => (results.parts(id).some(({ status }) => holds(status)) ? id : []));
}

const correctedIn = (catalogue: Catalogue): number[] => [
  ...new Set(labelsOf(catalogue, 'sheet').map(({ drawing }) => drawing)),
];

/** A drawing that cannot be read now, or takes too long, teaches nothing and stops nothing. */
async function onDrawing<Result>(
  { catalogue, signal }: TrainingRun,
  drawing: number,
  work: (job: Job, limits: { signal: AbortSignal; seconds: number }) => Promise<Result[]>,
): Promise<Result[]> {
  try {
    const job = await jobOf(catalogue.source(drawing), {
      ...projectOrderOf(catalogue.store, drawing),
      formats: [],
    });
    return await work(job, { signal, seconds: DEFAULT_SECONDS });
  } catch {
    signal.throwIfAborted();
    return [];
  }
}

/** One for each page that is verified or accepted, or has corrected roles or views. */
export async function sheetLessons(run: TrainingRun): Promise<Lesson[]> {
  const { catalogue } = run;
  const corrected = correctedIn(catalogue);
  const settled = (['accepted', 'verified'] as const).map((wanted) =>
    drawingsWith(catalogue, (status) => status === wanted),
  );
  const drawings = firstOf([corrected, ...settled], Math.max(MOST_TAUGHT, corrected.length));
  const lessons = await run.map('reading', drawings, (drawing) =>
    onDrawing(run, drawing, (job, limits) => catalogue.host.background.run('lessonsIn', job, limits)),
  );
  return lessons.flat();
}

/**
 * The roles' second pass sees what the first has found, and a first pass that has learnt a correction finds something else.
 * So the corrected drawings are read again with it, and the second pass learns from them as they then look.
 */
async function refitted(run: TrainingRun, course: Course, roles: Model): Promise<Model> {
  const [{ background }, { signal }] = [run.catalogue.host, run];
  const lessons = await run.map('reading', correctedIn(run.catalogue), (drawing) =>
    onDrawing(run, drawing, ({ model = SHIPPED_MODEL, ...job }, limits) => {
      const { sheet }: Weights = model;
      return background.run('lessonsIn', { ...job, model: { ...model, sheet: { ...sheet, roles } } }, limits);
    }),
  );
  const pages = lessons.flat().map((lesson) => lesson.roles.slice(-1));
  if (!pages.flat().length) return roles;
  return background.run('fitSheets', { ...course, pages: [...course.pages, ...pages] }, { signal });
}

/** The weights and figures of each of the sheet's models that has enough pages to learn from. */
export async function trainSheets(
  run: TrainingRun,
  lessons: readonly Lesson[],
  models: { prior?: SheetModels; current?: SheetModels },
): Promise<{ weights: SheetModels; figures: Omit<SheetMetrics, 'compared'> } | null> {
  const [{ background }, { signal }] = [run.catalogue.host, run];
  const weights = { ...models.prior };
  const figures: { [Key in Subject]?: SheetFigures } = {};
  for (const subject of SUBJECTS) {
    const pages = lessons.map((lesson) => lesson[subject]).filter(({ length }) => length);
    if (pages.length < FEWEST_DRAWINGS) continue;
    const [prior, current] = [models.prior?.[subject], models.current?.[subject]];
    const [course, folds] = [{ subject, pages, prior }, Math.min(FOLDS, pages.length)];
    const { scores, losses, ...fitted } = await run.fitting(
      folds,
      (onProgress) => background.run('fitSheets', course, { signal, onProgress }),
      (onProgress) => background.run('validateSheets', { ...course, current, folds }, { signal, onProgress }),
    );
    const { all, corrected } = scores;
    weights[subject] = subject === 'roles' ? await refitted(run, course, fitted.weights) : fitted.weights;
    figures[subject] = {
      items: nodesIn(all.trained),
      folds,
      losses,
      ...compared(all.trained, all.current),
      corrections: {
        count: nodesIn(corrected.trained),
        trained: rightIn(corrected.trained),
        current: rightIn(corrected.current),
      },
    };
  }
  return Object.keys(figures).length ? { weights, figures: { drawings: lessons.length, ...figures } } : null;
}

/** The pages that two models read differently, among the converted drawings. Those that are not yet right come first. */
export async function sheetChanges(
  run: TrainingRun,
  current: SheetModels | undefined,
  trained: SheetModels | undefined,
): Promise<{ changes: Change[]; compared: number }> {
  const { catalogue } = run;
  const groups = [
    drawingsWith(catalogue, (status) => !isSettled(status)),
    drawingsWith(catalogue, isSettled),
  ];
  const drawings = firstOf(groups, MOST_COMPARED);
  let read = 0;
  const changes = await run.map('comparing', drawings, async (drawing) => {
    const pages = await onDrawing(run, drawing, (job, limits) =>
      catalogue.host.background.run('compareSheets', { job, current, trained }, limits),
    );
    if (pages.length) read++;
    return pages
      .map((differences, page) => ({
        drawing,
        page,
        path: catalogue.source(drawing).path,
        loops: [],
        ...differences,
      }))
      .filter(({ strokes, views }) => strokes.length + views.length);
  });
  return { changes: changes.flat(), compared: read };
}
