import type { Callout } from '../sheet.ts';
import { pattern, valueOf } from './spelling.ts';
import {
  AMERICAN_PIPE,
  BRITISH_PIPE,
  COARSE_PITCH,
  majorOfNumbered,
  NUMBERED_SIZES,
  OPTICAL,
  type Thread,
  threadOf,
} from './thread-sizes.ts';
import { INCH } from './units.ts';

/** A thread's designation as it was read. */
export interface ThreadCallout {
  readonly thread: Thread;
  /** `6g`, `2B`. */
  readonly fit?: string;
  /** The 20 of `M8×20`. */
  readonly depth?: number;
  /** The text after it. */
  readonly rest: string;
}

type Form = (match: RegExpExecArray) => Pick<ThreadCallout, 'thread' | 'depth'> | null;

/** No pitch is coarser than this share of the diameter, so in M8×20 the 20 is a length. */
const COARSEST = 0.3;

const metric: Form = ([, major, second, third]) => {
  const size = Number(major);
  const written = Number(second) <= size * COARSEST ? Number(second) : undefined;
  const depth = written ? third : second;
  const designation = `M${size}${written ? `×${written}` : ''}`;
  return {
    thread: threadOf(designation, size, written ?? COARSE_PITCH.get(size)),
    ...(depth && { depth: Number(depth) }),
  };
};

/** A thread of several starts is called by its lead, with the pitch in brackets or left out. */
const trapezoidal: Form = ([, major, lead, pitch]) => {
  const designation = `Tr${Number(major)}${lead ? `×${Number(lead)}` : ''}${pitch ? `(P${Number(pitch)})` : ''}`;
  const single = Number(lead) <= Number(major) * COARSEST ? Number(lead) : undefined;
  return { thread: threadOf(designation, Number(major), pitch ? Number(pitch) : single, 'trapezoid') };
};

const unified: Form = ([, hash, size, quote, perInch, series]) => {
  const isNumbered =
    !quote && /^\d+$/.test(size) && (!!hash || !!NUMBERED_SIZES.get(Number(size))?.includes(Number(perInch)));
  // Without its series, only a numbered size or an inch's fraction tells a thread from a range or a count.
  if (!series && !isNumbered && !quote && !size.includes('/')) return null;
  const major = isNumbered ? majorOfNumbered(Number(size)) : valueOf(size) * INCH;
  const pitch = INCH / Number(perInch);
  if (!(pitch <= major * COARSEST)) return null;
  const name = series?.toUpperCase();
  const form = name?.startsWith('BS') ? 'whitworth' : name === 'ACME' ? 'trapezoid' : 'vee';
  const designation = `${hash ? '#' : ''}${size}-${perInch}${name && name !== 'TPI' ? ` ${name}` : ''}`;
  return { thread: threadOf(designation, major, pitch, form) };
};

function pipe(series: string, written: string): ReturnType<Form> {
  const size = written.replace('-', ' ');
  const isAmerican = series.startsWith('NP');
  const [major, perInch] = (isAmerican ? AMERICAN_PIPE : BRITISH_PIPE).get(size) ?? [];
  if (!major || !perInch) return null;
  const designation = /^[GR]/.test(series) ? `${series}${size}` : `${size} ${series}`;
  return { thread: threadOf(designation, major, INCH / perInch, isAmerican ? 'taper' : 'whitworth') };
}

const optical: Form = ([name]) => {
  const [inches, perInch] = OPTICAL.get(name.toUpperCase()) ?? [];
  return inches && perInch ? { thread: threadOf(name, inches * INCH, INCH / perInch) } : null;
};

const PIPE_SIZE = String.raw`((?:\d[ -])?\d{1,2}/\d{1,2}|\d(?![\d.]))"?`;
const PIPE_SERIES = 'NPTF?|NPS[FM]?|BSP[PT]?|PT|PF';

const FORMS: readonly (readonly [RegExp, Form])[] = [
  [pattern(String.raw`^M ?(#)(?: ?× ?(#)(?: ?mm\b)?(?: ?× ?(#))?(?![\d.]* ?°))?`), metric],
  [pattern(String.raw`^(?:T[rR] ?|T(?=\d+ ?×))(#)(?: ?× ?(#)(?: ?\(? ?P ?(#) ?\)?)?)?`), trapezoidal],
  [
    pattern(String.raw`^(G|R[cpCP]?|${PIPE_SERIES}) ?${PIPE_SIZE}(?: ?[AB]\b)?`),
    ([, series, size]) =>
      pipe(
        series.replace(/(?<=^R)./, (letter) => letter.toLowerCase()),
        size,
      ),
  ],
  [
    pattern(String.raw`^${PIPE_SIZE}(?: ?- ?#)? ?(${PIPE_SERIES})(?![A-Za-z])`),
    ([, size, series]) => pipe(series, size),
  ],
  [
    pattern(
      String.raw`^(\x23|No\. ?)?(§)(")? ?- ?(\d{1,2})(?![\d./])(?: ?(UN[RJ]?(?:C|F|EF|S)?|N[CF]|BS[WF]|ACME|TPI)(?![a-z]))?`,
      'iu',
    ),
    unified,
  ],
  [/^(?:SM(?:05|[123])|RMS|C-mount)(?![\da-z])/iu, optical],
];

const LEFT_HAND = /^ ?-? ?(?:LH(?![a-z])|left[ -]hand(?:ed)?|links|左旋?|лев[а-я.]*)/iu;
const CLASS = /^ ?- ?((?:\d[e-hGH]){1,2}|[123][AB])/u;

/** Where sizes are in millimetres, R with a fraction is no radius but a taper pipe thread. */
const isTaperPipe = (text: string): boolean => /^R ?(?:\d[ -])?\d\/\d{1,2}(?![\d.])/u.test(text);

/** The thread that a respelt text begins with. `unit` is the millimetres that 1 stands for on its sheet. */
export function readThread(text: string, unit = 1): ThreadCallout | null {
  if (/^R[ \d.]/u.test(text) && !(unit === 1 && isTaperPipe(text))) return null;
  for (const [form, read] of FORMS) {
    const match = form.exec(text);
    const found = match && read(match);
    if (!found?.thread.major) continue;
    const after = text.slice(match?.[0].length);
    const handed = after.replace(LEFT_HAND, '');
    const fit = CLASS.exec(handed)?.[1];
    const classed = handed.replace(CLASS, '');
    const rest = classed.replace(LEFT_HAND, '');
    const hand = handed !== after || rest !== classed ? ' LH' : '';
    const thread = { ...found.thread, designation: found.thread.designation + hand };
    return { ...found, thread, ...(fit && { fit }), rest };
  }
  return null;
}

/** The sizes of the thread that a callout was read as. */
export const threadIn = ({ designation = '', size, pitch }: Callout): Thread =>
  readThread(designation)?.thread ?? threadOf(designation, size, pitch);
