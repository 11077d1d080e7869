import type { Problem } from '../../problem.ts';
import { isMalformed } from './syntax.ts';

export const DAMAGED: Problem = {
  code: 'entities-damaged',
  message:
    'The PDF file is damaged and could not be read whole, so something may be missing or out of place. Export it again.',
};

/** What PDF.js says when it passes over some of a page's content. Its other warnings are about fonts and colours. */
const LOSS =
  /^Warning: (Unknown command|Skipping command|Invalid (stream|set)|Unterminated|Filter "|loadFont - |Font ".*" is not available|Empty, or invalid, \/MediaBox|Unable to decode image|getContentStream|getOperatorList - ignoring (errors|XObject|ExtGState|operator))/;

let turn: Promise<unknown> = Promise.resolve();

/**
 * PDF.js shows what it can of a damaged page, and tells only the console. Its warnings are therefore listened to while it
 * reads, one file at a time. `read` may ask whether anything was lost since it last asked.
 */
export function watchingForLoss<Result>(read: (hasLost: () => boolean) => Promise<Result>): Promise<Result> {
  const result = turn.then(async () => {
    const { warn } = console;
    let losses = 0;
    console.warn = (...said: unknown[]): void => {
      if (!String(said[0]).startsWith('Warning: ')) warn(...said);
      else if (LOSS.test(String(said[0]))) losses++;
    };
    try {
      return await read(() => {
        const hasLost = losses > 0;
        losses = 0;
        return hasLost;
      });
    } finally {
      console.warn = warn;
    }
  });
  turn = result.catch(() => {});
  return result;
}

function fromAscii85(text: string): Uint8Array {
  const digits = text
    .split('~>')[0]
    .replace(/\s|^<~/g, '')
    .replaceAll('z', '!!!!!');
  const bytes = new DataView(new ArrayBuffer(4 * Math.ceil(digits.length / 5)));
  for (let at = 0; at < digits.length; at += 5) {
    let value = 0;
    for (let i = at; i < at + 5; i++)
      value = 85 * value + (i < digits.length ? digits.charCodeAt(i) - 33 : 84);
    bytes.setUint32((4 * at) / 5, value);
  }
  return new Uint8Array(bytes.buffer, 0, Math.floor((4 * digits.length) / 5));
}

async function inflates(data: Uint8Array): Promise<boolean> {
  const reader = new Blob([new Uint8Array(data)])
    .stream()
    .pipeThrough(new DecompressionStream('deflate'))
    .getReader();
  try {
    while (!(await reader.read()).done);
    return true;
  } catch (error) {
    // The line end before `endstream` follows the checksum, which has then passed.
    return (error as { code?: string }).code === 'ERR_TRAILING_JUNK_AFTER_STREAM_END';
  }
}

/** Fonts' programs, colour profiles and attachments, of which no stroke or letter is made. */
const NOT_DRAWN = /\/(Length1|Metadata|EmbeddedFile|Type1C|CIDFontType0C|OpenType|Alternate)\b/;

/** The start of a path, which tells a page's content from other plain streams. */
const DRAWS = /\d\s+\S*\d\s+m\s/;

/**
 * Whether a compressed stream fails its checksum, or a plain one is malformed. PDF.js tests no checksum, though one wrong
 * byte can unpack as other numbers that still parse. The streams of an encrypted file are not at hand.
 */
export async function hasDamagedStream(bytes: Uint8Array, withImages: boolean): Promise<boolean> {
  const text = new TextDecoder('latin1').decode(bytes);
  if (/\/Encrypt\s*(\d|<<)/.test(text)) return false;
  const opening = />>\s*stream(\r\n|\n|\r)/g;
  let after = 0;
  for (let found = opening.exec(text); found; found = opening.exec(text)) {
    const before = text.slice(after, found.index);
    const entries = before.slice(Math.max(0, before.lastIndexOf(' obj')));
    const [start, end] = [opening.lastIndex, text.indexOf('endstream', opening.lastIndex)];
    if (end < 0) return true;
    after = opening.lastIndex = end;
    const [, isAscii, isFlate] = /\/Filter\s*\[?\s*(\/(?:ASCII85Decode|A85)\s*)?(\/Fl)?/.exec(entries) ?? [];
    const isImage = /\/Subtype\s*\/Image/.test(entries);
    const isPlain = !/\/(Filter|Subtype\s*\/(?!Form))/.test(entries) && !NOT_DRAWN.test(entries);
    if (isPlain && DRAWS.test(text.slice(start, end)) && isMalformed(text.slice(start, end))) return true;
    if (!isFlate || end - start < 3 || NOT_DRAWN.test(entries) || (isImage && !withImages)) continue;
    if (!(await inflates(isAscii ? fromAscii85(text.slice(start, end)) : bytes.subarray(start, end))))
      return true;
  }
  return false;
}
