import { type Box, centreOf, heightOf, holds, widthOf } from '../../geometry/box.ts';
import { lengthOf, type Line, pointAt, tangentAt } from '../../geometry/curve.ts';
import { add, cross, distance, dot, perpendicular, scale, subtract, unit } from '../../geometry/point.ts';
import { type Blob, blobsOf } from './blobs.ts';
import { Moments } from './moments.ts';
import { inkedPixels, isInked, placeOf, type Raster } from './raster.ts';
import type { Tracing } from './trace.ts';

/** A blob that is small enough to be a letter. */
export interface Glyph extends Blob {
  /** Whether it is more than one straight stroke, as a dash is not. */
  readonly isShaped: boolean;
  /** Whether it touches no long line. */
  readonly isFree: boolean;
}

/** Pixels. Lettering runs from 1.8 to 10 mm. */
export const LETTER = { least: 14, most: 115 };
/** Pixels. A straight stroke that is longer is a line, though letters touch it. */
const LONGEST_STEM = 75;

export const shapedIn = (glyphs: readonly Glyph[]): Glyph[] => glyphs.filter(({ isShaped }) => isShaped);

export const sizeOf = (box: Box): number => Math.max(widthOf(box), heightOf(box));

function mark(mask: Uint8Array, ink: Raster, curve: Line, halfWidth: number, whole: boolean): void {
  const [across, length] = [perpendicular(tangentAt(curve, 0)), lengthOf(curve)];
  const flanks = [-1, 1].map((side) => scale(across, side * (halfWidth + 0.5)));
  for (let step = -halfWidth; step <= length + halfWidth; step += 0.5) {
    const point = pointAt(curve, step / length);
    if (!whole && flanks.every((flank) => isInked(ink, add(point, flank)))) continue;
    for (let offset = -halfWidth; offset <= halfWidth; offset += 0.5)
      mask[
        Math.round(point[1] + across[1] * offset) * ink.width + Math.round(point[0] + across[0] * offset)
      ] = 1;
  }
}

const isLetterSized = ({ box }: Blob): boolean =>
  sizeOf(box) < LONGEST_STEM ||
  (sizeOf(box) < LETTER.most && Math.min(widthOf(box), heightOf(box)) > LONGEST_STEM / 2);

/** A mask of the long lines' pixels. Where something crosses one, they are the crossing's unless `whole`. */
export function linedPixels(ink: Raster, { strokes, pens }: Tracing, whole = false): Uint8Array {
  const lined = new Uint8Array(ink.data.length);
  for (const { curve, isThick, style } of strokes)
    if (curve.kind === 'line' && lengthOf(curve) > (style === 'continuous' ? 1 : 0.55) * LONGEST_STEM)
      mark(lined, ink, curve, (isThick ? pens.thick : pens.thin) / 2 + (whole ? 0 : 0.8), whole);
  return lined;
}

/** A cut line's arrow is of a letter's size. Unlike the corner of a 4, its head has nothing beside it. */
function isArrow(ink: Raster, { box, pixels }: Blob, { arrowheads }: Tracing): boolean {
  return arrowheads.some(({ tip, base, halfWidth }) => {
    if (!holds(box, base) || distance(tip, base) < LETTER.least) return false;
    const way = unit(subtract(tip, base));
    const offsets = pixels.map((pixel) => subtract(placeOf(ink, pixel), base));
    return offsets.every((offset) => dot(offset, way) < 0 || Math.abs(cross(offset, way)) < halfWidth + 2);
  });
}

export function glyphsOf(ink: Raster, tracing: Tracing): Glyph[] {
  const lined = linedPixels(ink, tracing);
  const blobs = blobsOf(ink, inkedPixels(ink)).filter(
    (blob) => !(isLetterSized(blob) && isArrow(ink, blob, tracing)),
  );
  const isFree = (blob: Blob): boolean =>
    isLetterSized(blob) && blob.pixels.filter((pixel) => lined[pixel]).length < 0.4 * blob.pixels.length;
  const rest = blobs.flatMap((blob) => (isFree(blob) ? [] : blob.pixels.filter((pixel) => !lined[pixel])));
  const glyphOf = (blob: Blob, free: boolean): Glyph => {
    const moments = new Moments(centreOf(blob.box)).with(
      blob.pixels.map((pixel) => ({ at: placeOf(ink, pixel) })),
    );
    const spread = Math.sqrt(moments.errors().line / moments.count);
    return {
      ...blob,
      isFree: free,
      isShaped: sizeOf(blob.box) > LETTER.least && spread > Math.max(2.2, 0.09 * sizeOf(blob.box)),
    };
  };
  return [
    ...blobs.filter(isFree).map((blob) => glyphOf(blob, true)),
    ...blobsOf(ink, rest)
      .filter((blob) => isLetterSized(blob) && blob.pixels.length > 30)
      .map((blob) => glyphOf(blob, false)),
  ];
}
