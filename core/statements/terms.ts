import { pattern, respelt, roundingOf, valueOf } from '../sheet/wording/spelling.ts';
import { readThread } from '../sheet/wording/thread-callout.ts';
import type { Thread } from '../sheet/wording/thread-sizes.ts';
import { INCH } from '../sheet/wording/units.ts';
import type { Size } from './statement.ts';
import { type Keyword, KEYWORDS, PLACES } from './vocabulary.ts';

/** The smallest piece of a callout that means something. */
export type Term =
  | { readonly is: 'number' | 'Ø' | 'R' | 't'; readonly size: Size }
  | { readonly is: 'C'; readonly size: Size; readonly angle: number }
  | { readonly is: 'angle' | 'count'; readonly value: number }
  | { readonly is: 'thread'; readonly thread: Thread }
  | { readonly is: 'unknown'; readonly word: string }
  | { readonly is: Keyword | '×' | 'break' | 'tolerance' };

type Rule = readonly [RegExp, (match: RegExpExecArray, unit: number) => Term[]];

export const exactly = (value: number): Size => ({ value, least: value, most: value });

/** A whole number is seldom rounded by more than this many millimetres, though its last place allows it. */
const COARSEST_ROUNDING = 0.05;

function sizeOf(number: string, suffix: string | undefined, sheetUnit: number): Size {
  const unit = !suffix ? sheetUnit : /mm|мм/iu.test(suffix) ? 1 : INCH;
  const value = valueOf(number) * unit;
  const isWhole = /^\d+$/.test(number);
  const rounding = isWhole ? COARSEST_ROUNDING : roundingOf(number) * unit;
  return { value, least: value - rounding, most: value + rounding };
}

const rule = (source: string, read: Rule[1], flags = 'u'): Rule => [pattern(`^(?:${source})`, flags), read];
const counted: Rule[1] = (match) => [{ is: 'count', value: Number(match.slice(1).find(Boolean)) }];
const SUFFIX = String.raw`(?: ?(mm|MM|мм|"|in(?:ch)?\b))?`;
const sized =
  (is: 'number' | 'Ø' | 'R' | 't'): Rule[1] =>
  ([, number, suffix], unit) => [{ is, size: sizeOf(number, suffix, unit) }];

/** A count leads its line. Anywhere else, `2×45°` and `11×7` are sizes. */
const LEADING_COUNT = pattern(
  String.raw`^\+? ?(\d{1,3}) ?(?:[×-] ?(?=[ØRMCG□⌴⌵\x23]|SR|Tr|# ?× ?# ?°|[\d/]+-\d)|-(?=[\d.]+(?![\d./°-]))|[×xX](?= ?\p{L}|$|\n)|(?<=\d)(?:(?<!^[1-5])× (?=[\d.])|× (?=[\d.])(?!45 ?°))|× (?=§(?![\d.]* ?°)))`,
);

/** C45 is a steel, and no chamfer. */
const CARBON_STEEL = String.raw`(?:22|35|4[05]|5[05]|60)\b`;

const RULES: readonly Rule[] = [
  rule(
    String.raw`\(? ?[x×] ?(\d+) ?\)|\([x×] ?(\d+)|\(?(\d+) ?[x×](?:\)|$|(?=\n))|(\d+) ?${PLACES}|(\d+)(?= (?:on |at )?each)`,
    counted,
    'iu',
  ),
  rule(
    String.raw`(#)${SUFFIX} ?[×-] ?(#) ?°|C ?(?!${CARBON_STEEL})(#)(?![\d.]*\p{sc=Latin})`,
    ([, long, suffix, angle, short], unit) => [
      { is: 'C', size: sizeOf(long ?? short, suffix, unit), angle: Number(angle ?? 45) },
    ],
  ),
  rule(String.raw`(30|45|60) ?° ?[x×X] ?(#)${SUFFIX}`, ([, angle, length, suffix], unit) => [
    { is: 'C', size: sizeOf(length, suffix, unit), angle: Number(angle) },
  ]),
  // A drill's number or letter gives a size that the circle gives too.
  rule(String.raw`(?:\x23\d+|No\. ?\d+|(?:letter )?"?[A-Z]"?) drill`, () => [{ is: 'filler' }], 'iu'),
  rule(
    String.raw`(#) ?(?:°|v?deg(?:rees?)?\b)(?: ?(#) ?['′](?: ?# ?(?:"|''|′′))?)?`,
    ([, whole, minutes]) => [{ is: 'angle', value: Number(whole) + Number(minutes ?? 0) / 60 }],
  ),
  rule(String.raw`S?Ø ?(§)${SUFFIX}`, sized('Ø')),
  rule(String.raw`S?R ?=? ?(§)${SUFFIX}`, sized('R')),
  rule(String.raw`(?:[tTsSδ] ?= ?|[tsδ] ?)(#)${SUFFIX}(?![\d.]*[\p{sc=Latin}-])`, sized('t')),
  rule(String.raw`(?:[□☐] ?|SW ?|SQ ?|L ?= ?)?(§)${SUFFIX}`, sized('number')),
  ...Object.entries(KEYWORDS).map(([is, source]) => rule(source, () => [{ is: is as Keyword }], 'iu')),
  rule('[×xX](?!\\p{sc=Latin})', () => [{ is: '×' }]),
  rule('[\\n;,]', () => [{ is: 'break' }]),
  rule(String.raw`\p{sc=Han}|[\p{sc=Latin}\p{sc=Cyrillic}\p{sc=Greek}\uFFFD]+[\d-]*`, ([word]) => [
    { is: 'unknown', word },
  ]),
];

const FIT =
  /^ ?\(?(?:[A-HJ-NPR-VYZa-hj-npr-vyz]|[Jj][Ss])(?:1[0-8]|[4-9])(?![\d.×])(?:\/[a-z]{1,2}\d{1,2})?\)?/u;
/** In `Ø6 -12 DEEP` and `Ø6 - 4 PLACES` the dash only parts two things. */
const DEVIATION = pattern(
  String.raw`^ ?[(/^]? ?(?:([±+-]) ?(#)(?![\d.]|°| ?${KEYWORDS.deep}| ?${PLACES})|0(?:\.0+)?(?![\d.]))(?: ?mm)?\)?`,
  'iu',
);
const UPPER_LIMIT = pattern(String.raw`^ ?[~/] ?Ø?(#)`);
/** After a size, these letters begin a thread, a radius or a chamfer more often than a fit. */
const NO_FIT = /^ [MRC]/u;

/** Takes the fit and deviations after a size into it. */
function withTolerance(size: Size, text: string, unit: number): [Size, string] {
  let rest =
    NO_FIT.test(text) && !/^ M[5-8](?:$| ?\(? ?[-+0]\s?0?\.)/u.test(text) ? text : text.replace(FIT, '');
  const limits = [size.least, size.most];
  for (let match; (match = DEVIATION.exec(rest)); rest = rest.slice(match[0].length)) {
    const deviation = Number(match[2] ?? 0) * unit;
    if (match[1] !== '+') limits.push(size.value - deviation);
    if (match[1] !== '-') limits.push(size.value + deviation);
  }
  const other = UPPER_LIMIT.exec(rest);
  if (other) limits.push(Number(other[1]) * unit);
  return [{ ...size, least: Math.min(...limits), most: Math.max(...limits) }, rest.slice(other?.[0].length)];
}

function nextIn(text: string, unit: number, startsLine: boolean): [Term[], string] {
  const count = startsLine && LEADING_COUNT.exec(text);
  const threaded = readThread(text, unit);
  if (count && !threaded) return [counted(count, unit), text.slice(count[0].length)];
  if (threaded) {
    const { thread, depth, rest } = threaded;
    const deep: Term[] = depth ? [{ is: 'depth' }, { is: 'number', size: exactly(depth) }] : [];
    return [[{ is: 'thread', thread }, ...deep], rest];
  }
  const deviation = /^[±+]|^-\s?0?\./u.test(text) && DEVIATION.exec(text);
  if (deviation) return [[{ is: 'tolerance' }], text.slice(deviation[0].length)];
  for (const [form, read] of RULES) {
    const match = form.exec(text);
    if (!match) continue;
    const [term] = read(match, unit);
    const after = text.slice(match[0].length);
    if (!('size' in term)) return [[term], after];
    const [size, rest] = withTolerance(term.size, after, unit);
    return [[{ ...term, size }], rest];
  }
  return [[], text.slice(1)];
}

/** No callout is longer, and the bound keeps the patterns quick on any text. */
const LONGEST = 400;

const LIST_NUMBER = /^\d{1,2}(?:[.)] |[.、](?=\p{L}{2}))/u;
/** A dual dimension repeats its size in brackets. */
const OTHER_UNIT = /(?<=\S)\s?\[[^\]]*\]/gu;

/** A text's terms, in order. `unit` is the millimetres that 1 stands for where the text names no unit. */
export function termsOf(written: string, unit: number): Term[] {
  const terms: Term[] = [];
  const plain = respelt(written.slice(0, LONGEST)).replace(LIST_NUMBER, '').replace(OTHER_UNIT, '');
  for (let text = plain; text;) {
    const startsLine = ['break', undefined].includes(terms.at(-1)?.is);
    const [next, rest] = text.startsWith(' ') ? [[], text.slice(1)] : nextIn(text, unit, startsLine);
    terms.push(...next);
    text = rest;
  }
  return terms;
}
