import { distanceTo, lengthOf, line, tangentAt } from '../../geometry/curve.ts';
import { prolonged } from '../../geometry/ends.ts';
import {
  add,
  distance,
  dot,
  lerp,
  midpoint,
  type Point,
  scale,
  subtract,
  unit,
} from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import { indexOf, type Stroke, tipsOf } from './strokes.ts';

/** Pixels. An edge up to this long may be lost between the junctions at its ends. */
const LONGEST_LOST = 22;
/** Pixels. A loose end would rather meet another loose end, unless that is this much further. */
const CORNER_PRICE = 6;

/** An end of an outline's stroke. */
interface Tip {
  readonly stroke: Stroke;
  readonly end: number;
  readonly at: Point;
  readonly isLoose: boolean;
}

type InkTest = (point: Point) => boolean;

function partnerOf(tip: Tip, tips: readonly Tip[], isInked: InkTest): Tip | undefined {
  return least(tips, (other) => {
    const length = distance(tip.at, other.at);
    const isNew =
      length < LONGEST_LOST &&
      length > 1 &&
      other.stroke !== tip.stroke &&
      distanceTo(tip.stroke.curve, other.at) > 1 &&
      [0.25, 0.5, 0.75].every((t) => isInked(lerp(tip.at, other.at, t)));
    return isNew ? length + (other.isLoose ? 0 : CORNER_PRICE) : Infinity;
  });
}

/**
 * An extension line that runs on from an end face makes that seem to reach a square corner. Where there is a chamfer
 * instead, it crosses the white between the face and its own line. Gives how far the face was traced past it.
 */
function overrunOf({ stroke: { curve }, end, at }: Tip, corner: Tip, isInked: InkTest): number {
  const inwards = scale(tangentAt(curve, end), end ? -1 : 1);
  const size = distance(at, corner.at);
  const isSquare = Math.abs(dot(inwards, unit(subtract(corner.at, at)))) < 0.1;
  const isInkedAt = (depth: number): boolean =>
    isInked(add(midpoint(at, corner.at), scale(inwards, depth * size)));
  const isChamfer = isInkedAt(0.5) && isInkedAt(0.65) && !isInkedAt(1.6);
  return !corner.isLoose && isSquare && lengthOf(curve) > 3 * size && isChamfer ? size : 0;
}

/** With the short edges, such as chamfers, that the ink shows between the loose ends of an outline. */
export function withLostEdges(strokes: readonly Stroke[], isInked: InkTest): Stroke[] {
  const outline = strokes.filter(({ isThick }) => isThick);
  const index = indexOf(outline);
  const tips = outline.flatMap((stroke) =>
    tipsOf(stroke).map((at, end): Tip => {
      const isLoose = index
        .near(at, 1)
        .every((other) => other === stroke || distanceTo(other.curve, at) >= 1);
      return { stroke, end, at, isLoose };
    }),
  );
  const bridged = new Set<Tip>();
  const curves = new Map(strokes.map((stroke) => [stroke, stroke.curve]));
  const lost: Stroke[] = [];
  for (const tip of tips) {
    const partner = tip.isLoose && !bridged.has(tip) && partnerOf(tip, tips, isInked);
    if (!partner) continue;
    bridged.add(partner);
    const overrun = overrunOf(tip, partner, isInked);
    const whole = curves.get(tip.stroke) ?? tip.stroke.curve;
    const curve = overrun ? prolonged(whole, tip.end ? 0 : -overrun, tip.end ? -overrun : 0) : whole;
    curves.set(tip.stroke, curve);
    lost.push({
      ...tip.stroke,
      curve: line(tipsOf({ ...tip.stroke, curve })[tip.end], partner.at),
      doubts: [0, 0],
    });
  }
  return [...[...curves].map(([stroke, curve]) => ({ ...stroke, curve })), ...lost];
}
