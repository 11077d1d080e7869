import { grow } from '../../geometry/box.ts';
import { add, dot, perpendicular, type Point, polar, scale, subtract } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { clusters, connected, most } from '../../geometry/statistics.ts';
import { boxOfText, type Text } from './draft.ts';

/** Pieces that cannot stand alone: those that want a number after them, and those that want one before. */
const OPENS = /^(?:\d+ ?[x×х-] ?)?(?:S?[Ø⌀∅φΦ]|S?R|[MМ]|Tr|□|[⌴⌵↧(])$|^\d+ ?[x×х]$|[⌴⌵↧Ø]$/u;
const CONTINUES =
  /^(?:[+±-] ?\d*[.,]?\d+|0|[x×х] ?[\d.,]+°?.*|[A-Za-z]{1,2}\d{1,2}|[°)]|- ?\d[HhGg].*|[↧⌴⌵].*|THRU.*|DEEP)$/u;
const HAS_FIGURE = /\d/u;
/** A second line that says more about the size above it. */
const SECOND_LINE =
  /^(?:\d+ ?(?:отв|фаск|holes|places|otw)|[⌴⌵↧]|[+-]0[.,]\d+$|THRU|DEEP|DIN ?974|沉孔|深)/iu;

/** In the taller piece's height. Widths are estimates, so pieces may seem to overlap or stand apart. */
const WIDEST_SPACE = 1.3;

/** Where `b` lies from `a`, along its baseline and up from it. */
function placeOf(a: Text, b: Text): Point {
  const [offset, baseline] = [subtract(b.centre, a.centre), polar(a.angle)];
  return [dot(offset, baseline), dot(offset, perpendicular(baseline))];
}

const runAlike = (a: Text, b: Text): boolean =>
  dot(polar(a.angle), polar(b.angle)) > 0.999 && !a.tag && !b.tag;

function follows(a: Text, b: Text): boolean {
  const [ahead, up] = placeOf(a, b);
  const height = Math.max(a.height, b.height);
  if (
    !runAlike(a, b) ||
    ahead <= 0 ||
    ahead - (a.width + b.width) / 2 > WIDEST_SPACE * height ||
    Math.abs(up) > 1.1 * height
  )
    return false;
  const level = Math.abs(up) < height / 2;
  if (level && OPENS.test(a.text)) return HAS_FIGURE.test(b.text) || OPENS.test(b.text);
  if (level && /[⌴⌵↧Ø]/u.test(b.text) && OPENS.test(b.text)) return b.text !== 'Ø' && HAS_FIGURE.test(a.text);
  // A zero or a signed number as large as the size before it is the next dimension or the next cell.
  const isDeviation = /^[+\-0]/u.test(b.text) && !/[HhGg]/u.test(b.text);
  return (
    /[\d(]$/u.test(a.text) &&
    CONTINUES.test(b.text) &&
    (isDeviation ? b.height < 0.9 * a.height || !level : level)
  );
}

function rowOf(pieces: readonly Text[]): Text {
  const tallest = most(pieces, ({ height }) => height) ?? pieces[0];
  const startOf = (piece: Text): number => placeOf(tallest, piece)[0] - piece.width / 2;
  const isDeviation = ({ text }: Text): boolean => /^(?:[+-] ?[\d.,]+|0)$/u.test(text);
  const [deviations, rest] = [true, false].map((wanted) =>
    pieces.filter((piece) => (piece !== tallest && isDeviation(piece) ? wanted : !wanted)),
  );
  const stack = deviations
    .toSorted((a, b) => placeOf(tallest, b)[1] - placeOf(tallest, a)[1])
    .map(({ text }) => text)
    .join('/');
  const words = [...rest, ...deviations.slice(0, 1)].sort(
    (a, b) => placeOf(tallest, a)[0] - placeOf(tallest, b)[0],
  );
  const text = words
    .map((piece) =>
      deviations.includes(piece)
        ? ` ${stack}`
        : /^[A-Z]{4}|^[↧⌴⌵]/u.test(piece.text)
          ? ` ${piece.text}`
          : piece.text,
    )
    .join('');
  const [from, to] = [
    Math.min(...pieces.map(startOf)),
    Math.max(...pieces.map((piece) => startOf(piece) + piece.width)),
  ];
  return {
    ...tallest,
    text: text.trim(),
    width: to - from,
    centre: add(tallest.centre, scale(polar(tallest.angle), (from + to) / 2)),
  };
}

function standsUnder(a: Text, b: Text): boolean {
  const [ahead, up] = placeOf(a, b);
  return (
    runAlike(a, b) &&
    SECOND_LINE.test(b.text) &&
    HAS_FIGURE.test(a.text) &&
    up < 0 &&
    up > -2.6 * a.height &&
    Math.abs(ahead) < (a.width + b.width) / 2
  );
}

/** The first line keeps its place, since that is the one that stands on the dimension line. */
function columnOf(rows: readonly Text[]): Text {
  const [first, ...more] = clusters(rows, (row) => -placeOf(rows[0], row)[1], 0).flat();
  return { ...first, text: [first, ...more].map(({ text }) => text).join(' ') };
}

function gather(
  texts: readonly Text[],
  belong: (a: Text, b: Text) => boolean,
  join: (pieces: readonly Text[]) => Text,
): Text[] {
  const index = new SpatialIndex(texts, boxOfText);
  const groups = connected(texts, (text) => index.touching(grow(boxOfText(text), 2 * text.height)), belong);
  return groups.map((group) => (group.length > 1 ? join(group) : group[0]));
}

/** Joins callouts that were written in pieces: a sign in another font, a fit, stacked deviations, a second line. */
export const joinTextPieces = (texts: readonly Text[]): Text[] =>
  gather(gather(texts, follows, rowOf), standsUnder, columnOf);
