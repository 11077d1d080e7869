import { ImageKind, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import sharp from 'sharp';
import { boxAround } from '../../geometry/box.ts';
import { norm, type Point } from '../../geometry/point.ts';
import { inTurn, inverse, mapPoint, scaling, type Transform } from '../../geometry/transform.ts';
import { type Mask, Patch } from '../masks.ts';
import { resampled, type Scan, shrinkFor } from '../scan/decode.ts';
import { PIXELS_PER_MM, type Raster } from '../scan/raster.ts';
import type { Canvas } from './canvas.ts';
import { fetched } from './images.ts';

function unpacked(bits: Uint8Array, width: number, height: number): Uint8Array {
  const [grey, stride] = [new Uint8Array(width * height), Math.ceil(width / 8)];
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      grey[y * width + x] = bits[y * stride + (x >> 3)] & (128 >> (x & 7)) ? 255 : 0;
  return grey;
}

/** `placement` takes the unit square of the image to the paper's pixels. The darker tone shows. */
function paste(paper: Raster, image: Raster, placement: Transform): void {
  const { minX, minY, maxX, maxY } = boxAround([
    mapPoint(placement, [0, 0]),
    mapPoint(placement, [0, 1]),
    mapPoint(placement, [1, 0]),
    mapPoint(placement, [1, 1]),
  ]);
  const back = inTurn(inverse(placement), scaling(image.width, image.height));
  for (let y = Math.max(0, Math.floor(minY)); y < Math.min(paper.height, maxY); y++)
    for (let x = Math.max(0, Math.floor(minX)); x < Math.min(paper.width, maxX); x++) {
      const u = Math.floor(back.origin[0] + back.x[0] * (x + 0.5) + back.y[0] * (y + 0.5));
      const v = Math.floor(back.origin[1] + back.x[1] * (x + 0.5) + back.y[1] * (y + 0.5));
      const i = y * paper.width + x;
      if (u >= 0 && u < image.width && v >= 0 && v < image.height)
        paper.data[i] = Math.min(paper.data[i], image.data[v * image.width + u]);
    }
}

function erase({ width, height, data }: Raster, mask: Mask, pixelsPerMm: number): void {
  const patch = new Patch(mask);
  const { minX, minY, maxX, maxY } = patch.box;
  for (let y = Math.max(0, Math.floor(minY * pixelsPerMm)); y < Math.min(height, maxY * pixelsPerMm); y++)
    for (let x = Math.max(0, Math.floor(minX * pixelsPerMm)); x < Math.min(width, maxX * pixelsPerMm); x++)
      if (data[y * width + x] < 255 && patch.hides([(x + 0.5) / pixelsPerMm, (y + 0.5) / pixelsPerMm]))
        data[y * width + x] = 255;
}

/** A page's images as one scan: scanners may store it turned, in strips, or as a stencil over its paper. */
export async function scanOf(page: PDFPageProxy, { images, masks }: Canvas, size: Point): Promise<Scan> {
  const shrink = shrinkFor(...size);
  const [width, height] = size.map((side) => Math.ceil(side * shrink * PIXELS_PER_MM));
  const grey = { width, height, data: new Uint8Array(width * height).fill(255) };
  for (const layer of [...images, ...masks].sort((a, b) => a.order - b.order)) {
    if ('regions' in layer) {
      erase(grey, layer, shrink * PIXELS_PER_MM);
      continue;
    }
    const { image, transform } = layer;
    const decoded = await fetched(page, image);
    if (!decoded) continue;
    const channels = decoded.kind === ImageKind.RGB_24BPP ? 3 : decoded.kind === ImageKind.RGBA_32BPP ? 4 : 1;
    const raw = { width: decoded.width, height: decoded.height, channels } as const;
    const pixels = sharp(channels > 1 ? decoded.data : unpacked(decoded.data, raw.width, raw.height), {
      raw,
      limitInputPixels: false,
    });
    paste(
      grey,
      await resampled(pixels, norm(transform.x) * shrink, norm(transform.y) * shrink),
      inTurn(transform, scaling(shrink * PIXELS_PER_MM)),
    );
  }
  return { grey, isToSize: shrink === 1 };
}
