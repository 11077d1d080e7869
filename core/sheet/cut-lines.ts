import { grow } from '../geometry/box.ts';
import { boxOf, lengthOf, line, type Line, pointAt } from '../geometry/curve.ts';
import { intersections, meetOfLines } from '../geometry/intersect.ts';
import { add, distance, dot, type Point, subtract, unit } from '../geometry/point.ts';
import { least } from '../geometry/statistics.ts';
import { type Arrowhead, shaftsOf } from './arrowheads.ts';
import { letterIn } from './captions.ts';
import { along, areParallel, areSquare, directionOf, farEnd, nearEnd, offsetFrom, touch } from './contact.ts';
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
} from './draft.ts';

export interface Cut {
  readonly path: readonly Point[];
  readonly sight: Point | null;
  readonly label: string | null;
}

/** One end of a cut line. */
interface Mark {
  readonly at: Point;
  readonly stroke: Trace<Line>;
  readonly head: Arrowhead | null;
  readonly stems: readonly Trace[];
  readonly letter: Text | undefined;
}

/** In letter heights: the longest end stroke or arrow stem, and how far off its letter stands. */
const LONGEST_STROKE = 7;
const LETTER_REACH = 3.5;

const labelOf = ({ letter }: Mark): string | null => (letter ? letterIn(letter.text) : null);

/** The nearest first. */
function lettersNear(draft: Draft, points: readonly Point[]): Text[] {
  const near = new Set(points.flatMap((point) => draft.textsNear(point, LETTER_REACH * draft.letter)));
  const apart = ({ centre }: Text): number => Math.min(...points.map((point) => distance(point, centre)));
  return [...near].filter(({ text, owner }) => !owner && letterIn(text)).sort((a, b) => apart(a) - apart(b));
}

const meetsEdge = (draft: Draft, stroke: Trace<Line>, end: Point, own: readonly Trace[]): boolean =>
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

const inLine = (a: Mark, b: Mark, slack: number): boolean =>
  areParallel(directionOf(a.stroke.curve), directionOf(b.stroke.curve)) &&
  offsetFrom(a.at, directionOf(a.stroke.curve), b.at) < 6 * slack;

/** The corners of an offset or aligned cut: pairs of strokes like the end strokes, each on the course of the last. */
function cornersBetween(draft: Draft, a: Mark, b: Mark): { corners: Point[]; strokes: Trace[] } {
  const isLeg = (trace: Trace): trace is Trace<Line> =>
    isLine(trace) &&
    isUnclaimed(trace) &&
    (trace.style === 'chain' ||
      (samePen(trace, a.stroke) && lengthOf(trace.curve) < 2 * LONGEST_STROKE * draft.letter));
  const legs = draft.touching(grow(boxOf(line(a.at, b.at)), distance(a.at, b.at) / 2)).filter(isLeg);
  const isBend = (corner: Point, pair: readonly Trace<Line>[]): boolean =>
    !meetsEdge(draft, pair[0], corner, pair) &&
    (pair[0].style === 'chain' ||
      pair.some((leg) =>
        endsOf(leg.curve).some((end) => !draft.through(end).some((other) => other !== leg && isPlain(other))),
      ));
  const [corners, strokes]: [Point[], Trace[]] = [[], []];
  const first = directionOf(a.stroke.curve);
  let [at, course] = [a.at, dot(first, subtract(b.at, a.at)) < 0 ? unit(subtract([0, 0], first)) : first];
  while (offsetFrom(at, course, b.at) > 6 * draft.slack && corners.length < MOST_CORNERS) {
    const isAhead = (point: Point): boolean =>
      offsetFrom(at, course, point) < 6 * draft.slack && dot(subtract(point, at), course) > draft.slack;
    const bends = legs
      .filter(({ curve }) => areParallel(directionOf(curve), course))
      .flatMap((into) =>
        endsOf(into.curve)
          .filter(isAhead)
          .flatMap((corner) =>
            draft
              .endingAt(corner)
              .filter(isLeg)
              .filter((out) => !areParallel(directionOf(out.curve), course) && isBend(corner, [into, out]))
              .map((out) => ({ corner, into, out })),
          ),
      );
    const bend = least(bends, ({ corner }) => distance(at, corner));
    if (!bend) break;
    corners.push(bend.corner);
    strokes.push(bend.into, bend.out);
    [at, course] = [bend.corner, unit(subtract(farEnd(bend.out.curve, bend.corner), bend.corner))];
  }
  if (offsetFrom(at, course, b.at) <= 6 * draft.slack) return { corners, strokes };
  const meeting = meetOfLines(line(at, add(at, course)), b.stroke.curve);
  return { corners: meeting ? [...corners, meeting] : corners, strokes };
}

const MOST_CORNERS = 8;

/** The rest of a cut line, where it is drawn dash by dash. */
function dashesAlong(draft: Draft, leg: Line, pen: Trace): Trace[] {
  const onLeg = (trace: Trace): boolean =>
    isLine(trace) &&
    endsOf(trace.curve).every((end) => offsetFrom(leg.from, directionOf(leg), end) < draft.slack);
  const isLoose = (trace: Trace): boolean =>
    endsOf(trace.curve).some((end) => !draft.through(end).some((other) => isPlain(other) && !onLeg(other)));
  return draft
    .touching(boxOf(leg))
    .filter(
      (trace) =>
        isUnclaimed(trace) &&
        (isPlain(trace) || samePen(trace, pen)) &&
        trace.layer === pen.layer &&
        onLeg(trace) &&
        isLoose(trace),
    );
}

function cutOf(draft: Draft, a: Mark, b: Mark): Cut {
  const { corners, strokes } = inLine(a, b, draft.slack)
    ? { corners: [], strokes: [] }
    : cornersBetween(draft, a, b);
  claim(strokes, 'cutLine');
  for (const { stroke, stems, head, letter } of [a, b]) {
    claim([stroke, ...stems, ...(head?.barbs ?? [])], 'cutLine');
    if (head) head.used = true;
    if (letter) letter.owner = 'mark';
  }
  const path = [a.at, ...corners, b.at];
  path.slice(1).forEach((to, i) => claim(dashesAlong(draft, line(path[i], to), a.stroke), 'cutLine'));
  return { path, sight: a.head?.direction ?? null, label: labelOf(a) ?? labelOf(b) };
}

function pairOff(draft: Draft, marks: readonly Mark[], belong: (a: Mark, b: Mark) => boolean): Cut[] {
  const pairs = marks.flatMap((a, i) =>
    marks
      .slice(i + 1)
      .filter((b) => belong(a, b))
      .map((b) => [a, b] as const),
  );
  const cost = ([a, b]: readonly [Mark, Mark]): number =>
    distance(a.at, b.at) * (labelOf(a) === labelOf(b) ? 1 : 100);
  const taken = new Set<Mark>();
  return pairs
    .sort((p, q) => cost(p) - cost(q))
    .filter(([a, b]) => !taken.has(a) && !taken.has(b) && taken.add(a).add(b))
    .map(([a, b]) => cutOf(draft, a, b));
}

/** More lone strokes than this are lettering or a texture, and pairing them all would take long. */
const MOST_MARKS = 300;

/** Strokes that touch nothing but thin lines, so no edge of a solid. */
function loneMarks(draft: Draft): Mark[] {
  const isLone = (trace: Trace<Line>): boolean =>
    !draft
      .touching(grow(boxOf(trace.curve), 6 * draft.slack))
      .some(
        (other) =>
          other !== trace &&
          isPlain(other) &&
          other.pen.weight === trace.pen.weight &&
          other.layer === trace.layer &&
          touch(trace.curve, other.curve, 6 * draft.slack),
      );
  const isShort = ({ curve }: Trace): boolean =>
    lengthOf(curve) > 0.6 * draft.letter && lengthOf(curve) < LONGEST_STROKE * draft.letter;
  return draft.traces
    .filter(isPlain)
    .filter(isLine)
    .filter(isShort)
    .filter(isLone)
    .slice(0, MOST_MARKS)
    .map((stroke) => ({
      at: pointAt(stroke.curve, 0.5),
      stroke,
      head: null,
      stems: [],
      letter: lettersNear(draft, endsOf(stroke.curve))[0],
    }));
}

/** Two like strokes on either side of a part, with nothing of it beyond them. */
function flank(draft: Draft, a: Mark, b: Mark): boolean {
  if (!inLine(a, b, draft.slack) || !samePen(a.stroke, b.stroke)) return false;
  if (labelOf(a) && labelOf(a) === labelOf(b)) return true;
  const between = line(nearEnd(a.stroke.curve, b.at), nearEnd(b.stroke.curve, a.at));
  const crossed = draft
    .touching(boxOf(between))
    .filter(
      (trace) =>
        isPlain(trace) &&
        (trace.pen.weight ?? 0) <= (a.stroke.pen.weight ?? 0) &&
        trace !== a.stroke &&
        trace !== b.stroke,
    );
  const crossings = crossed.flatMap(({ curve }) => intersections(curve, between, draft.slack));
  const clear = ({ stroke }: Mark): boolean =>
    !draft
      .touching(boxOf(stroke.curve))
      .some((other) => other !== stroke && isPlain(other) && touch(other.curve, stroke.curve, draft.slack));
  return (
    crossings.length > 1 &&
    [a, b].every(clear) &&
    endsOf(between).every((end) => crossings.some((point) => distance(point, end) < 4 * draft.letter))
  );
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

/** Finds the cut lines, with arrows or without, and sets their strokes aside. */
export function findCuts(draft: Draft, heads: readonly Arrowhead[]): Cut[] {
  const found = heads
    .filter(({ used }) => !used)
    .flatMap((head) => markAt(draft, head) ?? [])
    .slice(0, MOST_MARKS);
  const marks = withOwnLetters(draft, found);
  const alike = (a: Mark, b: Mark): boolean =>
    distance(a.at, b.at) > draft.letter &&
    ((inLine(a, b, draft.slack) && dot(a.head?.direction ?? [0, 0], b.head?.direction ?? [0, 0]) > 0.9) ||
      (a.letter !== b.letter && labelOf(a) !== null && labelOf(a) === labelOf(b)));
  return [...pairOff(draft, marks, alike), ...pairOff(draft, loneMarks(draft), (a, b) => flank(draft, a, b))];
}
