import sharp from 'sharp';
import { boxAround } from '../../geometry/box.ts';
import { degrees, type Point } from '../../geometry/point.ts';
import type { Underlay } from '../drawing.ts';
import { PIXELS_PER_MM, type Raster } from './raster.ts';

/** Pixels. Enough to judge a stroke against, and small enough to keep with every page. */
const LONGEST_SIDE = 3000;

/** The ink as a picture, turned about its middle by the skew. */
export async function underlayOf({ width, height, data }: Raster, skew: number): Promise<Underlay> {
  const small = await sharp(data, { raw: { width, height, channels: 1 }, limitInputPixels: false })
    .resize(LONGEST_SIDE, LONGEST_SIDE, { fit: 'inside', withoutEnlargement: true, kernel: 'linear' })
    .flip()
    .negate()
    .toColourspace('b-w')
    .raw()
    .toBuffer({ resolveWithObject: true });
  const { data: png, info } = await sharp(small.data, { raw: small.info })
    .rotate(degrees(skew), { background: 'white' })
    .toColourspace('b-w')
    .png({ compressionLevel: 3 })
    .toBuffer({ resolveWithObject: true });
  const pitch = width / small.info.width;
  const corner = (side: number): Point => [
    (width - 1 + side * info.width * pitch) / 2 / PIXELS_PER_MM,
    (height - 1 + side * info.height * pitch) / 2 / PIXELS_PER_MM,
  ];
  return { png: new Uint8Array(png), box: boxAround([corner(-1), corner(1)]) };
}
