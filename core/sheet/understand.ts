import type { Correction } from '../correction.ts';
import type { Problem } from '../problem.ts';
import { type Drawing, isDoubt } from '../read/drawing.ts';
import { refuseTangledView } from './crowding.ts';
import { takeIn } from './draft/intake.ts';
import { assemblyEvidence } from './frame/assembly.ts';
import { rowsOf } from './frame/tables.ts';
import { readTitleBlock, titleTableOf } from './frame/title-block.ts';
import { FullSize } from './full-size.ts';
import { tidy } from './mending/tidy.ts';
import { castRoles } from './roles/roles.ts';
import { findScale } from './scale/scale.ts';
import { scaleEvidenceOf } from './scale/scale-evidence.ts';
import type { Sheet } from './sheet.ts';
import { withBreaks } from './views/break-lengths.ts';
import { layOut } from './views/layout.ts';
import { relateViews } from './views/views.ts';

const BORDER_GUESS: Problem = {
  code: 'border-unsure',
  message:
    'The rectangle round the views is taken for the sheet’s border. If it is the part’s outline, make its sides visible.',
};

/** Reads a drawing as a drafter would: what each stroke is for, which views there are, and how large the part is. */
export function understandSheet(drawing: Drawing, corrections: readonly Correction[] = []): Sheet {
  const intake = takeIn(drawing, corrections);
  const { draft } = intake;
  const annotation = castRoles(intake);
  const { tables, unsure } = annotation.framing;
  const titleTable = titleTableOf(tables);
  const title = readTitleBlock(titleTable, draft.texts);

  const panels = layOut(intake, annotation, drawing.viewports, title.scale);
  for (const { figure, aside } of panels) if (!aside) refuseTangledView(figure, draft);
  const scaling = findScale(scaleEvidenceOf(drawing, draft, annotation, panels, title.scale), corrections);
  const { mended, tolerance, repairs } = tidy(draft, panels, scaling, drawing.precision ?? 0);
  const { views, mainView, cutLines } = relateViews(draft, mended, annotation, tolerance, corrections);

  const rows = tables.map(rowsOf);
  const fullSize = new FullSize(scaling);
  const { strokes, views: drawn } = fullSize.strokesAndViews(draft, views);
  const dimensions = fullSize.dimensions(draft, annotation.dimensions, views, corrections);
  const breaks = views.map(({ tie, mended: { panel } }) => (tie?.by === 'revolved' ? [] : panel.breaks));
  return {
    scale: scaling.scale,
    unit: scaling.unit,
    tolerance: fullSize.tolerance(tolerance),
    strokes,
    views: withBreaks(drawn, breaks, scaling.scale, dimensions, tolerance.gap * scaling.scale),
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
    guesses: [...scaling.guesses, ...(unsure ? [BORDER_GUESS] : []), ...drawing.notices.filter(isDoubt)],
  };
}
