import { type Curve, tangentAt } from '../../geometry/curve.ts';
import { cross, polar } from '../../geometry/point.ts';
import type { Lettering } from '../drawing.ts';
import { FILLED } from './figures.ts';
import { type Glyph, likeliest } from './glyphs.ts';
import { isClosed } from './paths.ts';
import type { Row } from './rows.ts';
import type { Surroundings } from './surroundings.ts';

/** A stroke font's 0 or 8 is closed too, but has no outlines within. */
const isStrokedRing = (glyph: Glyph): boolean =>
  /[08.,:°DOB]/.test(likeliest(glyph)) && glyph.figures[0].paths.length < (likeliest(glyph) === '8' ? 3 : 2);

const isHollow = ({ glyphs }: Row): boolean =>
  glyphs.every(({ figures }) => figures.every(({ ink, paths }) => ink !== FILLED && paths.every(isClosed))) &&
  !glyphs.every(isStrokedRing);

/** Whether a row is a number, and has a line along it as a dimension's has. */
function isSize({ glyphs, baseline }: Row, around: Surroundings): boolean {
  const isAlong = (line: Curve): boolean => Math.abs(cross(tangentAt(line, 0), polar(baseline.angle))) < 0.05;
  return (
    /^[ØRM]?[\d.,]+$/.test(glyphs.map(likeliest).join('')) &&
    around.linesBy(glyphs[0].figures[0]).some((line) => isAlong(line) && around.meetsSideOfAnother(line))
  );
}

export const givesSizes = (words: readonly Lettering[]): boolean =>
  words.filter(({ text }) => /^[ØRM]?(?:[1-9]\d{1,2}|\d*[.,]\d+)$/.test(text)).length > 2;

/** Outlines that are not filled may be cut into the part. They are left out, unless the sheet gives its sizes in them. */
export function withoutCutOuts(
  rows: readonly Row[],
  typeset: readonly Lettering[],
  around: Surroundings,
): readonly Row[] {
  const hollow = new Set(rows.filter(isHollow));
  const areSizes = !givesSizes(typeset) && [...hollow].filter((row) => isSize(row, around)).length > 1;
  return areSizes ? rows : rows.filter((row) => !hollow.has(row));
}
