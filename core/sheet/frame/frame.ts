import {
  areaOfBox,
  type Box,
  boxAt,
  diagonalOf,
  encloses,
  grow,
  heightOf,
  holds,
  overlaps,
  widthOf,
} from '../../geometry/box.ts';
import { boxOf, lengthOf, pointAt } from '../../geometry/curve.ts';
import { isAxial } from '../../geometry/lines.ts';
import type { Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { sum } from '../../geometry/statistics.ts';
import { tangles } from '../draft/contact.ts';
import { claim, type Draft, isUnclaimed, type Trace } from '../draft/draft.ts';
import { areAligned } from '../views/view-kinds.ts';
import { readCallout } from '../wording/callout.ts';
import { Ruling } from './rules.ts';
import { cellsOf, FEWEST_ENTRIES, findTables, type Table } from './tables.ts';

export interface Framing {
  /** Outermost first. A border is often doubled. */
  readonly borders: readonly Box[];
  /** Whether the border is a bare rectangle, which could also be the outline of a plate. */
  readonly unsure: boolean;
  readonly tables: readonly Table[];
}

/** In letter heights: no sheet is narrower. */
const SHORTEST_SIDE = 22;
/** From US Letter less its margins to an A4 with a filing margin. */
const PAPER_SHAPE = { least: 1.25, most: 1.62 };
/** The widest margin round a border, as a share of its diagonal. */
const MARGIN = 0.09;

function hasTitleBlock(border: Box, cells: SpatialIndex<Box>, miss: number): boolean {
  const inside = cells.touching(grow(border, miss), (cell) => encloses(grow(border, miss), cell));
  const against = inside.filter((cell) => !encloses(grow(border, -miss), cell));
  return (
    against.length > 1 && inside.length >= FEWEST_ENTRIES && sum(inside, areaOfBox) < areaOfBox(border) / 2
  );
}

/** With no title block to go by: the shape of a sheet of paper, round all that is drawn and written. */
function holdsEverything(
  draft: Draft,
  border: Box,
  rectangles: readonly Box[],
  annotations: readonly Point[],
): boolean {
  const [short, long] = [widthOf(border), heightOf(border)].sort((a, b) => a - b);
  if (long / short < PAPER_SHAPE.least || long / short > PAPER_SHAPE.most) return false;
  const room = grow(border, draft.letter);
  const around = rectangles.filter((box) => encloses(box, border));
  const rims = (box: Box): boolean =>
    around.some(
      (outer) => encloses(grow(outer, draft.letter), box) && !overlaps(grow(outer, -draft.letter), box),
    );
  const escapes = ({ curve }: Trace): boolean =>
    lengthOf(curve) > short / 5 && !encloses(room, boxOf(curve)) && !rims(boxOf(curve));
  if (draft.traces.some(escapes)) return false;
  const inside = annotations.filter((point) => holds(border, point)).length;
  if (annotations.length > 1) return inside >= Math.max(2, annotations.length / 2);
  return around.length > 1 || draft.traces.length > CROWDED;
}

/** A sheet with no lettering at all and this many strokes has its lettering drawn as strokes. */
const CROWDED = 200;

/** `rectangles` are the largest first. */
function bordersOf(
  draft: Draft,
  rectangles: readonly Box[],
  lettered: readonly Box[],
  landmarks: Landmarks,
): Box[] {
  const miss = draft.letter / 2;
  const measured = new SpatialIndex(landmarks.measured, boxAt);
  const cells = new SpatialIndex(lettered, (cell) => cell);
  const isMeasured = (box: Box): boolean =>
    measured.touching(grow(box, miss), (point) => !holds(grow(box, -miss), point)).length > 1;
  const annotations = [...draft.texts.map(({ centre }) => centre), ...landmarks.lettered];
  const free = rectangles.filter((box) => !isMeasured(box));
  const isSure = (box: Box, i: number): boolean =>
    hasTitleBlock(box, cells, miss) || (!i && holdsEverything(draft, box, rectangles, annotations));
  const sure = new SpatialIndex(free.filter(isSure), (border) => border);
  const doubles = (a: Box, b: Box): boolean =>
    encloses(grow(a, miss), b) && encloses(grow(b, MARGIN * diagonalOf(b)), a);
  return free.filter((box) => sure.some(box, (border) => doubles(box, border) || doubles(border, box)));
}

function claimMargins(draft: Draft, borders: readonly Box[]): void {
  const miss = draft.letter / 4;
  const index = new SpatialIndex(borders, (border) => border);
  for (const border of borders) {
    const [outer, inner] = [grow(border, MARGIN * diagonalOf(border)), grow(border, -miss)];
    const sheet =
      index.touching(border).find((other) => encloses(grow(other, miss), border) && encloses(outer, other)) ??
      border;
    const inMargin = (box: Box): boolean =>
      encloses(sheet === border ? outer : grow(sheet, miss), box) && !overlaps(inner, box);
    const onBorder = (box: Box): boolean => encloses(grow(border, miss), box) && !overlaps(inner, box);
    const reachesIn = (trace: Trace): boolean =>
      trace.role !== 'frame' && overlaps(inner, boxOf(trace.curve));
    const marginal = draft.touching(outer).filter((trace) => inMargin(boxOf(trace.curve)));
    claim(
      marginal.filter((trace) => onBorder(boxOf(trace.curve))),
      'frame',
    );
    // A view that spills over the border keeps its strokes.
    const hangsOnView = ({ curve }: Trace): boolean =>
      !isAxial(curve) && draft.anyThrough(pointAt(curve, 0), draft.slack, reachesIn);
    for (const group of tangles(marginal.filter(isUnclaimed), draft.slack))
      if (!group.some(hangsOnView)) claim(group, 'frame');
    for (const text of draft.textsTouching(outer)) if (!holds(border, text.centre)) text.owner ??= 'table';
  }
}

/** Where the dimensions are: the points that they measure, the strokes through those, and their texts. */
export interface Landmarks {
  readonly measured: readonly Point[];
  readonly dimensioned: ReadonlySet<Trace>;
  readonly lettered: readonly Point[];
}

/** A rectangle round everything, clear of two unlike figures that are in projection. */
function bareBorder(draft: Draft, rectangles: readonly Box[]): Box | undefined {
  const extent = boxOfCurves(draft.traces.map(({ curve }) => curve));
  const border = rectangles.find((box) => encloses(grow(box, draft.letter), extent));
  if (!border || draft.texts.some(({ text }) => readCallout(text)?.callout.kind === 'thickness'))
    return undefined;
  const groups = tangles(draft.traces, 3 * draft.slack).map((group) =>
    boxOfCurves(group.map(({ curve }) => curve)),
  );
  const inner = groups.filter(
    (box) => encloses(grow(border, -draft.letter), box) && diagonalOf(box) > diagonalOf(border) / 10,
  );
  const differ = (a: Box, b: Box): boolean =>
    Math.abs(areaOfBox(a) - areaOfBox(b)) > areaOfBox(a) / 100 && !overlaps(a, b);
  return inner.some((a) => inner.some((b) => differ(a, b) && areAligned(a, b, 3 * draft.slack)))
    ? border
    : undefined;
}

/** Sets aside the borders, the title block and other tables. */
export function findFraming(draft: Draft, landmarks: Landmarks): Framing {
  const ruling = new Ruling(draft);
  const cells = cellsOf(draft, ruling);
  const rectangles = ruling
    .rectangles(SHORTEST_SIDE * draft.letter)
    .sort((a, b) => areaOfBox(b) - areaOfBox(a));
  const sure = bordersOf(draft, rectangles, [...cells.values()], landmarks);
  const bare = sure.length || landmarks.measured.length ? undefined : bareBorder(draft, rectangles);
  const borders = bare ? [bare] : sure;
  claimMargins(draft, borders);
  return { borders, unsure: !!bare, tables: findTables(draft, borders, cells, landmarks.dimensioned) };
}
