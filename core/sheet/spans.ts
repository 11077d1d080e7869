import { boxOf, distanceTo, lengthOf, line, type Line, pointAt } from '../geometry/curve.ts';
import {
  add,
  angleOf,
  distance,
  dot,
  perpendicular,
  type Point,
  polar,
  scale,
  subtract,
} from '../geometry/point.ts';
import { clusters, groupBy, least, median } from '../geometry/statistics.ts';
import { type Arrowhead, shaftsOf } from './arrowheads.ts';
import { along, areParallel, areSquare, directionOf, farEnd, nearEnd, offsetFrom } from './contact.ts';
import { claim, type Draft, endsOf, isLine, samePen, type Trace } from './draft.ts';

/** Two arrowheads in line that point opposite ways. */
export interface Span {
  readonly heads: readonly [Arrowhead, Arrowhead];
  readonly line: Line;
  /** Whether they point away from each other. Where room is short they stand outside and point in. */
  readonly inside: boolean;
}

/** In letter heights: how far an extension line runs past the arrow. */
const OVERSHOOT = 1.6;

function rowsOf(heads: readonly Arrowhead[], slack: number): Arrowhead[][] {
  // The seam of the half turn lies at an angle that no drafter uses.
  const slant = ({ direction }: Arrowhead): number => (angleOf(direction) + 2 * Math.PI + 0.1234) % Math.PI;
  return clusters(heads, slant, 0.03).flatMap((parallel) => {
    const across = perpendicular(polar(median(parallel.map(slant)) - 0.1234));
    return clusters(parallel, ({ tip }) => dot(tip, across), 4 * slack);
  });
}

/** Heads on a line that is a little off the usual slant find each other along it. */
function rowsByShaft(draft: Draft, heads: readonly Arrowhead[]): Arrowhead[][] {
  const shafts = heads.flatMap((head) => shaftsOf(draft, head).map((shaft) => ({ head, shaft })));
  return [...groupBy(shafts, ({ shaft }) => shaft).values()].map((row) => row.map(({ head }) => head));
}

export const isDimensionLine = (trace: Trace): trace is Trace<Line> =>
  isLine(trace) && trace.style === 'continuous' && (trace.role ?? 'annotation') === 'annotation';

function spansIn(draft: Draft, row: readonly Arrowhead[]): Span[] {
  const axis = row[0].direction;
  const [forward, backward] = [1, -1].map((side) =>
    row.filter(({ direction }) => dot(direction, axis) * side > 0),
  );
  const spanOf = (back: Arrowhead, fore: Arrowhead): Span => ({
    heads: [back, fore],
    line: line(back.tip, fore.tip),
    inside: dot(subtract(fore.tip, back.tip), axis) > 0,
  });
  return backward.flatMap((back) => {
    const reach = (fore: Arrowhead): number => dot(subtract(fore.tip, back.tip), axis);
    const beyond = (side: number) => (fore: Arrowhead) =>
      reach(fore) * side > draft.slack ? reach(fore) * side : Infinity;
    const ends = shaftsOf(draft, back)
      .filter(isDimensionLine)
      .map(({ curve }) => farEnd(curve, back.tip));
    const joined = forward.filter(
      (fore) =>
        reach(fore) > 0 &&
        ends.some(
          (end) => distanceTo(line(fore.tip, along(fore.tip, axis, -fore.length)), end) < draft.slack,
        ),
    );
    const partners = new Set([...joined, least(forward, beyond(1)), least(forward, beyond(-1))]);
    return [...partners].flatMap((fore) => (fore ? [spanOf(back, fore)] : []));
  });
}

/** The strokes along a span, from tip to tip or a little beyond. */
function linesOf(draft: Draft, span: Span, textAt: Point | null): Trace<Line>[] {
  const direction = directionOf(span.line);
  const shafts = span.heads.flatMap((head) => shaftsOf(draft, head)).filter(isDimensionLine);
  const pen = least(shafts, ({ curve }) =>
    Math.min(...span.heads.map((head) => distance(nearEnd(curve, head.tip), head.tip))),
  );
  const reach =
    lengthOf(span.line) / 2 +
    Math.max(4 * span.heads[0].length, textAt ? 2 * distanceTo(span.line, textAt) + 4 * draft.letter : 0);
  const middle = pointAt(span.line, 0.5);
  // One line may carry a whole chain of dimensions that end in dots or oblique strokes.
  const isChained = span.heads.some(({ blunt }) => blunt);
  const isCorner = (end: Point, own: Trace): boolean =>
    draft.endingAt(end).some((other) => other !== own && !other.role);
  const isAlong = (trace: Trace<Line>): boolean =>
    endsOf(trace.curve).every(
      (end) =>
        offsetFrom(middle, direction, end) < 2 * draft.slack &&
        (distance(end, middle) <= reach || (isChained && !isCorner(end, trace))),
    );
  const between = draft.touching(boxOf(span.line)).filter(isDimensionLine);
  return [...new Set([...shafts, ...between])].filter(
    (trace) => pen && samePen(trace, pen) && isAlong(trace),
  );
}

/** An edge of the part ends at a corner. An extension line ends in the open, just past the arrow. */
function extensionAt(draft: Draft, tip: Point, direction: Point, pen: Trace): Trace<Line>[] {
  return draft
    .through(tip, 2 * draft.slack)
    .filter(isDimensionLine)
    .filter((trace) => {
      if (
        !areSquare(directionOf(trace.curve), direction, 0.05) ||
        (trace.layer !== pen.layer && trace.pen.colour !== pen.pen.colour) ||
        trace.pen.weight !== pen.pen.weight
      )
        return false;
      const end = nearEnd(trace.curve, tip);
      const isCorner = (other: Trace): boolean =>
        samePen(other, trace) &&
        !other.role &&
        !(isLine(other) && areParallel(directionOf(other.curve), directionOf(trace.curve)));
      const past = distance(end, tip);
      // An edge drawn in two pieces does not end where the first does.
      const goesOn = (other: Trace): boolean =>
        isLine(other) &&
        samePen(other, trace) &&
        !other.role &&
        dot(subtract(farEnd(other.curve, end), end), subtract(end, farEnd(trace.curve, end))) > 0 &&
        areParallel(directionOf(other.curve), directionOf(trace.curve));
      if (past > draft.slack && draft.endingAt(end).some(goesOn)) return false;
      return (
        past < OVERSHOOT * draft.letter &&
        (past < draft.slack ? !draft.endingAt(end).some(isCorner) : !draft.through(end).some(isCorner))
      );
    });
}

export function claimSpan(
  draft: Draft,
  span: Span,
  textAt: Point | null,
): { curves: Trace[]; origins: Point[] } | null {
  const lines = linesOf(draft, span, textAt);
  if (!lines.length) return null;
  const drawn = [...lines, ...span.heads.flatMap((head) => head.barbs)];
  claim(drawn, 'annotation');
  const direction = directionOf(span.line);
  const extensions = span.heads.map(({ tip }) => extensionAt(draft, tip, direction, lines[0]));
  claim(extensions.flat(), 'annotation');
  for (const head of span.heads) head.used = true;
  const across = perpendicular(direction);
  const origins = span.heads.map(({ tip }, i) =>
    extensions[i].length
      ? add(tip, scale(across, dot(subtract(farEnd(extensions[i][0].curve, tip), tip), across)))
      : tip,
  );
  return { curves: [...drawn, ...extensions.flat()], origins };
}

/** Whether one stroke runs the whole way between a span's arrowheads. */
export const isJoined = (draft: Draft, { heads: [back, fore] }: Span): boolean =>
  shaftsOf(draft, back).some((shaft) => shaftsOf(draft, fore).includes(shaft));

export function findSpans(draft: Draft, heads: readonly Arrowhead[]): Span[] {
  const rows = rowsOf(heads, draft.slack);
  return [
    ...rows.filter((row) => row.length > 1),
    ...rowsByShaft(draft, rows.filter((row) => row.length === 1).flat()),
  ]
    .flatMap((row) => spansIn(draft, row))
    .filter((span) => span.inside || !span.heads.every(({ blunt }) => blunt));
}
