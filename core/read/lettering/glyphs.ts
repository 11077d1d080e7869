import { type Box, diagonalOf, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { sum } from '../../geometry/statistics.ts';
import { HAN, NO_LETTER } from './alphabet.ts';
import { type Baseline, type Classifier, type Guesses, placeFit } from './classifier.ts';
import { type Figure, isStraight } from './figures.ts';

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
const MOST_FIGURES = 14;
/** In capital heights. */
const [LARGEST_DOT, WIDEST_GLYPH] = [0.2, 1.7];
/** A dot is a stroke, a ring or a blot as the plotter likes, so its shape says nothing. */
const DOT: Guesses = [
  ['.', 0.9],
  [',', 0.1],
];
const HAS_LOW_DOT = `:;!?%${HAN}`;

function standsLikeLetter(box: Box, { level, height }: Baseline): boolean {
  const [bottom, top] = [(box.minY - level) / height, (box.maxY - level) / height];
  return bottom > -0.35 && bottom < 0.15 && top > 0.62 && top < 1.35 && widthOf(box) < WIDEST_GLYPH * height;
}

function glyphOf(pieces: readonly Seen[], line: Baseline, classifier: Classifier): Glyph {
  const figures = pieces.map(({ figure }) => figure);
  const box = unite(pieces.map((piece) => piece.box));
  const shapes = diagonalOf(box) < LARGEST_DOT * line.height ? DOT : classifier.guess(figures, line.angle);
  // A decimal point hardly changes the shape of the digit beside it, and must not be lost in it.
  const hasLowDot =
    pieces.length > 1 &&
    pieces.some(
      (piece) => piece.box.maxY < line.level + 0.3 * line.height && widthOf(piece.box) < 0.3 * line.height,
    );
  const guesses = shapes
    .filter(([letter]) => letter !== NO_LETTER && (!hasLowDot || HAS_LOW_DOT.includes(letter)))
    .map(([letter, probability]) => [letter, probability * Math.exp(placeFit(letter, box, line))] as const)
    .sort((a, b) => b[1] - a[1]);
  const isUnread = pieces.length === 1 && !isStraight(figures[0]) && standsLikeLetter(box, line);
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
  const boxes = pieces.map(({ box }) => box).sort((a, b) => a.minX - b.minX);
  const isSlight = (box: Box): boolean => widthOf(box) < 0.25 * height || heightOf(box) < 0.55 * height;
  let reach = boxes[0].maxX;
  return boxes.every((box, i) => {
    const gap = (box.minX - reach) / height;
    reach = Math.max(reach, box.maxX);
    return gap < 0.02 || (gap < 0.25 && (pieces.length > 2 || isSlight(box) || isSlight(boxes[i - 1])));
  });
}

/** What a glyph adds to its line. Each figure counts, so that there is no gain in parting a letter. */
export const worthOf = ({ score, figures }: Glyph): number => score * figures.length;

/** The best way to part a row of figures into letters. */
export function glyphsOf(row: readonly Seen[], line: Baseline, classifier: Classifier): Glyph[] {
  const best: { total: number; last?: Glyph }[] = [{ total: 0 }];
  for (let end = 1; end <= row.length; end++) {
    best.push({ total: -Infinity });
    for (let start = end - 1; start >= Math.max(0, end - MOST_FIGURES); start--) {
      const pieces = row.slice(start, end);
      if (pieces.length > 1 && widthOf(unite(pieces.map(({ box }) => box))) > WIDEST_GLYPH * line.height)
        break;
      if (pieces.length > 1 && !mayJoin(pieces, line)) continue;
      const last = glyphOf(pieces, line, classifier);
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
