import { type Arc, boxOf, distanceTo, isCircle, type Line, pointAt } from '../../geometry/curve.ts';
import type { End } from '../../geometry/ends.ts';
import type { Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import type { Profile } from './profile.ts';
import type { Run, Stop } from './runs.ts';

export interface Stroke {
  readonly curve: Line | Arc;
  readonly isThick: boolean;
  readonly style: 'continuous' | 'dashed' | 'chain';
  /** How far its start and its end may be from where they seem, under the strokes that cover them. */
  readonly doubts: readonly [number, number];
}

export const indexOf = <Item extends Stroke>(strokes: readonly Item[]): SpatialIndex<Item> =>
  new SpatialIndex(strokes, ({ curve }) => boxOf(curve));
export const openEndsOf = (curve: Line | Arc): End[] => (isCircle(curve) ? [] : [0, 1]);
export const tipsOf = ({ curve }: Stroke): Point[] => openEndsOf(curve).map((end) => pointAt(curve, end));

/** Whether a tip of a stroke is out of `reach` of all the others. */
export const isLoose = (stroke: Stroke, tip: Point, others: SpatialIndex<Stroke>, reach = 1): boolean =>
  others.near(tip, reach).every((other) => other === stroke || distanceTo(other.curve, tip) >= reach);

/** Pixels. The gaps of dashed and chain lines are narrower, and a hidden line's dashes shorter. */
export const WIDEST_GAP = 22;
export const LONGEST_HIDDEN_DASH = 52;

const sizeOf = ({ from, to }: Run): number => to.step - from.step;

/** A hidden line's pattern may start afresh at a stroke that it crosses, which joins two dashes. */
function isShort(run: Run): boolean {
  const isPair = (step: number): boolean =>
    Math.max(step - run.from.step, run.to.step - step) < 0.75 * LONGEST_HIDDEN_DASH;
  return sizeOf(run) < LONGEST_HIDDEN_DASH || run.crossings.some(isPair);
}

/** Runs that may be the dashes of one line. Where crossing strokes stop both, the gap is one that hatch leaves out. */
function rowsOf(runs: readonly Run[]): Run[][] {
  const rows: Run[][] = [];
  runs.forEach((run, i) => {
    const before = runs[i - 1];
    const isStopped =
      before && Math.min(before.to.doubt, run.from.doubt) > 2 && !isShort(run) && !isShort(before);
    if (before?.isThick === run.isThick && run.from.step - before.to.step < WIDEST_GAP && !isStopped)
      rows[rows.length - 1].push(run);
    else rows.push([run]);
  });
  return rows;
}

/** A hidden line may run on, beyond the outline, as an extension line: that makes its last dash seem long. */
function cutAtOutline(run: Run, innerEnd: 'from' | 'to'): Run[] {
  const step = innerEnd === 'from' ? run.crossings[0] : run.crossings[run.crossings.length - 1];
  if (!(Math.abs(step - run[innerEnd].step) < LONGEST_HIDDEN_DASH)) return [run];
  const stop: Stop = { step, doubt: 3 };
  return [
    { ...run, to: stop },
    { ...run, from: stop },
  ];
}

type Span = readonly [runs: readonly Run[], style: Stroke['style']];

/** Whether long and short dashes take turns, as in a chain line of a fine pattern. */
function alternates(row: readonly Run[]): boolean {
  const sizes = row.slice(1, -1).map(sizeOf);
  const contrasts = sizes.slice(1).filter((size, i) => Math.max(size / sizes[i], sizes[i] / size) > 2.2);
  return sizes.length > 2 && contrasts.length > 0.7 * (sizes.length - 1);
}

function spansOf(row: readonly Run[]): Span[] {
  const { isThick } = row[0];
  if (row.length < (isThick ? 4 : 2)) return row.map((run) => [[run], 'continuous']);
  if (row.every(isShort)) return [[row, alternates(row) ? 'chain' : 'dashed']];
  // A chain line has one short dash between long ones, and perhaps the stump of a long one at its end.
  const first = row.findIndex((_, i) => i + 2 < row.length && row.slice(i, i + 3).every(isShort));
  const hasLongInside = row.slice(1, -1).some((run) => !isShort(run));
  if (first < 0 && (hasLongInside || row.length < 4))
    return isThick ? row.map((run) => [[run], 'continuous']) : [[row, 'chain']];
  const start = first < 0 ? 1 : first;
  const length = row.slice(start).findIndex((run) => !isShort(run));
  const end = length < 0 ? row.length : start + length;
  const before = [
    ...row.slice(0, Math.max(0, start - 1)),
    ...(start ? cutAtOutline(row[start - 1], 'to') : []),
  ];
  const after = [...(length < 0 ? [] : cutAtOutline(row[end], 'from')), ...row.slice(end + 1)];
  const dashes = [
    ...before.splice(start),
    ...row.slice(start, end),
    ...after.splice(0, after.length - (row.length - end)),
  ];
  return [
    ...(before.length ? spansOf(before) : []),
    [dashes, 'dashed'],
    ...(after.length ? spansOf(after) : []),
  ];
}

/** On a circle, the last span may run on into the first. */
function closedUp(spans: readonly Span[], steps: number): Span[] {
  const [[head, style], [tail]] = [spans[0], spans[spans.length - 1]];
  const gap = head[0].from.step + steps - tail[tail.length - 1].to.step;
  const hidden = head[0].from.doubt + tail[tail.length - 1].to.doubt;
  if (head[0].isThick !== tail[0].isThick || gap > hidden + (style === 'continuous' ? 4 : WIDEST_GAP))
    return [...spans];
  const last = spans.length > 1 ? head[head.length - 1] : { ...head[0], to: head[0].from };
  const turned = { ...last, to: { ...last.to, step: last.to.step + steps } };
  return [...spans.slice(1, -1), [[...tail, turned], style]];
}

/** What is drawn along a carrier, with dashes joined into their lines. */
export function strokesOf(profile: Profile, runs: readonly Run[]): Stroke[] {
  const spans = rowsOf(runs).flatMap(spansOf);
  return (profile.isClosed && spans.length ? closedUp(spans, profile.sides.length + 1) : spans).map(
    ([dashes, style]) => {
      const [{ from, isThick }, { to }] = [dashes[0], dashes[dashes.length - 1]];
      return { curve: profile.between(from.step, to.step), isThick, style, doubts: [from.doubt, to.doubt] };
    },
  );
}
