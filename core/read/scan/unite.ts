import { grow } from '../../geometry/box.ts';
import {
  arc,
  type Arc,
  boxOf,
  distanceTo,
  lengthOf,
  type Line,
  line,
  pointAt,
  tangentAt,
} from '../../geometry/curve.ts';
import { footOn } from '../../geometry/ends.ts';
import { angleOf, distance, dot, subtract, TURN, wrapAngle } from '../../geometry/point.ts';
import { connected, least, most } from '../../geometry/statistics.ts';
import { indexOf, LONGEST_HIDDEN_DASH, type Stroke, tipsOf, WIDEST_GAP } from './strokes.ts';
import type { Arrowhead } from './trace.ts';

type Straight = Stroke & { readonly curve: Line };

const isStraight = (stroke: Stroke): stroke is Straight => stroke.curve.kind === 'line';

/** Pixels. Lettering or an outline may hide this much of a centre line. */
const WIDEST_BREAK = 70;

export const bearsArrow = ({ curve }: Stroke, arrowheads: readonly Arrowhead[]): boolean =>
  arrowheads.some(({ tip }) => distanceTo(curve, tip) < 8);

/** The gap between two strokes that are in line, negative where they overlap. */
function gapBetween({ curve: a }: Straight, { curve: b }: Straight): number {
  const [long, short] = lengthOf(a) > lengthOf(b) ? [a, b] : [b, a];
  if ([short.from, short.to].some((tip) => distance(tip, footOn(long, tip)) > 1.5)) return Infinity;
  const reaches = [short.from, short.to].map((tip) => dot(subtract(tip, long.from), tangentAt(long, 0)));
  return Math.max(Math.min(...reaches) - lengthOf(long), -Math.max(...reaches));
}

function united(group: readonly Straight[]): Stroke {
  const longest = most(group, ({ curve }) => lengthOf(curve)) ?? group[0];
  const ends = group.flatMap((stroke) =>
    tipsOf(stroke).map((tip, end) => ({ at: footOn(longest.curve, tip), doubt: stroke.doubts[end] })),
  );
  const [from, to] = [least, most].map(
    (pick) => pick(ends, ({ at }) => dot(at, tangentAt(longest.curve, 0))) ?? ends[0],
  );
  const style = group.some((stroke) => stroke.style === 'chain')
    ? 'chain'
    : (group.find((stroke) => stroke.style === 'dashed') ?? longest).style;
  return {
    ...longest,
    style,
    isThick: group.every(({ isThick }) => isThick),
    curve: line(from.at, to.at),
    doubts: [from.doubt, to.doubt],
  };
}

/** Arcs of one circle, which all run anticlockwise, as one. */
function withArcsUnited(strokes: readonly Stroke[]): Stroke[] {
  const kept: Stroke[] = [];
  for (const stroke of strokes.toSorted((a, b) => lengthOf(b.curve) - lengthOf(a.curve))) {
    const unions = kept.map((other) =>
      other.isThick === stroke.isThick ? unionOfArcs(other, stroke) : null,
    );
    const i = unions.findIndex(Boolean);
    if (i < 0) kept.push(stroke);
    else kept[i] = { ...kept[i], curve: unions[i] ?? kept[i].curve };
  }
  return kept;
}

function unionOfArcs({ curve: long, style }: Stroke, { curve: short }: Stroke): Arc | null {
  if (long.kind !== 'arc' || short.kind !== 'arc') return null;
  if (
    [0, 0.25, 0.5, 0.75, 1].some((t) => Math.abs(distance(pointAt(short, t), long.centre) - long.radius) > 2)
  )
    return null;
  const gap = (style === 'continuous' ? 3 : WIDEST_GAP) / long.radius;
  const offset = wrapAngle(angleOf(subtract(pointAt(short, 0), long.centre)) - long.start);
  const isAfter = offset < long.sweep + gap;
  if (!isAfter && offset + short.sweep < TURN - gap) return null;
  const start = isAfter ? 0 : offset - TURN;
  const sweep = Math.max(long.sweep, (isAfter ? offset : start) + short.sweep) - start;
  return arc(long.centre, long.radius, long.start + start, sweep > TURN - gap ? TURN : sweep);
}

/** Joins lines and arcs that were traced in parts. */
export function withPartsUnited(strokes: readonly Stroke[], arrowheads: readonly Arrowhead[]): Stroke[] {
  const lines = strokes.filter(isStraight);
  const index = indexOf(lines);
  const isDash = (stroke: Stroke): boolean =>
    lengthOf(stroke.curve) < LONGEST_HIDDEN_DASH && !bearsArrow(stroke, arrowheads);
  const isLoose = (stroke: Stroke): boolean =>
    tipsOf(stroke).some((tip) => index.near(tip, 6).every((other) => other === stroke));
  const continues = (a: Straight, b: Straight): boolean => {
    const gap = gapBetween(a, b);
    // An outline does not end in the open, a gap from a dash: that is two hidden lines that nearly coincide.
    if (a.style === 'dashed' && b.isThick && isDash(b) && gap > 4 && gap < WIDEST_GAP && isLoose(b))
      return true;
    if (a.isThick !== b.isThick || gap > WIDEST_BREAK) return false;
    if (a.style === 'chain')
      return (
        b.style === 'chain' ||
        (b.style === 'dashed'
          ? lengthOf(b.curve) < 1.6 * WIDEST_BREAK && gap < WIDEST_GAP
          : !bearsArrow(b, arrowheads) && gap < 45)
      );
    if (a.style === 'dashed')
      return gap < WIDEST_GAP && (b.style === 'dashed' || (b.style === 'continuous' && isDash(b)));
    return b.style === 'continuous' && gap < 3;
  };
  const groups = connected(lines, ({ curve }) => index.touching(grow(boxOf(curve), WIDEST_BREAK)), continues);
  return [
    ...groups.map((group) => (group.length > 1 ? united(group) : group[0])),
    ...withArcsUnited(strokes.filter((stroke) => !isStraight(stroke))),
  ];
}
