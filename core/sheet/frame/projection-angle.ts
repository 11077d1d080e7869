import { boxAt, encloses, grow, unite } from '../../geometry/box.ts';
import { type Arc, boxOf, isCircle, lengthOf, type Line, pointAt } from '../../geometry/curve.ts';
import { areSquare, directionOf, offsetFrom } from '../../geometry/lines.ts';
import { distance, dot, type Point, subtract } from '../../geometry/point.ts';
import { type Draft, isEdge, isLine, recast } from '../draft/draft.ts';
import type { TitleBlock } from '../sheet.ts';

type Angle = TitleBlock['projection'];

const FIRST = /\b(?:first|1st)[ -]angle|第一角|projektionsmethode 1|m[ée]thode E\b|premier di[èe]dre/iu;
const THIRD =
  /\b(?:third|3rd)[ -]angle|第三角|三角法|projektionsmethode 3|m[ée]thode A\b|troisi[èe]me di[èe]dre/iu;

/** In letter heights: the symbol is two to three across. */
const LARGEST_RADIUS = 3;

/** The middle of a line beside the circles that is as long as one of them is wide. */
function endOfCone(draft: Draft, { centre, radius }: Arc, axis: Point, reach: number): Point | undefined {
  const isEnd = (end: Line): boolean =>
    areSquare(directionOf(end), axis) &&
    Math.abs(lengthOf(end) / (2 * radius) - 1) < 0.12 &&
    offsetFrom(centre, axis, pointAt(end, 0.5)) < radius / 5 &&
    distance(centre, pointAt(end, 0.5)) > radius;
  const end = draft
    .touching(grow(boxAt(centre), reach))
    .filter(isLine)
    .find(({ curve, style }) => style === 'continuous' && isEnd(curve));
  return end && pointAt(end.curve, 0.5);
}

/** The circles show the cone from its small end. In first angle that view lies beyond its large end. */
function angleShownBy(draft: Draft, inner: Arc, outer: Arc): Angle {
  const [small, large] = [inner, outer].map((ring) => endOfCone(draft, ring, [1, 0], 8 * outer.radius));
  if (
    !small ||
    !large ||
    dot(subtract(small, outer.centre), subtract(large, outer.centre)) < 0 ||
    distance(small, large) < outer.radius
  )
    return null;
  const box = grow(unite([boxOf(outer), boxAt(small), boxAt(large)]), outer.radius * 0.7);
  const strokes = draft.touching(box).filter(({ curve }) => encloses(box, boxOf(curve)));
  const framed = strokes.every(({ role }) => role === 'frame');
  // A small cone with nothing larger on the sheet is the part itself.
  if (
    !framed &&
    !draft.traces.some(
      ({ role, curve }) => role === 'visible' && !encloses(grow(box, 4 * outer.radius), boxOf(curve)),
    )
  )
    return null;
  for (const trace of strokes) recast(trace, 'frame');
  return distance(large, outer.centre) < distance(small, outer.centre) ? 'first' : 'third';
}

/** Reads the projection from its note or its symbol, and sets the symbol aside. */
export function findProjectionAngle(draft: Draft): Angle {
  const rings = draft.traces.flatMap(({ curve, style }) =>
    curve.kind === 'arc' &&
    isCircle(curve) &&
    style === 'continuous' &&
    curve.radius < LARGEST_RADIUS * draft.letter
      ? [curve]
      : [],
  );
  const shown = rings.flatMap((outer) => {
    const isInner = ({ centre, radius }: Arc): boolean =>
      distance(centre, outer.centre) < draft.slack && Math.abs(radius / outer.radius - 0.54) < 0.21;
    const near = draft.touching(boxOf(outer));
    const inner = near
      .flatMap(({ curve }) => (curve.kind === 'arc' && isCircle(curve) ? [curve] : []))
      .find(isInner);
    return (
      (inner &&
        near.filter(isEdge).length <= 4 &&
        hasSlopes(draft, outer) &&
        angleShownBy(draft, inner, outer)) ||
      []
    );
  });
  const says = (words: RegExp): boolean => draft.texts.some(({ text }) => words.test(text));
  const isFirst = says(FIRST);
  if (isFirst === says(THIRD)) return shown[0] ?? null;
  return isFirst ? 'first' : 'third';
}

const hasSlopes = (draft: Draft, outer: Arc): boolean =>
  draft
    .touching(grow(boxOf(outer), 5 * outer.radius))
    .filter(isLine)
    .filter(({ curve }) => {
      const slope = Math.abs(directionOf(curve)[1]);
      return (
        slope > 0.1 && slope < 0.45 && lengthOf(curve) > outer.radius && lengthOf(curve) < 3.5 * outer.radius
      );
    }).length > 1;
