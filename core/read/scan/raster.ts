import type { Point } from '../../geometry/point.ts';

/** Every scan is traced at this resolution, so a pixel is a tenth of a millimetre throughout. */
export const PIXELS_PER_MM = 10;

/** One byte to a pixel, the bottom row first. */
export interface Raster {
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** In a raster of ink, this much and more is a stroke. */
export const INKED = 128;

/** Interpolated between pixels, and nothing outside. */
export function inkAt({ width, height, data }: Raster, x: number, y: number): number {
  if (!(x >= 0 && y >= 0 && x < width - 1 && y < height - 1)) return 0;
  const u = x - Math.floor(x);
  const v = y - Math.floor(y);
  const i = Math.floor(y) * width + Math.floor(x);
  return (
    (data[i] * (1 - u) + data[i + 1] * u) * (1 - v) +
    (data[i + width] * (1 - u) + data[i + width + 1] * u) * v
  );
}

export type InkTest = (point: Point) => boolean;

export const isInked = (ink: Raster, [x, y]: Point): boolean => inkAt(ink, x, y) >= INKED;

/**
 * How far the ink goes on from a point in a unit direction, up to `most`. It is summed, since blur spreads a thin
 * line nearly as wide as a thick one, but leaves it paler.
 */
export function reachOf(ink: Raster, from: Point, way: Point, most: number): number {
  let before = inkAt(ink, from[0], from[1]);
  if (before < INKED) return 0;
  let total = before / 2;
  for (let step = 1; step <= most; step++) {
    const here = inkAt(ink, from[0] + way[0] * step, from[1] + way[1] * step);
    if (before < INKED) return (total + (here < before ? here : 0)) / 255;
    total += before = here;
  }
  return most;
}

export const placeOf = ({ width }: Raster, index: number): Point => [
  index % width,
  Math.floor(index / width),
];

/** The steps to a pixel's eight neighbours, round it in order. */
export const neighboursIn = ({ width }: Raster): number[] => [
  1,
  width + 1,
  width,
  width - 1,
  -1,
  -width - 1,
  -width,
  1 - width,
];

/** Some pixels and their neighbours, with repeats. */
export function withFringe(raster: Raster, pixels: readonly number[]): number[] {
  const steps = [0, ...neighboursIn(raster)];
  return pixels.flatMap((pixel) => steps.map((step) => pixel + step));
}

export function inkedPixels({ data }: Raster): number[] {
  const pixels: number[] = [];
  const words = new DataView(data.buffer, data.byteOffset, data.length);
  for (let i = 0; i < data.length; i += 4) {
    // Most of a sheet is blank, and `INKED` is a pixel's top bit, so four are passed over at once.
    if (i + 4 <= data.length && !(words.getUint32(i, true) & 0x80808080)) continue;
    for (let k = i; k < i + 4; k++) if (data[k] >= INKED) pixels.push(k);
  }
  return pixels;
}
