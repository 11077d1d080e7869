import {
  type Box,
  centreOf,
  diagonalOf,
  encloses,
  grow,
  heightOf,
  holds,
  overlaps,
  unite,
  widthOf,
} from '../geometry/box.ts';
import { boxOf, lengthOf, pointAt } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import { boxOfCurves } from '../geometry/region.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { isAxial, surround, tangles } from './contact.ts';
import { claim, type Draft, isPlain, isUnclaimed, type Text, type Trace } from './draft.ts';
import { Ruling } from './rules.ts';
import { sum } from './statistics.ts';

export interface Entry {
  readonly text: Text;
  /** Null for a text that stands in no closed cell. */
  readonly cell: Box | null;
}

export interface Table {
  readonly box: Box;
  readonly entries: readonly Entry[];
  /** Whether it stands against a frame, as a title block does. */
  readonly framed: boolean;
}

export interface Framing {
  /** Outermost first. A border is often doubled. */
  readonly borders: readonly Box[];
  readonly tables: readonly Table[];
}

/** In letter heights: no sheet is narrower. */
const SHORTEST_SIDE = 22;
/** From US Letter less its margins to an A4 with a filing margin. */
const PAPER_SHAPE = { least: 1.25, most: 1.62 };
/** The widest margin round a border, as a share of its diagonal. */
const MARGIN = 0.075;
/** In the text's own height: how far off a cell's sides may be, and how tall a row. */
const CELL = { reach: 50, tallest: 9 };
const FEWEST_ENTRIES = 3;

const areaOfBox = (box: Box): number => widthOf(box) * heightOf(box);

function cellsOf(draft: Draft, ruling: Ruling): Map<Text, Box> {
  const cells = new Map<Text, Box>();
  for (const text of draft.texts.filter(({ owner }) => !owner)) {
    const cell = ruling.cellAround(text.centre, CELL.reach * Math.max(text.height, draft.letter));
    const rows = text.text.split('\n').length;
    if (cell && Math.min(widthOf(cell), heightOf(cell)) < (CELL.tallest + rows) * text.height)
      cells.set(text, cell);
  }
  return cells;
}

function hasTitleBlock(border: Box, cells: readonly Box[], miss: number): boolean {
  const inside = cells.filter((cell) => encloses(grow(border, miss), cell));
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
  return annotations.length
    ? inside >= Math.max(2, annotations.length / 2)
    : around.length > 1 || draft.traces.length > CROWDED;
}

/** A sheet with no lettering at all and this many strokes has its lettering drawn as strokes. */
const CROWDED = 200;

function bordersOf(draft: Draft, ruling: Ruling, cells: readonly Box[], landmarks: Landmarks): Box[] {
  const miss = draft.letter / 2;
  const isMeasured = (box: Box): boolean =>
    landmarks.measured.filter((point) => holds(grow(box, miss), point) && !holds(grow(box, -miss), point))
      .length > 1;
  const rectangles = ruling
    .rectangles(SHORTEST_SIDE * draft.letter)
    .sort((a, b) => areaOfBox(b) - areaOfBox(a));
  const annotations = [...draft.texts.map(({ centre }) => centre), ...landmarks.lettered];
  const free = rectangles.filter((box) => !isMeasured(box));
  const sure = free.filter(
    (box, i) =>
      hasTitleBlock(box, cells, miss) || (!i && holdsEverything(draft, box, rectangles, annotations)),
  );
  const doubles = (a: Box, b: Box): boolean =>
    encloses(grow(a, miss), b) && encloses(grow(b, MARGIN * diagonalOf(b)), a);
  return free.filter((box) => sure.some((border) => doubles(box, border) || doubles(border, box)));
}

function claimMargins(draft: Draft, borders: readonly Box[]): void {
  const miss = draft.letter / 4;
  for (const border of borders) {
    const [outer, inner] = [grow(border, MARGIN * diagonalOf(border)), grow(border, -miss)];
    const sheet =
      borders.find((other) => encloses(grow(other, miss), border) && encloses(outer, other)) ?? border;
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
    for (const group of tangles(marginal.filter(isUnclaimed), draft.slack))
      if (
        !group.some(
          (trace) => !isAxial(trace.curve) && draft.through(pointAt(trace.curve, 0)).some(reachesIn),
        )
      )
        claim(group, 'frame');
    for (const text of draft.textsTouching(outer)) if (!holds(border, text.centre)) text.owner ??= 'table';
  }
}

/** Where the dimensions are: the points that they measure, and their texts. */
export interface Landmarks {
  readonly measured: readonly Point[];
  readonly lettered: readonly Point[];
}

function tableOf(
  draft: Draft,
  lines: readonly Trace[],
  borders: readonly Box[],
  cells: Map<Text, Box>,
  measured: ReadonlySet<Trace>,
): Table | null {
  const drawn = boxOfCurves(lines.map(({ curve }) => curve));
  const miss = draft.letter / 2;
  const border = borders.findLast((box) => overlaps(box, drawn) && !encloses(grow(box, -miss), drawn));
  const near = draft.textsTouching(grow(drawn, border ? 8 * draft.letter : 0)).filter(({ owner }) => !owner);
  const boxed = near.filter(
    (text) => cells.has(text) && overlaps(grow(drawn, miss), cells.get(text) ?? drawn),
  );
  if (
    !border &&
    new Set(boxed.map((text) => String(centreOf(cells.get(text) ?? drawn)))).size < FEWEST_ENTRIES
  )
    return null;
  const isPart = (trace: Trace): boolean =>
    measured.has(trace) ||
    (!border &&
      draft.touching(boxOf(trace.curve)).some(({ style, curve }) => style === 'chain' && isAxial(curve)));
  if (lines.filter(isPart).length > 1) return null;
  if (border && !boxed.length && lines.length > 1 && !isGrid(draft, lines)) return null;
  const box = unite([drawn, ...boxed.map((text) => cells.get(text) ?? drawn)]);
  const sides = draft.touching(box).filter(({ role }) => role === 'frame');
  const walls = new SpatialIndex(
    [...lines, ...sides].map(({ curve }) => curve),
    boxOf,
  );
  const within = (point: Point): boolean => holds(box, point) && surround(walls, box, point, draft.slack);
  claim(lines, 'frame');
  const contents = draft
    .touching(box)
    .filter(({ curve, role }) => !role && encloses(grow(box, miss), boxOf(curve)));
  claim(
    contents.filter(({ curve }) => within(pointAt(curve, 0.5))),
    'frame',
  );
  const texts = near.filter((text) => boxed.includes(text) || within(text.centre));
  for (const text of texts) text.owner = 'table';
  return { box, framed: !!border, entries: texts.map((text) => ({ text, cell: cells.get(text) ?? null })) };
}

/** Lines against a border, with nothing written in them, are a title block if nothing slanted or round hangs on them. */
const isGrid = (draft: Draft, lines: readonly Trace[]): boolean =>
  lines.every(({ curve }) =>
    [0, 1].every((t) =>
      draft
        .endingAt(pointAt(curve, t))
        .every((other) => isAxial(other.curve) || lengthOf(other.curve) < draft.letter * 2),
    ),
  );

/** Sets aside the borders, the title block and other tables. */
export function findFraming(draft: Draft, landmarks: Landmarks): Framing {
  const ruling = new Ruling(draft);
  const cells = cellsOf(draft, ruling);
  const borders = bordersOf(draft, ruling, [...cells.values()], landmarks);
  claimMargins(draft, borders);
  if (!borders.length && cells.size < FEWEST_ENTRIES) return { borders, tables: [] };
  const measured = new Set(landmarks.measured.flatMap((point) => draft.through(point)));
  const lines = draft.traces.filter((trace) => isPlain(trace) && isAxial(trace.curve));
  const grids = tangles(lines, draft.slack * 3).sort((a, b) => b.length - a.length);
  const tables = grids.flatMap(
    (grid) => (grid.some(isUnclaimed) && tableOf(draft, grid, borders, cells, measured)) || [],
  );
  return { borders, tables: tables.filter(({ entries }) => entries.length) };
}
