import { grow } from '../geometry/box.ts';
import {
  boxOf,
  distanceTo,
  lengthOf,
  type Line,
  line,
  nearestParameter,
  pointAt,
  tangentAt,
} from '../geometry/curve.ts';
import {
  add,
  angleOf,
  distance,
  dot,
  midpoint,
  perpendicular,
  type Point,
  polar,
  scale,
  subtract,
  unit,
} from '../geometry/point.ts';
import type { DimensionEntity } from '../read/drawing.ts';
import { type Arrowhead, shaftsOf } from './arrowheads.ts';
import { readCallout } from './callout.ts';
import { along, areParallel, areSquare, directionOf, farEnd, nearEnd, offsetFrom } from './contact.ts';
import { claim, type Draft, endsOf, isLine, samePen, type Text, type Trace } from './draft.ts';
import { clusters, groupBy, least, median, sum } from '../geometry/statistics.ts';

/** Two arrowheads in line that point opposite ways. */
interface Span {
  readonly heads: readonly [Arrowhead, Arrowhead];
  readonly line: Line;
  /** Whether they point away from each other. Where room is short they stand outside and point in. */
  readonly inside: boolean;
}

/** In letter heights: how far an extension line runs past the arrow, and a text stands off its line. */
const OVERSHOOT = 1.6;
const TEXT_OFFSET = 2.2;
/** The cost of a text that stands near the middle of a span. */
const PLAINLY_ITS_TEXT = 5;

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

const isDimensionLine = (trace: Trace): trace is Trace<Line> =>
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
  const isAlong = (trace: Trace<Line>): boolean =>
    endsOf(trace.curve).every(
      (end) => offsetFrom(middle, direction, end) < 2 * draft.slack && distance(end, middle) <= reach,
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
      return (
        past < OVERSHOOT * draft.letter &&
        (past < draft.slack ? !draft.endingAt(end).some(isCorner) : !draft.through(end).some(isCorner))
      );
    });
}

function textCost(draft: Draft, span: Span, text: Text): number {
  const direction = directionOf(span.line);
  const baseline = polar(text.angle);
  const aligned = areParallel(baseline, direction, 0.1);
  if (!aligned && !areParallel(baseline, [1, 0], 0.1)) return Infinity;
  const middle = pointAt(span.line, 0.5);
  const off = offsetFrom(middle, direction, text.centre) - (aligned ? 0 : text.width / 2);
  const slid = Math.abs(dot(subtract(text.centre, middle), direction));
  const past = slid - lengthOf(span.line) / 2;
  if (off > TEXT_OFFSET * Math.max(text.height, draft.letter) || past > text.width + 5 * draft.letter)
    return Infinity;
  const under = aligned && dot(subtract(text.centre, middle), perpendicular(baseline)) < -text.height / 3;
  return (
    (Math.max(0, off) + slid / 3 + Math.max(0, past)) / draft.letter +
    (aligned ? 0 : 1) +
    (under ? 2 : 0) +
    (span.inside ? 0 : 1)
  );
}

interface Match {
  readonly span: Span;
  readonly text: Text;
  readonly cost: number;
  /** Whether its own strokes show it to be a dimension, whatever its number. */
  readonly whole: boolean;
  /** The text's number over the span's length. */
  readonly ratio: number;
}

/** How much of the way between the arrowheads is not drawn. Only a text may interrupt it. */
function blankIn(draft: Draft, span: Span): number {
  const direction = directionOf(span.line);
  const drawn = draft
    .touching(boxOf(span.line))
    .filter(isDimensionLine)
    .filter(({ curve }) =>
      endsOf(curve).every((end) => offsetFrom(span.line.from, direction, end) < 2 * draft.slack),
    );
  const share = sum(drawn, ({ curve }) =>
    Math.abs(nearestParameter(span.line, curve.from) - nearestParameter(span.line, curve.to)),
  );
  return lengthOf(span.line) * (1 - share) - (span.inside ? 2 * span.heads[0].length : 0);
}

const pointsAtStroke = (draft: Draft, { tip, direction, blunt }: Arrowhead): boolean =>
  !blunt &&
  draft
    .through(tip, 3 * draft.slack)
    .some(({ curve }) => areSquare(tangentAt(curve, nearestParameter(curve, tip)), direction, 0.1));

function matchesOf(draft: Draft, span: Span): Match[] {
  const blank = blankIn(draft, span);
  return draft.textsTouching(grow(boxOf(span.line), 7 * draft.letter)).flatMap((text) => {
    const cost =
      text.owner || blank > text.width + (span.inside ? 4 : 10) * draft.letter
        ? Infinity
        : textCost(draft, span, text);
    const callout = cost < Infinity && readCallout(text.text)?.callout;
    return callout && callout.kind !== 'angle'
      ? [
          {
            span,
            text,
            cost,
            whole:
              cost < PLAINLY_ITS_TEXT &&
              (span.inside || blank < draft.letter) &&
              span.heads.every((head) => pointsAtStroke(draft, head)),
            ratio: callout.size / lengthOf(span.line),
          },
        ]
      : [];
  });
}

function cheapest(matches: readonly Match[], costOf: (match: Match) => number): Match[] {
  const taken = new Set<Span | Text>();
  return matches
    .toSorted((a, b) => costOf(a) - costOf(b))
    .filter(({ span, text }) => !taken.has(span) && !taken.has(text) && taken.add(span).add(text));
}

/** Nearness pairs most texts with their arrows. That gives the sheet's usual ratio, which settles the crowded places. */
function pairUp(matches: readonly Match[]): Match[] {
  const first = cheapest(matches, ({ cost }) => cost);
  const usual = median(first.map(({ ratio }) => ratio));
  const agrees = ({ ratio }: Match): boolean => Math.abs(ratio / usual - 1) < 0.03;
  const second = cheapest(matches, (match) => match.cost + (agrees(match) ? 0 : 6));
  const sure = new Set(
    second.filter((match) => agrees(match) || match.span.inside).flatMap(({ span }) => span.heads),
  );
  return second.filter(
    (match) =>
      agrees(match) ||
      (match.whole && (match.span.inside || !match.span.heads.some((head) => sure.has(head)))),
  );
}

function claimSpan(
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

function dimensionOf(draft: Draft, { span, text }: Match): DimensionEntity | null {
  const claimed = claimSpan(draft, span, text.centre);
  if (!claimed) return null;
  text.owner = 'dimension';
  const [from, to] = claimed.origins;
  const middle = midpoint(from, to);
  const isRim = ({ curve }: Trace): boolean =>
    curve.kind === 'arc' && distance(curve.centre, middle) < 3 * draft.slack;
  const [{ layer, sources, blocks, viewport }] = claimed.curves;
  return {
    kind: 'dimension',
    type:
      distance(from, span.line.from) < draft.slack && draft.through(from, 3 * draft.slack).some(isRim)
        ? 'diameter'
        : 'linear',
    from,
    to,
    direction: unit(subtract(span.line.to, span.line.from)),
    value: lengthOf(span.line),
    text: text.text,
    typed: true,
    textAt: text.centre,
    picture: { curves: [], texts: [text] },
    source: sources[0] ?? '',
    layer,
    blocks,
    viewport,
  };
}

/** Whether one stroke runs the whole way between a span's arrowheads. */
const isJoined = (draft: Draft, { heads: [back, fore] }: Span): boolean =>
  shaftsOf(draft, back).some((shaft) => shaftsOf(draft, fore).includes(shaft));

/** Finds the dimensions that are drawn as plain lines, arrowheads and text, and sets their strokes aside. */
export function recoverDimensions(draft: Draft, heads: readonly Arrowhead[]): DimensionEntity[] {
  const rows = rowsOf(heads, draft.slack);
  const spans = [
    ...rows.filter((row) => row.length > 1),
    ...rowsByShaft(draft, rows.filter((row) => row.length === 1).flat()),
  ]
    .flatMap((row) => spansIn(draft, row))
    .filter((span) => span.inside || !span.heads.every(({ blunt }) => blunt));
  const dimensions = pairUp(spans.flatMap((span) => matchesOf(draft, span))).flatMap(
    (match) => dimensionOf(draft, match) ?? [],
  );
  // Where the text is missing or drawn as outlines, the strokes are still a dimension's.
  for (const span of spans.toSorted((a, b) => Number(b.inside) - Number(a.inside)))
    if (span.heads.some((head) => !head.used && !head.blunt) && isJoined(draft, span))
      claimSpan(draft, span, null);
  return dimensions;
}
