import { type Box, boxAt, centreOf, grow, heightOf, holds, widthOf } from '../../geometry/box.ts';
import { boxOf, distanceTo, pointAt } from '../../geometry/curve.ts';
import { areParallel, directionOf, isAxial } from '../../geometry/lines.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { tangles } from '../draft/contact.ts';
import { type Draft, endsOf, isEdge, isLine, type Trace, VIEW_REACH } from '../draft/draft.ts';
import type { Intake } from '../draft/intake.ts';
import { Figure, type FigureFinder } from '../views/figures.ts';

const isThin = ({ role, settled }: Trace): boolean => role === 'thin' && !settled;

const restsOnEdge = (draft: Draft, point: Point): boolean =>
  draft.anyThrough(point, VIEW_REACH * draft.letter, isEdge);

/** Where a group of thin strokes meets the part's edges. */
function contactsOf(draft: Draft, group: readonly Trace[]): Point[] {
  const reach = VIEW_REACH * draft.letter;
  return group.flatMap((trace) => [
    ...endsOf(trace.curve).filter((end) => restsOnEdge(draft, end)),
    ...draft
      .touching(grow(boxOf(trace.curve), reach))
      .filter(isEdge)
      .flatMap(({ curve }) => endsOf(curve))
      .filter((end) => distanceTo(trace.curve, end) <= reach),
  ]);
}

const isLettered = (draft: Draft, group: readonly Trace[]): boolean =>
  group.some(({ curve }) => draft.textsTouching(grow(boxOf(curve), draft.letter / 2)).length > 0);

/** An edge whose end hangs in the air is closed by whatever thin stroke it rests on: a break line or a detail's border. */
const closesEdge = (draft: Draft, contact: Point): boolean =>
  draft.through(contact, VIEW_REACH * draft.letter).filter(isEdge).length === 1 &&
  draft.endingAt(contact, VIEW_REACH * draft.letter).some(isEdge);

/** Thin strokes draw a view if they close round its middle, and are measured, hatched or crossed by a centre line. */
function showsPart(draft: Draft, group: readonly Trace[], landmarks: SpatialIndex<Point>): boolean {
  const figure = new Figure(group, draft);
  const { box } = figure;
  if (!(Math.min(widthOf(box), heightOf(box)) > draft.letter) || !figure.covers(centreOf(box))) return false;
  const marks = landmarks.touching(
    grow(box, draft.slack),
    (point) => figure.distanceTo(point) <= draft.slack,
  );
  const fills = ({ role, curve }: Trace): boolean =>
    (role === 'hatch' || role === 'centre') && holds(box, pointAt(curve, 0.5));
  return marks.length > 1 || draft.anyTouching(box, fills);
}

/** Thin strokes that run from edge to edge outside a view, with no loose end and no text, may draw more of the part. */
export const addsToOutline = (attributes: readonly string[]): boolean =>
  ['closes', 'bridges'].some((verb) => attributes.includes(`${verb} edges, held, bare`));

/** What a group of thin strokes outside the views does. */
function conductOf(draft: Draft, group: readonly Trace[], landmarks: SpatialIndex<Point>): string[] {
  const contacts = contactsOf(draft, group);
  const bridges = contacts.some((contact) => distance(contact, contacts[0]) > draft.letter);
  const isLoose = (trace: Trace): boolean =>
    endsOf(trace.curve).some((end) => draft.through(end, VIEW_REACH * draft.letter).length < 2);
  const closes = contacts.filter((contact) => closesEdge(draft, contact)).length > 1;
  const touch = closes
    ? 'closes edges'
    : bridges
      ? 'bridges edges'
      : contacts.length
        ? 'touches an edge'
        : 'clear of edges';
  const hold = group.every(isLoose) ? 'loose' : group.some(isLoose) ? 'partly loose' : 'held';
  return [
    touch,
    `${touch}, ${hold}, ${isLettered(draft, group) ? 'lettered' : 'bare'}`,
    ...(!bridges && hold !== 'loose' && showsPart(draft, group, landmarks) ? ['shows a part'] : []),
  ];
}

/** A line with a loose end that carries on from annotation, bears a symbol, or ends in an arrowhead or a dot. */
function servesAnnotation(draft: Draft, trace: Trace, fills: SpatialIndex<Box>): boolean {
  if (!isLine(trace)) return false;
  const isLoose = (end: Point): boolean =>
    !restsOnEdge(draft, end) &&
    !draft.through(end, 3 * draft.slack).some((other) => other !== trace && other.role === 'thin');
  const isOwn = (other: Trace): boolean => other.role === 'annotation' && other.layer === trace.layer;
  const continues = (end: Point): boolean =>
    fills.near(end, draft.slack).length > 0 ||
    draft
      .through(end)
      .some(
        (other) =>
          isOwn(other) &&
          (!isAxial(trace.curve) ||
            !isLine(other) ||
            areParallel(directionOf(other.curve), directionOf(trace.curve))),
      );
  const standing = draft
    .touching(boxOf(trace.curve))
    .filter(
      (other) =>
        isOwn(other) &&
        !isAxial(other.curve) &&
        endsOf(other.curve).some((end) => distanceTo(trace.curve, end) < 3 * draft.slack),
    );
  return endsOf(trace.curve).some((end) => isLoose(end) && (standing.length > 0 || continues(end)));
}

/** A hatch's boundary, traced over the outline, adds nothing to it. */
export const liesUnderEdges = (draft: Draft, { curve }: Trace): boolean =>
  [0, 0.15, 0.35, 0.5, 0.65, 0.85, 1].every((t) =>
    draft.anyThrough(pointAt(curve, t), draft.slack / 5, ({ role }) => role === 'visible'),
  );

/**
 * A thin pen draws both parts of the part and annotation. This tells what each thin stroke does: within a view, or
 * outside, where it may bridge the view's edges or be a view in its own right.
 */
export function thinAttributes(
  { draft, hatches, blots }: Intake,
  finder: FigureFinder,
  measured: readonly Point[],
): Map<Trace, string[]> {
  const attributes = new Map<Trace, string[]>();
  const isInside = ({ curve }: Trace): boolean =>
    (curve.kind === 'line' ? [0, 0.5, 1] : [0.3, 0.7]).every((t) =>
      finder.touching(boxOf(curve)).some((figure) => figure.covers(pointAt(curve, t))),
    );
  const sticksOut = ({ curve }: Trace): boolean =>
    [0.1, 0.3, 0.5, 0.7, 0.9].some((t) =>
      finder.touching(boxOf(curve)).some((figure) => figure.covers(pointAt(curve, t))),
    );
  const outside: Trace[] = [];
  for (const trace of draft.traces.filter(isThin)) {
    if (liesUnderEdges(draft, trace)) attributes.set(trace, ['under edges']);
    else if (servesAnnotation(draft, trace, blots)) attributes.set(trace, ['serves annotation']);
    else if (isInside(trace)) attributes.set(trace, ['inside a view']);
    else outside.push(trace);
  }
  const landmarks = new SpatialIndex(
    [...measured, ...hatches.flatMap((region) => region.map((contour) => pointAt(contour[0], 0.5)))],
    boxAt,
  );
  for (const group of tangles(outside, 3 * draft.slack)) {
    const conduct = conductOf(draft, group, landmarks);
    for (const trace of group)
      attributes.set(trace, [...conduct, sticksOut(trace) ? 'sticks out of a view' : 'outside the views']);
  }
  return attributes;
}
