import { LIMITS } from '../../limits.ts';
import type { Problem } from '../../problem.ts';
import { damaged, tooManyEntities } from '../refusals.ts';
import { decoded } from './encoding.ts';
import { DxfRecord } from './record.ts';

const GROUP_CODE = /^\s*-?\d{1,4}\s*$/;
const COMMENT = 999;
/** No file within the limits on size and entities has more, unless they are blank. */
const MOST_LINES = LIMITS.fileBytes / 4;

const holdsText = (code: number): boolean =>
  (code >= 1 && code <= 4) || (code >= 300 && code <= 309) || code === COMMENT || code === 1000;

function linesOf(text: string): string[] {
  // Files that have been through a transfer in text mode end their lines in two returns.
  const ending = /^[^\r\n]*\r+[^\r\n]/.test(text.slice(0, 1024)) ? /\r\n?/g : /\r{1,3}\n/g;
  const lines = (text.includes('\r') ? text.replace(ending, '\n') : text).split('\n', MOST_LINES);
  if (lines.length === MOST_LINES) throw tooManyEntities();
  if (!lines.at(-1)) lines.pop();
  return lines;
}

/**
 * Whether a line is more of a text with a raw line break in it. Such a line may be a number itself, and
 * then shows by the groups after it being out of step: codes would fall on values that are no integers.
 */
function continuesText(lines: readonly string[], at: number): boolean {
  for (let offset = 0; offset < 12; offset++)
    if (!GROUP_CODE.test(lines[at + offset] ?? '0'))
      return offset === 0 || (offset % 2 === 0 && GROUP_CODE.test(lines[at + offset + 1] ?? '0'));
  return false;
}

function codeIn(line: string, number: number): number {
  if (GROUP_CODE.test(line)) return Number(line);
  throw damaged('DXF', `line ${number} has ${JSON.stringify(line.slice(0, 20))} where a group code belongs`);
}

export function* textRecords(bytes: Uint8Array, notices: Problem[]): Generator<DxfRecord> {
  const lines = linesOf(decoded(bytes, notices));
  // A file spells its few codes the same way again and again.
  const codes = new Map<string, number>();
  let record = new DxfRecord('', 'line 1');
  for (let at = 0; at < lines.length;) {
    const line = lines[at++];
    let code = codes.get(line);
    if (code === undefined) {
      if (!line.trim()) continue;
      codes.set(line, (code = codeIn(line, at)));
    }
    if (at === lines.length) break;
    let value = lines[at++];
    if (holdsText(code)) while (continuesText(lines, at)) value += `\n${lines[at++]}`;
    if (code === 0) {
      yield record;
      record = new DxfRecord(value.trim().toUpperCase(), `line ${at}`);
      if (record.type.startsWith('EOF')) break;
    } else if (code !== COMMENT) record.add(code, value);
  }
  yield record;
}
