import { type Box, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { sum } from '../../geometry/statistics.ts';
import { ACCENTED, HAN, NO_LETTER } from './alphabet.ts';
import { type Baseline, type Classifier, type Guesses, placeFit } from './classifier.ts';
import { type Figure, FILLED, isStraight } from './figures.ts';

/** A figure, and its box as seen along a line. */
export interface Seen {
  readonly figure: Figure;
  readonly box: Box;
}

/** The figures that make one letter. */
export interface Glyph {
  readonly figures: readonly Figure[];
  /** As seen along its line. */
  readonly box: Box;
  /** By its shape and its place on the line together. They add up to 1 where both are perfect. */
  readonly guesses: Guesses;
  /** The probability that its shape is no letter's. */
  readonly doubt: number;
  /** The log odds that it is lettering on this line. */
  readonly score: number;
}

/** Scores: of a perfect letter, of a shape that only stands like a letter, and of any other shape. */
export const SCORE = { perfect: 4, unread: 0.3, stray: -2.5 };
/** For parting two figures that stand one over the other. */
const PARTING = -2;
/** Any huddle of letters looks Chinese, so pieces that can be read by themselves come first. */
const UNDER_HAN = 1.5;
/** A Chinese character on its side still looks like one. */
const TURNED_HAN = -0.5;
export const MOST_FIGURES = 14;
/** In capital heights. */
const [LARGEST_DOT, WIDEST_GLYPH] = [0.22, 1.7];
/** A dot is a stroke, a ring or a blot as the plotter likes, so only its place says what it is. */
const POINT: Guesses = [
  ['.', 0.9],
  [',', 0.9],
];
const COLON: Guesses = [
  [':', 0.9],
  [';', 0.9],
];
/** The letters that come in pieces: with a dot on the baseline, side by side, or one over another. */
const IN_PIECES = {
  dotted: `:;!?%${HAN}`,
  apart: `"%ijЫы${HAN}`,
  filled: `ij:;!?%"=±↧⌴ØЫыЙй${ACCENTED}${HAN}`,
};

export const likeliest = ({ guesses }: Glyph): string => guesses[0]?.[0] ?? '';

const isDot = (box: Box, { height }: Baseline): boolean =>
  Math.max(widthOf(box), heightOf(box)) < LARGEST_DOT * height;

const isPoint = (box: Box, { level, height }: Baseline): boolean =>
  box.maxY < level + 0.3 * height && box.minY < level + 0.1 * height && widthOf(box) < 0.32 * height;

function shapesOf(pieces: readonly Seen[], line: Baseline, classifier: Classifier): Guesses {
  const points = pieces.filter(({ box }) => isPoint(box, line)).length;
  if (points === pieces.length) return points > 1 ? [] : POINT;
  if (pieces.length === 2 && points && pieces.some(({ box }) => !isPoint(box, line) && isDot(box, line)))
    return COLON;
  const shapes = classifier.guess(
    pieces.map(({ figure }) => figure),
    line.angle,
  );
  if (pieces.length === 1) return shapes;
  // A decimal point hardly changes the shape of the digit beside it, and must not be lost in it.
  const allowed = points
    ? IN_PIECES.dotted
    : widestGapOf(pieces) > 0.02 * line.height
      ? IN_PIECES.apart
      : pieces[0].figure.ink === FILLED
        ? IN_PIECES.filled
        : null;
  return shapes.filter(([letter]) => !allowed || allowed.includes(letter));
}

function widestGapOf(pieces: readonly Seen[]): number {
  const boxes = pieces.map(({ box }) => box).sort((a, b) => a.minX - b.minX);
  let [reach, widest] = [boxes[0].maxX, 0];
  for (const { minX, maxX } of boxes)
    [widest, reach] = [Math.max(widest, minX - reach), Math.max(reach, maxX)];
  return widest;
}

function standsLikeLetter(box: Box, { level, height }: Baseline): boolean {
  const [bottom, top] = [(box.minY - level) / height, (box.maxY - level) / height];
  return bottom > -0.35 && bottom < 0.15 && top > 0.62 && top < 1.35 && widthOf(box) < WIDEST_GLYPH * height;
}

/** A shape's guesses, weighed by its place on the line. */
export function glyphFrom(shapes: Guesses, box: Box, line: Baseline, figures: readonly Figure[]): Glyph {
  const guesses = shapes
    .filter(([letter]) => letter !== NO_LETTER)
    .map(
      ([letter, probability]) =>
        [
          letter,
          probability *
            Math.exp(placeFit(letter, box, line) + (letter === HAN && line.angle ? TURNED_HAN : 0)),
        ] as const,
    )
    .sort((a, b) => b[1] - a[1]);
  const isUnread = figures.length === 1 && !isStraight(figures[0]) && standsLikeLetter(box, line);
  const score = Math.max(
    SCORE.perfect +
      Math.log(
        Math.min(
          1,
          sum(guesses, (guess) => guess[1]),
        ),
      ),
    isUnread ? SCORE.unread : SCORE.stray,
  );
  return { figures, box, guesses, doubt: shapes.find(([letter]) => letter === NO_LETTER)?.[1] ?? 0, score };
}

const overlapOf = (a: Box, b: Box): number => Math.min(a.maxX, b.maxX) - Math.max(a.minX, b.minX);

/** Whether some figures stand so close that they may be one letter. */
function mayJoin(pieces: readonly Seen[], { height }: Baseline): boolean {
  const gap = widestGapOf(pieces) / height;
  const isSlight = ({ box }: Seen): boolean => widthOf(box) < 0.25 * height || heightOf(box) < 0.55 * height;
  return gap < 0.02 || (gap < 0.25 && pieces.some(isSlight));
}

/** What a glyph adds to its line. Each figure counts, so that there is no gain in parting a letter. */
export const worthOf = (glyph: Glyph): number =>
  (glyph.score -
    (likeliest(glyph) === HAN && glyph.score > SCORE.unread
      ? Math.min(UNDER_HAN, glyph.score - SCORE.unread)
      : 0)) *
  glyph.figures.length;

/** The best way to part a row of figures into letters. */
export function glyphsOf(row: readonly Seen[], line: Baseline, classifier: Classifier): Glyph[] {
  const best: { total: number; last?: Glyph }[] = [{ total: 0 }];
  for (let end = 1; end <= row.length; end++) {
    best.push({ total: -Infinity });
    for (let start = end - 1; start >= Math.max(0, end - MOST_FIGURES); start--) {
      const pieces = row.slice(start, end);
      const box = unite(pieces.map((piece) => piece.box));
      if (pieces.length > 1 && widthOf(box) > WIDEST_GLYPH * line.height) break;
      if (pieces.length > 1 && !mayJoin(pieces, line)) continue;
      const last = glyphFrom(
        shapesOf(pieces, line, classifier),
        box,
        line,
        pieces.map(({ figure }) => figure),
      );
      if (pieces.length > 1 && last.score < 0) continue;
      const before = best[start].last?.box;
      const isOver =
        before && overlapOf(before, last.box) >= 0.7 * Math.min(widthOf(before), widthOf(last.box));
      const total = best[start].total + worthOf(last) + (isOver ? PARTING : 0);
      if (total > best[end].total) best[end] = { total, last };
    }
  }
  const glyphs: Glyph[] = [];
  for (let end = row.length, last = best[end].last; last; last = best[(end -= last.figures.length)].last)
    glyphs.push(last);
  return glyphs.reverse();
}
