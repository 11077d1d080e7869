import type { Problem } from '../../problem.ts';
import { cutOff } from '../refusals.ts';
import { decoderOf } from './encoding.ts';
import { DxfRecord } from './record.ts';

const SENTINEL_BYTES = 22;

type Storage = 'text' | 'chunk' | 'double' | 'byte' | 'short' | 'int' | 'long';

/** How values are stored, by the last group code of each range. */
// prettier-ignore
const RANGES: readonly (readonly [last: number, Storage])[] = [
  [9, 'text'], [59, 'double'], [79, 'short'], [99, 'int'], [109, 'text'], [149, 'double'], [169, 'long'],
  [179, 'short'], [239, 'double'], [289, 'short'], [299, 'byte'], [309, 'text'], [319, 'chunk'], [369, 'text'],
  [389, 'short'], [399, 'text'], [409, 'short'], [419, 'text'], [429, 'int'], [439, 'text'], [459, 'int'],
  [469, 'double'], [1003, 'text'], [1004, 'chunk'], [1009, 'text'], [1059, 'double'], [1070, 'short'], [1071, 'int'],
];

const NUMBERS = {
  double: [8, (view: DataView, at: number): number => view.getFloat64(at, true)],
  byte: [1, (view: DataView, at: number): number => view.getUint8(at)],
  short: [2, (view: DataView, at: number): number => view.getInt16(at, true)],
  int: [4, (view: DataView, at: number): number => view.getInt32(at, true)],
  long: [8, (view: DataView, at: number): number => Number(view.getBigInt64(at, true))],
} as const;

const STORAGES = RANGES.flatMap(([last, storage], i) =>
  Array<Storage>(last - (i ? RANGES[i - 1][0] : -1)).fill(storage),
);

const HEXADECIMAL = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));

/** Text comes as its bytes, and a chunk in hexadecimal, as in a text file. */
type Group = [code: number, value: number | string | Uint8Array, at: number];

function* groupsOf(bytes: Uint8Array): Generator<Group> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  // Up to R12 a code is one byte, or 255 and two more.
  const narrow = bytes[SENTINEL_BYTES + 1] !== 0 && bytes[SENTINEL_BYTES + 1] !== 3;
  let at = SENTINEL_BYTES;
  const advance = (size: number): number => {
    if (size < 0 || at + size > bytes.length) throw cutOff('DXF', `within a value at byte ${at}`);
    return (at += size) - size;
  };
  while (at < bytes.length) {
    const start = at;
    let code = narrow ? bytes[advance(1)] : 255;
    if (code === 255) code = view.getUint16(advance(2), true);
    const storage = STORAGES[code] ?? 'text';
    if (storage === 'text') {
      const text = bytes.subarray(advance(bytes.indexOf(0, at) + 1 - at), at - 1);
      yield [code, text, start];
      if (code === 0 && String.fromCharCode(...text.subarray(0, 4)) === 'EOF') return;
    } else if (storage === 'chunk') {
      const chunk = bytes.subarray(advance(bytes[advance(1)]), at);
      yield [code, chunk.reduce((digits, byte) => digits + HEXADECIMAL[byte], ''), start];
    } else yield [code, NUMBERS[storage][1](view, advance(NUMBERS[storage][0])), start];
  }
}

/** The file's texts alone, a line each, by which to tell their encoding. */
function textsOf(bytes: Uint8Array): Uint8Array {
  const texts = new Uint8Array(bytes.length).fill(10);
  let length = 0;
  for (const [, value] of groupsOf(bytes))
    if (typeof value === 'object') {
      texts.set(value, length);
      length += value.length + 1;
    }
  return texts.subarray(0, length);
}

export function* binaryRecords(bytes: Uint8Array, notices: Problem[]): Generator<DxfRecord> {
  const decoder = decoderOf(textsOf(bytes), notices);
  let record = new DxfRecord('', 'byte 0');
  for (const [code, stored, at] of groupsOf(bytes)) {
    const value = typeof stored === 'object' ? decoder.decode(stored) : stored;
    if (code === 0) {
      yield record;
      record = new DxfRecord(String(value), `byte ${at}`);
    } else record.add(code, value);
  }
  yield record;
}
