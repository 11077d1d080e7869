import { type Box, centreOf, heightOf, widthOf } from '../../geometry/box.ts';
import { type Arc, lengthOf } from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import { most, sum } from '../../geometry/statistics.ts';
import { withoutLooseEnds } from '../draft/contact.ts';
import { type Draft, isLine, VIEW_REACH } from '../draft/draft.ts';
import type { Figure } from './figures.ts';

/** Whether two views are in projection: side by side or one above the other, and equal in the size that they share. */
export function areAligned(a: Box, b: Box, reach: number): boolean {
  const isAbove = Math.abs(a.minX - b.minX) < reach && Math.abs(a.maxX - b.maxX) < reach;
  const isBeside = Math.abs(a.minY - b.minY) < reach && Math.abs(a.maxY - b.maxY) < reach;
  return isAbove !== isBeside;
}

/** Strokes that enclose nothing. */
export function isStray(draft: Draft, figure: Figure): boolean {
  const { box, traces } = figure;
  if (!traces.some(({ role }) => role === 'visible')) return true;
  if (traces.length < 3 && traces.every(isLine)) return true;
  if (traces.length > FEW_STROKES) return false;
  // Half a profile is closed by its centre line.
  const closed = withoutLooseEnds(draft, traces, VIEW_REACH * draft.letter, ({ role }) => role === 'centre');
  return !closed.length && (traces.length < 4 || !figure.covers(centreOf(box)));
}

/** A figure with more strokes than this is a view, however badly it closes. */
const FEW_STROKES = 30;

/** The circle of a round figure, or the most that a keyway, a flat or a hole leaves of it. */
export function rimOf({ traces, box }: Figure): Arc | undefined {
  const radius = Math.max(widthOf(box), heightOf(box)) / 2;
  const rim = traces
    .flatMap(({ curve, role }) => (role === 'visible' && curve.kind === 'arc' ? [curve] : []))
    .filter(
      (round) =>
        Math.abs(round.radius / radius - 1) < 0.2 && distance(round.centre, centreOf(box)) < radius / 3,
    );
  return sum(rim, lengthOf) > 1.5 * radius ? most(rim, lengthOf) : undefined;
}
