import { boxAt, centreOf, grow } from '../../geometry/box.ts';
import { boxOf, isCircle, lengthOf, type Line, pointAt } from '../../geometry/curve.ts';
import {
  along,
  areParallel,
  areSquare,
  directionOf,
  farEnd,
  isAxial,
  nearEnd,
} from '../../geometry/lines.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import { touch } from '../draft/contact.ts';
import {
  claim,
  type Draft,
  endsOf,
  isLine,
  isPlain,
  isUnclaimed,
  samePen,
  type Text,
  type Trace,
} from '../draft/draft.ts';
import { readCallout } from '../wording/callout.ts';
import { letterIn } from '../wording/captions.ts';
import { type Arrowhead, shaftsOf } from './arrowheads.ts';

/** One end of a cut line. */
export interface Mark {
  readonly at: Point;
  readonly stroke: Trace<Line>;
  readonly head: Arrowhead | null;
  readonly stems: readonly Trace[];
  readonly letter: Text | undefined;
}

/** In letter heights: the longest end stroke or arrow stem, and how far off its letter stands. */
export const LONGEST_STROKE = 7;
const LETTER_REACH = 3.5;

export const labelOf = ({ letter }: Mark): string | null => (letter ? letterIn(letter.text) : null);

/** The nearest first. */
function lettersNear(draft: Draft, points: readonly Point[]): Text[] {
  const near = new Set(points.flatMap((point) => draft.textsNear(point, LETTER_REACH * draft.letter)));
  const apart = ({ centre }: Text): number => Math.min(...points.map((point) => distance(point, centre)));
  return [...near]
    .filter(({ text, owner }) => !owner && letterIn(text) && !readCallout(text))
    .sort((a, b) => apart(a) - apart(b));
}

export const meetsEdge = (draft: Draft, stroke: Trace<Line>, end: Point, own: readonly Trace[]): boolean =>
  [...draft.endingAt(end), ...draft.through(end).filter((other) => samePen(other, stroke))].some(
    (other) =>
      isPlain(other) &&
      !own.includes(other) &&
      !(isLine(other) && areParallel(directionOf(other.curve), directionOf(stroke.curve))),
  );

/** The arrow stands on the stroke with its tail, or with its tip. */
function markAt(draft: Draft, head: Arrowhead): Mark | null {
  // A head that was scaled apart from its stem stands a little off it.
  const stems = (head.filled ? [1, 2, 3] : [1])
    .flatMap((times) => shaftsOf(draft, { ...head, length: times * head.length }))
    .slice(0, 1)
    .filter(isLine)
    .filter((stem) => isUnclaimed(stem) && lengthOf(stem.curve) < LONGEST_STROKE * draft.letter);
  const tail = stems.length
    ? farEnd(stems[0].curve, head.tip)
    : along(head.tip, head.direction, -head.length);
  for (const at of [tail, head.tip]) {
    const isEndStroke = (trace: Trace<Line>): boolean =>
      isUnclaimed(trace) &&
      areSquare(directionOf(trace.curve), head.direction, 0.05) &&
      distance(nearEnd(trace.curve, at), at) < (LONGEST_STROKE * draft.letter) / 2 &&
      !meetsEdge(draft, trace, nearEnd(trace.curve, at), [...stems, ...head.barbs]);
    const stroke = least(
      draft
        .through(at, 4 * draft.slack)
        .filter(isLine)
        .filter(isEndStroke),
      ({ curve }) => lengthOf(curve),
    );
    if (stroke) return { at, stroke, head, stems, letter: undefined };
  }
  return null;
}

/** More lone strokes than this are lettering or a texture, and pairing them all would take long. */
const MOST_MARKS = 300;

/** Strokes that touch nothing but thin lines, so no edge of a solid. */
export function loneMarks(draft: Draft): Mark[] {
  const isLone = (trace: Trace<Line>): boolean =>
    !draft.anyTouching(
      grow(boxOf(trace.curve), 6 * draft.slack),
      (other) =>
        other !== trace &&
        isPlain(other) &&
        other.pen.weight === trace.pen.weight &&
        other.layer === trace.layer &&
        touch(trace.curve, other.curve, 6 * draft.slack),
    );
  // The edges between two breaks end on dashed lines, and a cut's end stroke in the open.
  const isHeld = (trace: Trace): boolean =>
    endsOf(trace.curve).every((end) =>
      draft.anyThrough(end, draft.slack, ({ style, curve }) => style !== 'continuous' && !isAxial(curve)),
    );
  const isShort = ({ curve }: Trace): boolean =>
    lengthOf(curve) > 0.6 * draft.letter && lengthOf(curve) < LONGEST_STROKE * draft.letter;
  return draft.traces
    .filter(isPlain)
    .filter(isLine)
    .filter(isShort)
    .filter(isLone)
    .filter((trace) => !isHeld(trace))
    .slice(0, MOST_MARKS)
    .map((stroke) => ({
      at: pointAt(stroke.curve, 0.5),
      stroke,
      head: null,
      stems: [],
      letter: lettersNear(draft, endsOf(stroke.curve))[0],
    }));
}

/** Where cuts lie close together, a letter goes to one mark only, and letters and marks keep their order. */
function withOwnLetters(draft: Draft, marks: readonly Mark[]): Mark[] {
  const pointsOf = ({ at, head }: Mark): Point[] => [head?.tip ?? at, at];
  const options = marks.map((mark) => lettersNear(draft, pointsOf(mark)));
  const none = (3 * LETTER_REACH * draft.letter) ** 2;
  const cost = (i: number, text: Text | undefined): number =>
    !text ? none : options[i].includes(text) ? distance(pointsOf(marks[i])[0], text.centre) ** 2 : Infinity;
  const letters = marks.map((): Text | undefined => undefined);
  for (let changed = true; changed;) {
    changed = false;
    for (const [i, texts] of options.entries())
      for (const text of texts) {
        const j = letters.indexOf(text);
        const spare =
          j < 0
            ? undefined
            : least(
                [letters[i], undefined, ...options[j].filter((other) => !letters.includes(other))],
                (other) => cost(j, other),
              );
        const gain = cost(i, letters[i]) - cost(i, text) + (j < 0 ? 0 : cost(j, text) - cost(j, spare));
        if (j === i || !(gain > draft.slack ** 2)) continue;
        if (j >= 0) letters[j] = spare;
        [letters[i], changed] = [text, true];
      }
  }
  return marks.map((mark, i) => ({ ...mark, letter: letters[i] }));
}

/** The strokes that have an arrow which no dimension has taken, each with its letter. */
export function arrowedMarks(draft: Draft, heads: readonly Arrowhead[]): Mark[] {
  const marks = heads.filter(({ used }) => !used).flatMap((head) => markAt(draft, head) ?? []);
  const stems = new Set<Trace>(marks.flatMap((mark) => mark.stems));
  const isDot = ({ curve }: Trace): boolean =>
    curve.kind === 'arc' && isCircle(curve) && curve.radius < draft.letter / 2;
  // The axes of a hole table are two arrows that stand on each other, or each on a dot.
  const isAxis = ({ stroke, at }: Mark): boolean =>
    stems.has(stroke) ||
    draft.anyTouching(
      boxAt(at),
      (trace) => isDot(trace) && distance(centreOf(boxOf(trace.curve)), at) < draft.slack,
    );
  const ends = marks.filter((mark) => !isAxis(mark));
  for (const { stroke, stems: own, head } of marks.filter(isAxis)) {
    claim([stroke, ...own, ...(head?.barbs ?? [])], 'annotation');
    if (head) head.used = true;
  }
  return withOwnLetters(draft, ends.slice(0, MOST_MARKS));
}
