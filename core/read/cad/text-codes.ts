/** Turns CAD's control codes and symbol fonts into plain Unicode. */

/** The ISO 1101 symbols that GDT, AMGDT and AIGDT keep in place of small letters. */
const GDT: Readonly<Record<string, string>> = {
  a: '∠',
  b: '⊥',
  c: '⏥',
  d: '⌓',
  e: '○',
  f: '∥',
  g: '⌭',
  h: '↗',
  i: '⌯',
  j: '⌖',
  k: '⌒',
  l: 'Ⓛ',
  m: 'Ⓜ',
  n: 'Ø',
  o: '□',
  p: 'Ⓟ',
  q: '℄',
  r: '◎',
  s: 'Ⓢ',
  t: '⌰',
  u: '⏤',
  v: '⌴',
  w: '⌵',
  x: '↧',
  y: '⌲',
  z: '⌳',
  '`': '±',
  '~': '°',
};

const SYMBOL: Readonly<Record<string, string>> = { f: 'Ø', F: 'Ø', j: 'Ø', Æ: 'Ø', '´': '×' };

const PERCENT: Readonly<Record<string, string>> = { c: 'Ø', d: '°', p: '±', '%': '%', u: '', o: '', k: '' };

/** The encodings that `\M+n` numbers from 1. */
const MULTIBYTE = ['shift_jis', 'big5', 'euc-kr', 'euc-kr', 'gbk'];

/** Resolves `\U+2205` and `\M+5D6E1`, which stand for what a file's code page lacks. */
export const unescaped = (text: string): string =>
  text.includes('\\')
    ? text.replace(/\\U\+([\dA-F]{4})|\\M\+([1-5])([\dA-F]{4})/gi, (_, unicode, page, pair) => {
        const code = parseInt(unicode ?? pair, 16);
        if (unicode) return String.fromCharCode(code);
        return new TextDecoder(MULTIBYTE[page - 1]).decode(Uint8Array.of(code >> 8, code & 0xff));
      })
    : text;

export function inFont(text: string, font: string): string {
  const symbols = /gdt/i.test(font) ? GDT : /^symbol(\.ttf)?$/i.test(font) ? SYMBOL : null;
  if (!symbols && !text.includes('%%')) return text;
  return text.replace(/%%(\d{3}|[cdpuok%])|[^]/gi, (letter, code?: string) => {
    if (!code) return symbols?.[letter] ?? letter;
    return PERCENT[code.toLowerCase()] ?? String.fromCharCode(Number(code));
  });
}

/** One sign for a diameter, which GOST Common keeps at U+E90D. Greek and Cyrillic phi count only where they open a number. */
export const tidied = (text: string): string =>
  text
    // macOS keeps accents apart from their letters, and fixed-width fields are padded with zeros.
    .normalize()
    .replaceAll('\0', '')
    .replace(/[⌀∅\ue90d]|[øφϕΦФф](?= ?\d)(?<![A-Za-zͰ-ӿ]{2}.)/g, 'Ø')
    .replace(/[^\S\n]+/g, ' ')
    .replace(/ ?\n ?/g, '\n')
    .trim();

const uncareted = (text: string): string =>
  text.replace(/\^([IJM ])/g, (_, code) => (code === 'J' ? '\n' : code === ' ' ? '^' : ' '));

/** The value of a TEXT or an attribute. */
export const plainText = (raw: string, font = ''): string => tidied(inFont(uncareted(unescaped(raw)), font));

const MTEXT_TOKEN = /\\S((?:\\.|[^;\\])*);?|\\([fFHWQTACcp])([^;\\]*);?|\\([^])|([{}])|([^\\{}]+)/g;
const MTEXT_ESCAPES: Readonly<Record<string, string>> = {
  P: '\n',
  X: '\n',
  N: '\n',
  '~': ' ',
  '\\': '\\',
  '{': '{',
  '}': '}',
};

export interface FormattedText {
  readonly text: string;
  /** Of its tallest letters outside stacks. */
  readonly height: number;
  /** The width factor that those have, where the text sets one. */
  readonly stretch?: number;
}

/** The value of an MTEXT or a dimension, less its formatting. */
export function formattedText(raw: string, font = '', height = 1): FormattedText {
  if (!/[\\{}]/.test(raw)) return { text: plainText(raw, font), height };
  let state: { font: string; height: number; stretch?: number } = { font, height };
  const outer: (typeof state)[] = [];
  let tallest: typeof state | undefined;
  let text = '';
  let stacked = false;
  for (const [, stack, code, argument, escape, brace, run] of unescaped(raw).matchAll(MTEXT_TOKEN)) {
    if (brace === '{') outer.push(state);
    else if (brace) state = outer.pop() ?? state;
    else if (code === 'f' || code === 'F') state = { ...state, font: argument.split('|')[0] };
    else if (code === 'W') state = { ...state, stretch: parseFloat(argument) || undefined };
    else if (code === 'H') {
      const size = parseFloat(argument) * (/x/i.test(argument) ? state.height : 1);
      state = { ...state, height: size || state.height };
    } else if (escape) text += MTEXT_ESCAPES[escape] ?? '';
    else if (stack !== undefined) [text, stacked] = [`${text} ${unstacked(stack, state.font)}`, true];
    else if (run) {
      // Digits that follow a stack, or are set smaller, are a number of their own.
      const shrunk = tallest && state.height < 0.9 * tallest.height && /\d$/.test(text);
      if ((stacked || shrunk) && /^[\d+-]/.test(run)) text += ' ';
      text += inFont(uncareted(run), state.font);
      stacked = false;
      if (run.trim() && state.height > (tallest?.height ?? 0)) tallest = state;
    }
  }
  return { text: tidied(text), height: tallest?.height ?? height, stretch: tallest?.stretch };
}

function unstacked(stack: string, font: string): string {
  const [, upper, lower = ''] = /^((?:\\.|[^^/#])*)(?:[\^/#]([^]*))?$/.exec(stack) ?? ['', stack];
  return [upper, lower]
    .map((part) => inFont(part.replace(/\\(.)/g, '$1'), font).trim())
    .filter(Boolean)
    .join('/');
}
