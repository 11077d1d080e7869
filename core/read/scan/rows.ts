import { type Box, grow, unite } from '../../geometry/box.ts';
import type { SpatialIndex } from '../../geometry/spatial-index.ts';
import { type Glyph, LETTER, sizeOf } from './glyphs.ts';

/** In letter heights, between letters. A line may hide a whole 1 that lies along it. */
export const WIDEST_GAP = 0.6;
export const STRUCK_GAP = 1.3;

/** A box's extent along a row that runs in x or in y, and across it. */
export function extents(box: Box, upright: boolean): [start: number, end: number, low: number, high: number] {
  return upright ? [box.minY, box.maxY, box.minX, box.maxX] : [box.minX, box.maxX, box.minY, box.maxY];
}

/** Whether `b` stands in a row with the letter `a`: as another letter, or as a stem, a hyphen or a point. */
export function standsBeside(a: Glyph, b: Glyph, upright: boolean, isStruck: (box: Box) => boolean): boolean {
  const [[start, end, low, high], [otherStart, otherEnd, otherLow, otherHigh]] = [
    extents(a.box, upright),
    extents(b.box, upright),
  ];
  const [height, otherHeight] = [high - low, otherHigh - otherLow];
  const isTwin = b.isShaped && Math.max(Math.abs(low - otherLow), Math.abs(high - otherHigh)) < 0.2 * height;
  const gap = Math.max(start - otherEnd, otherStart - end) / height;
  if (
    !a.isShaped ||
    height < LETTER.least ||
    gap > (isTwin && isStruck(unite([a.box, b.box])) ? STRUCK_GAP : WIDEST_GAP)
  )
    return false;
  const isOverlong = (glyph: Glyph, length: number): boolean => !glyph.isFree && length > 1.25 * height;
  if (b.isShaped)
    return (
      !isOverlong(a, end - start) &&
      !isOverlong(b, otherEnd - otherStart) &&
      Math.min(high, otherHigh) - Math.max(low, otherLow) > 0.5 * Math.max(height, otherHeight) &&
      otherHeight < 1.7 * height
    );
  const isWithin = otherLow > low - 0.5 * height && otherHigh < high + 0.5 * height;
  return (
    isWithin &&
    otherEnd - otherStart < (b.isFree ? 0.6 : 0.4) * height &&
    (b.isFree || otherHeight > 0.7 * height)
  );
}

/** Whether a letter has another beside it in a level row, and in an upright one. */
export function rowsWith(letter: Glyph, others: SpatialIndex<Glyph>): boolean[] {
  const near = others.touching(grow(letter.box, sizeOf(letter.box)), (other) => other !== letter);
  return [false, true].map((upright) =>
    near.some((other) => standsBeside(letter, other, upright, () => false)),
  );
}
