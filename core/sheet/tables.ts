import {
  type Box,
  centreOf,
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
import type { Ruling } from './rules.ts';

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

/** In the text's own height: how far off a cell's sides may be, and how tall a row. */
const CELL = { reach: 50, tallest: 9 };
export const FEWEST_ENTRIES = 3;

export function cellsOf(draft: Draft, ruling: Ruling): Map<Text, Box> {
  const cells = new Map<Text, Box>();
  for (const text of draft.texts.filter(({ owner }) => !owner)) {
    const cell = ruling.cellAround(text.centre, CELL.reach * Math.max(text.height, draft.letter));
    const rows = text.text.split('\n').length;
    if (cell && Math.min(widthOf(cell), heightOf(cell)) < (CELL.tallest + rows) * text.height)
      cells.set(text, cell);
  }
  return cells;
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
  const own = new SpatialIndex(lines, ({ curve }) => boxOf(curve));
  // Tables along two sides of a border must not take in the views between them.
  const within = (point: Point): boolean =>
    holds(box, point) &&
    own.near(point, CELL.tallest * draft.letter).length > 0 &&
    surround(walls, box, point, draft.slack);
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

/** Sets aside the title block and the other tables. */
export function findTables(
  draft: Draft,
  borders: readonly Box[],
  cells: Map<Text, Box>,
  measuredPoints: readonly Point[],
): Table[] {
  if (!borders.length && cells.size < FEWEST_ENTRIES) return [];
  const measured = new Set(measuredPoints.flatMap((point) => draft.through(point)));
  const lines = draft.traces.filter((trace) => isPlain(trace) && isAxial(trace.curve));
  const grids = tangles(lines, draft.slack * 3).sort((a, b) => b.length - a.length);
  const tables = grids.flatMap(
    (grid) => (grid.some(isUnclaimed) && tableOf(draft, grid, borders, cells, measured)) || [],
  );
  return tables.filter(({ entries }) => entries.length);
}
