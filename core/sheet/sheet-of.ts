import type { Correction } from '../correction.ts';
import { centreOf } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';
import { EXACT } from '../geometry/tolerance.ts';
import { formatPlace, type Problem } from '../problem.ts';
import { type Drawing, isDoubt } from '../read/drawing.ts';
import { refuseTangledView } from './crowding.ts';
import type { Intake } from './draft/intake.ts';
import { assemblyEvidence } from './frame/assembly.ts';
import { rowsOf } from './frame/tables.ts';
import { type readTitleBlock, titleTableOf } from './frame/title-block.ts';
import { FullSize } from './full-size.ts';
import { tidy } from './mending/tidy.ts';
import type { Annotation } from './roles/roles.ts';
import { usualScaleNear } from './scale/consensus.ts';
import { findScale, type Scaling } from './scale/scale.ts';
import { scaleEvidenceOf } from './scale/scale-evidence.ts';
import type { Sheet } from './sheet.ts';
import { withBreaks } from './views/break-lengths.ts';
import type { Sorting } from './views/kinds/kinds.ts';
import { layOut, type Panel, type Survey } from './views/layout.ts';
import { relateViews } from './views/views.ts';

const BORDER_GUESS: Problem = {
  code: 'border-unsure',
  message:
    'The rectangle round the views is taken for the sheet’s border. If it is the part’s outline, make its sides visible.',
};

/** A drawing whose strokes have their roles, and are grouped into figures. */
export interface Page {
  readonly drawing: Drawing;
  readonly corrections: readonly Correction[];
  readonly intake: Intake;
  readonly annotation: Annotation;
  readonly title: ReturnType<typeof readTitleBlock>;
  readonly survey: Survey;
}

/** On paper, captions give the true scale of their views, and dimensions that of the others, whatever the title block says. */
function scaled(
  { drawing, corrections, intake: { draft }, annotation, title, survey }: Page,
  sorting: Sorting,
): { panels: Panel[]; scaling: Scaling } {
  const at = (scale: number | null): { panels: Panel[]; scaling: Scaling } => {
    const panels = layOut(survey, sorting, scale, draft.slack);
    return {
      panels,
      scaling: findScale(scaleEvidenceOf(drawing, draft, annotation, panels, title.scale), corrections),
    };
  };
  const asStated = at(title.scale);
  const measured = usualScaleNear(asStated.scaling.unit / asStated.scaling.scale, EXACT);
  return drawing.precision !== undefined && measured && measured !== (title.scale ?? 1)
    ? at(measured)
    : asStated;
}

function viewGuess(at: Point): Problem {
  const message = `The figure at ${formatPlace(at)} is set aside, but may be a view of the part. Compare it with the solid, or give it a side.`;
  return { code: 'view-unsure', message, at };
}

/** The sheet that a page comes to, with its figures sorted in one way. */
export function sheetOf(page: Page, sorting: Sorting): Sheet {
  const { drawing, corrections, intake, annotation, title } = page;
  const { draft } = intake;
  const { tables, unsure } = annotation.framing;
  const titleTable = titleTableOf(tables);
  const { panels, scaling } = scaled(page, sorting);
  for (const { figure, aside } of panels) if (!aside) refuseTangledView(figure, draft);
  const { mended, tolerance, repairs } = tidy(draft, panels, scaling, drawing);
  const { views, mainView, cutLines } = relateViews(draft, mended, annotation, tolerance, corrections);

  const rows = tables.map(rowsOf);
  const fullSize = new FullSize(scaling);
  const dimensions = fullSize.dimensions(draft, annotation.dimensions, views, corrections);
  const breaks = views.map(({ tie, mended: { panel } }) => (tie?.by === 'revolved' ? [] : panel.breaks));
  const sheet: Sheet = {
    scale: scaling.scale,
    unit: scaling.unit,
    tolerance: fullSize.tolerance(tolerance),
    ...fullSize.strokesAndViews(draft, views),
    mainView,
    cutLines: cutLines.map((cut) => ({ ...cut, path: cut.path.map(fullSize.point) })),
    dimensions,
    notes: fullSize.notes(intake),
    lettering: fullSize.lettering(draft),
    title: { ...title, projection: annotation.projection },
    tables: rows.filter(({ length }, i) => length > 1 && tables[i] !== titleTable),
    assembly: assemblyEvidence(draft, annotation.balloons, rows),
    repairs: [...drawing.notices, ...repairs.map((repair) => fullSize.repair(repair))],
    assumptions: scaling.assumptions,
    guesses: [
      ...scaling.guesses,
      ...sorting.doubtful.map(({ box }) => viewGuess(fullSize.point(centreOf(box)))),
      ...(unsure ? [BORDER_GUESS] : []),
      ...drawing.notices.filter(isDoubt),
    ],
  };
  return withBreaks(sheet, breaks, scaling.writtenUnit);
}
