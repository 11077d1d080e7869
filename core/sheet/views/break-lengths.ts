import { connected, sum } from '../../geometry/statistics.ts';
import type { Dimension, View, ViewBreak } from '../sheet.ts';
import type { BreakMark } from './break-lines.ts';
import { spanAlong } from './levels.ts';

/** One break of one view, on the sheet. */
interface Gap extends Pick<ViewBreak, 'axis' | 'from' | 'to'> {
  readonly view: View;
}

/** A dimension's number less its drawn length, and the breaks that must make that up. */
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

function excessOf(
  { view, type, callout, from, to, direction, drawn }: Dimension,
  breaks: readonly (readonly Gap[])[],
): Excess[] {
  if (!callout || (type !== 'linear' && type !== 'ordinate')) return [];
  const isSpanned = (gap: Gap): boolean => {
    const middle = (gap.from + gap.to) / 2;
    return (
      gap.view.id === view &&
      Math.abs(direction[gap.axis]) > 0.99 &&
      (from[gap.axis] - middle) * (to[gap.axis] - middle) < 0
    );
  };
  return [{ length: callout.size - drawn, breaks: breaks.filter((gaps) => gaps.some(isSpanned)) }];
}

/**
 * Each view's breaks, with what they leave out: what a dimension across one says more than is drawn. Where it spans
 * several that nothing else measures, they share that evenly, unmeasured. `scale` takes the marks to the sheet.
 */
export function withBreaks(
  views: readonly View[],
  marks: readonly (readonly BreakMark[])[],
  scale: number,
  dimensions: readonly Dimension[],
  reach: number,
): View[] {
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
  const excesses = dimensions
    .flatMap((dimension) => excessOf(dimension, breaks))
    .sort((a, b) => a.breaks.length - b.breaks.length);
  const lengths = new Map<readonly Gap[], Pick<ViewBreak, 'omitted' | 'isMeasured'>>();
  const settle = (mostUnknown: number): void => {
    for (const { length, breaks: spanned } of excesses) {
      const unknown = spanned.filter((one) => !lengths.has(one));
      const left = length - sum(spanned, (one) => lengths.get(one)?.omitted ?? 0);
      if (left <= reach || unknown.length > mostUnknown) continue;
      const isMeasured = unknown.length === 1 && mostUnknown === 1;
      for (const one of unknown) lengths.set(one, { omitted: left / unknown.length, isMeasured });
    }
  };
  for (let known = -1; known < lengths.size; settle(1)) known = lengths.size;
  settle(Infinity);
  return views.map((view) => {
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
}
