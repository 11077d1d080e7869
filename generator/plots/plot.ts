import { type Box, boxAt, grow, heightOf, unite, widthOf } from '../../core/geometry/box.ts';
import { boxOf } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import { translation } from '../../core/geometry/transform.ts';
import type { Drawing } from '../../core/read/drawing.ts';
import type { Role } from '../../core/sheet/sheet.ts';
import { Random } from '../random.ts';
import { annotate } from './annotation.ts';
import { boxOfFigure, mapFigure } from './figure.ts';
import { drawFurniture, TITLE_BLOCK } from './furniture.ts';
import { Ink } from './ink.ts';
import { drawViews, ratioOf, type View, type Wishes } from './layout.ts';
import { type Design, designPart, type PartKind } from './parts.ts';
import { movedMark, plotMarks } from './plotter.ts';
import { chooseStyle, type ProgramName, type Style } from './programs.ts';
import { makeSlips } from './slips.ts';

export interface PlottedView extends Omit<View, 'figure'> {
  /** Round its visible lines, in millimetres of paper. */
  readonly box: Box;
  /** Millimetres of the part's length that a break leaves out, or 0. */
  readonly shortenedBy: number;
}

/** A sheet as a CAD program plots it, with all that is known of it by construction. */
export interface Plot {
  readonly drawing: Drawing;
  /** Millimetres. */
  readonly paper: Point;
  readonly style: Style;
  readonly design: Design;
  readonly projection: 'first' | 'third';
  /** The front view is first, and has the title block's scale. */
  readonly views: readonly PlottedView[];
  /** By an entity's source: each stroke's role, and for a view's own lines the index of the view. */
  readonly roles: ReadonlyMap<string, Role>;
  readonly viewOf: ReadonlyMap<string, number>;
}

export interface PlotWishes extends Wishes {
  readonly kind?: PartKind;
  readonly program?: ProgramName;
  readonly style?: Partial<Style>;
  readonly dimensions?: boolean;
  readonly frame?: boolean;
  /** Whether it was edited by hand, so that it may no longer show a part at all. */
  readonly slips?: boolean;
}

/** ISO A4 upright, then A4 to A0 lying down. */
const PAPERS: readonly Point[] = [
  [210, 297],
  [297, 210],
  [420, 297],
  [594, 420],
  [841, 594],
  [1189, 841],
];
/** Millimetres that the border and the tables along it take up. */
const MARGINS = { left: 24, right: 14, bottom: TITLE_BLOCK.height + 20, top: 28 };

const NAMES: Record<PartKind, readonly string[]> = {
  plate: ['Cover plate', 'Shim', 'Link', 'Strip'],
  milled: ['Clamp block', 'Adapter', 'Base'],
  turned: ['Spacer', 'Pin', 'Bush'],
};

/** The same seed and wishes always give the same sheet. A wish that the part gives no occasion for is not met. */
export function plot(seed: number, wishes: PlotWishes = {}): Plot {
  const random = new Random(seed);
  const style = { ...chooseStyle(random, wishes.program), ...wishes.style };
  const design = designPart(
    random,
    wishes.kind ?? random.pick(['plate', 'milled', 'milled', 'turned'] as const),
  );
  const [draft, isFirstAngle] = [new Ink(random, style), random.chance(0.5)];
  const views = drawViews(draft, design, wishes, isFirstAngle);
  if (wishes.dimensions ?? random.chance(0.88)) annotate(draft, design, views);
  const extent = unite(
    draft.marks.flatMap((mark) =>
      'curve' in mark
        ? boxOf(mark.curve)
        : 'lettering' in mark
          ? grow(boxAt(mark.lettering.centre), mark.lettering.height)
          : [],
    ),
  );
  const spareOn = ([width, height]: Point): Point => [
    width - MARGINS.left - MARGINS.right - widthOf(extent),
    height - MARGINS.bottom - MARGINS.top - heightOf(extent),
  ];
  const paper = PAPERS.find((size) => Math.min(...spareOn(size)) > 0) ?? PAPERS[PAPERS.length - 1];
  const [across, up] = spareOn(paper).map((spare) => spare * random.between(0.2, 0.8));
  const by: Point = [MARGINS.left + across - extent.minX, MARGINS.bottom + up - extent.minY];
  const ink = new Ink(random, style);
  for (const mark of draft.marks) ink.marks.push(movedMark(mark, by));
  if (wishes.frame ?? random.chance(0.8))
    drawFurniture(ink, paper, {
      name: random.pick(NAMES[design.kind]),
      scale: ratioOf(views[0].scale),
      isFirstAngle,
    });
  if (wishes.slips) makeSlips(ink);
  const { entities, roles, viewOf } = plotMarks(ink);
  return {
    drawing: {
      unit: 1,
      name: 'Page 1',
      precision: style.dimensionEntities ? undefined : 0.005,
      entities,
      viewports: [],
      notices: [],
    },
    paper,
    style,
    design,
    projection: isFirstAngle ? 'first' : 'third',
    views: views.map(({ figure, ...view }) => ({
      ...view,
      box: boxOfFigure(mapFigure(translation(by), figure)),
      shortenedBy: (figure.shortened?.by ?? 0) / view.scale,
    })),
    roles,
    viewOf,
  };
}
