import { centreOf, diagonalOf, encloses, gapBetween, grow, holds } from '../../geometry/box.ts';
import { pointAt } from '../../geometry/curve.ts';
import { areSquare, directionOf } from '../../geometry/lines.ts';
import { boxOfCurves, type Region } from '../../geometry/region.ts';
import { groupBy, least } from '../../geometry/statistics.ts';
import type { DimensionEntity, Viewport } from '../../read/drawing.ts';
import { boxOfText, type Draft, isEdge, isLine, type Text } from '../draft/draft.ts';
import type { Intake } from '../draft/intake.ts';
import type { Annotation } from '../roles/roles.ts';
import { magnified } from '../scale/scale-evidence.ts';
import { type Caption, readCaption } from '../wording/captions.ts';
import { type BreakMark, findBreaks } from './break-lines.ts';
import { centreLinesOf, type Figure, FigureFinder, findFigures } from './figures.ts';
import { areAligned, isStray, looksPictorial } from './view-kinds.ts';

/** A figure with what is written and hatched on it. */
export interface Panel {
  readonly figure: Figure;
  readonly aside: 'stray' | 'pictorial' | null;
  readonly caption: Caption | undefined;
  readonly dimensions: readonly DimensionEntity[];
  readonly hatches: readonly Region[];
  readonly breaks: readonly BreakMark[];
  /** The scale of the viewport that shows it. */
  readonly viewport: number | null;
  /** How many times larger it is drawn than the sheet's main views. */
  readonly magnification: number;
}

/** In letter heights: how far from its view a caption may stand, beyond the view's dimensions. */
const CAPTION_REACH = 14;
/** In letter heights: how far from its view the points that a dimension measures may lie. */
const DIMENSION_REACH = 6;
/** In letter heights: a figure this small, far from the views and with no centre line, is a symbol or a slip. */
const LARGEST_SPECK = 4;

function captionsOf(draft: Draft, figures: readonly Figure[]): Map<Figure, Caption> {
  const finder = new FigureFinder(figures);
  const placed = draft.texts.flatMap((text) => {
    const caption = !text.owner && !text.target && readCaption(text.text);
    const box = boxOfText(text);
    const costOf = (figure: Figure): number => {
      const offCentre = Math.abs(centreOf(figure.box)[0] - text.centre[0]);
      return figure.covers(text.centre)
        ? Infinity
        : (gapBetween(figure.extent, box) || figure.distanceTo(text.centre)) + offCentre / 2;
    };
    const figure = caption && least(finder.touching(grow(box, CAPTION_REACH * draft.letter)), costOf);
    return figure ? [{ text, caption, figure, cost: costOf(figure) }] : [];
  });
  const captions = new Map<Figure, Caption>();
  for (const [figure, near] of groupBy(placed, ({ figure }) => figure)) {
    const isCentred = ({ centre }: Text): boolean =>
      Math.abs(centre[0] - centreOf(figure.box)[0]) < diagonalOf(figure.box) / 3 + 4 * draft.letter;
    const parts = near
      .filter(({ caption, text }) => caption.kind || (caption.scale && caption.label) || isCentred(text))
      .sort((a, b) => Number(!a.caption.kind) - Number(!b.caption.kind) || a.cost - b.cost)
      .map(({ caption }) => caption);
    // A lone letter is a datum or a view arrow unless a scale goes with it.
    const scale = parts.find((part) => part.scale)?.scale ?? null;
    if (scale || parts[0]?.kind)
      captions.set(figure, {
        kind: parts[0].kind,
        label: parts.find((part) => part.label)?.label ?? null,
        scale,
      });
  }
  return captions;
}

const hasHatchLines = (draft: Draft, { box }: Figure): boolean =>
  draft.touching(box).some(({ role, curve }) => role === 'hatch' && holds(box, pointAt(curve, 0.5)));

/** What lies outside the border is not on the sheet, unless everything does. */
function isFramed(figure: Figure, figures: readonly Figure[], { framing }: Annotation): boolean {
  const isInside = ({ box }: Figure): boolean =>
    framing.borders.some((border) => holds(border, centreOf(box)));
  return isInside(figure) || !figures.some(isInside);
}

function asideOf(draft: Draft, figure: Figure, figures: readonly Figure[]): Panel['aside'] {
  const aligned = figures.some(
    (other) => other !== figure && areAligned(figure.box, other.box, draft.letter / 2),
  );
  if (aligned || figures.length < 2) return null;
  const isSpeck =
    diagonalOf(figure.box) < Math.min(LARGEST_SPECK * draft.letter, diagonalOf(figures[0].box) / 10);
  if (
    isSpeck &&
    !figures.some((other) => other !== figure && gapBetween(other.box, figure.box) < draft.letter) &&
    !centreLinesOf(draft, figure).length
  )
    return 'stray';
  const axes = centreLinesOf(draft, figure)
    .filter(isLine)
    .map(({ curve }) => directionOf(curve));
  return looksPictorial(figure) && !axes.some((a) => axes.some((b) => areSquare(a, b))) ? 'pictorial' : null;
}

/** More figures than this are no views of one part, and only the largest are compared with each other. */
const MOST_VIEWS = 100;

/** The sheet's figures, the largest first. */
export function layOut(
  { draft, hatches }: Intake,
  annotation: Annotation,
  viewports: readonly Viewport[],
  statedScale: number | null,
): Panel[] {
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
    const isNamedOrCut = caption?.kind || regions.length || hasHatchLines(draft, figure);
    const kind =
      caption?.kind === 'pictorial' ? 'pictorial' : isNamedOrCut ? null : asideOf(draft, figure, largest);
    return {
      figure,
      aside: closed.has(figure) && isFramed(figure, largest, annotation) ? kind : 'stray',
      caption,
      dimensions: dimensions.get(figure) ?? [],
      hatches: regions.filter((region) =>
        encloses(grow(figure.box, diagonalOf(figure.box)), boxOfCurves(region.flat())),
      ),
      breaks: breaks.filter(({ edges }) => figure.traces.includes(edges[0])),
      viewport: seen === undefined ? null : (viewports[seen]?.scale ?? null),
    };
  });
  return magnified(panels, statedScale, draft.slack);
}
