import type { Callout, Dimension } from '../sheet.ts';
import { pattern, respelt, roundingOf, valueOf } from './spelling.ts';
import { readThread } from './thread-callout.ts';
import { INCH } from './units.ts';

/** A text's meaning, and half of its last decimal place. */
export interface Reading {
  readonly callout: Callout;
  readonly rounding: number;
}

const COUNT = pattern(
  String.raw`^(\d{1,3}) ?(?:[×-] ?(?=[ØRMCG□\x23]|SR|# ?× ?# ?°|\S+-\d+ ?UN)|(?<=^\d\d?)-(?=[\d.]+(?![\d./°-]| ?[A-Z]{2}))|(?:holes?|отв|otw|fori|trous|Bohrungen|фаски|фасок)\.? ?(?=[\dØRM]))`,
  'iu',
);
const COUNT_AFTER =
  /\((\d+) ?[x×]\)|(?<![\d.])(\d+) ?(?:holes|places|pl\b|plcs|отв|фаск|фасок|otw|孔|处|[x×]$)/iu;
const CHAMFER = pattern(String.raw`^(?:(#) ?[×-] ?(#) ?°|C(#)(?![\d.]))`);
const ANGLE = pattern(String.raw`^(#) ?°(?: ?(#) ?['′](?: ?(#) ?(?:"|''|′′))?)?`);
const THICKNESS = pattern(
  String.raw`^(?:(?:[tsδ]|thk\.?|thick(?:ness)?|dicke|ép(?:aisseur)?\.?|толщина|gr\.|板?厚度?) ?[=:]? ?(#)|(#) ?(?:mm )?(?:thk|thick)\b)`,
  'iu',
);
const PLAIN = pattern(String.raw`^(S?Ø|S?R|□|☐|SW|SQ)? ?(§) ?(mm\b|мм|"|in\b)?`);
const FIT = /^ ?\(?((?:[A-HJ-NPR-VX-Za-hj-npr-vyz]|[Jj][Ss]|[Zz][A-Ca-c])(?:1[0-8]|[4-9]))(?![\d.])\)?/u;
const EVEN_TOLERANCE = pattern(String.raw`^ ?\(? ?± ?(#)`);
const DEVIATIONS = pattern(
  String.raw`^ ?\(? ?([+-] ?#(?![\d.]| ?(?:deep|DEEP|tief|TIEF|DP|PL))|0(?:\.0+)?)(?: ?[/^]? ?([+-] ?#)| ?[/^ ] ?(0(?:\.0+)?)(?![\d.]))?`,
);
const DEPTH = pattern(
  String.raw`(?:↧|孔?深度?|\bdepth|\bdeep|\btief(?:e)?|\bdp\b\.?|глуб[а-я]*\.?|\bprof\.?|\bgł\.) ?(#)|(?<![Ø\d.] ?)(#) ?(?:deep|dp\b|tief)|(?<=\d )(#) ?(?:deep|dp\b|tief)(?! ?\d)`,
  'iu',
);
const THROUGH = /thru(?![a-z])|\bthrough\b|通孔?|сквоз|\bdurch|débouchant|passante|przelot/iu;
const COUNTERBORE = pattern(
  String.raw`(?:⌴|\bc'?bore|沉孔|锪平|DIN ?974 ?-?) ?Ø? ?(#)(?: ?× ?(#))?|Ø ?(#) ?c'?bore`,
  'iu',
);
const COUNTERSINK = pattern(String.raw`(?:⌵|\bc'?sk|\bc'?sink|沉孔)? ?Ø ?(#) ?× ?(#) ?°`, 'iu');

/** It takes a sign or a word, and most callouts have no more after their size than a fit and deviations. */
const MAY_TELL_OF_HOLE = /[^ -z±]|[a-z]['a-z]/i;

type Details = Omit<Callout, 'kind' | 'size'>;

function toleranceIn(rest: string, unit: number): Details {
  const fit = FIT.exec(rest);
  const after = rest.slice(fit?.[0].length ?? 0);
  const named = fit ? { fit: fit[1] } : {};
  const even = EVEN_TOLERANCE.exec(after);
  if (even) return { ...named, upper: Number(even[1]) * unit, lower: -Number(even[1]) * unit };
  const stack = DEVIATIONS.exec(after);
  if (!stack) return named;
  const limits = [stack[1], stack[2] ?? stack[3] ?? '0'].map(
    (limit) => Number(limit.replace(' ', '')) * unit + 0,
  );
  return { ...named, upper: Math.max(...limits), lower: Math.min(...limits) };
}

function depthIn(text: string, unit: number): number | undefined {
  const depth = DEPTH.exec(text);
  return depth ? Number(depth[1] ?? depth[2] ?? depth[3]) * unit : undefined;
}

function holeDetailsIn(rest: string, unit: number): Details {
  if (!MAY_TELL_OF_HOLE.test(rest)) return {};
  const sink = COUNTERSINK.exec(rest);
  const bore = COUNTERBORE.exec(sink ? rest.replace(sink[0], '') : rest);
  const own = bore ? rest.slice(0, bore.index) : rest;
  const depth = depthIn(own, unit) ?? (THROUGH.test(own) ? 'through' : undefined);
  const boreDepth = bore?.[2]
    ? Number(bore[2]) * unit
    : bore
      ? depthIn(rest.slice(bore.index + bore[0].length), unit)
      : undefined;
  return {
    ...(depth !== undefined && { depth }),
    ...(bore && {
      counterbore: {
        diameter: Number(bore[1] ?? bore[3]) * unit,
        ...(boreDepth !== undefined && { depth: boreDepth }),
      },
    }),
    ...(sink && { countersink: { diameter: Number(sink[1]) * unit, angle: Number(sink[2]) } }),
  };
}

const KIND_OF_SIGN: Record<string, Callout['kind']> = {
  Ø: 'diameter',
  SØ: 'diameter',
  R: 'radius',
  SR: 'radius',
  '□': 'square',
  '☐': 'square',
  SQ: 'square',
};

function readSize(text: string, sheetUnit: number): Reading | null {
  const plain = PLAIN.exec(text);
  if (!plain) return null;
  const [whole, sign, number, suffix] = plain;
  const unit = !suffix ? sheetUnit : /mm|мм/u.test(suffix) ? 1 : INCH;
  const rest = text.slice(whole.length);
  // A bare number that runs on is a date, a ratio, a list item or a part number.
  if (
    !sign &&
    /^(?:[.:)、]|[-/]\d{2,}(?![\d.]*\.)|\p{L}{3})/u.test(rest) &&
    !/^(?:typ|ref|max|min|dia|thr|deep)/iu.test(rest)
  )
    return null;
  const kind = KIND_OF_SIGN[sign] ?? (/^ ?DIA\b/iu.test(rest) ? 'diameter' : 'length');
  const size = valueOf(number) * unit;
  const details = { ...toleranceIn(rest, unit), ...limitsIn(rest, size, unit), ...holeDetailsIn(rest, unit) };
  return { callout: { kind, size, ...details }, rounding: roundingOf(number) * unit };
}

/** Limits written as two sizes, 25.02/24.98, lie within this share of each other. */
const LIMITS_APART = 0.05;
const SECOND_LIMIT = pattern('^ ?[/ ]?Ø?(#)');

function limitsIn(rest: string, size: number, unit: number): Details {
  const other = SECOND_LIMIT.exec(rest);
  const apart = other ? Number(other[1]) * unit - size : Infinity;
  return Math.abs(apart) < size * LIMITS_APART
    ? { upper: Math.max(0, apart), lower: Math.min(0, apart) }
    : {};
}

function readUncounted(text: string, unit: number): Reading | null {
  const threaded = readThread(text, unit);
  if (threaded) {
    const { thread, rest, ...written } = threaded;
    const { major: size, designation, pitch } = thread;
    const details = { ...(pitch && { pitch }), ...written, ...holeDetailsIn(rest, unit) };
    return { callout: { kind: 'thread', size, designation, ...details }, rounding: 0 };
  }
  const chamfer = CHAMFER.exec(text);
  if (chamfer) {
    const size = chamfer[1] ?? chamfer[3];
    const callout: Callout = { kind: 'chamfer', size: Number(size) * unit, angle: Number(chamfer[2] ?? 45) };
    return { callout, rounding: roundingOf(size) * unit };
  }
  const angle = ANGLE.exec(text);
  if (angle) {
    const size = Number(angle[1]) + Number(angle[2] ?? 0) / 60 + Number(angle[3] ?? 0) / 3600;
    return { callout: { kind: 'angle', size }, rounding: angle[2] ? 0.5 / 60 : roundingOf(angle[1]) };
  }
  const thickness = THICKNESS.exec(text);
  if (!thickness) return readSize(text, unit);
  const size = thickness[1] ?? thickness[2];
  return { callout: { kind: 'thickness', size: Number(size) * unit }, rounding: roundingOf(size) * unit };
}

/** No callout is longer, and the bound keeps the patterns quick on any text. */
const LONGEST = 200;

const HAS_FIGURE = /[\d０-９¼-¾⅛-⅞]/;

/** Most sizes are no more than this, and are spared all the other patterns. */
const BARE = /^([ØR]?)(\d{1,9}(?:\.\d{1,9})?)$/;

/** Reads what a drafter wrote. `unit` is the millimetres that 1 stands for where the text names no unit. */
export function readCallout(written: string, unit = 1): Reading | null {
  const [, sign, number] = BARE.exec(written) ?? [];
  if (!number) return readWords(written, unit);
  const callout = { kind: KIND_OF_SIGN[sign] ?? 'length', size: Number(number) * unit };
  return { callout, rounding: roundingOf(number) * unit };
}

function readWords(written: string, unit: number): Reading | null {
  if (!HAS_FIGURE.test(written)) return null;
  const text = respelt(written.slice(0, LONGEST))
    .replaceAll('\n', ' ')
    .replace(/^[([](.*)[)\]]$/u, '$1')
    .replace(/^[([*≈~ ]+/u, '');
  const before = readThread(text, unit) ? null : COUNT.exec(text);
  const after = before ? null : COUNT_AFTER.exec(text);
  const reading = readUncounted(text.slice(before?.[0].length ?? 0), unit);
  const count = before?.[1] ?? (after?.index ? (after[1] ?? after[2]) : undefined);
  return reading && count ? { ...reading, callout: { ...reading.callout, count: Number(count) } } : reading;
}

/** The same for a dimension, whose kind and drawn size settle what the text leaves open. */
export function readDimension(
  text: string,
  type: Dimension['type'],
  drawn: number,
  unit: number,
): Reading | null {
  const reading = readCallout(text, type === 'angular' ? 1 : unit);
  if (!reading) return null;
  const { callout } = reading;
  // On an arc, `8X 45°` is eight equal angles.
  if (type === 'angular' && callout.kind === 'chamfer' && callout.angle)
    return { callout: { kind: 'angle', size: callout.angle, count: callout.size }, rounding: 0.5 };
  // On a sheet in inches, CAD puts the computed number after a typed M.
  if (callout.kind === 'thread' && Math.abs(callout.size * unit - drawn) < Math.abs(callout.size - drawn))
    return readCallout(`M${Math.round(callout.size * unit * 10) / 10}`);
  if (callout.kind !== 'length' || type === 'linear' || type === 'ordinate') return reading;
  return { ...reading, callout: { ...callout, kind: type === 'angular' ? 'angle' : type } };
}
