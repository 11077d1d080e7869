import { lengthOf } from '../../geometry/curve.ts';
import { most, sum } from '../../geometry/statistics.ts';
import { withoutLooseEnds } from '../draft/contact.ts';
import { byPen, type Draft, type Trace, VIEW_REACH } from '../draft/draft.ts';
import { grade } from './grades.ts';

/** What CAD programs plot a line with where the file leaves it open. */
const DEFAULT_WEIGHT = 0.25;
/** The standards want thick lines twice the thin, but 0.35 beside 0.25 is common. */
const WEIGHT_CONTRAST = 1.18;

/** The first that fits a layer's name says what the name suggests. */
const LAYER_NAMES = Object.entries({
  hidden: /hidden|verdeckt|невидим|虚线|ukryt|cach[ée]/iu,
  centre: /cent(?:er|re)|mittel|осев|中心/iu,
  hatch: /hatch|schraff|штрих|剖面|kresk/iu,
  annotation: /dim|text|anno|symbol|bema|cote|размер|标注|尺寸|文字|wymiar/iu,
  thin: /thin|fine|narrow|thread|tangent|d[üu]nn|schmal|тонк|细|螺纹|cienk/iu,
  outline: /visible|outline|object|thick|contour|kontur|kanten|основн|контур|粗|轮廓|grub/iu,
});

/** What the strokes of one continuous pen do. */
export interface Habit {
  readonly sample: Trace;
  /** Those that no finder has claimed, and those of them that enclose areas. */
  readonly free: readonly Trace[];
  readonly enclosing: ReadonlySet<Trace>;
  readonly weight: number;
  readonly enclosed: number;
  /** The share of its length that was found to be hatch or annotation. */
  readonly annotating: number;
  /** How many of its free strokes dimensions measure. */
  readonly measured: number;
}

export const lengthOfAll = (traces: readonly Trace[]): number => sum(traces, ({ curve }) => lengthOf(curve));
export const isFree = ({ role, settled }: Trace): boolean => !role || !!settled;
export const weightOf = ({ pen }: Trace): number => pen.weight ?? DEFAULT_WEIGHT;

export const compareWeights = (own: number, other: number): string =>
  own * WEIGHT_CONTRAST < other ? 'lighter' : other * WEIGHT_CONTRAST < own ? 'heavier' : 'alike';

function habitOf(draft: Draft, traces: readonly Trace[], measured: ReadonlySet<Trace>): Habit {
  const free = traces.filter(isFree);
  const enclosing = withoutLooseEnds(draft, free, Math.max(draft.slack, VIEW_REACH * draft.letter));
  return {
    sample: traces[0],
    free,
    enclosing: new Set(enclosing),
    weight: weightOf(traces[0]),
    enclosed: lengthOfAll(enclosing),
    annotating: 1 - lengthOfAll(free) / lengthOfAll(traces),
    measured: free.filter((trace) => measured.has(trace)).length,
  };
}

/** Each continuous stroke's habit. The frame is left out, as it may share any pen. */
export function habitsOf(draft: Draft, measured: ReadonlySet<Trace>): Map<Trace, Habit> {
  const habits = new Map<Trace, Habit>();
  const drawn = draft.traces.filter(
    ({ role, style, settled }) =>
      settled || (style === 'continuous' && role !== 'frame' && role !== 'cutLine'),
  );
  for (const traces of byPen(drawn).values()) {
    const habit = habitOf(draft, traces, measured);
    for (const trace of traces) habits.set(trace, habit);
  }
  return habits;
}

const suggestionOf = ({ layer }: Trace): string | undefined =>
  LAYER_NAMES.find(([, words]) => words.test(layer))?.[0];

/** Whether a pen's lines look like another's on paper, and its layer's name does not say that they differ. */
export const passesFor = ({ sample: own }: Habit, { sample: other }: Habit): boolean =>
  own === other ||
  (own.pen.weight === other.pen.weight &&
    own.pen.colour === other.pen.colour &&
    (suggestionOf(own) ?? 'outline') === 'outline');

/** A pen that encloses less than this share of what the busiest does sets no standard of weight. */
const MINOR = 0.12;

/** How each pen compares with the sheet's others. The first attribute sums it up. */
export function penAttributes(habits: readonly Habit[], letter: number): Map<Habit, string[]> {
  const busiest = most(habits, ({ enclosed, free }) => enclosed + lengthOfAll(free) / 100) ?? habits[0];
  const heaviest =
    most(habits, ({ enclosed, weight }) => (enclosed >= MINOR * busiest.enclosed ? weight : -1)) ?? busiest;
  const mostMeasured = most(habits, ({ measured, enclosed }) => measured * enclosed) ?? busiest;
  return new Map(
    habits.map((habit) => {
      const { sample, free, weight, enclosed, annotating, measured } = habit;
      const standing = habits.length < 2 ? 'only' : habit === busiest ? 'busiest' : 'other';
      const weighs = compareWeights(weight, heaviest.weight);
      const hasLighter = habits.some((other) => compareWeights(other.weight, weight) === 'lighter');
      const isFiner =
        weighs === 'lighter' && sample.pen.weight !== null && heaviest.sample.pen.weight !== null;
      const kind = `${weighs === 'alike' && hasLighter ? 'bold' : isFiner ? 'finer' : weighs} ${standing}`;
      const closure = `closure ${grade(enclosed / lengthOfAll(free), [0.1, 0.5, 0.8, 0.95])}`;
      const annotates = `annotates ${grade(annotating, [0.02, 0.2, 0.5])}`;
      const name = suggestionOf(sample);
      const likeness = `${sample.pen.colour === busiest.sample.pen.colour ? 'same' : 'other'} colour`;
      const attributes = [
        kind,
        closure,
        annotates,
        `${kind}, ${annotates}`,
        `${kind}, ${closure}`,
        `${kind}, ${compareWeights(weight, busiest.weight)} than busiest`,
        `${kind}, mean length ${grade(lengthOfAll(free) / free.length / letter, [1, 2.5])}`,
        `${weighs}, ${likeness}, ${standing}`,
        `${weighs}, ${sample.pen.weight === null ? 'default' : 'given'} weight`,
        `encloses ${grade(enclosed / busiest.enclosed, [0.02, MINOR, 0.5])}`,
        ...(measured ? [`measured ${grade(measured, [2, 5])}, ${closure}`] : []),
        ...(mostMeasured.measured
          ? [
              habit === mostMeasured
                ? 'most measured'
                : `${compareWeights(weight, mostMeasured.weight)} than most measured`,
            ]
          : []),
        ...(name && habits.length > 1 ? [`named ${name}`] : []),
      ];
      return [habit, attributes.map((attribute) => `pen ${attribute}`)];
    }),
  );
}
