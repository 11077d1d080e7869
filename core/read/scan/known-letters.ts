import { grow } from '../../geometry/box.ts';
import { median } from '../../geometry/statistics.ts';
import type { Blob } from './blobs.ts';
import { type Glyph, indexOfGlyphs, linedPixels, shapedIn, sizeOf } from './glyphs.ts';
import { INKED, type Raster } from './raster.ts';
import { rowsWith } from './rows.ts';
import { printsOf, type Specimen, specimensOf } from './specimens.ts';
import type { Tracing } from './trace.ts';

/** Pixels round a letter, and the most ink that may be there over its own, if it stands alone. */
const SURROUNDS = { reach: 8, ink: 2 };

/** Whether it is more than a corner in the thick of the drawing. */
export function standsOut({ data, width }: Raster, { box, pixels }: Blob): boolean {
  const { minX, minY, maxX, maxY } = grow(box, SURROUNDS.reach);
  let inked = 0;
  for (let y = minY; y <= maxY; y++)
    for (let x = minX; x <= maxX; x++) inked += Number(data[y * width + x] >= INKED);
  return inked < SURROUNDS.ink * pixels.length;
}

/** No more specimens than this are looked for, and none this many times larger than the usual letter. */
const FONT = { most: 200, largest: 2.2 };

/** The prints, among tangled ink, of the letters that stand free. */
export function knownLetters(
  ink: Raster,
  tracing: Tracing,
  free: readonly Glyph[],
  tangled: readonly number[],
): Glyph[] {
  const letters = shapedIn(free);
  if (!letters.length) return [];
  const usual = median(letters.map(({ box }) => sizeOf(box)));
  const lined = linedPixels(ink, tracing, 'excusing', 1.4 * usual);
  const index = indexOfGlyphs(letters);
  const font: Specimen[] = [];
  for (const letter of letters) {
    const [level, upright] = rowsWith(letter, index);
    if (font.length >= FONT.most || (level && upright) || sizeOf(letter.box) > FONT.largest * usual) continue;
    const isOld = printsOf(ink, lined, font, letter.pixels).some(
      ({ pixels }) => pixels.length > 0.9 * letter.pixels.length,
    );
    if (!isOld) font.push(...specimensOf(ink, letter, upright));
  }
  const prints = printsOf(ink, lined, font, tangled).map((blob): Glyph => ({
    ...blob,
    isShaped: true,
    isFree: false,
    isKnown: true,
  }));
  const all = indexOfGlyphs([...letters, ...prints]);
  return prints.filter((print) => rowsWith(print, all).includes(true) || standsOut(ink, print));
}
