import { grow } from '../geometry/box.ts';
import { boxOf, distanceTo, lengthOf, type Line, pointAt } from '../geometry/curve.ts';
import { intersections } from '../geometry/intersect.ts';
import { distance, type Point } from '../geometry/point.ts';
import { groupBy } from '../geometry/statistics.ts';
import { areParallel, areSquare, directionOf, offsetFrom } from './contact.ts';
import { type Draft, endsOf, isEdge, isLine, recast, type Trace } from './draft.ts';
import { Figure, VIEW_REACH } from './figures.ts';

/** In letter heights: the largest cross that marks a centre on its own. */
const CENTRE_MARK = 2.5;

const middleOf = ({ curve }: Trace): Point => pointAt(curve, 0.5);

const looseEnds = (draft: Draft, trace: Trace, partner?: Trace): Point[] =>
  endsOf(trace.curve).filter(
    (end) =>
      !draft
        .through(end, VIEW_REACH * draft.letter)
        .some((other) => other !== trace && other !== partner && isEdge(other)),
  );

const passesCentre = (draft: Draft, axis: Line, near: (centre: Point) => number): boolean =>
  draft
    .touching(boxOf(axis))
    .some(
      ({ curve, role }) =>
        (role === 'visible' || role === 'hidden') &&
        curve.kind === 'arc' &&
        near(curve.centre) < 3 * draft.slack,
    );

/** Two lines that halve each other at right angles, on a circle's centre or small and clear of everything. */
function isCross(draft: Draft, trace: Trace<Line>): boolean {
  const middle = middleOf(trace);
  const partner = draft
    .through(middle)
    .filter(isLine)
    .find(
      (other) =>
        areSquare(directionOf(other.curve), directionOf(trace.curve)) &&
        distance(middleOf(other), middle) < 3 * draft.slack,
    );
  if (!partner) return false;
  const loose = looseEnds(draft, trace, partner).length + looseEnds(draft, partner, trace).length;
  const centred = passesCentre(draft, trace.curve, (centre) => distance(centre, middle));
  if (trace.role === 'visible')
    return loose === 4 && (centred || lengthOf(trace.curve) < CENTRE_MARK * draft.letter);
  return loose > (centred ? 0 : lengthOf(trace.curve) < CENTRE_MARK * draft.letter ? 1 : 2);
}

/** A line that ends in the open on both sides, and halves a circle or two edges. */
function halvesEdges(draft: Draft, trace: Trace<Line>): boolean {
  if (looseEnds(draft, trace).length < 2) return false;
  const halved = draft
    .touching(boxOf(trace.curve))
    .filter(
      (other) =>
        other.role === 'visible' &&
        other !== trace &&
        isLine(other) &&
        intersections(other.curve, trace.curve, draft.slack).some(
          (point) => distance(point, middleOf(other)) < 3 * draft.slack,
        ),
    );
  return halved.length > 1 || passesCentre(draft, trace.curve, (centre) => distanceTo(trace.curve, centre));
}

/** No edge can leave the outline. */
function overshoots(draft: Draft, trace: Trace): boolean {
  const around = draft
    .touching(grow(boxOf(trace.curve), 2 * lengthOf(trace.curve)))
    .filter((other) => other !== trace && other.role === 'visible');
  const figure = new Figure(around, draft);
  return endsOf(trace.curve).every((end) => !figure.covers(end));
}

/** A stray dash of a chain line: thin, loose at an end, and in line with the rest. */
function continuesCentreLine(draft: Draft, trace: Trace<Line>): boolean {
  const direction = directionOf(trace.curve);
  const isInLine = (other: Trace<Line>): boolean =>
    other.role === 'centre' &&
    other.layer === trace.layer &&
    areParallel(directionOf(other.curve), direction) &&
    offsetFrom(trace.curve.from, direction, other.curve.from) < draft.slack;
  return (
    looseEnds(draft, trace).length > 0 &&
    draft
      .touching(grow(boxOf(trace.curve), draft.letter))
      .filter(isLine)
      .some(isInLine)
  );
}

/** Finds the centre lines that were not drawn as chain lines. */
export function findCentreLines(draft: Draft): void {
  const lines = draft.traces.filter(isLine).filter((trace) => trace.role === 'thin' || isEdge(trace));
  const isAxis = (trace: Trace<Line>): boolean =>
    isCross(draft, trace) ||
    (halvesEdges(draft, trace) && (trace.role === 'thin' || overshoots(draft, trace)));
  for (const trace of lines.filter(isAxis)) recast(trace, 'centre');
  for (const pen of groupBy(
    draft.traces.filter(({ shortfall }) => shortfall),
    ({ layer, pen }) => `${pen.weight}|${pen.colour}|${layer}`,
  ).values())
    if (pen.filter(({ role }) => role === 'centre').length > 0.7 * pen.length)
      for (const trace of pen.filter(isLine))
        if (passesCentre(draft, trace.curve, (centre) => distance(centre, middleOf(trace))))
          recast(trace, 'centre');
  for (const trace of lines)
    if (trace.role === 'thin' && continuesCentreLine(draft, trace)) recast(trace, 'centre');
}
