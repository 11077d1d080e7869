import { boxOf } from '../../geometry/curve.ts';
import { connected, groupBy, sum } from '../../geometry/statistics.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import type { Dimension, Sheet, View, ViewBreak } from '../sheet.ts';
import type { BreakMark } from './break-lines.ts';
import { AXES, spanAlong } from './levels.ts';
import { type Distance, tabledDistances } from './tabled-distances.ts';

/** One break of one view, on the sheet. */
interface Gap extends Pick<ViewBreak, 'axis' | 'from' | 'to'> {
  readonly view: View;
}

/** A stated distance less the drawn one, and the breaks that must make that up. */
interface Excess {
  readonly length: number;
  readonly breaks: readonly (readonly Gap[])[];
}

/** Views in projection are broken at the same place, and one dimension serves them all. */
const areInProjection = (a: Gap, b: Gap, reach: number): boolean =>
  a.view !== b.view &&
  a.axis === b.axis &&
  a.from < b.to &&
  b.from < a.to &&
  spanAlong(a.view.box, a.axis).every((rim, i) => Math.abs(rim - spanAlong(b.view.box, a.axis)[i]) < reach);

const middleOf = ({ from, to }: Gap): number => (from + to) / 2;

function distanceOf({ view, type, callout, from, to, direction }: Dimension): Distance[] {
  const axis = AXES.find((one) => Math.abs(direction[one]) > 0.99);
  const isLength = type === 'linear' || type === 'ordinate';
  return callout && isLength && axis !== undefined ? [{ view, axis, from, to, size: callout.size }] : [];
}

function excessOf({ view, axis, from, to, size }: Distance, breaks: readonly (readonly Gap[])[]): Excess[] {
  const isSpanned = (gap: Gap): boolean =>
    gap.view.id === view &&
    gap.axis === axis &&
    (from[axis] - middleOf(gap)) * (to[axis] - middleOf(gap)) < 0;
  const own = breaks.flat().find(isSpanned);
  if (!own) return [];
  const drawn = Math.abs(to[axis] - from[axis]) / own.view.magnification;
  return [{ length: size - drawn, breaks: breaks.filter((gaps) => gaps.some(isSpanned)) }];
}

/** Whether nothing begins or ends between some breaks, so that it is all one which of them leaves out what. */
function areAsOne(gaps: readonly Gap[], strokes: Sheet['strokes']): boolean {
  return [...groupBy(gaps, ({ view }) => view)].every(([view, own]) => {
    const [{ axis }] = own;
    const [low, high] = [Math.min(...own.map(({ to }) => to)), Math.max(...own.map(({ from }) => from))];
    const isInBreak = (at: number): boolean =>
      own.some(({ from, to }) => at > from - EXACT && at < to + EXACT);
    return view.strokes.every(
      (id) =>
        strokes[id].role === 'centre' ||
        spanAlong(boxOf(strokes[id].curve), axis).every((at) => at < low || at > high || isInBreak(at)),
    );
  });
}

/**
 * Each view's breaks, with what they leave out: what a dimension or a hole table says more than is drawn across one.
 * Where that spans several that nothing else measures, they share it evenly. `marks` are in the drawing's units.
 */
export function withBreaks(
  sheet: Sheet,
  marks: readonly (readonly BreakMark[])[],
  writtenUnit: number,
): Sheet {
  if (!marks.flat().length) return sheet;
  const {
    views,
    scale,
    tolerance: { gap: reach },
  } = sheet;
  const gaps = views.flatMap((view) =>
    marks[view.id].map(({ axis, box }): Gap => {
      const [from, to] = spanAlong(box, axis);
      return { view, axis, from: from * scale, to: to * scale };
    }),
  );
  const breaks = connected(
    gaps,
    () => gaps,
    (a, b) => areInProjection(a, b, 2 * reach),
  );
  const tabled = views.flatMap((view) =>
    AXES.filter((axis) => marks[view.id].some((mark) => mark.axis === axis)).flatMap((axis) =>
      tabledDistances(view, axis, sheet, writtenUnit),
    ),
  );
  const excesses = [...sheet.dimensions.flatMap(distanceOf), ...tabled]
    .flatMap((distance) => excessOf(distance, breaks))
    .sort((a, b) => a.breaks.length - b.breaks.length);
  const lengths = new Map<readonly Gap[], Pick<ViewBreak, 'omitted' | 'isMeasured'>>();
  const settle = (mayGuess: boolean): void => {
    for (const { length, breaks: spanned } of excesses) {
      const unknown = spanned.filter((one) => !lengths.has(one));
      const left = length - sum(spanned, (one) => lengths.get(one)?.omitted ?? 0);
      const isMeasured = !mayGuess && areAsOne(unknown.flat(), sheet.strokes);
      if (left <= reach || !(isMeasured || mayGuess)) continue;
      for (const one of unknown) lengths.set(one, { omitted: left / unknown.length, isMeasured });
    }
  };
  for (let known = -1; known < lengths.size; settle(false)) known = lengths.size;
  settle(true);
  const broken = views.map((view) => {
    const own = breaks.flatMap((one) =>
      one
        .filter((gap) => gap.view === view)
        .map(({ axis, from, to }) => ({
          axis,
          from,
          to,
          omitted: 0,
          isMeasured: false,
          ...lengths.get(one),
        })),
    );
    return own.length ? { ...view, breaks: own.sort((a, b) => a.from - b.from) } : view;
  });
  return { ...sheet, views: broken };
}
