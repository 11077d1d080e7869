import { grow, overlaps } from '../../geometry/box.ts';
import { boxOf, distanceTo, lengthOf, type Line, pointAt } from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { areSquare, directionOf, offsetFrom } from '../../geometry/lines.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { surround } from '../draft/contact.ts';
import { type Draft, endsOf, isEdge, isLine, recast, type Trace, VIEW_REACH } from '../draft/draft.ts';

/** In letter heights: the largest cross that marks a centre on its own. */
const CENTRE_MARK = 2.5;
/** In letter heights: how far round a line its view's outline is looked for. */
const NEIGHBOURHOOD = 100;

const isPlotted = ({ shortfall }: Trace): boolean => shortfall !== undefined;
const middleOf = ({ curve }: Trace): Point => pointAt(curve, 0.5);

const isLooseAt = (draft: Draft, end: Point, trace: Trace, partner?: Trace): boolean =>
  !draft.anyThrough(
    end,
    VIEW_REACH * draft.letter,
    (other) => other !== trace && other !== partner && isEdge(other),
  );

const looseEnds = (draft: Draft, trace: Trace, partner: Trace): number =>
  endsOf(trace.curve).filter((end) => isLooseAt(draft, end, trace, partner)).length;

const passesCentre = (draft: Draft, axis: Line, near: (centre: Point) => number): boolean =>
  draft.anyTouching(
    boxOf(axis),
    (trace) => isEdge(trace) && trace.curve.kind === 'arc' && near(trace.curve.centre) < 3 * draft.slack,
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
  const loose = looseEnds(draft, trace, partner) + looseEnds(draft, partner, trace);
  const centred = passesCentre(draft, trace.curve, (centre) => distance(centre, middle));
  if (trace.role === 'visible')
    return loose === 4 && (centred || lengthOf(trace.curve) < CENTRE_MARK * draft.letter);
  return loose > (centred ? 0 : lengthOf(trace.curve) < CENTRE_MARK * draft.letter ? 1 : 2);
}

/** A line that ends in the open on both sides, and halves a circle or two edges. */
function halvesEdges(draft: Draft, trace: Trace<Line>): boolean {
  if (!isLooseAt(draft, trace.curve.from, trace) || !isLooseAt(draft, trace.curve.to, trace)) return false;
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
function isOutsideEdges(draft: Draft, trace: Trace, end: Point): boolean {
  const around = grow(boxOf(trace.curve), 2 * lengthOf(trace.curve) + NEIGHBOURHOOD * draft.letter);
  const isOutline = (other: Trace): boolean =>
    other !== trace && other.role === 'visible' && overlaps(around, boxOf(other.curve));
  return !surround(draft.index, around, end, (VIEW_REACH * draft.letter) / 2, isOutline);
}

/** A piece of a chain line that was plotted dash by dash: loose at an end, and in line with the rest. */
function continuesCentreLine(draft: Draft, trace: Trace<Line>): boolean {
  const direction = directionOf(trace.curve);
  const isInLine = (point: Point): boolean => offsetFrom(trace.curve.from, direction, point) < draft.slack;
  const leadsOn = (other: Trace): boolean =>
    other.curve.kind === 'arc'
      ? other.role === 'visible' && isPlotted(trace) && isInLine(other.curve.centre)
      : other.role === 'centre' && other.layer === trace.layer && endsOf(other.curve).every(isInLine);
  const isLoose = (end: Point): boolean =>
    !draft
      .through(end, VIEW_REACH * draft.letter + (trace.shortfall ?? 0))
      .some((other) => isEdge(other) && !(isLine(other) && endsOf(other.curve).every(isInLine)));
  const isOutside = (end: Point): boolean =>
    isLooseAt(draft, end, trace) && isOutsideEdges(draft, trace, end);
  return (
    draft.anyTouching(grow(boxOf(trace.curve), draft.letter), leadsOn) &&
    endsOf(trace.curve).some((end) => isLoose(end) || isOutside(end))
  );
}

/** A pen that plots mostly centre lines, dash by dash, draws one wherever it passes through a centre. */
function castPlottedAxes(draft: Draft): void {
  const pens = groupBy(
    draft.traces.filter(isPlotted),
    ({ layer, pen }) => `${pen.weight}|${pen.colour}|${layer}`,
  );
  for (const pen of pens.values()) {
    if (pen.filter(({ role }) => role === 'centre').length <= 0.6 * pen.length) continue;
    for (const trace of pen.filter(isLine)) {
      const { curve } = trace;
      if (passesCentre(draft, curve, (centre) => offsetFrom(curve.from, directionOf(curve), centre)))
        recast(trace, 'centre');
    }
  }
}

/** One of the four arms of a centre mark, which its gap makes look like a hidden line. */
const isArm = (draft: Draft, trace: Trace<Line>): boolean =>
  isPlotted(trace) &&
  endsOf(trace.curve).some(
    (end) =>
      draft.endingAt(end).filter(({ layer, pen }) => layer === trace.layer && pen.weight === trace.pen.weight)
        .length === 4 && passesCentre(draft, trace.curve, (centre) => distance(centre, end)),
  );

/** A dash of a pitch circle that was not joined to the others. */
function continuesPitchCircle(draft: Draft, { curve: dash, pen }: Trace): boolean {
  const isRest = (other: Trace): boolean =>
    other.role === 'centre' &&
    other.pen.weight === pen.weight &&
    other.curve.kind === 'arc' &&
    dash.kind === 'arc' &&
    distance(other.curve.centre, dash.centre) + Math.abs(other.curve.radius - dash.radius) < 3 * draft.slack;
  return dash.kind === 'arc' && draft.anyTouching(grow(boxOf(dash), 2 * draft.letter), isRest);
}

/** Finds the centre lines that were not drawn as chain lines. */
export function findCentreLines(draft: Draft): void {
  const lines = draft.traces.filter(isLine).filter((trace) => trace.role === 'thin' || isEdge(trace));
  const isAxis = (trace: Trace<Line>): boolean =>
    isCross(draft, trace) ||
    isArm(draft, trace) ||
    (halvesEdges(draft, trace) &&
      (trace.role === 'thin' || endsOf(trace.curve).every((end) => isOutsideEdges(draft, trace, end))));
  for (const trace of lines.filter(isAxis)) recast(trace, 'centre');
  castPlottedAxes(draft);
  for (const trace of draft.traces)
    if (
      trace.style === 'continuous' &&
      (trace.role === 'thin' || trace.role === 'hidden') &&
      continuesPitchCircle(draft, trace)
    )
      recast(trace, 'centre');
  for (const trace of lines) {
    const mayBePiece = trace.role === 'thin' || (trace.role === 'hidden' && isPlotted(trace));
    if (mayBePiece && continuesCentreLine(draft, trace)) recast(trace, 'centre');
  }
}
