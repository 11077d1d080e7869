import type { Correction } from '../correction.ts';
import { CAD_TOLERANCE, type Tolerance } from '../geometry/tolerance.ts';
import type { Drawing } from '../read/drawing.ts';
import { isEdge, type Trace } from './draft.ts';
import { Figure } from './figures.ts';
import { FullSize } from './full-size.ts';
import { type Intake, takeIn } from './intake.ts';
import { consensusAmong, layOut, magnificationOf, type Panel, referenceOf } from './layout.ts';
import { closeGaps, mergeDoubles, type Repair } from './mend.ts';
import { type Annotation, castRoles } from './roles.ts';
import { findScale, type ScaleEvidence } from './scale.ts';
import type { Note, Sheet, Stroke } from './sheet.ts';
import { readTitleBlock, rowsOf, titleTableOf } from './title-block.ts';
import { type DraftView, relateViews } from './views.ts';
import { assemblyEvidence } from './assembly.ts';
import type { Problem } from '../problem.ts';

const BORDER_GUESS: Problem = {
  code: 'border-unsure',
  message:
    'The rectangle round the views is taken for the sheet’s border. If it is the part’s outline, make its sides visible.',
};

function evidenceOf(
  drawing: Drawing,
  { draft }: Intake,
  { framing, dimensions }: Annotation,
  panels: readonly Panel[],
  magnifications: readonly number[],
  stated: number | null,
): ScaleEvidence {
  const reference = referenceOf(panels);
  const apart = new Set(
    panels.flatMap((panel, i) => (magnifications[i] === 1 && !panel.aside ? [] : panel.dimensions)),
  );
  const texts = [...draft.texts, ...dimensions].map(({ text }) => text);
  return {
    dimensions: consensusAmong(
      dimensions.filter((dimension) => !apart.has(dimension)),
      draft.slack,
    ),
    declaredUnit: drawing.unit,
    stated: reference?.caption?.scale ?? stated,
    viewport: reference?.viewport ?? null,
    border: framing.borders[0] ?? null,
    letter: texts.length ? draft.letter : null,
    texts,
  };
}

function notesOf({ draft, leaders }: Intake, fullSize: FullSize): Note[] {
  const free = draft.texts.filter(({ owner }) => !owner).map((text) => fullSize.note(text, text.target));
  const led = leaders.flatMap(({ path, picture }) =>
    picture.texts.map((text) => fullSize.note(text, path[0] ?? null)),
  );
  return [...free, ...led];
}

function strokesOf({ draft }: Intake, views: readonly DraftView[], fullSize: FullSize): Map<Trace, Stroke> {
  const aside = draft.traces.filter((trace) => !isEdge(trace) && trace.role !== 'thin');
  const traces = [...new Set([...views.flatMap(({ figure }) => figure.traces), ...aside])];
  return new Map(
    traces.map((trace, id) => [
      trace,
      {
        id,
        curve: fullSize.curve(trace.curve),
        role: trace.role ?? 'visible',
        layer: trace.layer,
        sources: trace.sources,
      },
    ]),
  );
}

/** Reads a drawing as a drafter would: what each stroke is for, which views there are, and how large the part is. */
export function understandSheet(drawing: Drawing, corrections: readonly Correction[] = []): Sheet {
  const intake = takeIn(drawing, corrections);
  const { draft } = intake;
  const annotation = castRoles(intake);
  const titleTable = titleTableOf(annotation.framing.tables);
  const title = readTitleBlock(
    titleTable,
    draft.texts.filter(({ owner }) => !owner),
  );

  const panels = layOut(draft, annotation, intake.hatches, drawing.viewports);
  const reference = referenceOf(panels);
  const magnifications = panels.map((panel) =>
    reference ? magnificationOf(panel, reference, title.scale, draft.slack) : 1,
  );
  const scaling = findScale(
    evidenceOf(drawing, intake, annotation, panels, magnifications, title.scale),
    corrections,
  );

  const tolerance = CAD_TOLERANCE;
  const local: Tolerance = {
    point: tolerance.point / scaling.scale,
    gap: tolerance.gap / scaling.scale,
    match: tolerance.match / scaling.scale,
  };
  const repairs: Repair[] = [];
  const mended = panels.map((panel, i) => {
    const traces = panel.aside
      ? panel.figure.traces
      : closeGaps(mergeDoubles(panel.figure.traces, local.point, repairs), local, repairs);
    return { panel, figure: new Figure(traces, draft.slack), magnification: magnifications[i] };
  });
  const { views, mainView, cutLines } = relateViews(draft, mended, annotation, local, corrections);

  const fullSize = new FullSize(scaling);
  const strokes = strokesOf(intake, views, fullSize);
  const viewOf = new Map(
    views.flatMap((view) => (view.panel?.dimensions ?? []).map((dimension) => [dimension, view] as const)),
  );
  return {
    scale: scaling.scale,
    unit: scaling.unit,
    tolerance,
    strokes: [...strokes.values()],
    views: views.map((view) =>
      fullSize.view(
        view,
        [...view.figure.traces, ...view.centreLines].flatMap((trace) => strokes.get(trace)?.id ?? []),
      ),
    ),
    mainView,
    cutLines: cutLines.map((cut) => ({ ...cut, path: cut.path.map(fullSize.point) })),
    dimensions: annotation.dimensions.map((entity, id) =>
      fullSize.dimension(entity, id, viewOf.get(entity), corrections, draft.letter / 2),
    ),
    notes: notesOf(intake, fullSize),
    title: { ...title, projection: annotation.projection },
    tables: annotation.framing.tables
      .filter((table) => table !== titleTable)
      .map(rowsOf)
      .filter((rows) => rows.length > 1),
    assembly: assemblyEvidence(draft, annotation.balloons, annotation.framing.tables.map(rowsOf)),
    repairs: [...drawing.notices, ...repairs.map((repair) => fullSize.repair(repair))],
    assumptions: scaling.assumptions,
    guesses: [
      ...scaling.guesses,
      ...(annotation.framing.unsure ? [BORDER_GUESS] : []),
      ...drawing.notices.filter(({ code }) => code === 'entities-damaged'),
    ],
  };
}
