import type { Point } from '../geometry/point.ts';
import { least } from '../geometry/statistics.ts';
import type { Callout, Dimension } from '../sheet/sheet.ts';
import type { Linework } from './linework.ts';
import type { DimensionStatement } from './statement.ts';

/** What a text may be giving, as multiples of the span: itself, a diameter on a radius, or one pitch of several. */
export function multiplesOf({ type }: Dimension, { kind, count }: Callout): number[] {
  if (kind === 'diameter' || kind === 'thread') return type === 'diameter' ? [1] : [1, 2];
  if (kind === 'radius' && type === 'diameter') return [0.5];
  return kind === 'length' && count ? [1, 1 / count] : [1];
}

/** A thread's span may be any of its diameters, so it is taken as drawn. */
function spanOf(dimension: Dimension, callout: Callout): number {
  const { drawn, trust } = dimension;
  if (trust === 'drawn' || callout.kind === 'thread') return drawn;
  const spans = multiplesOf(dimension, callout).map((multiple) => callout.size / multiple);
  return least(spans, (span) => Math.abs(span - drawn)) ?? drawn;
}

export function dimensionStatementOf(dimension: Dimension, linework: Linework): DimensionStatement | null {
  const { id, text, textAt, view, type, from, to, direction, callout } = dimension;
  if (!callout || (type === 'angular') !== (callout.kind === 'angle')) return null;
  // An extension line stops up to a letter's height short of what it measures.
  const gap = Math.max(linework.reach, dimension.picture.texts[0]?.height ?? 0);
  const strokesAt = (end: Point): number[] => {
    const touching = linework.strokesAt(end);
    return (touching.length ? touching : linework.strokesAt(end, gap).slice(0, 2)).map((stroke) => stroke.id);
  };
  return {
    kind: 'dimension',
    ...{ dimension: id, text, at: textAt, view, type, from, to, direction },
    size: spanOf(dimension, callout),
    strokes: [strokesAt(from), strokesAt(to)],
  };
}
