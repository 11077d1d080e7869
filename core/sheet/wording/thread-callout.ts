import type { Callout } from '../sheet.ts';
import { INCH } from './units.ts';

/** ISO 261's coarse pitch for each major diameter. */
// prettier-ignore
const COARSE_PITCH = new Map([
  [1, 0.25], [1.2, 0.25], [1.6, 0.35], [2, 0.4], [2.5, 0.45], [3, 0.5], [4, 0.7], [5, 0.8], [6, 1], [7, 1],
  [8, 1.25], [10, 1.5], [12, 1.75], [14, 2], [16, 2], [18, 2.5], [20, 2.5], [22, 2.5], [24, 3], [27, 3],
  [30, 3.5], [33, 3.5], [36, 4], [39, 4], [42, 4.5], [45, 4.5], [48, 5], [52, 5], [56, 5.5], [60, 5.5], [64, 6],
]);

/** ISO 228's major diameter and threads per inch for each pipe size. */
// prettier-ignore
const PIPE_THREAD = new Map([
  ['1/8', [9.728, 28]], ['1/4', [13.157, 19]], ['3/8', [16.662, 19]], ['1/2', [20.955, 14]], ['5/8', [22.911, 14]],
  ['3/4', [26.441, 14]], ['1', [33.249, 11]], ['1 1/4', [41.91, 11]], ['1 1/2', [47.803, 11]], ['2', [59.614, 11]],
]);

const METRIC = /^(M|Tr) ?(\d+(?:\.\d+)?)(?: ?× ?(\d+(?:\.\d+)?))?( ?LH)?(?: ?- ?((?:\d[e-hGH]){1,2}))?/u;
const UNIFIED =
  /^(?:#(\d+)|(?:(\d+)[ -])?(\d+)\/(\d+)|(\d*\.\d+|\d+))"? ?- ?(\d+) ?(UN(?:C|F|EF)?)(?: ?- ?([123][AB]))?/u;
const PIPE = /^G ?((?:\d )?\d\/\d|\d)"?/u;

/** No pitch is coarser than this share of the diameter, so in M8×20 the 20 is a length. */
const COARSEST = 0.3;

function metric([, form, major, second, hand, fit]: RegExpExecArray): Callout {
  const size = Number(major);
  const written = Number(second) <= size * COARSEST ? Number(second) : undefined;
  const pitch = written ?? (form === 'M' ? COARSE_PITCH.get(size) : undefined);
  return {
    kind: 'thread',
    size,
    designation: `${form}${size}${written ? `×${written}` : ''}${hand ? ' LH' : ''}`,
    ...(pitch && { pitch }),
    ...(fit && { fit }),
    ...(second && !written && { depth: Number(second) }),
  };
}

function unified([
  whole,
  gauge,
  inches,
  above,
  below,
  decimal,
  perInch,
  series,
  fit,
]: RegExpExecArray): Callout {
  const fraction = Number(inches ?? 0) + Number(above) / Number(below);
  const size = gauge ? 0.06 + 0.013 * Number(gauge) : decimal ? Number(decimal) : fraction;
  const designation = `${whole.slice(0, whole.indexOf(series)).trim()} ${series}`;
  return {
    kind: 'thread',
    size: size * INCH,
    designation,
    pitch: INCH / Number(perInch),
    ...(fit && { fit }),
  };
}

function pipe([, name]: RegExpExecArray): Callout | null {
  const [size, perInch] = PIPE_THREAD.get(name) ?? [];
  return size ? { kind: 'thread', size, designation: `G${name}`, pitch: INCH / perInch } : null;
}

const FORMS = [
  [METRIC, metric],
  [UNIFIED, unified],
  [PIPE, pipe],
] as const;

/** The thread that a tidied text begins with, and the text after it. */
export function readThread(text: string): { callout: Callout; rest: string } | null {
  for (const [form, read] of FORMS) {
    const match = form.exec(text);
    const callout = match && read(match);
    if (callout) return { callout, rest: text.slice(match[0].length) };
  }
  return null;
}
