import { lengthOf } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { most, sum } from '../../geometry/statistics.ts';
import { withoutLooseEnds } from '../draft/contact.ts';
import { byPen, claim, type Draft, endsOf, isUnclaimed, samePen, type Trace } from '../draft/draft.ts';

/** What CAD programs plot a line with where the file leaves it open. */
const DEFAULT_WEIGHT = 0.25;
/** The standards want thick lines twice the thin, but 0.35 beside 0.25 is common. */
const WEIGHT_CONTRAST = 1.18;

const THIN_NAME =
  /thin|fine|narrow|hatch|dim|text|anno|thread|tangent|d[üu]nn|schraff|bema|cote|тонк|штрих|размер|细|剖面|标注|尺寸|文字|螺纹|cienk|wymiar|kresk/iu;
const OUTLINE_NAME = /visible|outline|object|thick|contour|kontur|основн|контур|粗|轮廓|grub/iu;

/** What the strokes of one continuous pen do. */
interface Habit {
  readonly free: readonly Trace[];
  readonly sample: Trace;
  readonly weight: number;
  /** The length that runs from stroke to stroke of the same pen, as outlines do, and its share of the unclaimed. */
  readonly joined: number;
  readonly closure: number;
  /** The share of its length that is known to be hatch or annotation. */
  readonly annotating: number;
  /** How many points that dimensions measure lie on it. */
  readonly measured: number;
  /** What the layer's name suggests: 1 for outlines, -1 for thin lines. */
  readonly hint: number;
}

const lengthOfAll = (traces: readonly Trace[]): number => sum(traces, ({ curve }) => lengthOf(curve));

function habitOf(draft: Draft, traces: readonly Trace[], measured: ReadonlySet<Trace>): Habit {
  const free = traces.filter(isUnclaimed);
  const isJoined = (trace: Trace): boolean =>
    endsOf(trace.curve).every((end) =>
      draft.anyThrough(
        end,
        5 * draft.slack,
        (other) => other !== trace && isUnclaimed(other) && samePen(other, trace),
      ),
    );
  const joined = lengthOfAll(free.filter(isJoined));
  const known = lengthOfAll(
    traces.filter(({ role }) => role === 'hatch' || role === 'annotation' || role === 'cutLine'),
  );
  const [sample] = traces;
  return {
    free,
    sample,
    weight: sample.pen.weight ?? DEFAULT_WEIGHT,
    joined,
    closure: joined / lengthOfAll(free),
    annotating: known / (known + lengthOfAll(free)),
    measured: free.filter((trace) => measured.has(trace)).length,
    hint: Number(OUTLINE_NAME.test(sample.layer)) - Number(THIN_NAME.test(sample.layer)),
  };
}

const outlineWorth = ({ joined, closure, weight, annotating, measured, hint }: Habit): number =>
  joined * closure * (weight + 0.05) ** 2 * (1.1 - annotating) * Math.sqrt(1 + measured) * 2 ** hint;

function drawsEdges(draft: Draft, habit: Habit, outline: Habit): boolean {
  if (habit === outline) return true;
  const enclosing = lengthOfAll(withoutLooseEnds(draft, habit.free, draft.slack)) / lengthOfAll(habit.free);
  const drawsPart = enclosing > 0.8 && habit.annotating < 0.2 && habit.measured > 1 && habit.hint >= 0;
  if (habit.weight * WEIGHT_CONTRAST < outline.weight) return drawsPart && habit.sample.pen.weight === null;
  if (habit.annotating > 0.5) return false;
  if (habit.weight > DEFAULT_WEIGHT * WEIGHT_CONTRAST) return true;
  if (habit.hint) return habit.hint > 0;
  return drawsPart || enclosing > 0.95 || habit.sample.pen.colour === outline.sample.pen.colour;
}

/** Gives each stroke that nothing has claimed the role of its pen. `measuredPoints` are those that dimensions measure. */
export function castByPen(draft: Draft, measuredPoints: readonly Point[]): void {
  claim(
    draft.traces.filter(({ style }) => style === 'chain'),
    'centre',
  );
  claim(
    draft.traces.filter(({ style }) => style === 'dashed'),
    'hidden',
  );
  const pens = [...byPen(draft.traces).values()].filter((traces) => traces.some(isUnclaimed));
  if (pens.length === 1) return claim(pens[0], 'visible');
  const measured = new Set(measuredPoints.flatMap((point) => draft.through(point, 3 * draft.slack)));
  const habits = pens.map((traces) => habitOf(draft, traces, measured));
  const outline = most(habits, outlineWorth);
  if (outline)
    for (const habit of habits) claim(habit.free, drawsEdges(draft, habit, outline) ? 'visible' : 'thin');
}
