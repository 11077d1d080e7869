import { heightOf, widthOf } from '../../geometry/box.ts';
import { isCircle } from '../../geometry/curve.ts';
import { groupBy, sum } from '../../geometry/statistics.ts';
import type { Lettering } from '../drawing.ts';
import { HAN, TELLING } from './alphabet.ts';
import { withoutCutOuts } from './cut-outs.ts';
import { FILLED } from './figures.ts';
import { type Glyph, likeliest } from './glyphs.ts';
import type { Row } from './rows.ts';
import type { Surroundings } from './surroundings.ts';

/** Parts are seldom filled, so more of the filled letters tell. */
const TELLING_FILLED = /[^\W_IlLTOoi]|[БДЖИЛЦЧШЩЫЭЮЯбвджлюя字]/;
/** Alone, these are more often something else, whatever their shape. */
const NEVER_ALONE = /[^\p{L}\d]|[IlOoØiФф]/u;
/** Alone, these must also be as high as the sheet's other lettering. */
const COMMON_SHAPES = /[0LTUVXcuvxГПгпт]/;
/** The score of a letter that is well read. */
const CLEAR = 2;

const inkOf = ({ glyphs }: Row): string => glyphs[0].figures[0].ink;
const clearOf = ({ glyphs }: Row): Glyph[] => glyphs.filter(({ score }) => score > CLEAR);
const isWordy = (glyph: Glyph): boolean => /[\p{L}\d]/u.test(likeliest(glyph));

const tells = (glyph: Glyph): boolean =>
  glyph.doubt < 0.2 && (glyph.figures[0].ink === FILLED ? TELLING_FILLED : TELLING).test(likeliest(glyph));

const isRound = ({ box, figures }: Glyph): boolean =>
  figures[0].entities.some((entity) => entity.kind === 'curve' && isCircle(entity.curve)) &&
  widthOf(box) > 0.95 * heightOf(box);

/** Whether a row is lettering on its own evidence. */
function isSure(row: Row): boolean {
  const clear = clearOf(row).filter(
    (glyph) => isWordy(glyph) && (!isRound(glyph) || likeliest(glyph) === 'Ø'),
  );
  const kinds = new Set(clear.map(likeliest));
  return (
    clear.some(tells) &&
    (kinds.size > 1 || (kinds.has(HAN) && clear.length > 1)) &&
    clearOf(row).length >= 0.4 * row.glyphs.length
  );
}

const piecesOf = ({ figures }: Glyph): number =>
  sum(figures, ({ paths }) => sum(paths, ({ length }) => length));

/** Whether two glyphs are one letter of one font, at any size. */
const areTwins = (a: Glyph, b: Glyph): boolean =>
  Math.abs(piecesOf(a) - piecesOf(b)) <= 0.15 * piecesOf(a) &&
  Math.abs(widthOf(a.box) / heightOf(a.box) - widthOf(b.box) / heightOf(b.box)) < 0.03;

const isCloseSet = ({ glyphs, baseline }: Row): boolean =>
  glyphs.length > 2 &&
  glyphs.slice(1).every(({ box }, i) => box.minX - glyphs[i].box.maxX < 0.45 * baseline.height);

const isHanLike = (other: Row, row: Row): boolean =>
  inkOf(other) === inkOf(row) &&
  other.glyphs.some((glyph) => likeliest(glyph) === HAN) &&
  Math.abs(row.baseline.height / other.baseline.height - 1) < 0.15;

/** Whether a row that could as well be geometry is written like the sheet's sure lettering. */
function isLike(row: Row, sure: readonly Row[], specimens: ReadonlyMap<string, Glyph[]>): boolean {
  const clear = clearOf(row).filter(isWordy);
  if (!clear.length || clearOf(row).length < 0.5 * row.glyphs.length || clear.every(isRound)) return false;
  const ratios = sure
    .filter((other) => inkOf(other) === inkOf(row))
    .map(({ baseline }) => row.baseline.height / baseline.height);
  const isSameSize = ratios.some((ratio) => Math.abs(ratio - 1) < 0.04);
  const isSomeSize = sure.some(
    ({ baseline }) => Math.abs(Math.log(row.baseline.height / baseline.height)) < 0.9,
  );
  const hasTwins = clear.every((glyph) =>
    specimens.get(likeliest(glyph))?.some((other) => areTwins(glyph, other)),
  );
  const letters = [...new Set(clear.map(likeliest))];
  // Small views look like Chinese characters, but do not stand as close, in the lettering's pen and size.
  if (inkOf(row) !== FILLED && letters.includes(HAN))
    return (
      sure.some((other) => isHanLike(other, row)) ||
      (isCloseSet(row) &&
        (clear.length > 4 ? isSomeSize : ratios.some((ratio) => ratio > 0.6 && ratio < 2.2)))
    );
  if (clear.some(tells)) return isSomeSize && (ratios.length > 0 || hasTwins);
  if (letters.every((letter) => NEVER_ALONE.test(letter))) return false;
  if (letters.length > 1 || /^\d+[:/.,]\d+$/.test(row.glyphs.map(likeliest).join('')))
    return isSameSize || (hasTwins && isSomeSize);
  if (!COMMON_SHAPES.test(letters[0])) return isSameSize || (hasTwins && isSomeSize);
  return hasTwins && (isSameSize || (inkOf(row) === FILLED && isSomeSize));
}

/** The rows that are lettering, and not a part's holes and corners that happen to look like some. */
export function credibleOf(
  found: readonly Row[],
  typeset: readonly Lettering[],
  around: Surroundings,
): Row[] {
  const rows = withoutCutOuts(found, typeset, around);
  const standsFree = (row: Row): boolean =>
    row.glyphs.filter(({ figures }) => figures.some((figure) => around.jointsOf(figure))).length <
    row.glyphs.length / 2;
  const sure = rows.filter((row) => isSure(row) && (row.glyphs.length > 12 || standsFree(row)));
  if (!sure.length) return [];
  const specimens = groupBy(sure.flatMap(clearOf), likeliest);
  const likeAny = (known: readonly Row[]): Row[] => {
    const isKnown = new Set(known);
    return rows.filter((row) => isKnown.has(row) || (isLike(row, known, specimens) && standsFree(row)));
  };
  // Rows of Chinese characters vouch for single ones.
  return likeAny([...sure, ...likeAny(sure).filter((row) => isCloseSet(row) && !isSure(row))]);
}
