import { grow } from '../../geometry/box.ts';
import { boxOf, lengthOf, type Line, nearestParameter, pointAt, tangentAt } from '../../geometry/curve.ts';
import { along, areParallel, areSquare, directionOf, offsetFrom } from '../../geometry/lines.ts';
import { distance, dot, midpoint, perpendicular, polar, subtract } from '../../geometry/point.ts';
import { least, median, sum } from '../../geometry/statistics.ts';
import type { DimensionEntity } from '../../read/drawing.ts';
import { claim, type Draft, endsOf, type Text, type Trace } from '../draft/draft.ts';
import { readCallout } from '../wording/callout.ts';
import { recoverAngles } from './angles.ts';
import { type Arrowhead, shaftsOf } from './arrowheads.ts';
import { follow, textOfRoute } from './leaders.ts';
import { recoverOrdinates } from './ordinates.ts';
import { recovered } from './recovered.ts';
import { claimSpan, findSpans, isDimensionLine, isJoined, type Span } from './spans.ts';

/** In letter heights: how far a text stands off its line. */
const TEXT_OFFSET = 2.2;
/** The cost of a text that stands near the middle of a span, or just past arrows that are outside it. */
const PLAINLY_ITS_TEXT = { inside: 5, outside: 8 };

/** In letter heights: the widest span that has its arrows outside, with no line between them. */
const NARROW = 5;

/** How many times larger than the main views a detail is usually drawn. */
const ENLARGEMENTS = [2, 2.5, 3, 4, 5, 8, 10];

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
  /** Whether they would, had there been room between its arrows. Its number must then fit some usual scale. */
  readonly narrow?: boolean;
  /** The text's number over the span's length. */
  readonly ratio: number;
  /** The lines that lead from the span to the text, where that stands on a shelf. */
  readonly leader?: readonly Trace[];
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

/** A dimension's line may run far on past its arrows to its text, and a diameter's bends into a shelf for it. */
function matchesOnShelves(draft: Draft, span: Span): Match[] {
  const middle = pointAt(span.line, 0.5);
  const mayLead = (trace: Trace): boolean =>
    isDimensionLine(trace) && !span.heads.some(({ barbs }) => barbs.includes(trace));
  const shafts = new Set(span.heads.flatMap((head) => shaftsOf(draft, head)).filter(isDimensionLine));
  return [...shafts].flatMap((shaft: Trace<Line>) =>
    endsOf(shaft.curve).flatMap((start): Match[] => {
      const { lines, end } = follow(draft, shaft, start, mayLead);
      if (distance(end, middle) < lengthOf(span.line) / 2 + draft.letter) return [];
      const shelf = lines[lines.length - 1].curve;
      const text = textOfRoute(draft, { lines, end });
      const callout = text && !text.owner && readCallout(text.text)?.callout;
      if (!text || !callout || !callout.size || ['angle', 'radius', 'chamfer'].includes(callout.kind))
        return [];
      const isBent = !areParallel(directionOf(shelf), directionOf(span.line), 0.1);
      // Two leaders may face each other from far apart.
      const isOne = span.inside || lengthOf(span.line) < NARROW * draft.letter;
      const whole = isOne && isBent && (callout.kind === 'diameter' || callout.kind === 'thread');
      const cost = whole ? 0 : PLAINLY_ITS_TEXT.outside;
      return [{ span, text, cost, whole, ratio: callout.size / lengthOf(span.line), leader: lines }];
    }),
  );
}

function matchesOf(draft: Draft, span: Span): Match[] {
  const blank = blankIn(draft, span);
  return draft.textsTouching(grow(boxOf(span.line), 7 * draft.letter)).flatMap((text): Match[] => {
    if (text.owner || blank > text.width + (span.inside ? 4 : 10) * draft.letter) return [];
    const cost = textCost(draft, span, text);
    const callout = cost < Infinity && readCallout(text.text)?.callout;
    if (!callout || !callout.size || callout.kind === 'angle') return [];
    const isAimed =
      !['radius', 'chamfer'].includes(callout.kind) &&
      span.heads.every((head) => pointsAtStroke(draft, head));
    const whole = isAimed && cost < PLAINLY_ITS_TEXT.inside && (span.inside || blank < draft.letter);
    const narrow = isAimed && cost < PLAINLY_ITS_TEXT.outside && lengthOf(span.line) < NARROW * draft.letter;
    return [{ span, text, cost, whole, narrow, ratio: callout.size / lengthOf(span.line) }];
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
  const isUsual = ({ ratio }: Match): boolean => Math.abs(ratio / usual - 1) < 0.03;
  const isShared = first.filter(isUsual).length > 1;
  const agrees = (match: Match): boolean => isShared && isUsual(match);
  const isOfDetail = ({ narrow, ratio }: Match): boolean =>
    !!narrow && ENLARGEMENTS.some((times) => Math.abs((times * ratio) / usual - 1) < 0.03);
  const second = cheapest(matches, (match) => match.cost + (agrees(match) ? 0 : isOfDetail(match) ? 4 : 6));
  const sure = new Set(
    second.filter((match) => agrees(match) || match.span.inside).flatMap(({ span }) => span.heads),
  );
  return second.filter(
    (match) =>
      agrees(match) ||
      ((match.whole || isOfDetail(match)) &&
        (match.span.inside || !match.span.heads.some((head) => sure.has(head)))),
  );
}

function dimensionOf(draft: Draft, { span, text, leader = [] }: Match): DimensionEntity | null {
  const claimed = claimSpan(draft, span, text.centre);
  if (!claimed) return null;
  claim(leader, 'annotation');
  const { origins, direction, curves } = claimed;
  const isAtTips = distance(origins[0], span.line.from) < draft.slack;
  const rims = (isAtTips ? draft.through(origins[0], 3 * draft.slack) : []).flatMap(({ curve }) =>
    curve.kind === 'arc' && distance(curve.centre, midpoint(origins[0], origins[1])) < 3 * draft.slack
      ? [curve]
      : [],
  );
  // A circle is plotted more truly than the tips of the arrows on it.
  const rim = least(rims, ({ radius }) => Math.abs(2 * radius - lengthOf(span.line)));
  const [from, to] = rim ? [-1, 1].map((side) => along(rim.centre, direction, side * rim.radius)) : origins;
  const value = Math.abs(dot(subtract(to, from), direction));
  return recovered({ type: rim ? 'diameter' : 'linear', from, to, direction, value }, text, curves[0]);
}

/** Finds the dimensions that are drawn as plain lines, arrowheads and text, and sets their strokes aside. */
export function recoverDimensions(draft: Draft, heads: readonly Arrowhead[]): DimensionEntity[] {
  const spans = findSpans(draft, heads);
  const dimensions = pairUp(
    spans.flatMap((span) => [...matchesOnShelves(draft, span), ...matchesOf(draft, span)]),
  ).flatMap((match) => dimensionOf(draft, match) ?? []);
  const ratios = dimensions.map(({ text, value }) => (readCallout(text)?.callout.size ?? 0) / value);
  dimensions.push(
    ...recoverAngles(draft, heads),
    ...recoverOrdinates(draft, ratios.length ? [median(ratios)] : []),
  );
  // Where the text is missing or drawn as outlines, the strokes are still a dimension's.
  for (const span of spans.toSorted((a, b) => Number(b.inside) - Number(a.inside)))
    if (span.heads.some((head) => !head.used && !head.blunt) && isJoined(draft, span))
      claimSpan(draft, span, null);
  return dimensions;
}
