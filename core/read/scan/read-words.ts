import { type Box, centreOf, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { most } from '../../geometry/statistics.ts';
import type { Lettering } from '../drawing.ts';
import { type Glyph, shapedIn } from './glyphs.ts';
import type { Ocr, Reading } from './ocr.ts';
import type { Raster } from './raster.ts';
import { extentOf, hasLegs, imageOf, isDiameterSign, repeated, uprightBox } from './word-image.ts';
import type { Word } from './words.ts';

/** Tesseract's confidence. */
export const SURE = 80;
const LIKELY = 55;

/** A deviation's figures are lower than this share of their size's. */
const DEVIATION = 0.75;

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

/** OCR may also drop the space in `5 14 DEEP`. A 1 stands as far off as that, but its middle is no farther on. */
function spaced(text: string, boxes: readonly Box[]): string {
  if ([...text.replaceAll(' ', '')].length !== boxes.length) return text;
  const height = heightOf(unite(boxes));
  const isApart = (a: Box, b: Box): boolean =>
    b.minX - a.maxX > 0.4 * height && centreOf(b)[0] - centreOf(a)[0] > 1.08 * height;
  let i = 0;
  return text.replace(/\S/g, (letter, at: number) => {
    const isRunOn = i++ > 0 && /\d\d/.test(text.slice(at - 1, at + 1)) && isApart(boxes[i - 2], boxes[i - 1]);
    return isRunOn ? ` ${letter}` : letter;
  });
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
  const boxes = glyphs.map((glyph) => uprightBox(ink, glyph, angle));
  const text = spaced(punctuated(figures.text || free.text, boxes), boxes);
  return { text: text.replace(/[—–]/g, '-'), confidence: Math.max(figures.confidence, free.confidence) };
}

/** A size is read without the deviations after it, which are smaller and stacked, and would pass for more of its figures. */
export async function readAlong(ink: Raster, word: Word, angle: number, ocr: Ocr): Promise<Reading> {
  const placed = word.glyphs
    .map((glyph) => ({ glyph, box: uprightBox(ink, glyph, angle) }))
    .sort((a, b) => a.box.minX - b.box.minX);
  const glyphs = placed.map(({ glyph }) => glyph);
  const end = 1 + placed.findLastIndex(({ box }) => heightOf(box) > DEVIATION * heightOf(placed[0].box));
  if (shapedIn(glyphs.slice(end)).length > 1) {
    const size = await readRow(ink, glyphs.slice(0, end), angle, ocr);
    if (/^Ø?\d[\d.,]*$/.test(size.text)) return size;
  }
  return readRow(ink, glyphs, angle, ocr);
}

async function readRow(ink: Raster, glyphs: readonly Glyph[], angle: number, ocr: Ocr): Promise<Reading> {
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

/** OCR is made for words, and often fails on a letter alone. Three of it in a row are a word. */
async function readRepeated(ink: Raster, glyph: Glyph, angle: number, ocr: Ocr): Promise<Reading> {
  const { text, confidence } = await ocr.read(repeated(imageOf(ink, [glyph], angle), 3), 'line');
  const [, letter] = /^(.) ?\1 ?\1$/i.exec(text) ?? [];
  return letter ? { text: letter, confidence } : { text: '', confidence: 0 };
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
  const letters = shapedIn(word.glyphs);
  const [only] =
    letters.length === 1 && word.glyphs.every(({ isFree, isKnown }) => isFree || isKnown) ? letters : [];
  const isPlain = ({ text, confidence }: Reading): boolean =>
    confidence >= LIKELY && WITH_STEMS.test(text.toUpperCase());
  if (only && !readings.some(isPlain))
    for (const angle of word.angles) {
      const reading = await readRepeated(ink, only, angle, ocr);
      // A stem beside a figure may be a 1.
      if (word.glyphs.length === 1 || /[A-Z]/.test(reading.text)) readings.push({ ...reading, angle });
    }
  const best =
    most(readings, ({ confidence, angle }) => confidence + (angle === word.angles[0] ? 20 : 0)) ??
    readings[0];
  // Alone, a likeness to a letter may be chance.
  const free = letters.filter(({ isFree, isKnown }) => isFree || (isKnown && letters.length > 1)).length;
  const text = word.glyphs.length > 1 ? best.text : best.text.toUpperCase();
  const form = letters.length > 1 ? NO_CORNER : word.glyphs.length > 1 ? WITH_STEMS : LONE_LETTER;
  // Among lines, a 7 on its own is more often the corner of a keyway.
  const isOutline = (text === '7' && !free) || (text === 'A' && !hasLegs(ink, letters[0], best.angle));
  const isRead = !isOutline && best.confidence >= (free ? LIKELY : SURE) && form.test(text);
  const isLettering = isRead || free > 1 || text.includes('Ø');
  return isLettering ? { text: isRead ? text : '', ...extentOf(ink, word.glyphs, best.angle) } : null;
}
