import { line, polygon } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import { translation } from '../../core/geometry/transform.ts';
import type { Language } from '../languages.ts';
import type { Random } from '../random.ts';
import { mapMarks, type Mark, type Pen, strokes, text } from './marks.ts';

export interface Title {
  readonly name: string;
  readonly number: string;
  readonly material: string;
  readonly scale: string;
  readonly sheet: string;
}

export const MARGIN = 10;
export const TITLE_HEIGHT = 28;
const TITLE_WIDTH = 150;

const rectangle = (pen: Pen, [left, bottom]: Point, [right, top]: Point): Mark[] =>
  strokes(
    pen,
    polygon([
      [left, bottom],
      [right, bottom],
      [right, top],
      [left, top],
    ]),
  );

const flushLeft = (words: string, at: Point, height: number): Mark => ({
  ...text(words, at, height),
  flushLeft: true,
});

/** The border and title block of a sheet of paper, in its millimetres. */
export function drawFrame(random: Random, language: Language, title: Title, [width, height]: Point): Mark[] {
  const left = random.pick([MARGIN, 2 * MARGIN]);
  const notes = language.notes.slice(0, random.size(0, 3));
  return [
    ...(random.chance(0.7) ? rectangle('ruling', [0, 0], [width, height]) : []),
    ...rectangle('border', [left, MARGIN], [width - MARGIN, height - MARGIN]),
    ...(random.chance(0.4) ? zonesOf(width, height) : []),
    ...mapMarks(translation([width - MARGIN - TITLE_WIDTH, MARGIN]), titleBlock(language, title)),
    ...notes.map((note, i) => flushLeft(`${i + 1}. ${note}`, [left + 6, MARGIN + 6 * (notes.length - i)], 3)),
  ];
}

function zonesOf(width: number, height: number): Mark[] {
  const count = Math.round(width / 50);
  return Array.from({ length: count }, (_, i) => (width * i) / count).flatMap((x, i) =>
    [MARGIN, height - MARGIN].flatMap((y) => {
      const beyond = y === MARGIN ? y - 5 : y + 5;
      const number = text(String(i + 1), [x + width / count / 2, (y + beyond) / 2], 2.5);
      return [number, ...strokes('ruling', i ? [line([x, y], [x, beyond])] : [])];
    }),
  );
}

function titleBlock(language: Language, title: Title): Mark[] {
  const row = TITLE_HEIGHT / 2;
  const cells = [
    ['name', 0, row, 5],
    ['number', 90, row, 3.5],
    ['material', 0, 0, 3.5],
    ['scale', 90, 0, 3.5],
    ['sheet', 120, 0, 3.5],
  ] as const;
  return [
    ...strokes('border', [
      line([0, 0], [0, TITLE_HEIGHT]),
      line([0, TITLE_HEIGHT], [TITLE_WIDTH, TITLE_HEIGHT]),
    ]),
    ...strokes('ruling', [
      line([0, row], [TITLE_WIDTH, row]),
      line([90, 0], [90, TITLE_HEIGHT]),
      line([120, 0], [120, row]),
    ]),
    ...cells.flatMap(([field, x, y, height]) => [
      flushLeft(language.fields[field], [x + 1.5, y + row - 2.5], 2),
      flushLeft(title[field], [x + 5, y + 5], height),
    ]),
  ];
}

export const TABLE_ROW = 7;

/** Rows of a name, a symbol and a value, down and to the left from a corner. */
export function drawTable(rows: readonly (readonly [string, string, string])[], [right, top]: Point): Mark[] {
  const columns = [right - 74, right - 30, right - 18];
  const bottom = top - rows.length * TABLE_ROW;
  return [
    ...strokes(
      'ruling',
      columns.map((x) => line([x, top], [x, bottom])),
    ),
    ...rows.flatMap((cells, i) => {
      const y = top - (i + 1) * TABLE_ROW;
      return [
        ...strokes('ruling', [line([columns[0], y], [right, y])]),
        ...cells.map((cell, k) => flushLeft(cell, [columns[k] + 2, y + TABLE_ROW / 2], 3)),
      ];
    }),
  ];
}
