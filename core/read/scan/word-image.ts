import { type Box, boxAround, centreOf, grow, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { mapPoint, rotation } from '../../geometry/transform.ts';
import { median } from '../../geometry/statistics.ts';
import type { Lettering } from '../drawing.ts';
import { blobsOf } from './blobs.ts';
import { inkAt, INKED, placeOf, type Raster, withFringe } from './raster.ts';
import type { Glyph } from './glyphs.ts';

/** Pixels. Tesseract reads best at about this height of capitals, with room round them. */
const CAPITAL = 30;
const MARGIN = 0.4;

/** A glyph's box in the frame of a word that reads in some direction. */
export const uprightBox = (ink: Raster, { pixels }: Glyph, angle: number): Box =>
  grow(boxAround(pixels.map(mapPixel(ink, angle))), 0.5);

function mapPixel(ink: Raster, angle: number): (pixel: number) => readonly [number, number] {
  const turn = rotation(-angle);
  return (pixel) => mapPoint(turn, placeOf(ink, pixel));
}

export function extentOf(ink: Raster, glyphs: readonly Glyph[], angle: number): Omit<Lettering, 'text'> {
  const boxes = glyphs.map((glyph) => uprightBox(ink, glyph, angle));
  const box = unite(boxes);
  const height = Math.max(median(boxes.map(heightOf)), 0.75 * heightOf(box));
  return { centre: mapPoint(rotation(angle), centreOf(box)), width: widthOf(box), height, angle };
}

/** The glyphs alone and upright, as ink. */
export function imageOf(ink: Raster, glyphs: readonly Glyph[], angle: number): Raster {
  const own = new Set(glyphs.flatMap(({ pixels }) => pixels));
  const near = new Set(withFringe(ink, [...own]));
  const { height: capital } = extentOf(ink, glyphs, angle);
  const box = grow(unite(glyphs.map((glyph) => uprightBox(ink, glyph, angle))), MARGIN * capital);
  const [pitch, turn] = [capital / CAPITAL, rotation(angle)];
  const [width, height] = [Math.ceil(widthOf(box) / pitch), Math.ceil(heightOf(box) / pitch)];
  const data = Uint8Array.from({ length: width * height }, (_, i) => {
    const [x, y] = mapPoint(turn, [box.minX + (i % width) * pitch, box.minY + Math.floor(i / width) * pitch]);
    const pixel = Math.round(y) * ink.width + Math.round(x);
    // Beside a glyph, its own soft edge is pale, and what is darker is a line's.
    return near.has(pixel) ? Math.min(inkAt(ink, x, y), own.has(pixel) ? 255 : INKED - 1) : 0;
  });
  return { width, height, data };
}

/** A word's image, with the word some times over at the spacing of letters. */
export function repeated({ width, height, data }: Raster, times: number): Raster {
  const pitch = Math.round(width - 1.4 * MARGIN * CAPITAL);
  const row = { width: width + (times - 1) * pitch, height };
  const copies = new Uint8Array(row.width * height);
  for (let copy = 0; copy < times; copy++)
    data.forEach((value, i) => {
      if (value) copies[Math.floor(i / width) * row.width + (i % width) + copy * pitch] = value;
    });
  return { ...row, data: copies };
}

/** Whether there is white between its feet, as an A has and a triangle has not. */
export function hasLegs(ink: Raster, glyph: Glyph, angle: number): boolean {
  const box = uprightBox(ink, glyph, angle);
  return glyph.pixels
    .map(mapPixel(ink, angle))
    .every(
      ([x, y]) => y > box.minY + heightOf(box) / 8 || Math.abs(x - centreOf(box)[0]) > widthOf(box) / 10,
    );
}

/** English OCR knows no Ø. It is the one glyph whose two holes lie beside each other, where 8 and B stack theirs. */
export function isDiameterSign(ink: Raster, glyph: Glyph, angle: number): boolean {
  const image = imageOf(ink, [glyph], angle);
  const { width, height, data } = image;
  const isInner = (pixel: number): boolean =>
    pixel % width > 0 && pixel % width < width - 1 && pixel > width && pixel < width * (height - 1);
  const holes = blobsOf(
    image,
    [...data.keys()].filter((pixel) => data[pixel] < INKED && isInner(pixel)),
  )
    .filter(({ box, pixels }) => box.minX > 1 && pixels.length > 12)
    .map(({ pixels }) => [0, 1].map((axis) => median(pixels.map((pixel) => placeOf(image, pixel)[axis]))))
    .sort((a, b) => a[0] - b[0]);
  if (holes.length < 2 || holes.length > 4) return false;
  const [left, right] = [holes[0], holes[holes.length - 1]];
  return right[0] - left[0] > 0.15 * CAPITAL && (left[1] >= right[1] - 1 || holes.length > 2);
}
