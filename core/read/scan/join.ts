import { grow } from '../../geometry/box.ts';
import { type Arc, boxOf, distanceTo, lengthOf, type Line, line, pointAt } from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least } from '../../geometry/statistics.ts';
import { beyond, type End, endsOf, lengthened } from './ends.ts';
import { blendOf, footOn } from './fillets.ts';
import { type Levels, snapped } from './square-up.ts';
import { type Stroke, WIDEST_GAP } from './strokes.ts';

/** Pixels. An end is found to within about a thick line's width. */
const PLAY = 6;
/** Pixels. Ends that have been joined are this close. */
export const JOINED = 0.05;

export const isEdge = ({ isThick, style }: Stroke): boolean => isThick || style === 'dashed';

/** A hidden line may stop in one of its gaps. */
const outwardPlay = (stroke: Stroke, end: End): number =>
  PLAY + stroke.doubts[end] / 2 + (stroke.style === 'dashed' ? WIDEST_GAP - PLAY : 0);

const atFullReach = (stroke: Stroke): Line | Arc =>
  lengthened(stroke.curve, outwardPlay(stroke, 0), outwardPlay(stroke, 1));

interface Aim {
  /** How far outwards the end moves. */
  readonly by: number;
  readonly cost: number;
}

/** Outlines end on outlines, and anything else rather on an edge than on a thin line. */
function reluctance(stroke: Stroke, other: Stroke): number {
  if (other.isThick) return 0;
  if (stroke.isThick) return Infinity;
  return other.style === 'dashed' ? 1 : stroke.style === 'dashed' ? 14 : 4;
}

/** Where a line ends by running into an arc, or the reverse. */
function tangentAim({ curve }: Stroke, end: End, other: Stroke): Aim[] {
  const [straight, round] = curve.kind === 'line' ? [curve, other.curve] : [other.curve, curve];
  if (straight.kind !== 'line' || round.kind !== 'arc' || !isEdge(other)) return [];
  const foot = footOn(straight, round.centre);
  const by = beyond(curve, end, foot);
  const miss = Math.abs(distance(foot, round.centre) - round.radius);
  const touches =
    miss < 1.5 && distanceTo(other.curve, foot) < (curve.kind === 'line' ? 2 : blendOf(round.radius));
  return touches && Math.abs(by) < 1.5 * blendOf(round.radius) ? [{ by, cost: miss < JOINED ? -1 : 3 }] : [];
}

function aimsOf(stroke: Stroke, end: End, other: Stroke): Aim[] {
  const tangent = tangentAim(stroke, end, other);
  if (tangent.length) return tangent;
  return intersections(atFullReach(stroke), atFullReach(other), JOINED).flatMap((point) => {
    const by = beyond(stroke.curve, end, point);
    const isInReach =
      by > -Math.min(PLAY + stroke.doubts[end], lengthOf(stroke.curve) / 2) && by < outwardPlay(stroke, end);
    return isInReach
      ? [{ by, cost: Math.abs(by) + distanceTo(other.curve, point) / 2 + reluctance(stroke, other) }]
      : [];
  });
}

/** Moves each end along its stroke to the stroke that it meets. Centre lines end in the open. */
export function joined(strokes: readonly Stroke[]): Stroke[] {
  const index = new SpatialIndex(strokes, (stroke) => grow(boxOf(atFullReach(stroke)), PLAY));
  return strokes.map((stroke) => {
    if (stroke.style === 'chain') return stroke;
    const [before = 0, after = 0] = endsOf(stroke.curve).map((end) => {
      const others = index.near(pointAt(stroke.curve, end), outwardPlay(stroke, end) + stroke.doubts[end]);
      const aims = others.flatMap((other) => (other === stroke ? [] : aimsOf(stroke, end, other)));
      return least(aims, ({ cost }) => cost)?.by ?? 0;
    });
    return lengthOf(stroke.curve) + before + after > 1
      ? { ...stroke, curve: lengthened(stroke.curve, before, after) }
      : stroke;
  });
}

/** Pixels. */
const PIN = 2.6;

/** Puts the ends of sloping edges in line with what they stand for in the other views. */
export function pinned(strokes: readonly Stroke[], [xs, ys]: Levels): Stroke[] {
  return strokes.map((stroke) => {
    const { curve } = stroke;
    if (
      curve.kind !== 'line' ||
      !isEdge(stroke) ||
      curve.from[0] === curve.to[0] ||
      curve.from[1] === curve.to[1]
    )
      return stroke;
    // An end that slides along a nearly parallel stroke hardly moves its line.
    const [dx, dy] = [0, 1].map((axis) => Math.abs(curve.to[axis] - curve.from[axis]) / lengthOf(curve));
    const pin = ([x, y]: Point): Point => [
      snapped(x, xs, PIN / Math.max(dy, 0.4)),
      snapped(y, ys, PIN / Math.max(dx, 0.4)),
    ];
    const moved = line(pin(curve.from), pin(curve.to));
    return lengthOf(moved) > 1 ? { ...stroke, curve: moved } : stroke;
  });
}
