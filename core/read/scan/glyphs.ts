import { type Box, centreOf, heightOf, holds, widthOf } from '../../geometry/box.ts';
import { type Arc, boxOf, lengthOf, type Line, pointAt, tangentAt } from '../../geometry/curve.ts';
import { add, cross, distance, dot, perpendicular, scale, subtract, unit } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { type Blob, blobsOf } from './blobs.ts';
import { Moments } from './moments.ts';
import { inkedPixels, isInked, placeOf, type Raster, withFringe } from './raster.ts';
import type { Tracing } from './trace.ts';

/** A blob that is small enough to be a letter. */
export interface Glyph extends Blob {
  /** Whether it is more than one straight stroke, as a dash is not. */
  readonly isShaped: boolean;
  /** Whether it touches no long line. */
  readonly isFree: boolean;
  /** Whether it is known for a letter among the lines that cross it, being like one that is free. */
  readonly isKnown?: boolean;
}

/** Pixels. Lettering runs from 1.8 to 10 mm. */
export const LETTER = { least: 14, most: 115 };
/** Pixels. A straight stroke that is longer is a line, though letters touch it. */
const LONGEST_STEM = 75;

export const shapedIn = (glyphs: readonly Glyph[]): Glyph[] => glyphs.filter(({ isShaped }) => isShaped);

export const indexOfGlyphs = (glyphs: readonly Glyph[]): SpatialIndex<Glyph> =>
  new SpatialIndex(glyphs, ({ box }) => box);

export const sizeOf = (box: Box): number => Math.max(widthOf(box), heightOf(box));

function mark(mask: Uint8Array, ink: Raster, curve: Line | Arc, halfWidth: number, whole: boolean): void {
  const length = lengthOf(curve);
  for (let step = -halfWidth; step <= length + halfWidth; step += 0.5) {
    const point = pointAt(curve, step / length);
    const across = perpendicular(tangentAt(curve, step / length));
    const isInkedBeside = (side: number): boolean =>
      isInked(ink, add(point, scale(across, side * (halfWidth + 0.5))));
    if (!whole && isInkedBeside(-1) && isInkedBeside(1)) continue;
    for (let offset = -halfWidth; offset <= halfWidth; offset += 0.5)
      mask[
        Math.round(point[1] + across[1] * offset) * ink.width + Math.round(point[0] + across[0] * offset)
      ] = 1;
  }
}

const isLetterSized = ({ box }: Blob): boolean =>
  sizeOf(box) < LONGEST_STEM ||
  (sizeOf(box) < LETTER.most && Math.min(widthOf(box), heightOf(box)) > LONGEST_STEM / 2);

/** Who has the pixels at which something crosses a line, and how many pixels beside the line count as its own. */
const MASKS = {
  cutting: { whole: false, margin: 0.8 },
  keeping: { whole: true, margin: 0 },
  excusing: { whole: true, margin: 1.2 },
};

/** A mask of the pixels of lines that are longer than any letter's `stem`. */
export function linedPixels(
  ink: Raster,
  { strokes, pens }: Tracing,
  use: keyof typeof MASKS,
  stem = LONGEST_STEM,
): Uint8Array {
  const lined = new Uint8Array(ink.data.length);
  const { whole, margin } = MASKS[use];
  for (const { curve, isThick, style } of strokes) {
    const size = curve.kind === 'line' ? lengthOf(curve) : sizeOf(boxOf(curve));
    if (size > (style === 'continuous' || curve.kind === 'arc' ? stem : 0.55 * LONGEST_STEM))
      mark(lined, ink, curve, (isThick ? pens.thick : pens.thin) / 2 + margin, whole);
  }
  return lined;
}

/** Arrows are of a letter's size. Unlike the corner of a 4, a head has nothing beside it. */
function isArrow(ink: Raster, { box, pixels }: Blob, { arrowheads }: Tracing): boolean {
  return arrowheads.some(({ tip, base, halfWidth }) => {
    if (!holds(box, base) || distance(tip, base) < LETTER.least) return false;
    const way = unit(subtract(tip, base));
    const offsets = pixels.map((pixel) => subtract(placeOf(ink, pixel), base));
    return offsets.every((offset) => dot(offset, way) < 0 || Math.abs(cross(offset, way)) < halfWidth + 2);
  });
}

function glyphOf(ink: Raster, blob: Blob, isFree: boolean): Glyph {
  const moments = new Moments(centreOf(blob.box)).with(
    blob.pixels.map((pixel) => ({ at: placeOf(ink, pixel) })),
  );
  const spread = Math.sqrt(moments.errors().line / moments.count);
  return {
    ...blob,
    isFree,
    isShaped: sizeOf(blob.box) > LETTER.least && spread > Math.max(2.2, 0.09 * sizeOf(blob.box)),
  };
}

/** Finds letters among some pixels of ink, given the glyphs that stand free. */
type Finder = (free: readonly Glyph[], pixels: readonly number[]) => Glyph[];

/** The free ones, then those that `find` knows among the lines, then what else is left when the lines are cut away. */
export function glyphsOf(ink: Raster, tracing: Tracing, find: Finder): Glyph[] {
  const lined = linedPixels(ink, tracing, 'cutting');
  const blobs = blobsOf(ink, inkedPixels(ink)).filter(
    (blob) => !(isLetterSized(blob) && isArrow(ink, blob, tracing)),
  );
  const isFree = (blob: Blob): boolean =>
    isLetterSized(blob) &&
    !(sizeOf(blob.box) > LONGEST_STEM && tracing.arrowheads.some(({ base }) => holds(blob.box, base))) &&
    blob.pixels.filter((pixel) => lined[pixel]).length < 0.4 * blob.pixels.length;
  const free = blobs.filter(isFree).map((blob) => glyphOf(ink, blob, true));
  const tangled = blobs.flatMap((blob) => (isFree(blob) ? [] : blob.pixels));
  const known = find(free, tangled);
  const taken = new Set(known.flatMap(({ pixels }) => withFringe(ink, pixels)));
  const rest = blobsOf(
    ink,
    tangled.filter((pixel) => !lined[pixel] && !taken.has(pixel)),
  );
  const letters = indexOfGlyphs(shapedIn(free));
  const isFrame = ({ box }: Blob): boolean => letters.some(box, (letter) => holds(box, centreOf(letter.box)));
  return [
    ...free,
    ...known,
    ...rest
      .filter(
        (blob) =>
          isLetterSized(blob) && blob.pixels.length > 30 && !isFrame(blob) && !isArrow(ink, blob, tracing),
      )
      .map((blob) => glyphOf(ink, blob, false)),
  ];
}
