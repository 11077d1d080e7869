import { type Box, boxAround } from '../../geometry/box.ts';
import { neighboursIn, placeOf, type Raster } from './raster.ts';

/** Pixels that touch. */
export interface Blob {
  readonly pixels: readonly number[];
  readonly box: Box;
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
      for (const step of steps)
        if (waiting[members[k] + step]) {
          waiting[members[k] + step] = 0;
          members.push(members[k] + step);
        }
    blobs.push({ pixels: members, box: boxAround(members.map((i) => placeOf(raster, i))) });
  }
  return blobs;
}
