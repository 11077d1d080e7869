import { isUtf8 } from 'node:buffer';
import yauzl, { type Entry } from 'yauzl';

const UTF8_FLAG = 0x800;
const UNICODE_PATH_FIELD = 0x7075;

/** Everyday Chinese takes pairs of bytes from 0xA1 up, and a name has at least two characters together. */
const looksChinese = (bytes: string): boolean =>
  /^(?:[ -~]|[\xa1-\xd7][\xa1-\xfe])*$/.test(bytes) && /[\xb0-\xd7][\xa1-\xfe][\xb0-\xd7]/.test(bytes);

/** Western names hardly ever have three accented letters in a row. */
const looksCyrillic = (bytes: string): boolean => /[\x80-\xaf\xe0-\xf1]{3}/.test(bytes);

/** Windows writes names in its own code page, and does not say which. */
function nameOf({ generalPurposeBitFlag: flags, fileNameRaw: raw, extraFields }: Entry): string {
  const declared = flags & UTF8_FLAG || extraFields.some(({ id }) => id === UNICODE_PATH_FIELD);
  if (!declared) {
    const bytes = raw.toString('latin1');
    if (isUtf8(raw)) return raw.toString();
    if (looksChinese(bytes)) return new TextDecoder('gbk').decode(raw);
    if (looksCyrillic(bytes)) return new TextDecoder('ibm866').decode(raw);
  }
  return yauzl.getFileNameLowLevel(flags, raw, extraFields, false);
}

export const entryPath = (entry: Entry): string => safePath(nameOf(entry));

/** A path from outside, made to stay inside whatever folder it is joined to, on any system. */
export const safePath = (given: string): string =>
  given
    .split(/[/\\]/)
    .filter((segment) => !/^[. ]*$/.test(segment))
    .map((segment) => segment.replace(/[:*?"<>|\p{Cc}]/gu, '_'))
    .join('/');
