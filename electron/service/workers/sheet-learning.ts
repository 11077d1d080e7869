import { convert } from '../../../core/convert.ts';
import { evaluate, type Evaluation } from '../../../core/crf/evaluation.ts';
import type { Example, Model } from '../../../core/crf/model.ts';
import { train } from '../../../core/crf/train.ts';
import { compacted } from '../../../core/crf/weights.ts';
import { Refusal } from '../../../core/problem.ts';
import { SHIPPED_SHEET_MODELS, type SheetExample, type SheetModels } from '../../../core/sheet/models.ts';
import type { Sheet } from '../../../core/sheet/sheet.ts';
import { understandSheet } from '../../../core/sheet/understand.ts';
import { loadKernel } from '../../../core/solid/kernel.ts';
import type { Relabelling } from '../api.ts';
import { chosenIn, drawingsOf, settingsOf } from './convert-file.ts';
import type { Job } from './outcome.ts';

export type Subject = keyof SheetModels;

/** What one page teaches each model: an example for each of the model's passes. The last pass gives the answer. */
export type Lesson = Readonly<Record<Subject, readonly SheetExample[]>>;

/** A model that is left out is the shipped one. */
export interface Course {
  readonly subject: Subject;
  readonly pages: readonly (readonly SheetExample[])[];
  readonly prior?: Model;
}

/** For each fold. */
type Scores = Readonly<Record<'trained' | 'current', Evaluation[]>>;

/** Smaller than for loops, since a stroke has several times as many attributes, and each takes its share. */
const TRAINING = { variance: 1, iterations: 60 };

const onlyGiven = (example: SheetExample): SheetExample => ({
  ...example,
  labels: example.labels.map((label, node) => (example.given[node] ? label : null)),
});

const teaches = ({ labels }: Example): boolean => labels.some(Boolean);

/** A page whose solids are all verified or accepted was read rightly. Of any other, only the user's corrections are known. */
export async function lessonsIn(job: Job): Promise<Lesson[]> {
  const kernel = await loadKernel();
  const lessons = (await drawingsOf(job)).map((drawing, page): Lesson => {
    using open = convert(drawing, settingsOf(job, page), kernel);
    const isSettled = open.conversion.verdicts.every(
      (verdict, part) =>
        verdict.status === 'verified' || chosenIn(verdict, job.work?.[page]?.accepted[part]) !== null,
    );
    const known = (examples: readonly SheetExample[]): readonly SheetExample[] =>
      (isSettled ? examples : examples.map(onlyGiven)).filter(teaches);
    const { roles, views } = open.examples();
    return { roles: known(roles), views: known(views) };
  });
  return lessons.filter(({ roles, views }) => roles.length + views.length);
}

/** Two strokes are the same case where they share this much of their attributes. */
const ALIKE = 0.8;

/**
 * A sheet can be verified with the very mistake that the user corrected on another, and there are more of those than of
 * corrections. So a label that the model gave itself is dropped where the user has labelled its like otherwise.
 */
function withoutOverruled(examples: readonly SheetExample[]): Example[] {
  const corrected = examples.flatMap(({ graph, labels, given }) =>
    labels.flatMap((label, node) =>
      label && given[node] ? { label, attributes: new Set(graph.nodes[node]) } : [],
    ),
  );
  const isOverruled = (label: string | null, own: readonly string[]): boolean =>
    corrected.some(
      ({ label: other, attributes }) =>
        other !== label &&
        own.filter((name) => attributes.has(name)).length >= ALIKE * Math.max(own.length, attributes.size),
    );
  return examples.map(({ graph, labels, given }) => ({
    graph,
    labels: labels.map((label, node) =>
      !label || given[node] || !isOverruled(label, graph.nodes[node]) ? label : null,
    ),
  }));
}

/** Reports the loss of each iteration. */
export function fitSheets({ subject, pages, prior }: Course, report?: (loss: number) => void): Model {
  const options = { ...TRAINING, prior: prior ?? SHIPPED_SHEET_MODELS[subject] };
  return compacted(
    train(withoutOverruled(pages.flat()), { ...options, onIteration: (_, loss) => report?.(loss) }),
    3,
  );
}

/** Each page is judged by a model that has not seen it. Reports each fold as it is begun. */
export function validateSheets(
  { current, folds, ...course }: Course & { current?: Model; folds: number },
  report: (fold: number) => void,
): { all: Scores; corrected: Scores } {
  const [all, corrected]: Scores[] = [0, 1].map(() => ({ trained: [], current: [] }));
  for (let fold = 0; fold < folds; fold++) {
    report(fold + 1);
    const unseen = course.pages.flatMap((examples, i) => (i % folds === fold ? examples.slice(-1) : []));
    const models = {
      trained: fitSheets({ ...course, pages: course.pages.filter((_, i) => i % folds !== fold) }),
      current: current ?? SHIPPED_SHEET_MODELS[course.subject],
    };
    for (const which of ['trained', 'current'] as const) {
      all[which].push(evaluate(models[which], unseen));
      corrected[which].push(evaluate(models[which], unseen.map(onlyGiven).filter(teaches)));
    }
  }
  return { all, corrected };
}

function relabellings(
  before: ReadonlyMap<string, string>,
  after: ReadonlyMap<string, string>,
): Relabelling[] {
  return [...before]
    .map(([key, from]) => ({ from, to: after.get(key) ?? from }))
    .filter(({ from, to }) => from !== to);
}

/** Strokes may be cut and joined otherwise in another reading, so they go by the entities that they were made from. */
const rolesOn = (sheet: Sheet | null): Map<string, string> =>
  new Map(sheet?.strokes.map(({ sources, role }) => [sources.join(), role]));

/** A view goes by its first stroke. */
const kindsOn = (sheet: Sheet | null): Map<string, string> =>
  new Map(sheet?.views.map(({ strokes, kind }) => [sheet.strokes[strokes[0]]?.sources.join(), kind]));

/** For each page, the roles and kinds that differ between two models' first readings. */
export async function compareSheets(input: {
  job: Job;
  current?: SheetModels;
  trained?: SheetModels;
}): Promise<Record<'strokes' | 'views', Relabelling[]>[]> {
  const { job, current, trained } = input;
  return (await drawingsOf(job)).map((drawing, page) => {
    const [before, after] = [current, trained].map((models) => {
      try {
        return understandSheet(drawing, settingsOf(job, page).corrections, models);
      } catch (error) {
        if (error instanceof Refusal) return null;
        throw error;
      }
    });
    return {
      strokes: relabellings(rolesOn(before), rolesOn(after)),
      views: relabellings(kindsOn(before), kindsOn(after)),
    };
  });
}
