import { type Correction, correctionsOf } from '../../correction.ts';
import { centreOf, distanceToBox, holds, overlaps } from '../../geometry/box.ts';
import { boxOf, pointAt } from '../../geometry/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { groupBy, least, most } from '../../geometry/statistics.ts';
import type { Tolerance } from '../../geometry/tolerance.ts';
import { type Draft, isLine, type Trace } from '../draft/draft.ts';
import type { Mended } from '../mending/tidy.ts';
import type { Annotation } from '../roles/roles.ts';
import type { CutLine, View } from '../sheet.ts';
import { Figure, FigureFinder } from './figures.ts';
import { regionsHatchedBy } from './hatch-regions.ts';
import { liftRevolved } from './revolved.ts';
import { type Tieable, tieSections, viewCutBy } from './ties.ts';
import { areAligned, rimOf } from './view-kinds.ts';

/** A view in the drawing's units, with the strokes themselves. */
export interface DraftView extends Omit<View, 'strokes'> {
  readonly figure: Figure;
  readonly centreLines: readonly Trace[];
  /** What it was made from. A revolved section shares that with the view that it was lifted out of. */
  readonly mended: Mended;
}

type Untied = Omit<DraftView, 'id' | 'centreLines' | 'box'>;

function hatchedViews(draft: Draft, mended: readonly Mended[], tolerance: Tolerance): Untied[] {
  const finder = new FigureFinder(mended.filter(({ panel }) => !panel.aside).map(({ figure }) => figure));
  const lines = groupBy(
    draft.traces.filter(({ role }) => role === 'hatch').map(({ curve }) => curve),
    (curve) => finder.nearest([pointAt(curve, 0.5)], draft.slack),
  );
  const reach = Math.max(draft.slack, tolerance.gap);
  const lifted: Untied[] = [];
  const views = mended.map((source, id): Untied => {
    const { panel, figure } = source;
    const { magnification } = panel;
    const walls = figure.traces.filter(({ role }) => role !== 'hidden').map(({ curve }) => curve);
    const hatches = [
      ...panel.hatches,
      ...regionsHatchedBy(lines.get(figure) ?? [], walls, { ...tolerance, gap: reach }),
    ];
    const { rest, sections } = liftRevolved({ traces: figure.traces, hatches }, 2 * reach);
    for (const { traces, hatches, rim } of sections) {
      const tie = { view: id, at: rim.centre, cutLine: null, by: 'revolved' } as const;
      lifted.push({
        kind: 'section',
        figure: new Figure(traces, draft),
        hatches,
        magnification,
        label: null,
        tie,
        mended: source,
      });
    }
    const kind =
      panel.aside ?? (panel.isDetail && !(hatches.length && rimOf(figure)) ? 'detail' : 'orthographic');
    const own = sections.length ? new Figure(rest.traces, draft) : figure;
    return {
      kind,
      figure: own,
      hatches: rest.hatches,
      magnification,
      label: panel.caption?.label ?? null,
      tie: null,
      mended: source,
    };
  });
  return [...views, ...lifted];
}

function tieableOf({ id, box, label, figure, centreLines }: DraftView): Tieable {
  const centre = rimOf(figure)?.centre ?? centreOf(box);
  return { id, box, label, centre, centreLines: centreLines.filter(isLine).map(({ curve }) => curve) };
}

const nearestView = (views: readonly DraftView[], point: Point): DraftView | undefined =>
  least(views, ({ box }) => distance(centreOf(box), point));

const isCutAcross = ({ hatches, figure }: DraftView): boolean => hatches.length > 0 && !!rimOf(figure);

function mainOf(views: readonly DraftView[], corrections: readonly Correction[]): DraftView | undefined {
  const chosen = correctionsOf(corrections, 'mainView').at(-1);
  if (chosen) return nearestView(views, chosen.view);
  const shown = (view: DraftView): number =>
    view.figure.area *
    (1 + 1e-3 * Math.log(1 + view.figure.traces.length)) *
    (isCutAcross(view) ? 0.01 : view.label ? 0.9 : 1);
  return (
    most(
      views.filter(({ kind }) => kind === 'orthographic'),
      shown,
    ) ?? views.find(({ kind }) => kind !== 'stray')
  );
}

/** Says what kind each view is, picks the main one, and ties the sections to their cuts. */
export function relateViews(
  draft: Draft,
  mended: readonly Mended[],
  { cuts, details }: Annotation,
  tolerance: Tolerance,
  corrections: readonly Correction[],
): { views: DraftView[]; mainView: number | null; cutLines: CutLine[] } {
  const views = hatchedViews(draft, mended, tolerance).map((view, id) => ({
    ...view,
    id,
    box: view.figure.box,
    centreLines: [...view.mended.centreLines.values()].filter(
      ({ curve }) => view.tie?.by !== 'revolved' || overlaps(boxOf(curve), view.figure.box),
    ),
  }));
  const main = mainOf(views, corrections);
  const tieables = views.map(tieableOf);
  const projections = views.filter(({ kind }) => kind === 'orthographic');
  const cutLines = cuts
    .flatMap((cut) => {
      const view = viewCutBy(
        cut.path,
        projections.map(({ id }) => tieables[id]),
      );
      return view ? [{ ...cut, path: cut.path.map(views[view.id].mended.place), view: view.id }] : [];
    })
    .map((cut, id) => ({ ...cut, id }));
  const isCut = (view: DraftView): boolean =>
    view.hatches.length > 0 || view.mended.panel.caption?.kind === 'section';
  const inProjection = (view: DraftView): boolean =>
    projections.some(
      (other) => other !== view && !isCutAcross(other) && areAligned(view.box, other.box, draft.letter / 2),
    );
  const isRemoved = (view: DraftView): boolean =>
    view !== main &&
    view.kind === 'orthographic' &&
    isCut(view) &&
    (isCutAcross(view) || !inProjection(view));
  const sections = projections.filter(isCut).map(({ id }) => tieables[id]);
  const ties = tieSections(tieables, sections, cutLines, main && tieables[main.id], draft.letter / 2);
  for (const { view, at } of correctionsOf(corrections, 'tieSection')) {
    const section = nearestView(views, view);
    const parent = least(
      projections.filter((other) => other !== section),
      ({ box }) => (holds(box, at) ? 0 : distance(centreOf(box), at)),
    );
    if (section && parent) ties.set(section.id, { view: parent.id, at, cutLine: null, by: 'user' });
  }
  for (const { centre, label } of details) {
    const detail = views.find((view) => view.kind === 'detail' && view.label === label);
    const parent = least(
      views.filter((view) => view !== detail && view.kind !== 'stray'),
      ({ box }) => distanceToBox(box, centre),
    );
    if (detail && parent) ties.set(detail.id, { view: parent.id, at: centre, cutLine: null, by: 'letter' });
  }
  const related = views.map((view): DraftView => {
    const tie = ties.get(view.id);
    const removed = isRemoved(view) || (tie?.by === 'user' && view.kind !== 'detail' && view !== main);
    return {
      ...view,
      kind: removed ? 'section' : view.kind,
      tie: tie && (removed || tie.cutLine !== null || tie.by !== 'position') ? tie : view.tie,
    };
  });
  return { views: related, mainView: main?.id ?? null, cutLines };
}
