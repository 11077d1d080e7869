import { grow, heightOf, widthOf } from '../../geometry/box.ts';
import {
  type Arc,
  boxOf,
  distanceTo,
  lengthOf,
  type Line,
  line,
  pointAt,
  tangentAt,
} from '../../geometry/curve.ts';
import { beyond, type End, footOn, prolonged } from '../../geometry/ends.ts';
import { intersections } from '../../geometry/intersect.ts';
import { distance, type Point } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least } from '../../geometry/statistics.ts';
import { blendOf } from './fillets.ts';
import { isSquare, snapped } from './square-up.ts';
import { openEndsOf, type Stroke, WIDEST_GAP } from './strokes.ts';

/** Pixels. An end is found to within about a thick line's width. */
const PLAY = 6;
/** Pixels. Ends that have been joined are this close. */
export const JOINED = 0.05;

export const isEdge = ({ isThick, style }: Stroke): boolean => isThick || style === 'dashed';

/** A hidden line may stop in one of its gaps. */
const outwardPlay = (stroke: Stroke, end: End): number =>
  PLAY +
  Math.max(stroke.doubts[end] / 2, stroke.doubts[end] - PLAY) +
  (stroke.style === 'dashed' ? WIDEST_GAP : 0);

const atFullReach = (stroke: Stroke): Line | Arc =>
  prolonged(stroke.curve, outwardPlay(stroke, 0), outwardPlay(stroke, 1));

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
      by > -Math.min(1.5 * PLAY + stroke.doubts[end], lengthOf(stroke.curve) / 2) &&
      by < outwardPlay(stroke, end);
    // Ink past a stroke shows that a hidden line goes on, whereas a blank before one may be its gap.
    const overrun = stroke.style === 'dashed' ? Math.max(0, -by - stroke.doubts[end] / 2 - PLAY / 2) : 0;
    return isInReach
      ? [
          {
            by,
            cost: Math.abs(by) + 4 * overrun + distanceTo(other.curve, point) / 2 + reluctance(stroke, other),
          },
        ]
      : [];
  });
}

/** Moves each end along its stroke to the stroke that it meets. Centre lines end in the open. */
export function joined(strokes: readonly Stroke[]): Stroke[] {
  const index = new SpatialIndex(strokes, (stroke) => grow(boxOf(atFullReach(stroke)), PLAY));
  return strokes.map((stroke) => {
    if (stroke.style === 'chain') return stroke;
    const [before = 0, after = 0] = openEndsOf(stroke.curve).map((end) => {
      const others = index.near(pointAt(stroke.curve, end), outwardPlay(stroke, end) + stroke.doubts[end]);
      const aims = others.flatMap((other) => (other === stroke ? [] : aimsOf(stroke, end, other)));
      return least(aims, ({ cost }) => cost)?.by ?? 0;
    });
    return lengthOf(stroke.curve) + before + after > 1
      ? { ...stroke, curve: prolonged(stroke.curve, before, after) }
      : stroke;
  });
}

/** Pixels. */
const PIN = 3;

/** Where a sloping edge ends by a corner of level and upright ones, all three are meant to meet. */
export function pinned(strokes: readonly Stroke[]): Stroke[] {
  const index = new SpatialIndex(
    strokes.filter((stroke) => isEdge(stroke) && isSquare(stroke)).map(({ curve }) => boxOf(curve)),
    (box) => box,
  );
  return strokes.map((stroke) => {
    const { curve } = stroke;
    if (curve.kind !== 'line' || !isEdge(stroke) || isSquare(stroke)) return stroke;
    // An end that slides along a nearly parallel stroke hardly moves its line.
    const [dx, dy] = tangentAt(curve, 0).map((share) => Math.max(0.4, Math.abs(share)));
    const pin = ([x, y]: Point): Point => {
      const near = index.near([x, y], 2.5 * PIN);
      const xs = near.filter((box) => widthOf(box) < heightOf(box)).map(({ minX }) => minX);
      const ys = near.filter((box) => widthOf(box) > heightOf(box)).map(({ minY }) => minY);
      return [snapped(x, xs, PIN / dy), snapped(y, ys, PIN / dx)];
    };
    const moved = line(pin(curve.from), pin(curve.to));
    return lengthOf(moved) > 1 ? { ...stroke, curve: moved } : stroke;
  });
}
