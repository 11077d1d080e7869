import type { Metadata } from 'sharp';

/** Dots to some length, across and down. */
type Resolution = readonly [across?: number, down?: number];

const [X_RESOLUTION, Y_RESOLUTION] = [282, 283];
const BIG_TIFF = 43;
/** `Exif` and two zeros, before data that is laid out as a TIFF file. */
const EXIF_HEADER = 6;
const PNG_SIGNATURE = 8;

/** A fax's coarsest pixels are twice as tall as wide. Far beyond that, a resolution is a damaged number. */
const MOST_UNEVEN = 4.5;

const viewOf = (bytes: Uint8Array): DataView => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
const tagAt = (bytes: Uint8Array, at: number): string => String.fromCharCode(...bytes.subarray(at, at + 4));

function inTiff(bytes: Uint8Array, page: number): Resolution {
  const [view, little] = [viewOf(bytes), bytes[0] === 0x49];
  const isBig = view.getUint16(2, little) === BIG_TIFF;
  const [head, entry] = isBig ? [8, 20] : [2, 12];
  const offsetAt = (at: number): number =>
    isBig ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little);
  const countAt = (at: number): number => (isBig ? offsetAt(at) : view.getUint16(at, little));
  let directory = offsetAt(isBig ? 8 : 4);
  for (let i = 0; i < page; i++) directory = offsetAt(directory + head + countAt(directory) * entry);
  const ratioOf = (tag: number): number | undefined => {
    for (let i = 0, at = directory + head; i < countAt(directory); i++, at += entry) {
      if (view.getUint16(at, little) !== tag) continue;
      const value = isBig ? at + 12 : offsetAt(at + 8);
      return view.getUint32(value, little) / view.getUint32(value + 4, little);
    }
  };
  return [ratioOf(X_RESOLUTION), ratioOf(Y_RESOLUTION)];
}

function inPng(bytes: Uint8Array): Resolution {
  const view = viewOf(bytes);
  for (let at = PNG_SIGNATURE; tagAt(bytes, at + 4) !== 'IDAT'; at += 12 + view.getUint32(at))
    if (tagAt(bytes, at + 4) === 'pHYs') return [view.getUint32(at + 8), view.getUint32(at + 12)];
  return [];
}

const inJfif = (bytes: Uint8Array): Resolution =>
  tagAt(bytes, 6) === 'JFIF' ? [viewOf(bytes).getUint16(14), viewOf(bytes).getUint16(16)] : [];

function resolutionOf(bytes: Uint8Array, page: number, { format, exif }: Metadata): Resolution {
  if (format === 'tiff') return inTiff(bytes, page);
  if (format === 'png') return inPng(bytes);
  const given: Resolution = exif ? inTiff(exif.subarray(EXIF_HEADER), 0) : [];
  return given[0] ? given : inJfif(bytes);
}

/** A pixel's height over its width, as it is stored. `sharp` tells only the resolution across. */
export function pixelAspectOf(bytes: Uint8Array, page: number, metadata: Metadata): number {
  try {
    const [across = 0, down = 0] = resolutionOf(bytes, page, metadata);
    return Math.max(across / down, down / across) < MOST_UNEVEN ? across / down : 1;
  } catch (error) {
    // An offset that leads out of the file.
    if (error instanceof RangeError) return 1;
    throw error;
  }
}
