import { type Box, heightOf, widthOf } from '../../geometry/box.ts';
import { most } from '../../geometry/statistics.ts';
import { INCH } from '../wording/units.ts';
import { isNear, usualScaleNear } from './consensus.ts';
import type { ScaleEvidence } from './scale.ts';

/** Long and short sides in millimetres: the ISO A series, then ANSI A to E. */
// prettier-ignore
const PAPERS = [[297, 210], [420, 297], [594, 420], [841, 594], [1189, 841], [279.4, 215.9], [431.8, 279.4], [558.8, 431.8], [863.6, 558.8], [1117.6, 863.6]];
const WIDEST_MARGINS = 45;

/** Whether a border is a sheet of paper less its margins, at so many millimetres to the unit. */
export function isPaper(border: Box | null, unit: number): boolean {
  if (!border) return false;
  const sides = [widthOf(border) * unit, heightOf(border) * unit].sort((a, b) => b - a);
  return PAPERS.some((paper) =>
    paper.every((side, i) => sides[i] < side + 1 && sides[i] > side - WIDEST_MARGINS),
  );
}

const SAYS_INCHES = /\b(?:in|are|units?:?) inch(?:es)?\b|\d ?UN[CF]\b/i;
const SAYS_MILLIMETRES =
  /millimet|\b(?:in|en|units?:?) mm\b|\d ?mm\b|[Ѐ-ӿ\u4e00-\u9fff]|^M\d|\bRa ?\d|^Ø?\d+ ?[Hhkmnj]\d/i;
/** Lettering is 2 to 7 mm tall, which is under 0.3 inches. This lies between. */
const INCH_LETTERING = 0.6;
/** In millimetres. With no lettering to go by, a part beyond these is as likely drawn in the other unit. */
const USUAL_PART = { least: 12, most: 600 };

/** The unit in which the page is laid out, and whether anything but the file's word says so. */
export function pageUnitOf({ declaredUnit, border, extent, letter, stated, texts }: ScaleEvidence): {
  unit: number;
  sure: boolean;
} {
  const enlargements = [1, stated ?? 1];
  const fitsPaper = (unit: number): boolean => enlargements.some((scale) => isPaper(border, unit * scale));
  const byPaper = [declaredUnit ?? 1, 1, INCH].find(fitsPaper);
  if (byPaper) return { unit: byPaper, sure: true };
  const [inches, metric] = [SAYS_INCHES, SAYS_MILLIMETRES].map((words) =>
    texts.some((text) => words.test(text)),
  );
  const small = letter !== null && letter * Math.max(...enlargements) < INCH_LETTERING;
  const large = letter !== null && letter * Math.min(...enlargements) > 2 * INCH_LETTERING;
  if (declaredUnit === null) return small ? { unit: INCH, sure: inches } : { unit: 1, sure: metric || large };
  // Many templates declare inches, or nothing in particular, and are then drawn on in millimetres.
  if (declaredUnit > 1 && large) return { unit: 1, sure: metric && !inches };
  if (declaredUnit === 1 && small && !metric)
    return inches ? { unit: INCH, sure: true } : { unit: 1, sure: false };
  const size = extent * declaredUnit;
  return {
    unit: declaredUnit,
    sure:
      letter !== null || (size > USUAL_PART.least && size < (declaredUnit > 1 ? USUAL_PART.most : Infinity)),
  };
}

export function writtenUnitOf(
  { dimensions, stated, viewport, texts }: ScaleEvidence,
  pageUnit: number,
): number {
  const own = isNear(pageUnit, INCH) ? INCH : 1;
  if (!dimensions) return own;
  const worth = (unit: number): number => {
    const scale = pageUnit / (dimensions.ratio * unit);
    const said = texts.some((text) => (unit === 1 ? SAYS_MILLIMETRES : SAYS_INCHES).test(text));
    const expected = [stated, viewport, 1].some((other) => other && isNear(scale, other));
    return (
      Number(expected) * 4 +
      Number(!!usualScaleNear(scale, 0.004)) * 2 +
      Number(said) +
      Number(unit === own) * 0.5
    );
  };
  return most([1, INCH], worth) ?? own;
}
