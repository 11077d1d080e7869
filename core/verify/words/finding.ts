import type { Curve } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Size } from '../../statements/statement.ts';
import type { Standing } from '../check.ts';

/** How the solid fares against one statement. */
export interface Finding {
  readonly standing: Standing;
  /** Whole sentences. One that is met has any only where it was excused, and they are an assumption. */
  readonly say?: (subject: string) => string;
  readonly code?: string;
  /** The place, where that is not the text's. */
  readonly at?: Point;
  readonly curves?: readonly Curve[];
  /** The mesh's faces that the statement tells of, so that no line need show them. */
  readonly faces?: readonly number[];
}

export const MET: Finding = { standing: 'met' };

export const excused = (code: string, how: string): Finding => ({
  standing: 'met',
  code,
  say: (subject) => `${subject}. ${how}`,
});

/** `lack` ends the sentence "but the solid …". Null where the solid lacks nothing. */
export const lacking = (lack: string | null): Finding =>
  lack
    ? { standing: 'contradicted', code: 'callout', say: (subject) => `${subject}, but the solid ${lack}.` }
    : MET;

export const notUnderstood = (reason: string): Finding => ({
  standing: 'not-understood',
  code: 'not-understood',
  say: (subject) => `${subject}, which is not understood: ${reason}. See whether the solid agrees with it.`,
});

export const allows = ({ least, most }: Size, measure: number, slack: number): boolean =>
  measure >= least - slack && measure <= most + slack;
