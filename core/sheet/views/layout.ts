import type { Correction } from '../../correction.ts';
import { centreOf, diagonalOf, encloses, grow, holds } from '../../geometry/box.ts';
import { pointAt } from '../../geometry/curve.ts';
import { boxOfCurves, type Region } from '../../geometry/region.ts';
import { groupBy } from '../../geometry/statistics.ts';
import type { DimensionEntity, Viewport } from '../../read/drawing.ts';
import { type Draft, isEdge } from '../draft/draft.ts';
import type { Intake } from '../draft/intake.ts';
import type { Annotation } from '../roles/roles.ts';
import { magnified } from '../scale/scale-evidence.ts';
import type { Caption } from '../wording/captions.ts';
import { type BreakMark, findBreaks } from './break-lines.ts';
import { type Figure, FigureFinder, findFigures } from './figures.ts';
import { Kinds, type Sorting } from './kinds/kinds.ts';
import { captionsOf } from './view-captions.ts';
import { areAligned, isStray } from './view-kinds.ts';

/** A figure with what is written and hatched on it. */
export interface Panel {
  readonly figure: Figure;
  readonly aside: 'stray' | 'pictorial' | null;
  readonly isDetail: boolean;
  readonly caption: Caption | undefined;
  readonly dimensions: readonly DimensionEntity[];
  /** Those that are drawn as entities. */
  readonly hatches: readonly Region[];
  /** Whether it has those, or hatch lines. */
  readonly isHatched: boolean;
  readonly breaks: readonly BreakMark[];
  /** The scale of the viewport that shows it. */
  readonly viewport: number | null;
  /** How many times larger it is drawn than the sheet's main views. */
  readonly magnification: number;
}

/** The sheet's figures, the largest first, before it is known what the closed ones are. */
export interface Survey {
  readonly panels: readonly Panel[];
  readonly kinds: Kinds;
}

/** In letter heights: how far from its view the points that a dimension measures may lie. */
const DIMENSION_REACH = 6;

const hasHatchLines = (draft: Draft, { box }: Figure): boolean =>
  draft.touching(box).some(({ role, curve }) => role === 'hatch' && holds(box, pointAt(curve, 0.5)));

/** What lies outside the border is not on the sheet, unless everything does. */
function isFramed(figure: Figure, figures: readonly Figure[], { framing }: Annotation): boolean {
  const isInside = ({ box }: Figure): boolean =>
    framing.borders.some((border) => holds(border, centreOf(box)));
  return isInside(figure) || !figures.some(isInside);
}

/** More figures than this are no views of one part, and only the largest are compared with each other. */
const MOST_VIEWS = 100;

export function surveyOf(
  { draft, hatches }: Intake,
  annotation: Annotation,
  viewports: readonly Viewport[],
  statedScale: number | null,
  corrections: readonly Correction[],
): Survey {
  const breaks = findBreaks(draft);
  const drawn = draft.traces.filter((trace) => isEdge(trace) || trace.role === 'thin');
  const figures = findFigures(draft, drawn, hatches, breaks).sort(
    (a, b) => b.area - a.area || a.box.minX - b.box.minX || a.box.minY - b.box.minY,
  );
  const captions = captionsOf(
    draft,
    figures
      .slice(0, MOST_VIEWS)
      .filter(({ traces }) => traces.length > 3 || traces.some(({ curve }) => curve.kind === 'arc')),
    (figure) =>
      hasHatchLines(draft, figure) ||
      hatches.some(([contour]) => contour && holds(grow(figure.box, draft.slack), pointAt(contour[0], 0.5))),
  );
  const enclosing = new Set(
    figures.filter((figure) => captions.get(figure)?.scale || !isStray(draft, figure)),
  );
  // One corner that misses widely leaves a view open, but it still stands in projection.
  const isProjected = ({ traces, box }: Figure): boolean =>
    traces.length > 3 &&
    figures
      .slice(0, MOST_VIEWS)
      .some((other) => enclosing.has(other) && areAligned(box, other.box, draft.letter / 2));
  const solid = figures.filter((figure) => enclosing.has(figure) || isProjected(figure));
  const [closed, largest, finder] = [new Set(solid), solid.slice(0, MOST_VIEWS), new FigureFinder(solid)];

  const dimensions = groupBy(annotation.dimensions, ({ from, to }) =>
    finder.nearest([from, to], DIMENSION_REACH * draft.letter),
  );
  const contours = hatches.flatMap((region) => [
    ...groupBy(region, (contour) => finder.nearest([pointAt(contour[0], 0.5)], draft.letter)),
  ]);
  const hatched = groupBy(contours, ([figure]) => figure);
  const panels = figures.map((figure): Omit<Panel, 'magnification'> => {
    const caption = captions.get(figure);
    const seen = figure.traces.find(({ viewport }) => viewport !== undefined)?.viewport;
    const regions = (hatched.get(figure) ?? []).map(([, region]) => region);
    return {
      figure,
      aside: closed.has(figure) && isFramed(figure, largest, annotation) ? null : 'stray',
      isDetail: false,
      isHatched: regions.length > 0 || (closed.has(figure) && hasHatchLines(draft, figure)),
      caption,
      dimensions: dimensions.get(figure) ?? [],
      hatches: regions.filter((region) =>
        encloses(grow(figure.box, diagonalOf(figure.box)), boxOfCurves(region.flat())),
      ),
      breaks: breaks.filter(({ edges }) => figure.traces.includes(edges[0])),
      viewport: seen === undefined ? null : (viewports[seen]?.scale ?? null),
    };
  });
  const scaled = magnified(panels, statedScale, draft.slack);
  return {
    panels: scaled,
    kinds: new Kinds(
      draft,
      scaled.filter(({ aside }) => !aside),
      corrections,
    ),
  };
}

/** The panels as one sorting has them. */
export function layOut(
  { panels }: Survey,
  { kinds }: Sorting,
  statedScale: number | null,
  slack: number,
): Panel[] {
  const sorted = panels.map((panel): Panel => {
    const kind = kinds.get(panel.figure);
    return {
      ...panel,
      aside: kind === 'stray' || kind === 'pictorial' ? kind : panel.aside,
      isDetail: kind === 'detail',
    };
  });
  return magnified(sorted, statedScale, slack);
}
