import { boxOf, isCircle, line } from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { areParallel, directionOf, nearEnd, offsetFrom } from '../../geometry/lines.ts';
import { distance, dot, type Point } from '../../geometry/point.ts';
import { touch } from '../draft/contact.ts';
import { claim, type Draft, endsOf, isPlain, samePen } from '../draft/draft.ts';
import type { Arrowhead } from './arrowheads.ts';
import { cornersBetween, dashesAlong } from './cut-course.ts';
import { arrowedMarks, labelOf, loneMarks, type Mark } from './cut-marks.ts';

export interface Cut {
  readonly path: readonly Point[];
  readonly sight: Point | null;
  readonly label: string | null;
}

const inLine = (a: Mark, b: Mark, slack: number): boolean =>
  areParallel(directionOf(a.stroke.curve), directionOf(b.stroke.curve)) &&
  offsetFrom(a.at, directionOf(a.stroke.curve), b.at) < 6 * slack;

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

/** Two like strokes on either side of a part, with nothing of it beyond them. */
function flank(draft: Draft, a: Mark, b: Mark): boolean {
  if (!inLine(a, b, draft.slack) || !samePen(a.stroke, b.stroke)) return false;
  if (a.letter !== b.letter && labelOf(a) && labelOf(a) === labelOf(b)) return true;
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
  // Two strokes on either side of nothing but circles are the arms of a centre mark.
  const isCentreMark = crossed.every(
    ({ curve }) => isCircle(curve) || !intersections(curve, between, draft.slack).length,
  );
  return (
    crossings.length > 1 &&
    !isCentreMark &&
    [a, b].every(clear) &&
    endsOf(between).every((end) => crossings.some((point) => distance(point, end) < 4 * draft.letter))
  );
}

/** Finds the cut lines, with arrows or without, and sets their strokes aside. */
export function findCuts(draft: Draft, heads: readonly Arrowhead[]): Cut[] {
  const alike = (a: Mark, b: Mark): boolean =>
    distance(a.at, b.at) > draft.letter &&
    ((inLine(a, b, draft.slack) && dot(a.head?.direction ?? [0, 0], b.head?.direction ?? [0, 0]) > 0.9) ||
      (a.letter !== b.letter && labelOf(a) !== null && labelOf(a) === labelOf(b)));
  return [
    ...pairOff(draft, arrowedMarks(draft, heads), alike),
    ...pairOff(draft, loneMarks(draft), (a, b) => flank(draft, a, b)),
  ];
}
