import type { Correction } from '../correction.ts';
import type { Model } from '../crf/model.ts';
import type { Drawing } from '../read/drawing.ts';
import { takeIn } from './draft/intake.ts';
import { readTitleBlock, titleTableOf } from './frame/title-block.ts';
import { type SheetExamples, type SheetModels, SHIPPED_SHEET_MODELS } from './models.ts';
import { castRoles } from './roles/roles.ts';
import type { Sheet } from './sheet.ts';
import { type Page, sheetOf } from './sheet-of.ts';
import type { Sorting } from './views/kinds/kinds.ts';
import { surveyOf } from './views/layout.ts';

/** One account of a drawing. */
export interface Reading {
  readonly sheet: Sheet;
  /** What it has to teach the models, if it is right. */
  examples(): SheetExamples;
  /** Up to `count` other credible readings, the likeliest first. Each is worked out only when it is called. */
  others(count: number): (() => Reading)[];
}

/** A reading whose odds against the likeliest are lower than this is not worth a solver's time. */
const CREDIBLE = 0.1;

/** `rank` counts the castings of its strokes' roles from 0, the likeliest. */
function pageOf(drawing: Drawing, corrections: readonly Correction[], roles: Model, rank: number): Page {
  const intake = takeIn(drawing, corrections);
  const annotation = castRoles(intake, roles, rank);
  const title = readTitleBlock(titleTableOf(annotation.framing.tables), intake.draft.texts);
  const survey = surveyOf(intake, annotation, drawing.viewports, title.scale, corrections);
  return { drawing, corrections, intake, annotation, title, survey };
}

/** The likeliest reading of a drawing, which leads to the others. */
export function readSheet(
  drawing: Drawing,
  corrections: readonly Correction[] = [],
  models: SheetModels = {},
): Reading {
  const { roles = SHIPPED_SHEET_MODELS.roles, views = SHIPPED_SHEET_MODELS.views } = models;
  const readingOf = (page: Page, sorting: Sorting, others: Reading['others'] = () => []): Reading => ({
    sheet: sheetOf(page, sorting),
    examples: () => ({
      roles: page.annotation.casting.examples(),
      views: [page.survey.kinds.exampleOf(sorting)],
    }),
    others,
  });
  const page = pageOf(drawing, corrections, roles, 0);
  const [best] = page.survey.kinds.ranked(views, 1);
  return readingOf(page, best, (count) => {
    const resorted = page.survey.kinds.rivalsOf(views, best, count).map((sorting) => ({
      odds: sorting.probability / best.probability,
      read: () => readingOf(page, sorting),
    }));
    const recast = page.annotation.casting.alternatives(count).map(({ odds }, i) => ({
      odds,
      read: (): Reading => {
        const other = pageOf(drawing, corrections, roles, i + 1);
        return readingOf(other, other.survey.kinds.ranked(views, 1)[0]);
      },
    }));
    return [...resorted, ...recast]
      .filter(({ odds }) => odds > CREDIBLE)
      .sort((a, b) => b.odds - a.odds)
      .slice(0, count)
      .map(({ read }) => read);
  });
}

/** Reads a drawing as a drafter would: what each stroke is for, which views there are, and how large the part is. */
export const understandSheet = (
  drawing: Drawing,
  corrections: readonly Correction[] = [],
  models?: SheetModels,
): Sheet => readSheet(drawing, corrections, models).sheet;
