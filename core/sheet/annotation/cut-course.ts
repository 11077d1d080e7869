import { boxBetween, grow } from '../../geometry/box.ts';
import { boxOf, lengthOf, line, type Line } from '../../geometry/curve.ts';
import { meetOfLines } from '../../geometry/intersect.ts';
import { areParallel, directionOf, farEnd, offsetFrom } from '../../geometry/lines.ts';
import { add, distance, dot, type Point, subtract, unit } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import { type Draft, endsOf, isLine, isPlain, isUnclaimed, samePen, type Trace } from '../draft/draft.ts';
import { LONGEST_STROKE, type Mark, meetsEdge } from './cut-marks.ts';

const MOST_CORNERS = 8;

/** The corners of an offset or aligned cut: pairs of strokes like the end strokes, each on the course of the last. */
export function cornersBetween(draft: Draft, a: Mark, b: Mark): { corners: Point[]; strokes: Trace[] } {
  const isLeg = (trace: Trace): trace is Trace<Line> =>
    isLine(trace) &&
    isUnclaimed(trace) &&
    (trace.style === 'chain' ||
      (samePen(trace, a.stroke) && lengthOf(trace.curve) < 2 * LONGEST_STROKE * draft.letter));
  const legs = draft.touching(grow(boxBetween(a.at, b.at), distance(a.at, b.at) / 2)).filter(isLeg);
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

/** The rest of a cut line, where it is drawn dash by dash. */
export function dashesAlong(draft: Draft, leg: Line, pen: Trace): Trace[] {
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
