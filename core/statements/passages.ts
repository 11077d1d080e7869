import { grow } from '../geometry/box.ts';
import { dot, perpendicular, type Point, polar, subtract } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import type { Lettering } from '../read/drawing.ts';
import { boxOfText, linesIn } from '../sheet/draft/draft.ts';
import type { Dimension, Sheet } from '../sheet/sheet.ts';
import { readCaption } from '../sheet/wording/captions.ts';

/** Texts that are read as one: a callout's lines and pieces, with what the first of them hangs on. */
export interface Passage {
  readonly text: string;
  readonly at: Point;
  /** Of its letters. */
  readonly height: number;
  readonly target: Point | null;
  readonly dimension: Dimension | null;
}

interface Piece extends Lettering {
  readonly isLegend?: boolean;
  readonly target: Point | null;
  readonly dimension: Dimension | null;
}

/** In letter heights: the widest gap between two lines of a callout, and between two pieces of a line. */
const GAP = { lines: 1.5, words: 1.5 };
const LINE_PITCH = 1.6;

/** A number alone is another dimension, a deviation or a roughness, and a letter alone a tag. */
const STANDS_ALONE = /^(?:[\s\d.,+±°()/-]*|[A-ZА-Я]\d{0,2}(?: ?- ?[A-ZА-Я])?|R[az] ?[\d.,]*)$/u;
/** An item of a list, or of a legend. */
const ITEM = /^(?:\d{1,2}[.、)] ?\D|[A-Z] ?[-:=] )/u;

/** Two of these are two dimensions, however close they stand. */
const PLAIN_SIZE = /^(?:\d+ ?[-x×*] ?)?[ØRC]? ?[\d.,]+(?: ?[A-Za-z]{1,2}\d+)?[\s\d.,+±/-]*$/u;
const LEGEND_LINE = /^[A-Z] ?[-:=] ?\D/u;

/** A count and a size begin a callout, and do not go on with the one above. */
const COUNTED = /^\d+ ?[-xX×*] ?[ØRMC]/u;
const BEGINS_HOLE = /^(?:\d+ ?[-xX×*] ?)?(?:Ø|M ?\d)/u;

const tallnessOf = ({ height, text }: Lettering): number => height * (1 + LINE_PITCH * (linesIn(text) - 1));

/** Where `b` lies from `a`, along its baseline and up from it. */
function placeOf(a: Lettering, b: Lettering): Point {
  const [offset, baseline] = [subtract(b.centre, a.centre), polar(a.angle)];
  return [dot(offset, baseline), dot(offset, perpendicular(baseline))];
}

/** In letter heights, or infinite where the two are not of one passage. */
function gapBetween(a: Piece, b: Piece): number {
  if (dot(polar(a.angle), polar(b.angle)) < 0.999 || Math.abs(Math.log(a.height / b.height)) > 0.4)
    return Infinity;
  if (PLAIN_SIZE.test(a.text) && PLAIN_SIZE.test(b.text)) return Infinity;
  if (COUNTED.test(b.text) && placeOf(a, b)[1] < -a.height / 2) return Infinity;
  const [ahead, up] = placeOf(a, b).map(Math.abs);
  const height = Math.max(a.height, b.height);
  const beside = (ahead - (a.width + b.width) / 2) / height;
  const below = (up - (tallnessOf(a) + tallnessOf(b)) / 2) / height;
  if (up < height / 2) return beside < GAP.words ? Math.max(0, beside) : Infinity;
  // A legend's next line is its next entry, and the line above it is its heading.
  return beside < 0 && below < GAP.lines && !a.isLegend ? Math.max(0, below) : Infinity;
}

function passageOf(pieces: readonly Piece[]): Passage {
  const [first] = pieces;
  const isLevel = (a: Piece, b: Piece): boolean => Math.abs(placeOf(a, b)[1]) < a.height / 2;
  const inOrder = pieces.toSorted((a, b) => (isLevel(a, b) ? -placeOf(a, b)[0] : placeOf(a, b)[1]));
  const text = inOrder
    .map((piece, i) => (!i ? '' : isLevel(inOrder[i - 1], piece) ? ' ' : '\n') + piece.text)
    .join('');
  return { text, at: first.centre, height: first.height, target: first.target, dimension: first.dimension };
}

function pieceOf(dimension: Dimension, letter: number): Piece {
  const { text, textAt, picture } = dimension;
  const { width, height, angle } = picture.texts[0] ?? {
    width: letter * text.length,
    height: letter,
    angle: 0,
  };
  return { text, centre: textAt, width, height, angle, target: null, dimension };
}

/** Each dimension and each text with a leader takes the loose texts that adjoin it, the nearest first. */
export function passagesOf({ notes, dimensions }: Sheet): Passage[] {
  const letter = notes[0]?.height ?? 1;
  const pieces = notes.map((note): Piece => ({
    ...note,
    dimension: null,
    isLegend: !note.target && LEGEND_LINE.test(note.text),
  }));
  const anchors = [
    ...dimensions.map((one) => pieceOf(one, letter)),
    ...pieces.filter(({ target, isLegend }) => target ?? isLegend),
  ];
  const loose = new Set(pieces.filter(({ target, isLegend }) => !target && !isLegend));
  const index = new SpatialIndex(
    [...loose].filter(({ text }) => !STANDS_ALONE.test(text) && !ITEM.test(text) && !readCaption(text)?.kind),
    boxOfText,
  );
  const gather = (seeds: readonly Piece[]): Piece[][] => {
    const groups = seeds.map((seed) => [seed]);
    const growing = groups.filter(([{ text, dimension }]) => dimension ?? !STANDS_ALONE.test(text));
    for (let edge = growing.map((group) => ({ group, piece: group[0] })); edge.length;)
      edge = edge
        .flatMap(({ group, piece }) =>
          index.touching(grow(boxOfText(piece), 2 * piece.height)).map((next) => ({
            group,
            piece: next,
            gap: gapBetween({ ...piece, isLegend: group[0].isLegend }, next),
          })),
        )
        .filter(({ gap }) => gap < Infinity)
        .sort((a, b) => a.gap - b.gap)
        .filter(({ group, piece }) => loose.delete(piece) && group.push(piece));
    return groups;
  };
  const led = gather(anchors);
  // A hole's callout whose leader was not found still has its lines.
  const unled = [...loose].flatMap((piece) =>
    BEGINS_HOLE.test(piece.text) && loose.delete(piece) ? gather([piece]) : [],
  );
  return [...led, ...unled, ...[...loose].map((piece) => [piece])].map(passageOf);
}
