import { diagonalOf } from '../../geometry/box.ts';
import {
  boxOf,
  distanceTo,
  flatten,
  lengthOf,
  type Line,
  nearestParameter,
  tangentAt,
} from '../../geometry/curve.ts';
import { along, areParallel, farEnd, offsetFrom } from '../../geometry/lines.ts';
import { distance, dot, midpoint, type Point, radians, subtract, unit } from '../../geometry/point.ts';
import { areaOf, boxOfCurves, type Contour } from '../../geometry/region.ts';
import { most } from '../../geometry/statistics.ts';
import type { LeaderEntity } from '../../read/drawing.ts';
import { type Draft, endsOf, isLine, isPlain, samePen, type Trace } from '../draft/draft.ts';

export interface Arrowhead {
  readonly tip: Point;
  /** The unit direction in which it points. */
  readonly direction: Point;
  readonly length: number;
  readonly filled?: boolean;
  /** A dot or an oblique stroke, which stands for a head in either direction. */
  readonly blunt?: boolean;
  /** The strokes that draw it, or outline its fill. */
  readonly barbs: readonly Trace[];
  used: boolean;
}

/** In letter heights. Cut lines have the longest. */
const LENGTH = { least: 0.25, most: 4.5 };
/** Between the barbs. The standards ask for 15° to 30°, and allow up to 90° for open heads, which few use. */
const OPENING = { least: radians(6), most: radians(50) };
/** A head on an arc lies along a chord, so it is this far off the tangent at most. */
const ON_COURSE = radians(12);

function headFrom(tip: Point, a: Point, b: Point, letter: number): Omit<Arrowhead, 'barbs'> | null {
  const left = distance(tip, a);
  if (!(Math.abs(left - distance(tip, b)) < 0.1 * left)) return null;
  const opening = Math.acos(dot(unit(subtract(a, tip)), unit(subtract(b, tip))));
  const length = distance(tip, midpoint(a, b));
  const fits =
    opening > OPENING.least &&
    opening < OPENING.most &&
    length > LENGTH.least * letter &&
    length < LENGTH.most * letter;
  return fits ? { tip, direction: unit(subtract(tip, midpoint(a, b))), length, used: false } : null;
}

/** A filled triangle, or a dart with a notched back. */
function filledHead(draft: Draft, contour: Contour): Arrowhead | null {
  const { letter } = draft;
  const size = diagonalOf(boxOfCurves(contour));
  if (size > 2 * LENGTH.most * letter) return null;
  const corners = contour.flatMap((curve) => flatten(curve, size / 50));
  const one = most(corners, (corner) => distance(corner, corners[0])) ?? corners[0];
  const other = most(corners, (corner) => distance(corner, one)) ?? one;
  const third = most(corners, (corner) => offsetFrom(one, unit(subtract(other, one)), corner)) ?? one;
  const triangle = (distance(one, other) * offsetFrom(one, unit(subtract(other, one)), third)) / 2;
  if (Math.abs(areaOf(contour)) > 1.3 * triangle) return null;
  const head = headFrom(one, other, third, letter) ?? headFrom(other, one, third, letter);
  if (!head) return null;
  const [a, b] = [one, other, third].filter((corner) => corner !== head.tip);
  const isBarb = (trace: Trace): boolean =>
    isLine(trace) &&
    isPlain(trace) &&
    endsOf(trace.curve).every((end) => inHead(end, head.tip, a, b, draft.slack / 2));
  return { ...head, filled: true, barbs: draft.touching(boxOfCurves(contour)).filter(isBarb) };
}

/** The strokes that run along an arrow into its head. */
export function shaftsOf(draft: Draft, head: Omit<Arrowhead, 'used'>): Trace[] {
  const back = along(head.tip, head.direction, -head.length);
  const runsIn = (trace: Trace, at: Point): boolean =>
    !head.barbs.includes(trace) &&
    areParallel(
      tangentAt(trace.curve, nearestParameter(trace.curve, at)),
      head.direction,
      isLine(trace) ? radians(2) : ON_COURSE,
    );
  return draft.through(back, Math.max(draft.slack, head.length / 8)).filter((trace) => runsIn(trace, back));
}

function drawnHeads(draft: Draft, taken: Set<Trace>): Arrowhead[] {
  const isBarb = (trace: Trace): trace is Trace<Line> =>
    isLine(trace) && isPlain(trace) && lengthOf(trace.curve) < LENGTH.most * draft.letter;
  const heads: Arrowhead[] = [];
  for (const barb of draft.traces.filter(isBarb))
    for (const tip of endsOf(barb.curve))
      for (const other of taken.has(barb) ? [] : draft.endingAt(tip).filter(isBarb)) {
        if (other === barb || taken.has(other) || taken.has(barb) || !samePen(barb, other)) continue;
        const a = farEnd(barb.curve, tip);
        const b = farEnd(other.curve, tip);
        const head = headFrom(tip, a, b, draft.letter);
        if (!head) continue;
        const within = (trace: Trace): boolean =>
          isBarb(trace) &&
          samePen(trace, barb) &&
          endsOf(trace.curve).every((end) => inHead(end, tip, a, b, draft.slack));
        const barbs = [barb, other].flatMap(({ curve }) => draft.touching(boxOf(curve))).filter(within);
        if (!shaftsOf(draft, { ...head, barbs }).some((shaft) => samePen(shaft, barb))) continue;
        for (const trace of barbs) taken.add(trace);
        heads.push({ ...head, barbs: [...new Set(barbs)] });
      }
  return heads;
}

function inHead(point: Point, tip: Point, a: Point, b: Point, slack: number): boolean {
  const axis: Line = { kind: 'line', from: tip, to: midpoint(a, b) };
  return distanceTo(axis, point) <= (distance(a, b) / 2) * nearestParameter(axis, point) + slack;
}

/** A straight leader with no lettering is a bare arrow, as drafters make for cut lines. It stands for its stem too. */
export function bareArrowOf({ path, picture }: LeaderEntity): Arrowhead | null {
  const [tip, tail] = [path[0], path.at(-1)];
  if (!tail || path.length < 2 || picture.texts.length) return null;
  const direction = unit(subtract(tip, tail));
  const straight = path.every((point) => offsetFrom(tip, direction, point) < distance(tip, tail) / 100);
  return straight ? { tip, direction, length: distance(tip, tail), barbs: [], used: false } : null;
}

/** Every arrowhead that is not part of a dimension or leader entity. `fills` are the outlines of the solid fills. */
export function findArrowheads(draft: Draft, fills: readonly Contour[]): Arrowhead[] {
  const filled = fills.flatMap((contour) => filledHead(draft, contour) ?? []);
  return [...filled, ...drawnHeads(draft, new Set(filled.flatMap(({ barbs }) => barbs)))];
}
