import { grow } from '../../geometry/box.ts';
import { boxOf, distanceTo, lengthOf, pointAt, tangentAt } from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { offsetFrom } from '../../geometry/lines.ts';
import { add, cross, distance, type Point, scale, subtract } from '../../geometry/point.ts';
import { isEdge, JOINED } from './join.ts';
import { isSquare } from './square-up.ts';
import { bearsArrow } from './unite.ts';
import { indexOf, LONGEST_HIDDEN_DASH, type Stroke, tipsOf, WIDEST_GAP } from './strokes.ts';
import type { Arrowhead } from './trace.ts';

/** Pixels. An end this near a stroke is on it, and a centre line runs farther than this past the outline. */
const ON = 5;
const OVERRUN = 12;
/** Pixels between hatch lines. */
const WIDEST_SPACING = 60;

const isPlain = ({ isThick, style }: Stroke): boolean => !isThick && style === 'continuous';

const sineBetween = (a: Stroke, b: Stroke): number =>
  Math.abs(cross(tangentAt(a.curve, 0.5), tangentAt(b.curve, 0.5)));

/** How many of a stroke's ends are on one of some strokes, or come to one within `ahead`. */
function endsOn(stroke: Stroke, others: readonly Stroke[], ahead = 0): number {
  const reaches = (tip: Point, end: number): boolean =>
    [0, 0.35, 0.7, 1].some((share) => {
      const point = add(tip, scale(tangentAt(stroke.curve, end), share * ahead * (end ? 1 : -1)));
      return others.some(({ curve }) => distanceTo(curve, point) < ON);
    });
  return tipsOf(stroke).filter(reaches).length;
}

function isCentreLine(stroke: Stroke, near: readonly Stroke[]): boolean {
  const { curve } = stroke;
  const [tips, edges] = [tipsOf(stroke), near.filter(isEdge)];
  const endsBeside = (other: Stroke): boolean =>
    tipsOf(other).some(
      (tip) => distanceTo(curve, tip) < ON && tips.some((own) => distance(own, tip) < 3 * OVERRUN),
    );
  const isExtension = near.some(
    (other) => isPlain(other) && sineBetween(stroke, other) > 0.99 && endsBeside(other),
  );
  if (isExtension) return false;
  const crosses = edges.some((other) =>
    intersections(curve, other.curve, JOINED).some((at) => tips.every((tip) => distance(tip, at) > OVERRUN)),
  );
  if (isPlain(stroke) && crosses && !endsOn(stroke, edges)) return true;
  if (!isSquare(stroke)) return false;
  if (
    isPlain(stroke) &&
    crosses &&
    edges.some((other) => other.curve.kind === 'arc' && distanceTo(curve, other.curve.centre) < ON / 2)
  )
    return true;
  const isBehind = (other: Stroke, tip: Point): boolean =>
    intersections(curve, other.curve, JOINED).some((at) => distance(at, tip) > OVERRUN) ||
    tips.some((own) => own !== tip && distanceTo(other.curve, own) < OVERRUN);
  const isInTheOpen = (tip: Point): boolean =>
    near.every(
      (other) =>
        distanceTo(other.curve, tip) > WIDEST_GAP ||
        isBehind(other, tip) ||
        (isPlain(other) && !isSquare(other)),
    );
  const runsOn =
    endsOn(
      stroke,
      near.filter((other) => other.style === 'chain' && sineBetween(stroke, other) < 0.01),
      WIDEST_GAP,
    ) > 0;
  const leavesOutline =
    endsOn(
      stroke,
      edges.filter(({ isThick }) => isThick),
      OVERRUN,
    ) > 0;
  return (
    tips.some(isInTheOpen) &&
    (runsOn ||
      (crosses && isPlain(stroke)) ||
      ((crosses || leavesOutline) && lengthOf(curve) < 2 * LONGEST_HIDDEN_DASH))
  );
}

/** Whether it is one of the two equal lines of the cross on an arc's centre, of which the other is plain to see. */
function completesCross(stroke: Stroke, near: readonly Stroke[]): boolean {
  const centres = near.flatMap(({ curve }) =>
    curve.kind === 'arc' && distanceTo(stroke.curve, curve.centre) < ON / 2 ? [curve.centre] : [],
  );
  return centres.some((centre) => {
    const armsOf = (one: Stroke): number[] => tipsOf(one).map((tip) => distance(tip, centre));
    const arm = Math.max(...armsOf(stroke));
    return near.some(
      (other) =>
        other.style === 'chain' &&
        sineBetween(stroke, other) > 0.99 &&
        distanceTo(other.curve, centre) < ON / 2 &&
        armsOf(other).every((own) => Math.abs(own - arm) < OVERRUN),
    );
  });
}

/** Hatch muddles a centre line's pattern, but its pieces still lie in line with the middle of the section's circle. */
function crossesRoundSection(stroke: Stroke, near: readonly Stroke[]): boolean {
  const { curve } = stroke;
  const isInLine = (point: Point): boolean =>
    offsetFrom(pointAt(curve, 0), tangentAt(curve, 0), point) < ON / 2;
  return (
    isSquare(stroke) &&
    endsOn(stroke, near.filter(isEdge), OVERRUN) < 2 &&
    near.some(
      ({ isThick, curve: round }) =>
        isThick &&
        round.kind === 'arc' &&
        round.sweep > Math.PI &&
        isInLine(round.centre) &&
        tipsOf(stroke).every((tip) => distance(tip, round.centre) < round.radius + 3 * OVERRUN),
    ) &&
    near.filter(
      (other) => isPlain(other) && !isSquare(other) && intersections(curve, other.curve, JOINED).length,
    ).length > 1
  );
}

function isLoneDash(stroke: Stroke, near: readonly Stroke[]): boolean {
  const edges = near.filter(isEdge);
  const isHatch = near.some(
    (other) =>
      isPlain(other) && lengthOf(other.curve) > LONGEST_HIDDEN_DASH && sineBetween(stroke, other) < 0.15,
  );
  if (lengthOf(stroke.curve) > LONGEST_HIDDEN_DASH || (isHatch && !isSquare(stroke))) return false;
  const dashed = edges.filter(({ isThick }) => !isThick);
  return (
    (endsOn(stroke, edges) > 0 && endsOn(stroke, edges, WIDEST_GAP) === 2) ||
    (endsOn(stroke, dashed, WIDEST_GAP) > 0 && (!isSquare(stroke) || endsOn(stroke, near, WIDEST_GAP) === 2))
  );
}

/** Whether it slopes, and has plain lines of its own slope close on both sides. */
function isAmongHatch(stroke: Stroke, near: readonly Stroke[]): boolean {
  const [middle, along] = [pointAt(stroke.curve, 0.5), tangentAt(stroke.curve, 0.5)];
  const beside = near.filter(
    (other) =>
      isPlain(other) && sineBetween(stroke, other) < 0.03 && distanceTo(other.curve, middle) < WIDEST_SPACING,
  );
  const offsets = beside.map(({ curve }) => cross(along, subtract(pointAt(curve, 0.5), middle)));
  return !isSquare(stroke) && offsets.some((offset) => offset > ON) && offsets.some((offset) => offset < -ON);
}

function styleAmong(stroke: Stroke, near: readonly Stroke[]): Stroke['style'] {
  if (stroke.curve.kind !== 'line') return stroke.style;
  if (isAmongHatch(stroke, near)) return 'continuous';
  if (completesCross(stroke, near) || crossesRoundSection(stroke, near)) return 'chain';
  const edges = near.filter(isEdge);
  if (stroke.style === 'chain')
    return endsOn(stroke, edges) && endsOn(stroke, edges, OVERRUN) === 2 ? 'dashed' : 'chain';
  if (isCentreLine(stroke, near)) return 'chain';
  return isLoneDash(stroke, near) ? 'dashed' : stroke.style;
}

/**
 * Settles by their ends the lines whose pattern is too short or too muddled to tell. A centre line ends in the open,
 * a hidden line on edges, and hatch among its like.
 */
export function restyled(strokes: readonly Stroke[], arrowheads: readonly Arrowhead[]): Stroke[] {
  const index = indexOf(strokes);
  return strokes.map((stroke) => {
    if (stroke.isThick || (isPlain(stroke) && bearsArrow(stroke, arrowheads))) return stroke;
    const near = index
      .touching(grow(boxOf(stroke.curve), WIDEST_SPACING))
      .filter((other) => other !== stroke);
    return { ...stroke, style: styleAmong(stroke, near) };
  });
}
