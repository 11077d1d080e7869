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
} from '../../geometry/box.ts';
import { boxOf, distanceTo, lengthOf, pointAt } from '../../geometry/curve.ts';
import { isAxial } from '../../geometry/lines.ts';
import type { Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { clusters, median } from '../../geometry/statistics.ts';
import { surround, tangles } from '../draft/contact.ts';
import { claim, type Draft, isPlain, isUnclaimed, linesIn, type Text, type Trace } from '../draft/draft.ts';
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
    const rows = linesIn(text.text);
    if (cell && Math.min(widthOf(cell), heightOf(cell)) < (CELL.tallest + rows) * text.height)
      cells.set(text, cell);
  }
  return cells;
}

/** What tables are looked for among. */
interface Surroundings {
  readonly borders: SpatialIndex<Box>;
  readonly cells: ReadonlyMap<Text, Box>;
  readonly dimensioned: ReadonlySet<Trace>;
}

/** Sets aside a table's lines and what lies within them, and gives its texts to it. */
function claimTable(
  draft: Draft,
  lines: readonly Trace[],
  box: Box,
  near: readonly Text[],
  boxed: ReadonlySet<Text>,
): Text[] {
  const sides = draft.touching(box, ({ role }) => role === 'frame');
  const [walls, own] = [[...lines, ...sides], lines].map(
    (traces) => new SpatialIndex(traces, ({ curve }) => boxOf(curve)),
  );
  // Tables along two sides of a border must not take in the views between them.
  const within = (point: Point): boolean =>
    holds(box, point) &&
    own.near(point, CELL.tallest * draft.letter).length > 0 &&
    surround(walls, box, point, draft.slack);
  claim(lines, 'frame');
  const room = grow(box, draft.letter / 2);
  const isContent = ({ curve, role }: Trace): boolean =>
    !role && encloses(room, boxOf(curve)) && within(pointAt(curve, 0.5));
  claim(draft.touching(box, isContent), 'frame');
  const texts = near.filter((text) => boxed.has(text) || within(text.centre));
  for (const text of texts) text.owner = 'table';
  return texts;
}

function tableOf(
  draft: Draft,
  lines: readonly Trace[],
  { borders, cells, dimensioned }: Surroundings,
): Table | null {
  const drawn = boxOfCurves(lines.map(({ curve }) => curve));
  const miss = draft.letter / 2;
  const framed = borders.some(drawn, (border) => !encloses(grow(border, -miss), drawn));
  const near = draft.textsTouching(grow(drawn, framed ? 8 * draft.letter : 0)).filter(({ owner }) => !owner);
  const boxed = near.filter(
    (text) => cells.has(text) && overlaps(grow(drawn, miss), cells.get(text) ?? drawn),
  );
  const lettered = boxed.flatMap((text) => cells.get(text) ?? []);
  if (!framed && new Set(lettered.map((cell) => String(centreOf(cell)))).size < FEWEST_ENTRIES) return null;
  const isPart = (trace: Trace): boolean =>
    dimensioned.has(trace) ||
    (!framed &&
      draft.anyTouching(boxOf(trace.curve), ({ style, curve }) => style === 'chain' && isAxial(curve)));
  if (lines.filter(isPart).length > 1 || (!boxed.length && lines.some((trace) => halvesCircle(draft, trace))))
    return null;
  if (framed && !boxed.length && lines.length > 1 && !isGrid(draft, lines)) return null;
  const box = unite([drawn, ...lettered]);
  const texts = claimTable(draft, lines, box, near, new Set(boxed));
  return { box, framed, entries: texts.map((text) => ({ text, cell: cells.get(text) ?? null })) };
}

/** In letter heights: no symbol in a title block has a larger circle. */
const LARGEST_RADIUS = 3;

/** A view's centre line may run out to the border. */
const halvesCircle = (draft: Draft, { curve: axis }: Trace): boolean =>
  draft.anyTouching(
    boxOf(axis),
    ({ curve }) =>
      curve.kind === 'arc' &&
      curve.radius > LARGEST_RADIUS * draft.letter &&
      distanceTo(axis, curve.centre) < draft.slack,
  );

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
  dimensioned: ReadonlySet<Trace>,
): Table[] {
  if (!borders.length && cells.size < FEWEST_ENTRIES) return [];
  const surroundings = { borders: new SpatialIndex(borders, (border) => border), cells, dimensioned };
  const lines = draft.traces.filter((trace) => isPlain(trace) && isAxial(trace.curve));
  const grids = tangles(lines, draft.slack * 3).sort((a, b) => b.length - a.length);
  const tables = grids.flatMap(
    (grid) => (grid.some(isUnclaimed) && tableOf(draft, grid, surroundings)) || [],
  );
  return tables.filter(({ entries }) => entries.length);
}

export const oneLine = (text: string | undefined): string | null =>
  text?.replace(/\s+/gu, ' ').trim() || null;

/** From the top down, and each from the left. Texts that share a cell are joined. */
export function rowsOf({ entries }: Table): string[][] {
  const gap = median(entries.map(({ text, cell }) => (cell ? heightOf(cell) : text.height))) / 3;
  const levelOf = ({ text, cell }: Entry): number => -(cell ? (cell.minY + cell.maxY) / 2 : text.centre[1]);
  return clusters(entries, levelOf, gap).map((row) =>
    clusters(row, ({ text, cell }) => cell?.minX ?? text.centre[0], gap).map((cell) =>
      cell
        .toSorted((a, b) => a.text.centre[0] - b.text.centre[0])
        .map(({ text }) => oneLine(text.text))
        .join(' '),
    ),
  );
}
