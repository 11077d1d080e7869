import { damaged } from '../refusals.ts';

const MAP_PAGES = [0x41630e3b, 0x4163003b];
const MAP_HEADER_BYTES = 20;
const DATA_HEADER_BYTES = 32;
const DATA_MASK = 0x4164536b;

/** Adler-32, but starting from zero. */
function checksumOf(...parts: Uint8Array[]): number {
  let [low, high] = [0, 0];
  for (const part of parts)
    for (const byte of part) {
      low = (low + byte) % 65521;
      high = (high + low) % 65521;
    }
  return (high << 16) | low;
}

/** Refuses a file of 2004 or later if the compressed page whose data starts at `start` is not as it was written. */
export function checkPage(file: Uint8Array, start: number): void {
  const view = new DataView(file.buffer, file.byteOffset, file.length);
  const isMap = MAP_PAGES.includes(view.getInt32(start - MAP_HEADER_BYTES, true));
  const header = start - (isMap ? MAP_HEADER_BYTES : DATA_HEADER_BYTES);
  const field = (offset: number): number =>
    view.getInt32(header + offset, true) ^ (isMap ? 0 : DATA_MASK ^ header);
  const data = file.subarray(start, start + field(8));
  const isSound = isMap
    ? checksumOf(file.subarray(header, header + 16), new Uint8Array(4), data) === field(16)
    : checksumOf(data) === field(28);
  if (!isSound) throw damaged('DWG', `the page at byte ${header} fails its checksum`);
}
