import type { Problem } from '../../problem.ts';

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

/** The decoder for a $DWGCODEPAGE such as `ANSI_1251`, `dos866` or `iso8859-2`. */
function decoderFor(codePage: string, notices: Problem[]): TextDecoder {
  const name = codePage.toUpperCase().replace(/^(ANSI_|DOS)/, '');
  try {
    return new TextDecoder(NAMED[name] ?? (/^\d+$/.test(name) ? `windows-${name}` : name));
  } catch {
    notices.push({
      code: 'code-page-guessed',
      message:
        'The file names no known code page, so its text was read as Western European. Save it as DXF 2007 or later if letters look wrong.',
    });
    return new TextDecoder('windows-1252');
  }
}

/** UTF-16 shows by its byte-order mark, or by the zero beside each of the first group code's characters. */
export function wideEncodingOf([a, b, c, d]: Uint8Array): string | null {
  if ((a === 0xff && b === 0xfe) || (a && b === 0 && c && d === 0)) return 'utf-16le';
  return (a === 0xfe && b === 0xff) || (a === 0 && b && c === 0 && d) ? 'utf-16be' : null;
}

/**
 * The decoder for a file's text. The bytes count for more than the header, which still names a code page in files
 * that are UTF-8. Text in a code page is hardly ever valid UTF-8, and UTF-8 may have a character broken in two.
 */
export function decoderOf(bytes: Uint8Array, notices: Problem[]): TextDecoder {
  const wide = wideEncodingOf(bytes);
  if (wide) return new TextDecoder(wide);
  const utf8 = new TextDecoder();
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return utf8;
  const foreign = text.replace(/[\0-\x7f]+/g, '');
  if (foreign.replaceAll('\ufffd', '').length > 0.8 * foreign.length) return utf8;
  return decoderFor(/\$DWGCODEPAGE\s+(?:0*3\s+)?([\w-]+)/i.exec(text)?.[1] ?? '', notices);
}
