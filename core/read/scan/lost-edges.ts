import { distanceTo, lengthOf, line, tangentAt } from '../../geometry/curve.ts';
import { prolonged } from '../../geometry/ends.ts';
import {
  add,
  cross,
  distance,
  dot,
  lerp,
  perpendicular,
  type Point,
  scale,
  subtract,
  unit,
} from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import type { InkTest } from './raster.ts';
import { indexOf, isLoose, type Stroke, tipsOf } from './strokes.ts';

/** Pixels. An edge up to this long may be lost between the junctions at its ends. */
const LONGEST_LOST = { anywhere: 26, plain: 42 };
/** Pixels. A loose end would rather meet another loose end, unless that is this much further. */
const CORNER_PRICE = 6;

/** An end of an outline's stroke. */
interface Tip {
  readonly stroke: Stroke;
  readonly end: number;
  readonly at: Point;
  readonly isLoose: boolean;
}

/**
 * An extension line that runs on from an end face makes that seem to reach further, as far as a square corner. A chamfer
 * crosses the white between the face and its own line. Gives how far the face was traced past one of 45°, or zero.
 */
function overrunOf({ stroke: { curve }, end, at }: Tip, corner: Tip, isInked: InkTest): number {
  const inwards = scale(tangentAt(curve, end), end ? -1 : 1);
  const size = Math.abs(cross(inwards, subtract(corner.at, at)));
  const overrun = size + dot(inwards, subtract(corner.at, at));
  const isInkedAt = (share: number, deeper = 0): boolean =>
    isInked(add(lerp(corner.at, add(at, scale(inwards, overrun)), share), scale(inwards, deeper * size)));
  const isChamfer =
    [0.35, 0.5, 0.7].every((share) => isInkedAt(share)) && isInkedAt(0.5, 0.15) && !isInkedAt(0.5, 1.1);
  const isInReach = overrun > 0 && overrun < 1.1 * size && lengthOf(curve) > 3 * size;
  return !corner.isLoose && isInReach && isChamfer ? overrun : 0;
}

/** Pixels from the middle of an edge to the white beside it. */
const BESIDE = 6;

/** Whether there is mostly white on both sides of a line. More ink is some detail, such as a drill's point. */
function isPlain(from: Point, to: Point, isInked: InkTest): boolean {
  const aside = scale(perpendicular(unit(subtract(to, from))), BESIDE);
  const isInkedBeside = (side: number, t: number): boolean =>
    isInked(add(lerp(from, to, t), scale(aside, side)));
  return [1, -1].every(
    (side) => [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8].filter((t) => isInkedBeside(side, t)).length < 4,
  );
}

function partnerOf(tip: Tip, tips: readonly Tip[], isInked: InkTest): Tip | undefined {
  return least(tips, (other) => {
    const length = distance(tip.at, other.at);
    const isNew =
      (length < LONGEST_LOST.anywhere ||
        (other.isLoose && length < LONGEST_LOST.plain && isPlain(tip.at, other.at, isInked))) &&
      length > 1 &&
      other.stroke !== tip.stroke &&
      distanceTo(tip.stroke.curve, other.at) > 1 &&
      ([0.2, 0.35, 0.5, 0.65, 0.8].every((t) => isInked(lerp(tip.at, other.at, t))) ||
        overrunOf(tip, other, isInked) > 0);
    return isNew ? length + (other.isLoose ? 0 : CORNER_PRICE) : Infinity;
  });
}

/** With the short edges, such as chamfers, that the ink shows between the loose ends of an outline. */
export function withLostEdges(strokes: readonly Stroke[], isInked: InkTest): Stroke[] {
  const outline = strokes.filter(({ isThick }) => isThick);
  const index = indexOf(outline);
  const tips = outline.flatMap((stroke) =>
    tipsOf(stroke).map((at, end): Tip => ({ stroke, end, at, isLoose: isLoose(stroke, at, index) })),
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
