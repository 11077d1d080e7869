import { type Box, centreOf, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { most } from '../../geometry/statistics.ts';
import type { Lettering } from '../drawing.ts';
import { type Glyph, shapedIn } from './glyphs.ts';
import type { Ocr, Reading } from './ocr.ts';
import type { Raster } from './raster.ts';
import { extentOf, imageOf, isDiameterSign, uprightBox } from './word-image.ts';
import type { Word } from './words.ts';

/** Tesseract's confidence. */
const SURE = 80;
const LIKELY = 55;

/** What a size may hold. */
const FIGURES = '0123456789.,:x+-/°RM';
/** Letters that stand alone on a drawing, less those that a hole or the corner of a hidden line looks like. */
const LONE_LETTER = /^[A-HKMNPRSZ2-9]$/;

/** OCR often drops a point or a colon, which would change a number tenfold, so those are put back by their ink. */
function punctuated(digits: string, boxes: readonly Box[]): string {
  const row = unite(boxes);
  const isTall = (box: Box): boolean => heightOf(box) > heightOf(row) / 2;
  const tall = boxes.filter(isTall);
  if (!/^\d+$/.test(digits) || tall.length !== digits.length) return digits;
  return tall
    .map((box, i) => {
      const isSpaced = i > 0 && box.minX - tall[i - 1].maxX > 0.3 * heightOf(row);
      const marks = boxes.filter(
        (mark) =>
          isSpaced && !isTall(mark) && centreOf(mark)[0] > tall[i - 1].maxX && centreOf(mark)[0] < box.minX,
      );
      const isRaised = marks.some((mark) => mark.minY > row.minY + heightOf(row) / 3);
      return (
        (!marks.length ? '' : !isRaised ? '.' : widthOf(marks[0]) > 1.6 * heightOf(marks[0]) ? '-' : ':') +
        digits[i]
      );
    })
    .join('');
}

async function readGlyphs(
  ink: Raster,
  glyphs: readonly Glyph[],
  angle: number,
  ocr: Ocr,
  isSize: boolean,
): Promise<Reading> {
  const image = imageOf(ink, glyphs, angle);
  const shape = glyphs.length > 1 ? 'line' : 'letter';
  const free = await ocr.read(image, shape);
  // Out of context, 5 passes for S and 0 for O.
  const isMuddled =
    (isSize || /\d/.test(free.text)) &&
    !/^[\d.,]+$/.test(free.text) &&
    glyphs.length <= 5 &&
    free.confidence < SURE;
  const isShort = ({ text }: Reading): boolean =>
    /\d/.test(text) && glyphs.length <= 8 && text.replaceAll(' ', '').length < shapedIn(glyphs).length;
  const figures = isMuddled || isShort(free) ? await ocr.read(image, shape, FIGURES) : free;
  // A size with a figure missing would pass for another.
  if (isShort(figures)) return { ...figures, confidence: 0 };
  // A lone letter may be read in both its cases at once, which halves the confidence.
  if (shape === 'letter' && /^([a-z])\1$/i.test(free.text)) return { text: free.text[0], confidence: SURE };
  const text = punctuated(
    figures.text || free.text,
    glyphs.map((glyph) => uprightBox(ink, glyph, angle)),
  );
  return { text: text.replace(/[—–]/g, '-'), confidence: Math.max(figures.confidence, free.confidence) };
}

async function readAlong(ink: Raster, word: Word, angle: number, ocr: Ocr): Promise<Reading> {
  const starts = new Map(word.glyphs.map((glyph) => [glyph, uprightBox(ink, glyph, angle).minX]));
  const glyphs = word.glyphs.toSorted((a, b) => (starts.get(a) ?? 0) - (starts.get(b) ?? 0));
  const sign = glyphs.findIndex(
    (glyph, i) => glyph.isShaped && shapedIn(glyphs.slice(i)).length > 1 && isDiameterSign(ink, glyph, angle),
  );
  if (sign < 0) return readGlyphs(ink, glyphs, angle, ocr, false);
  const size = await readGlyphs(ink, glyphs.slice(sign + 1), angle, ocr, true);
  const count = shapedIn(glyphs.slice(0, sign)).length
    ? await readGlyphs(ink, glyphs.slice(0, sign), angle, ocr, true)
    : null;
  return {
    text: `${count?.text ?? ''}Ø${size.text}`,
    confidence: Math.min(size.confidence, count?.confidence ?? 100),
  };
}

/** What a word of several letters, or of one letter with stems and points, must hold. Corners pass for L, J, r and T. */
const NO_CORNER = /[\dA-EG-IKM-SU-Za-qs-z]/;
const WITH_STEMS = /[\dA-HR]/;

/** A word's lettering, with no text where it is lettering that cannot be read. Null where it is none. */
export async function readWord(ink: Raster, word: Word, ocr: Ocr): Promise<Lettering | null> {
  const readings: (Reading & { angle: number })[] = [];
  for (const angle of word.angles) {
    readings.push({ ...(await readAlong(ink, word, angle, ocr)), angle });
    if (readings[readings.length - 1].confidence >= SURE) break;
  }
  const best =
    most(readings, ({ confidence, angle }) => confidence + (angle === word.angles[0] ? 20 : 0)) ??
    readings[0];
  const letters = shapedIn(word.glyphs);
  const free = letters.filter(({ isFree }) => isFree).length;
  const text = word.glyphs.length > 1 ? best.text : best.text.toUpperCase();
  const form = letters.length > 1 ? NO_CORNER : word.glyphs.length > 1 ? WITH_STEMS : LONE_LETTER;
  const isRead = best.confidence >= (free ? LIKELY : SURE) && form.test(text);
  const isLettering = isRead || free > 1 || text.includes('Ø');
  return isLettering ? { text: isRead ? text : '', ...extentOf(ink, word.glyphs, best.angle) } : null;
}
