import { pattern, respelt } from '../sheet/wording/spelling.ts';
import { INCH } from '../sheet/wording/units.ts';
import type { SizeStatement } from './statement.ts';
import { exactly } from './terms.ts';

const TEETH =
  /(\d+) ?(?:T\b|teeth|z[äa]hne|dents|denti|dientes|zębów|зуб|齿)|(?:\bz|teeth|齿数) ?[=:]? ?(\d+)/iu;
const MODULE = pattern(String.raw`(?:\bmod(?:ule?)?\.?|\bmn? ?=|модуль|模数) ?[=:]? ?(#)|(#) ?mod\b`, 'iu');
const DIAMETRAL_PITCH = pattern(String.raw`(#) ?D\.?P\b|\bD\.?P\.? ?[=:]? ?(#)`);

const numberIn = (text: string, form: RegExp): number => Number(form.exec(text)?.slice(1).find(Boolean));

/** A spur gear's teeth and module come to a diameter over its tips, which stand one module above the pitch circle. */
export function gearIn(written: string): Pick<SizeStatement, 'kind' | 'of' | 'size'> | null {
  const text = respelt(written);
  const module = numberIn(text, MODULE) || INCH / numberIn(text, DIAMETRAL_PITCH);
  const tips = (numberIn(text, TEETH) + 2) * module;
  return Number.isFinite(tips) ? { kind: 'size', of: 'diameter', size: exactly(tips) } : null;
}
