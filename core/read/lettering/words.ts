import { heightOf } from '../../geometry/box.ts';
import { add, polar } from '../../geometry/point.ts';
import { least, median, quantile, sum } from '../../geometry/statistics.ts';
import type { Lettering } from '../drawing.ts';
import { HAN, isDigit, UNREAD } from './alphabet.ts';
import { turned } from './classifier.ts';
import { FILLED, isStraight } from './figures.ts';
import { type Glyph, likeliest, SCORE } from './glyphs.ts';
import { isConvex } from './paths.ts';
import type { Row } from './rows.ts';
import { spelt } from './spelling.ts';

/** Sideways for each unit of height. Drafting fonts lean by 15°. */
const SLANTS = [0, 0.13, 0.2, 0.27, 0.34];
/** In capital heights: the usual and the widest gap between a word's letters. */
const TRACKING = { usual: 0.18, most: 0.42 };

/** The room that a decimal point adds between two digits. A space adds more. */
const POINT = { least: 0.2, most: 0.42 };

/** The width of the steepest oblique stroke, in capital heights. */
const LEANING = { stroked: 0.16, filled: 0.3 };

type Span = readonly [from: number, to: number];

/** What each glyph takes of its line once that is set upright, in capital heights. */
function spansOf({ glyphs, baseline: { angle, level, height } }: Row): Span[] {
  const points = glyphs.map(({ figures }) =>
    turned(
      figures.flatMap(({ paths }) => paths),
      angle,
    ).flat(),
  );
  const spansAt = (slant: number): Span[] =>
    points.map((own) => {
      let [from, to] = [Infinity, -Infinity];
      for (const point of own) {
        const along = (point[0] - slant * (point[1] - level - height / 2)) / height;
        [from, to] = [Math.min(from, along), Math.max(to, along)];
      }
      return [from, to];
    });
  return least(SLANTS.map(spansAt), (spans) => sum(spans, ([from, to]) => to - from)) ?? [];
}

const gapsOf = (spans: readonly Span[]): number[] => spans.slice(1).map(([from], i) => from - spans[i][1]);
const isNarrow = (letter: string): boolean => /[.,:Iil!()]/.test(letter);

/**
 * The spans with the room that narrow letters are given beyond the usual, and the usual gap. Digits all take the
 * same room, to line up in tables, and in some fonts all letters do.
 */
function spaced(
  inked: readonly Span[],
  letters: readonly string[],
  usualWidth: number,
): [Span[], tracking: number] {
  const widened = (spans: readonly Span[], widens: (letter: string) => boolean, most: number): Span[] =>
    spans.map(([from, to], i) => {
      const room = widens(letters[i]) ? Math.max(0, Math.min(most, (usualWidth - to + from) / 2)) : 0;
      return [from - room, to + room];
    });
  const spans = widened(inked, (letter) => letter === '1', Infinity);
  const [plain, narrow] = [false, true].map((wanted) =>
    gapsOf(spans).filter(
      (_, i) =>
        (isNarrow(letters[i]) || isNarrow(letters[i + 1])) === wanted &&
        !letters.slice(i, i + 2).some((letter) => letter === HAN || (letter === '1' && !wanted)),
    ),
  );
  const tracking =
    plain.length > 2 ? Math.max(0.05, Math.min(TRACKING.most, quantile(plain, 0.4))) : TRACKING.usual;
  const room = narrow.length > 1 ? quantile(narrow, 0.25) - tracking : 0;
  return [widened(spans, isNarrow, Math.max(0.04, room)), tracking];
}

/** A plain bar that leans more than its neighbours is no 1 and no l. */
function isOblique({ figures: [figure, ...more], box }: Glyph, [from, to]: Span, height: number): boolean {
  const isFilled = figure.ink === FILLED;
  const isBar = isFilled
    ? figure.paths.length === 1 && figure.paths[0].length < 7 && isConvex(figure.paths[0])
    : isStraight(figure);
  return (
    isBar &&
    !more.length &&
    heightOf(box) > 0.8 * height &&
    to - from > (isFilled ? LEANING.filled : LEANING.stroked)
  );
}

/** A row's words. Each is as wide as it would be typeset, so that the spaces between them are the usual ones. */
export function wordsOf(row: Row, hasCyrillic: boolean): Lettering[] {
  const { angle, level, height } = row.baseline;
  const inked = spansOf(row);

  const glyphs = row.glyphs.map((glyph, i): Glyph =>
    isOblique(glyph, inked[i], height)
      ? { ...glyph, guesses: [['/', 1]], doubt: 0, score: SCORE.perfect }
      : glyph,
  );
  const letters = glyphs.map(likeliest);
  const widths = inked.map(([from, to]) => to - from);
  const usualWidth = median(widths.filter((_, i) => /[^\W1Iil]|[А-я]/.test(letters[i]))) ?? 0.6;
  const [spans, tracking] = spaced(inked, letters, usualWidth);
  const gaps = gapsOf(spans);
  const space = tracking + Math.max(0.2, Math.min(0.3, 0.38 * usualWidth));
  const isPoint = (i: number): boolean => /[.,]/.test(letters[i] ?? '') && isDigit(letters[i + 1] ?? '');
  const isInNumber = (i: number): boolean =>
    (isPoint(i) && letters[i] === '.') || (isDigit(letters[i]) && isPoint(i + 1));
  // A point that is plotted as a stroke of no length is lost on the way, and leaves only its room.
  const lacksPoint = (i: number): boolean =>
    row.glyphs[0].figures[0].ink !== FILLED &&
    isDigit(letters[i]) &&
    isDigit(letters[i + 1] ?? '') &&
    gaps[i] > tracking + POINT.least &&
    gaps[i] < tracking + POINT.most;
  const ends = gaps.flatMap((gap, i) =>
    !lacksPoint(i) && gap > space + (isInNumber(i) || letters[i] === HAN ? 0.15 : 0) ? i + 1 : [],
  );
  return [0, ...ends].map((start, i) => {
    const end = ends[i] ?? spans.length;
    const [from, to] = [
      spans[start][0] - tracking / 2,
      Math.max(spans[start][1], spans[end - 1][1]) + tracking / 2,
    ];
    return {
      text: spelt(glyphs.slice(start, end), hasCyrillic)
        .map((letter, j) => letter + (lacksPoint(start + j) ? UNREAD : ''))
        .join('')
        .replaceAll("''", '"'),
      centre: add(polar(angle, ((from + to) / 2) * height), polar(angle + Math.PI / 2, level + height / 2)),
      width: (to - from) * height,
      height,
      angle: Math.atan2(Math.sin(angle), Math.cos(angle)),
    };
  });
}
