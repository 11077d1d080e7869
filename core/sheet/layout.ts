import { centreOf, diagonalOf, encloses, grow, holds } from '../geometry/box.ts';
import { pointAt } from '../geometry/curve.ts';
import { dot, distance, subtract } from '../geometry/point.ts';
import { boxOfCurves, type Region } from '../geometry/region.ts';
import type { DimensionEntity, Viewport } from '../read/drawing.ts';
import { readCallout } from './callout.ts';
import { type Caption, readCaption } from './captions.ts';
import { gapBetween } from './contact.ts';
import { boxOfText, type Draft, isEdge, type Text } from './draft.ts';
import { type Figure, FigureFinder, findFigures } from './figures.ts';
import type { Annotation } from './roles.ts';
import { type Consensus, consensusOf, usualScaleNear, type Witness } from './scale.ts';
import { groupBy, least, most } from './statistics.ts';
import { areAligned, isStray, looksPictorial } from './view-kinds.ts';

/** A figure with what is written and hatched on it. */
export interface Panel {
  readonly figure: Figure;
  readonly aside: 'stray' | 'pictorial' | null;
  readonly caption: Caption | undefined;
  readonly dimensions: readonly DimensionEntity[];
  readonly hatches: readonly Region[];
  /** The scale of the viewport that shows it. */
  readonly viewport: number | null;
}

/** In letter heights: how far from its view a caption may stand, beyond the view's dimensions. */
const CAPTION_REACH = 14;
/** In letter heights: how far from its view the points that a dimension measures may lie. */
const DIMENSION_REACH = 6;

/** What a dimension's geometry measures, in the drawing's units. */
export function spanOf({ type, from, to, direction }: DimensionEntity): number {
  return type === 'linear' || type === 'ordinate'
    ? Math.abs(dot(subtract(to, from), direction))
    : distance(from, to);
}

function witnessOf(dimension: DimensionEntity, slack: number): Witness[] {
  const span = spanOf(dimension);
  if (dimension.type === 'angular' || span < slack) return [];
  const reading = readCallout(dimension.text);
  const kind = reading?.callout.kind;
  if (!reading || kind === 'angle' || !reading.callout.size) return [];
  const { size } = reading.callout;
  const computed = !dimension.typed && Math.abs(dimension.value - size) <= reading.rounding * 1.01;
  if (computed) return [{ ratio: dimension.value / span, doubt: 1e-3 }];
  return [
    { ratio: size / span, doubt: Math.max(1e-3, Math.min(reading.rounding / size, 0.02) + slack / span) },
  ];
}

export const consensusAmong = (dimensions: readonly DimensionEntity[], slack: number): Consensus | null =>
  consensusOf(dimensions.flatMap((dimension) => witnessOf(dimension, slack)));

function captionsOf(draft: Draft, figures: readonly Figure[]): Map<Figure, Caption> {
  const finder = new FigureFinder(figures);
  const placed = draft.texts.flatMap((text) => {
    const caption = !text.owner && !text.target && readCaption(text.text);
    const box = boxOfText(text);
    const costOf = (figure: Figure): number => {
      const offCentre = Math.abs(centreOf(figure.box)[0] - text.centre[0]);
      return figure.covers(text.centre) ? Infinity : gapBetween(figure.box, box) + offCentre / 2;
    };
    const figure = caption && least(finder.touching(grow(box, CAPTION_REACH * draft.letter)), costOf);
    return figure ? [{ text, caption, figure, cost: costOf(figure) }] : [];
  });
  const captions = new Map<Figure, Caption>();
  for (const [figure, near] of groupBy(placed, ({ figure }) => figure)) {
    const isCentred = ({ centre }: Text): boolean =>
      Math.abs(centre[0] - centreOf(figure.box)[0]) < diagonalOf(figure.box) / 3 + 4 * draft.letter;
    const parts = near
      .filter(({ caption, text }) => caption.kind || isCentred(text))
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

function asideOf(
  draft: Draft,
  figure: Figure,
  figures: readonly Figure[],
  { framing }: Annotation,
): Panel['aside'] {
  const isFramed = ({ box }: Figure): boolean =>
    framing.borders.some((border) => holds(border, centreOf(box)));
  if (!isFramed(figure) && figures.some(isFramed)) return 'stray';
  const aligned = figures.some(
    (other) => other !== figure && areAligned(figure.box, other.box, draft.letter / 2),
  );
  return !aligned && figures.length > 1 && looksPictorial(figure) ? 'pictorial' : null;
}

/** More figures than this are no views of one part, and only the largest are compared with each other. */
const MOST_VIEWS = 100;

/** The sheet's figures, the largest first. */
export function layOut(
  draft: Draft,
  annotation: Annotation,
  hatches: readonly Region[],
  viewports: readonly Viewport[],
): Panel[] {
  const drawn = draft.traces.filter((trace) => isEdge(trace) || trace.role === 'thin');
  const figures = findFigures(draft, drawn, hatches).sort(
    (a, b) => b.area - a.area || a.box.minX - b.box.minX || a.box.minY - b.box.minY,
  );
  const captions = captionsOf(
    draft,
    figures
      .slice(0, MOST_VIEWS)
      .filter(({ traces }) => traces.length > 3 || traces.some(({ curve }) => curve.kind === 'arc')),
  );
  const solid = figures.filter((figure) => captions.get(figure)?.scale || !isStray(draft, figure));
  const [closed, largest, finder] = [new Set(solid), solid.slice(0, MOST_VIEWS), new FigureFinder(solid)];

  const dimensions = groupBy(annotation.dimensions, ({ from, to }) =>
    finder.nearest([from, to], DIMENSION_REACH * draft.letter),
  );
  const contours = hatches.flatMap((region) => [
    ...groupBy(region, (contour) => finder.nearest([pointAt(contour[0], 0.5)], draft.letter)),
  ]);
  const hatched = groupBy(contours, ([figure]) => figure);
  return figures.map((figure) => {
    const caption = captions.get(figure);
    const seen = figure.traces.find(({ viewport }) => viewport !== undefined)?.viewport;
    const regions = (hatched.get(figure) ?? []).map(([, region]) => region);
    const aside = !closed.has(figure)
      ? 'stray'
      : caption?.kind === 'pictorial'
        ? 'pictorial'
        : asideOf(draft, figure, largest, annotation);
    return {
      figure,
      aside:
        aside === 'pictorial' &&
        (regions.length || caption?.kind === 'detail') &&
        caption?.kind !== 'pictorial'
          ? null
          : aside,
      caption,
      dimensions: dimensions.get(figure) ?? [],
      hatches: regions.filter((region) =>
        encloses(grow(figure.box, diagonalOf(figure.box)), boxOfCurves(region.flat())),
      ),
      viewport: seen === undefined ? null : (viewports[seen]?.scale ?? null),
    };
  });
}

/** The panel that sets the sheet's scale: the largest that has no scale of its own. */
export function referenceOf(panels: readonly Panel[]): Panel | undefined {
  const views = panels.filter(({ aside }) => !aside);
  return most(
    views,
    ({ figure, caption }) => figure.area * (caption?.kind === 'detail' ? 1e-6 : caption ? 1e-3 : 1),
  );
}

/** How many times larger than the reference view a panel is drawn. One wrongly typed number must not make a scale. */
export function magnificationOf(
  panel: Panel,
  reference: Panel,
  stated: number | null,
  slack: number,
): number {
  if (panel === reference) return 1;
  const [own, usual] = [panel, reference].map(({ dimensions }) => consensusAmong(dimensions, slack));
  const measured =
    own && usual ? usualScaleNear(usual.ratio / own.ratio, own.doubt + usual.doubt) : undefined;
  const captioned = panel.caption?.scale
    ? panel.caption.scale / (reference.caption?.scale ?? reference.viewport ?? stated ?? 1)
    : undefined;
  const windowed =
    panel.viewport && reference.viewport && panel.viewport !== reference.viewport
      ? panel.viewport / reference.viewport
      : undefined;
  const isSure =
    own && own.agreeing === own.heard && (own.agreeing > 1 || panel.dimensions.every(({ typed }) => !typed));
  const magnification = (isSure ? measured : undefined) ?? windowed ?? captioned ?? 1;
  return usualScaleNear(magnification, 1e-3) ?? magnification;
}
