import { type Box, boxAround, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { lengthOf, type Line } from '../../geometry/curve.ts';
import { isAxial, isLevel, isUpright } from '../../geometry/lines.ts';
import type { Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { clusters, connected, groupBy } from '../../geometry/statistics.ts';
import type { DimensionEntity } from '../../read/drawing.ts';
import { tangles } from '../draft/contact.ts';
import { type Draft, endsOf, isLine, recast, samePen, type Trace, VIEW_REACH } from '../draft/draft.ts';
import { type Axis, AXES, spanAlong } from './levels.ts';

/** Where a view is drawn shortened. */
export interface BreakMark {
  readonly axis: Axis;
  /** Round its lines and its gap. */
  readonly box: Box;
  /** The edges that it interrupts, on both sides. */
  readonly edges: readonly Trace[];
}

/** In letter heights: the widest gap that a break leaves. */
export const WIDEST_BREAK = 8;
/** A break line swings to and fro by less than this share of its length. A detail's ring does not. */
const WIDEST_SWING = 0.6;
/** No break line is drawn with more strokes. */
const MOST_STROKES = 60;

/** An edge that stops at one break line, and goes on from another. */
interface Interruption {
  readonly edges: readonly [before: Trace, after: Trace];
  readonly ends: readonly Point[];
  readonly lines: readonly Trace[];
}

/** The end of a line that lies further along an axis (1), or less far (-1). */
const endOf = ({ curve: { from, to } }: Trace<Line>, axis: Axis, way: number): Point =>
  way * (to[axis] - from[axis]) > 0 ? to : from;

const runsAlong = ({ curve }: Trace, axis: Axis): boolean => (axis ? isUpright(curve) : isLevel(curve));

const mayBreak = (trace: Trace, axis: Axis): boolean =>
  !runsAlong(trace, axis) && trace.role !== 'frame' && trace.role !== 'hatch';

/** The strokes that go on from one another, end to end. Null if there are too many for a break line. */
function chainFrom(draft: Draft, first: Trace, axis: Axis): Trace[] | null {
  const chain = new Set([first]);
  for (const { curve } of chain) {
    for (const end of endsOf(curve))
      for (const next of draft.endingAt(end))
        if (samePen(next, first) && mayBreak(next, axis)) chain.add(next);
    if (chain.size > MOST_STROKES) return null;
  }
  return [...chain];
}

/** No edge ends in the air, so a line in the outline's own pen that does is none. */
const overshoots = (draft: Draft, chain: readonly Trace[]): boolean =>
  chain
    .flatMap((trace) => endsOf(trace.curve).map((end) => ({ trace, end })))
    .filter(({ trace, end }) => !draft.anyThrough(end, 3 * draft.slack, (other) => other !== trace)).length >
  1;

/** The break line on which an edge ends, within `reach` of it. Empty where it ends in the air, and null at a corner. */
function breakLineAt(draft: Draft, end: Point, axis: Axis, reach: number): Trace[] | null {
  const line: Trace[] = [];
  for (const crossing of draft.through(end, reach)) {
    if (!mayBreak(crossing, axis) || line.includes(crossing)) continue;
    const isSolid = crossing.role === 'visible';
    const chain = chainFrom(draft, crossing, axis);
    if (isSolid && !(chain && overshoots(draft, chain))) return null;
    const isExtension = crossing.role === 'annotation' && chain?.every(({ curve }) => isAxial(curve));
    if (chain && !isExtension) line.push(...chain);
  }
  if (!line.length) return [];
  const box = boxOfCurves(line.map(({ curve }) => curve));
  const [swing, length] = axis ? [heightOf(box), widthOf(box)] : [widthOf(box), heightOf(box)];
  return swing < WIDEST_SWING * length ? line : null;
}

/** Where one edge stops and the next in its row starts, if no corner is at either end and a break line at one. */
function interruptionOf(draft: Draft, before: Trace<Line>, after: Trace<Line>, axis: Axis): Interruption[] {
  const ends = [endOf(before, axis, 1), endOf(after, axis, -1)];
  const gap = ends[1][axis] - ends[0][axis];
  if (gap < 3 * draft.slack || gap > WIDEST_BREAK * draft.letter) return [];
  const reach = Math.max(2 * draft.slack, Math.min(gap / 4, VIEW_REACH * draft.letter));
  const first = breakLineAt(draft, ends[0], axis, reach);
  const second = first && breakLineAt(draft, ends[1], axis, reach);
  return second && first.length + second.length
    ? [{ edges: [before, after], ends, lines: [...first, ...second] }]
    : [];
}

function interruptionsAlong(draft: Draft, axis: Axis): Interruption[] {
  const edges = draft.traces
    .filter(isLine)
    .filter((trace) => trace.role === 'visible' && runsAlong(trace, axis))
    .filter(({ curve }) => lengthOf(curve) > draft.letter / 2);
  const found: Interruption[] = [];
  for (const row of clusters(edges, ({ curve }) => curve.from[1 - axis], draft.slack)) {
    row.sort((a, b) => endOf(a, axis, -1)[axis] - endOf(b, axis, -1)[axis]);
    let [before] = row;
    for (const after of row) {
      found.push(...interruptionOf(draft, before, after, axis));
      if (endOf(after, axis, 1)[axis] > endOf(before, axis, 1)[axis]) before = after;
    }
  }
  return found;
}

function sharingLines(interruptions: readonly Interruption[]): Interruption[][] {
  const stopped = groupBy(
    interruptions.flatMap((one) => one.lines.map((line) => ({ line, one }))),
    ({ line }) => line,
  );
  return connected(interruptions, ({ lines }) => lines.flatMap((line) => stopped.get(line)?.[0].one ?? []));
}

/** Finds the pairs of lines, of any pen and shape, that part a view's edges right across, and makes them thin lines. */
export function findBreaks(draft: Draft): BreakMark[] {
  const likely = AXES.flatMap((axis) =>
    sharingLines(interruptionsAlong(draft, axis))
      .filter((group) => group.length > 1)
      .map((group) => ({ axis, group, lines: group.flatMap(({ lines }) => lines) })),
  );
  if (!likely.length) return [];
  const drawn = new Set(likely.flatMap(({ lines }) => lines));
  const pieces = tangles(
    draft.traces.filter((trace) => trace.role === 'visible' && !drawn.has(trace)),
    2 * draft.slack,
  );
  const pieceOf = new Map(pieces.flatMap((piece) => piece.map((trace) => [trace, piece])));
  return likely
    .filter(({ group }) => group.every(({ edges }) => pieceOf.get(edges[0]) !== pieceOf.get(edges[1])))
    .map(({ axis, group, lines }) => {
      for (const line of lines) recast(line, 'thin');
      return {
        axis,
        box: unite([
          boxOfCurves(lines.map(({ curve }) => curve)),
          boxAround(group.flatMap(({ ends }) => ends)),
        ]),
        edges: group.flatMap(({ edges }) => edges),
      };
    });
}

/** Whether a dimension measures across a break, so that its number says nothing of the scale. */
export function measuresAcross({ from, to, direction }: DimensionEntity, { axis, box }: BreakMark): boolean {
  const [low, high] = spanAlong(box, axis);
  const middle = (low + high) / 2;
  return Math.abs(direction[axis]) > 0.5 && (from[axis] - middle) * (to[axis] - middle) < 0;
}
