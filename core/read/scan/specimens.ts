import { type Box, centreOf, grow, heightOf, overlaps, widthOf } from '../../geometry/box.ts';
import { sum } from '../../geometry/statistics.ts';
import { type Blob, boxOfPixels } from './blobs.ts';
import { Moments } from './moments.ts';
import { INKED, placeOf, type Raster } from './raster.ts';

/** A letter that stands clear somewhere on the sheet, as steps from one of its pixels. */
export interface Specimen {
  readonly ink: readonly number[];
  /** The middles of its strokes, which any print of it has, in an order that leaps about. */
  readonly core: readonly number[];
  /** The white in and round it. */
  readonly blank: readonly number[];
}

/** Shares of a specimen's core that a print may lack, and that lines may hide. */
const MOST_MISSING = 0.04;
const MOST_HIDDEN = 0.72;
/** Ink in its white that is no line's, as a share of its own. With more, it is a part of another letter, as 3 is of 8. */
const MOST_STRAY = 0.14;
/** Pixels by which two prints of one letter differ. */
const PLAY = 2;
/** Pixels of white round a letter, along its row and across it. */
const ROOM = { along: 3, across: 7 };
/** Pixels. A smaller letter is found in any corner. */
const SMALLEST = 22;

/** Rings, and letters of level and upright strokes, are also found among a part's own lines. */
function isDistinct(ink: Raster, { pixels, box }: Blob, own: ReadonlySet<number>): boolean {
  const size = Math.max(widthOf(box), heightOf(box));
  if (size < SMALLEST || Math.min(widthOf(box), heightOf(box)) <= 0.45 * size) return false;
  const moments = new Moments(centreOf(box)).with(pixels.map((pixel) => ({ at: placeOf(ink, pixel) })));
  const isRing =
    Math.min(widthOf(box), heightOf(box)) > 0.8 * size &&
    Math.sqrt(moments.errors().arc / moments.count) < 0.075 * size;
  const runOf = (pixel: number, step: number): number => {
    let steps = 0;
    while (own.has(pixel + steps * step)) steps++;
    return steps;
  };
  const isInBar = (pixel: number): boolean =>
    [1, ink.width].some((step) => runOf(pixel, step) + runOf(pixel, -step) > 0.45 * size);
  return !isRing && pixels.filter(isInBar).length < 0.92 * pixels.length;
}

/** A letter as it stands, and turned by a quarter: anticlockwise from a level row, and clockwise from an upright one. */
export function specimensOf(ink: Raster, { pixels, box }: Blob, upright: boolean): Specimen[] {
  const own = new Set(pixels);
  if (!isDistinct(ink, { pixels, box }, own)) return [];
  const crossOf = (pixel: number, reach: number): number[] =>
    [1, -1, ink.width, -ink.width].map((step) => pixel + reach * step);
  const core = pixels.filter((pixel) => crossOf(pixel, 1).every((next) => own.has(next)));
  if (core.length < pixels.length / 6) return [];
  const blank: number[] = [];
  const [beside, above] = upright ? [ROOM.across, ROOM.along] : [ROOM.along, ROOM.across];
  for (let y = box.minY - above; y <= box.maxY + above; y++)
    for (let pixel = y * ink.width + box.minX - beside; pixel <= y * ink.width + box.maxX + beside; pixel++)
      if (![pixel, ...crossOf(pixel, 1), ...crossOf(pixel, PLAY)].some((near) => own.has(near)))
        blank.push(pixel);
  const leaping = core.map((_, i) => core[Math.floor(((0.2 + i * 0.618034) % 1) * core.length)]);
  const [x0, y0] = placeOf(ink, core[0]);
  return [0, upright ? -1 : 1].map((turn) => {
    const stepTo = (pixel: number): number => {
      const [x, y] = placeOf(ink, pixel);
      return turn ? turn * ((x - x0) * ink.width - (y - y0)) : (y - y0) * ink.width + (x - x0);
    };
    return { ink: pixels.map(stepTo), core: leaping.map(stepTo), blank: blank.map(stepTo) };
  });
}

/** How much ink a specimen accounts for at a place. Zero where it is not printed there. */
function fitOf({ data }: Raster, lined: Uint8Array, specimen: Specimen, at: number): number {
  const { core, blank } = specimen;
  let missing = 0;
  for (let i = 0; i < core.length; i++)
    if (!(data[at + core[i]] >= INKED) && ++missing > 1 + MOST_MISSING * Math.min(core.length, 3 * i))
      return 0;
  if (sum(core, (step) => lined[at + step]) > MOST_HIDDEN * core.length) return 0;
  const stray = sum(blank, (step) => Number(data[at + step] >= INKED && !lined[at + step]));
  if (stray > MOST_STRAY * specimen.ink.length) return 0;
  const shown = sum(specimen.ink, (step) => (data[at + step] < INKED ? -1 : 1 - lined[at + step]));
  return Math.max(0, shown - stray);
}

/** The letters that lines run through, found by their likeness to those that stand clear. */
export function printsOf(
  ink: Raster,
  lined: Uint8Array,
  specimens: readonly Specimen[],
  pixels: readonly number[],
): Blob[] {
  const found: { specimen: Specimen; at: number; fit: number }[] = [];
  const { data } = ink;
  const clear = Int32Array.from(pixels.filter((pixel) => !lined[pixel]));
  for (const specimen of specimens) {
    const [, , a, b, c] = specimen.core;
    // A line may hide any one point of a letter, so it is held by two.
    for (const anchor of specimen.core.slice(0, 2))
      for (let i = 0; i < clear.length; i++) {
        const at = clear[i] - anchor;
        // Nearly every place fails at a glance.
        const fit =
          data[at + a] + data[at + b] + data[at + c] >= 3 * INKED && fitOf(ink, lined, specimen, at);
        if (fit) found.push({ specimen, at, fit });
      }
  }
  const prints: (Blob & { inner: Box })[] = [];
  for (const { specimen, at } of found.sort((a, b) => b.fit - a.fit)) {
    const own = specimen.ink.map((step) => at + step);
    const box = boxOfPixels(ink, own);
    const inner = grow(box, -PLAY);
    if (!prints.some((print) => overlaps(print.inner, inner))) prints.push({ pixels: own, box, inner });
  }
  return prints;
}
