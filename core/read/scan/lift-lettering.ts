import { boxOf, type Curve, pointAt } from '../../geometry/curve.ts';
import { subtract } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { mapDirection, rotation } from '../../geometry/transform.ts';
import type { Problem } from '../../problem.ts';
import type { Lettering } from '../drawing.ts';
import { boxOfLettering } from '../lines-of-text.ts';
import { type Glyph, linedPixels } from './glyphs.ts';
import type { Ocr } from './ocr.ts';
import { type Raster, withFringe } from './raster.ts';
import { readWord } from './read-words.ts';
import type { Tracing } from './trace.ts';
import { type Word, wordsOf } from './words.ts';

/** Reads the lettering, and takes it out of the ink. What cannot be read has no text. */
export async function liftLettering(
  ink: Raster,
  tracing: Tracing,
  skew: number,
  ocr: Ocr,
  rows: readonly Word[] = wordsOf(ink, tracing),
): Promise<Lettering[]> {
  const words: { glyphs: readonly Glyph[]; lettering: Lettering }[] = [];
  for (const { glyphs, angles } of rows) {
    const lettering = await readWord(ink, { glyphs, angles: angles.map((angle) => angle + skew) }, ocr);
    if (lettering) words.push({ glyphs, lettering });
  }
  // A hole with a flat looks like a D, which names a cut only where there is a cut C or a caption.
  const mayBeD = words.some(({ lettering }) => /^(C|C ?- ?C|D ?- ?D)$/i.test(lettering.text));
  const lifted = words.filter(({ lettering }) => mayBeD || lettering.text !== 'D');
  const lined = linedPixels(ink, tracing, 'keeping');
  for (const { pixels, isFree, isKnown } of lifted.flatMap(({ glyphs }) => glyphs))
    for (const pixel of isKnown ? withFringe(ink, pixels) : pixels)
      if (isFree || !lined[pixel]) ink.data[pixel] = 0;
  return lifted.map(({ lettering }) => lettering);
}

/** Tells whether a curve lies wholly within one of some letterings. */
export function withinAny(letterings: readonly Lettering[]): (curve: Curve) => boolean {
  const index = new SpatialIndex(letterings, boxOfLettering);
  return (curve) =>
    index.touching(boxOf(curve)).some(({ centre, width, height, angle }) =>
      [0, 0.5, 1].every((t) => {
        const [along, up] = mapDirection(rotation(-angle), subtract(pointAt(curve, t), centre));
        return Math.abs(along) < width / 2 + 0.2 * height && Math.abs(up) < 0.7 * height;
      }),
    );
}

export function unreadNotices(letterings: readonly Lettering[]): Problem[] {
  const unread = letterings.filter(({ text }) => !text).length;
  return unread ? [{ code: 'text-unread', message: `${unread} of the page's texts could not be read.` }] : [];
}
