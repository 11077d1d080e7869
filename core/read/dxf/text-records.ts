import type { Problem } from '../../problem.ts';
import { damaged } from '../refusals.ts';
import { decoderOf } from './encoding.ts';
import { DxfRecord } from './record.ts';

const GROUP_CODE = /^\s*-?\d{1,4}\s*$/;

const holdsText = (code: number): boolean =>
  (code >= 1 && code <= 4) || (code >= 300 && code <= 309) || code === 999 || code === 1000;

function* linesOf(text: string): Generator<string, undefined> {
  // Files that have been through a transfer in text mode end their lines in two returns.
  const ending = text.includes('\n') ? '\n' : '\r';
  for (let start = 0; start < text.length;) {
    const found = text.indexOf(ending, start);
    const next = found < 0 ? text.length : found;
    let end = next;
    while (end > start && text.charCodeAt(end - 1) === 13) end--;
    yield text.slice(start, end);
    start = next + 1;
  }
}

/** Lines with a little look-ahead. */
class Lines {
  number = 0;
  readonly #source: Generator<string, undefined>;
  readonly #ahead: (string | undefined)[] = [];

  constructor(text: string) {
    this.#source = linesOf(text);
  }

  peek(offset: number): string | undefined {
    while (this.#ahead.length <= offset) this.#ahead.push(this.#source.next().value);
    return this.#ahead[offset];
  }

  take(): string | undefined {
    this.number++;
    return this.#ahead.length ? this.#ahead.shift() : this.#source.next().value;
  }
}

/**
 * Whether the next line is more of a text with a raw line break in it. Such a line may be a number itself, and
 * then shows by the groups after it being out of step: codes would fall on values that are no integers.
 */
function continuesText(lines: Lines): boolean {
  const isCode = (offset: number): boolean => GROUP_CODE.test(lines.peek(offset) ?? '0');
  if (!isCode(0)) return true;
  for (let offset = 1; offset < 12; offset++)
    if (!isCode(offset)) return offset % 2 === 0 && isCode(offset + 1);
  return false;
}

export function* textRecords(bytes: Uint8Array, notices: Problem[]): Generator<DxfRecord> {
  const lines = new Lines(decoderOf(bytes, notices).decode(bytes));
  let record = new DxfRecord('', 'line 1');
  for (let line = lines.take(); line !== undefined; line = lines.take()) {
    if (!GROUP_CODE.test(line)) {
      if (!line.trim()) continue;
      throw damaged(
        'DXF',
        `line ${lines.number} has ${JSON.stringify(line.slice(0, 20))} where a group code belongs`,
      );
    }
    const code = Number(line);
    let value = lines.take();
    if (value === undefined) break;
    if (holdsText(code)) while (continuesText(lines)) value += `\n${lines.take()}`;
    if (code === 0) {
      yield record;
      record = new DxfRecord(value.trim().toUpperCase(), `line ${lines.number}`);
      if (record.type.startsWith('EOF')) break;
    } else if (code !== 999) record.add(code, value);
  }
  yield record;
}
