import type { Problem } from '../../problem.ts';
import { likeliestCodePage, WESTERN } from './code-pages.ts';

const NAMED: Readonly<Record<string, string>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  866: 'ibm866',
  GB2312: 'gbk',
  BIG5: 'big5',
  KSC5601: 'euc-kr',
};

/** The encoding of a $DWGCODEPAGE such as `ANSI_1251`, `dos866` or `iso8859-2`. */
function declaredIn(text: string): string | null {
  const [, codePage = ''] = /\$DWGCODEPAGE\s+(?:0*3\s+)?([\w-]+)/i.exec(text) ?? [];
  const name = codePage.toUpperCase().replace(/^(ANSI_|DOS)/, '');
  try {
    return new TextDecoder(NAMED[name] ?? (/^\d+$/.test(name) ? `windows-${name}` : name)).encoding;
  } catch {
    return null;
  }
}

/** Many exporters declare the Western page whatever they write, so that one is believed only where the text bears it out. */
function codePageOf(bytes: Uint8Array, declared: string | null, notices: Problem[]): string {
  if (declared && declared !== WESTERN) return declared;
  const { encoding, name, isPlain } = likeliestCodePage(bytes);
  if (declared && (encoding === declared || !isPlain)) return declared;
  const cause = declared ? 'does not keep to the code page that it names' : 'names no known code page';
  notices.push({
    code: 'code-page-guessed',
    message: `The file ${cause}, so its text was read as ${name} (${encoding}), which fits it best. Save it as DXF 2007 or later if letters look wrong.`,
  });
  return encoding;
}

/** UTF-16 shows by its byte-order mark, or by the zero beside each of the first group code's characters. */
export function wideEncodingOf([a, b, c, d]: Uint8Array): string | null {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d) ? 'utf-16be' : null;
}

/**
 * The bytes count for more than the header, which still names a code page in files that are UTF-8. Text in a code
 * page is hardly ever valid UTF-8, and UTF-8 may have a character broken in two.
 */
function encodingOf(bytes: Uint8Array, asUtf8: string, notices: Problem[]): string {
  if (!asUtf8.includes('\ufffd')) return 'utf-8';
  const foreign = asUtf8.replace(/[\0-\x7f]+/g, '');
  if (foreign.replaceAll('\ufffd', '').length > 0.8 * foreign.length) return 'utf-8';
  return codePageOf(bytes, declaredIn(asUtf8), notices);
}

/** The decoder for texts that are given a line each. */
export const decoderOf = (bytes: Uint8Array, notices: Problem[]): TextDecoder =>
  new TextDecoder(encodingOf(bytes, new TextDecoder().decode(bytes), notices));

export function decoded(bytes: Uint8Array, notices: Problem[]): string {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide).decode(bytes);
  const asUtf8 = new TextDecoder().decode(bytes);
  const encoding = encodingOf(bytes, asUtf8, notices);
  return encoding === 'utf-8' ? asUtf8 : new TextDecoder(encoding).decode(bytes);
}
