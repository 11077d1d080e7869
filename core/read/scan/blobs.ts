import type { Box } from '../../geometry/box.ts';
import { neighboursIn, type Raster } from './raster.ts';

/** Pixels that touch. */
export interface Blob {
  readonly pixels: readonly number[];
  readonly box: Box;
}

export function boxOfPixels({ width }: Raster, pixels: readonly number[]): Box {
  const box = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const pixel of pixels) {
    const y = Math.floor(pixel / width);
    box.minX = Math.min(box.minX, pixel - y * width);
    box.maxX = Math.max(box.maxX, pixel - y * width);
    box.minY = Math.min(box.minY, y);
    box.maxY = Math.max(box.maxY, y);
  }
  return box;
}

/** Sorts some of a raster's pixels, none of them on its border, into blobs. */
export function blobsOf(raster: Raster, pixels: readonly number[]): Blob[] {
  const waiting = new Uint8Array(raster.data.length);
  const steps = neighboursIn(raster);
  for (const i of pixels) waiting[i] = 1;
  const blobs: Blob[] = [];
  for (const first of pixels) {
    if (!waiting[first]) continue;
    const members = [first];
    waiting[first] = 0;
    for (let k = 0; k < members.length; k++)
      for (let way = 0; way < steps.length; way++) {
        const next = members[k] + steps[way];
        if (waiting[next]) members.push(next);
        waiting[next] = 0;
      }
    blobs.push({ pixels: members, box: boxOfPixels(raster, members) });
  }
  return blobs;
}
