import type { Box } from '../../geometry/box.ts';
import type { Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { connected } from '../../geometry/statistics.ts';
import { type Draft, endsOf, samePen, type Trace } from '../draft/draft.ts';
import type { Role } from '../sheet.ts';
import type { Habit } from './pens.ts';

/** Strokes of one pen that follow each other end to end with no branch, and so share a role. */
export interface Chain {
  readonly traces: readonly Trace[];
  readonly habit: Habit;
  /** What a finder took it for. */
  readonly found: Role | null;
  /** None, where it closes. */
  readonly ends: readonly { readonly at: Point; readonly trace: Trace }[];
  readonly box: Box;
}

/** A finder's claim is in doubt only on a pen that draws less annotation and hatch than this share. */
const SELDOM = 0.3;

const foundOf = ({ role, settled }: Trace): Role | null => (settled ? null : role);

/** The chains whose role is not certain yet. */
export function chainsOf(draft: Draft, habits: ReadonlyMap<Trace, Habit>): Chain[] {
  const open = draft.traces.filter((trace) => {
    const habit = habits.get(trace);
    return habit && (!foundOf(trace) || (trace.role !== 'thin' && habit.annotating < SELDOM));
  });
  const isOpen = new Set(open);
  const [joined, loose] = [new Map<Trace, Trace[]>(), new Map<Trace, Chain['ends'][number][]>()];
  for (const trace of open) {
    const [next, ends]: [Trace[], Chain['ends'][number][]] = [[], []];
    for (const at of endsOf(trace.curve)) {
      const met = draft.through(at).filter((other) => other !== trace && samePen(other, trace));
      const [other] = met;
      const goesOn =
        met.length === 1 &&
        isOpen.has(other) &&
        other.role === trace.role &&
        other.settled === trace.settled &&
        draft.endingAt(at).includes(other);
      if (goesOn) next.push(other);
      else ends.push({ at, trace });
    }
    joined.set(trace, next);
    loose.set(trace, ends);
  }
  return connected(open, (trace) => joined.get(trace) ?? []).flatMap((traces) => {
    const habit = habits.get(traces[0]);
    const ends = traces.flatMap((trace) => loose.get(trace) ?? []).slice(0, 2);
    return habit
      ? { traces, habit, found: foundOf(traces[0]), ends, box: boxOfCurves(traces.map(({ curve }) => curve)) }
      : [];
  });
}
