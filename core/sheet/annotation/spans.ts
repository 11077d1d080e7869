import { boxOf, distanceTo, lengthOf, line, type Line, pointAt } from '../../geometry/curve.ts';
import {
  along,
  areParallel,
  areSquare,
  directionOf,
  farEnd,
  nearEnd,
  offsetFrom,
} from '../../geometry/lines.ts';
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
} from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { clusters, groupBy, least, median, most } from '../../geometry/statistics.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import { claim, type Draft, endsOf, isLine, mayAnnotate, samePen, type Trace } from '../draft/draft.ts';
import { type Arrowhead, shaftsOf } from './arrowheads.ts';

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

export const isDimensionLine = (trace: Trace): trace is Trace<Line> => isLine(trace) && mayAnnotate(trace);

/** Of the heads before and behind one in its row, so many are looked at. */
const NEIGHBOURS = 8;

/** How many of some rising values are below a bound. */
function countBelow(values: readonly number[], bound: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] < bound) low = middle + 1;
    else high = middle;
  }
  return low;
}

function spansIn(draft: Draft, row: readonly Arrowhead[]): Span[] {
  const axis = row[0].direction;
  const [forward, backward] = [1, -1].map((side) =>
    row.filter(({ direction }) => dot(direction, axis) * side > 0),
  );
  const bodyOf = ({ tip, length }: Arrowhead): Line => line(tip, along(tip, axis, -length));
  const bodies = new SpatialIndex(forward, (fore) => boxOf(bodyOf(fore)));
  const inOrder = forward.toSorted((a, b) => dot(a.tip, axis) - dot(b.tip, axis));
  const places = inOrder.map(({ tip }) => dot(tip, axis));
  return backward.flatMap((back) => {
    const reach = (fore: Arrowhead): number => dot(subtract(fore.tip, back.tip), axis);
    const joined = shaftsOf(draft, back)
      .filter(isDimensionLine)
      .map(({ curve }) => farEnd(curve, back.tip))
      .flatMap((end) =>
        bodies.near(
          end,
          draft.slack,
          (fore) => reach(fore) > 0 && distanceTo(bodyOf(fore), end) < draft.slack,
        ),
      );
    const place = countBelow(places, dot(back.tip, axis));
    const around = inOrder.slice(Math.max(0, place - NEIGHBOURS), place + NEIGHBOURS);
    const next = [1, -1].flatMap(
      (side) =>
        least(around, (fore) => (reach(fore) * side > draft.slack ? reach(fore) * side : Infinity)) ?? [],
    );
    return [...new Set([...joined, ...next])].map((fore): Span => ({
      heads: [back, fore],
      line: line(back.tip, fore.tip),
      inside: reach(fore) > 0,
    }));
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

/** An extension line at a tip: the finest line there that the arrow points squarely at. */
function barePenOf(draft: Draft, { heads }: Span, direction: Point): Trace<Line> | undefined {
  const square = heads
    .flatMap(({ tip }) => draft.through(tip, 2 * draft.slack))
    .filter(isDimensionLine)
    .filter(({ curve }) => areSquare(directionOf(curve), direction));
  return least(square, ({ pen }) => pen.weight ?? 0);
}

export function claimSpan(
  draft: Draft,
  span: Span,
  textAt: Point | null,
): { curves: Trace[]; origins: Point[]; direction: Point } | null {
  const lines = linesOf(draft, span, textAt);
  const direction = directionOf(span.line);
  // Where the text just fits between them, the two heads are all of the dimension line.
  const [pen = textAt && span.inside ? barePenOf(draft, span, direction) : undefined] = lines;
  if (!pen) return null;
  const drawn = [...lines, ...span.heads.flatMap((head) => head.barbs)];
  claim(drawn, 'annotation');
  const extensions = span.heads.map(({ tip }) => extensionAt(draft, tip, direction, pen));
  claim(extensions.flat(), 'annotation');
  for (const head of span.heads) head.used = true;
  // A long extension line gives the direction better than two tips that stand close together.
  const longest = most(extensions.flat(), ({ curve }) => lengthOf(curve))?.curve;
  const isSkewed =
    longest &&
    lengthOf(longest) > lengthOf(span.line) &&
    !areSquare(directionOf(longest), direction, PARALLEL);
  const across = isSkewed
    ? scale(directionOf(longest), Math.sign(dot(directionOf(longest), perpendicular(direction))))
    : perpendicular(direction);
  const origins = span.heads.map(({ tip }, i) =>
    extensions[i].length
      ? add(tip, scale(across, dot(subtract(farEnd(extensions[i][0].curve, tip), tip), across)))
      : tip,
  );
  return {
    curves: [pen, ...drawn, ...extensions.flat()],
    origins,
    direction: scale(perpendicular(across), -1),
  };
}

/** Whether one stroke runs the whole way between a span's arrowheads. */
export const isJoined = (draft: Draft, { heads: [back, fore] }: Span): boolean =>
  shaftsOf(draft, back).some((shaft) => shaftsOf(draft, fore).includes(shaft));

export function findSpans(draft: Draft, heads: readonly Arrowhead[]): Span[] {
  const spansOf = (rows: readonly Arrowhead[][]): Span[] =>
    rows
      .flatMap((row) => (row.length > 1 ? spansIn(draft, row) : []))
      .filter((span) => span.inside || !span.heads.every(({ blunt }) => blunt));
  const spans = spansOf(rowsOf(heads, draft.slack));
  const paired = new Set(spans.flatMap((span) => (span.inside ? span.heads : [])));
  const byHead = groupBy(spans, ({ heads: [back] }) => back);
  const known = ({ heads: [a, b] }: Span): boolean =>
    [a, b].some((head) => byHead.get(head)?.some((span) => span.heads.includes(a) && span.heads.includes(b)));
  const more = spansOf(
    rowsByShaft(
      draft,
      heads.filter((head) => !paired.has(head)),
    ),
  );
  return [...spans, ...more.filter((span) => !known(span))];
}
