import sharp, { type Metadata, type Sharp } from 'sharp';
import { LIMITS, pastLimit } from '../../limits.ts';
import { damaged, tooManyPages } from '../refusals.ts';
import { pixelAspectOf } from './pixel-aspect.ts';
import { PIXELS_PER_MM, type Raster } from './raster.ts';

/** Dots to the inch. Cameras and editors write 72 or 96 whatever the picture is of. */
const LEAST_BELIEVED = 120;
const USUAL_RESOLUTION = 300;
/** Millimetres. A0 with a scanner's margins, and the long sides of A4 and A3. */
const LARGEST_SHEET = 900 * 1300;
const SMALLEST_SIDE = 297;

export interface Scan {
  readonly grey: Raster;
  /** Whether the file says how large the paper is. */
  readonly isToSize: boolean;
}

/** By how much paper of this size is reduced, so that it takes no more memory than A0. */
export const shrinkFor = (across: number, up: number): number =>
  Math.min(1, Math.sqrt(LARGEST_SHEET / (across * up)));

/** The image at the tracing resolution, given how many millimetres it measures. */
export async function resampled(image: Sharp, across: number, up: number): Promise<Raster> {
  const shrink = shrinkFor(across, up);
  const [width, height] = [across, up].map((side) => Math.max(1, Math.round(side * shrink * PIXELS_PER_MM)));
  const data = await image
    .flatten({ background: 'white' })
    .greyscale()
    .resize(width, height, { fit: 'fill', kernel: 'cubic' })
    .raw({ depth: 'uchar' })
    .toBuffer();
  // Turned over here, since geometry has y running up.
  const row = new Uint8Array(width);
  for (let [top, bottom] = [0, (height - 1) * width]; top < bottom; top += width, bottom -= width) {
    row.set(data.subarray(top, top + width));
    data.copyWithin(top, bottom, bottom + width);
    data.set(row, bottom);
  }
  return { width, height, data };
}

async function decoded(
  image: Sharp,
  { autoOrient: { width, height }, density = 0, orientation = 1 }: Metadata,
  aspect: number,
): Promise<Scan> {
  // In widths of a pixel. The orientations from 5 on lay the stored rows upright.
  const [across, up] = orientation < 5 ? [width, height * aspect] : [width * aspect, height];
  const fits = (resolution: number): boolean => across * up * (25.4 / resolution) ** 2 <= LARGEST_SHEET;
  const isToSize = density >= LEAST_BELIEVED && fits(density);
  const pixel = isToSize
    ? 25.4 / density
    : Math.max(25.4 / USUAL_RESOLUTION, SMALLEST_SIDE / Math.max(across, up));
  return { grey: await resampled(image.autoOrient(), across * pixel, up * pixel), isToSize };
}

/** The pages of a PNG, JPEG or TIFF file, one at a time, since each may be large. */
export async function* scansIn(bytes: Uint8Array): AsyncGenerator<Scan> {
  const refuse = (): Promise<never> =>
    Promise.reject(damaged('image', 'its pixels cannot be read, so it may be cut off'));
  for (let [page, pages] = [0, 1]; page < pages; page++) {
    const image = sharp(bytes, { page, limitInputPixels: false, failOn: 'truncated' });
    const metadata = await image.metadata().catch(refuse);
    pages = metadata.pages ?? 1;
    if (pages > LIMITS.pages) throw tooManyPages();
    if (metadata.width * metadata.height > LIMITS.pixels)
      throw pastLimit('pixels on a page', LIMITS.pixels, 'Scan it at 300 dpi.');
    yield await decoded(image, metadata, pixelAspectOf(bytes, page, metadata)).catch(refuse);
  }
}
