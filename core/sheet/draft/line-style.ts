import type { Pen } from '../../read/drawing.ts';
import type { LineStyle } from './draft.ts';

/** A chain line's long dashes are at least this many times its short ones. */
export const CHAIN_CONTRAST = 1.8;

/** Only for a linetype whose pattern the file does not hold. */
function styleByName(linetype: string): LineStyle {
  if (/cent|dash_?dot|phantom|divide|axl|chain|iso(0[4-9]|1\d)/i.test(linetype)) return 'chain';
  return /hidden|dash|iso0[23]/i.test(linetype) ? 'dashed' : 'continuous';
}

export function styleOf({ dashes, linetype }: Pen): LineStyle {
  if (!dashes.length) return styleByName(linetype);
  if (!dashes.some((dash) => dash < 0)) return 'continuous';
  const marks = dashes.filter((dash) => dash >= 0);
  return Math.max(...marks) > CHAIN_CONTRAST * Math.min(...marks) ? 'chain' : 'dashed';
}
