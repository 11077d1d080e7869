import { distanceToBox, grow } from '../../geometry/box.ts';
import { boxOf, distanceTo, lengthOf, type Line } from '../../geometry/curve.ts';
import { along, areParallel, areSquare, directionOf, farEnd, nearEnd } from '../../geometry/lines.ts';
import { distance, dot, type Point, polar, subtract, unit } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import type { DimensionEntity, LeaderEntity } from '../../read/drawing.ts';
import {
  boxOfText,
  claim,
  type Draft,
  endsOf,
  isLine,
  isPlain,
  linesIn,
  mayAnnotate,
  samePen,
  type Text,
  type Trace,
} from '../draft/draft.ts';
import { readCallout } from '../wording/callout.ts';
import { readCaption } from '../wording/captions.ts';
import { type Arrowhead, shaftsOf } from './arrowheads.ts';
import { recovered } from './recovered.ts';

/** In letter heights: from a leader's end or shelf to its text. */
const TEXT_GAP = 1.5;
const FAR_TEXT_GAP = 7;
const MOST_BENDS = 4;

/** The text that stands on a line, as a leader's does on its shelf. */
function textOn(draft: Draft, shelf: Line): Text | undefined {
  const stands = ({ angle, centre, height, width, owner, text }: Text): boolean =>
    owner !== 'table' &&
    areParallel(polar(angle), directionOf(shelf), 0.1) &&
    distanceTo(shelf, centre) < height * (0.6 + linesIn(text)) &&
    lengthOf(shelf) < 2 * width + 12 * height;
  const near = draft.textsTouching(grow(boxOf(shelf), draft.letter)).filter(stands);
  return least(near, ({ centre, owner }) => distanceTo(shelf, centre) + (owner ? 2 * draft.letter : 0));
}

function textAtEnd(draft: Draft, end: Point): Text | undefined {
  const free = draft
    .textsNear(end, TEXT_GAP * draft.letter)
    .filter(({ owner, text }) => !owner && !isCaption(text));
  return least(free, (text) => distanceToBox(boxOfText(text), end));
}

const isCaption = (text: string): boolean => text.length > 2 && !!readCaption(text)?.kind;

/** A shelf runs under its text, whereas a short shoulder stops before it. */
export function textOfRoute(
  draft: Draft,
  { lines, end }: { lines: readonly Trace<Line>[]; end: Point },
): Text | undefined {
  const last = lines[lines.length - 1].curve;
  const above = textOn(draft, last);
  if (above && lengthOf(last) > above.width / 2) return above;
  const ahead = along(end, unit(subtract(end, farEnd(last, end))), (TEXT_GAP * draft.letter) / 2);
  return textAtEnd(draft, ahead) ?? above ?? textAtEnd(draft, end);
}

/** Follows a line from `start` round its bends, for as long as just one other line of its pen goes on. */
export function follow(
  draft: Draft,
  first: Trace<Line>,
  start: Point,
  mayJoin: (trace: Trace) => boolean,
): { lines: Trace<Line>[]; end: Point } {
  const lines = [first];
  let end = farEnd(first.curve, start);
  while (lines.length <= MOST_BENDS) {
    const onward = draft
      .endingAt(end, 2 * draft.slack)
      .filter((trace) => samePen(trace, first) && mayJoin(trace) && !lines.some((known) => known === trace));
    const [next] = onward;
    if (onward.length !== 1 || !isLine(next)) break;
    lines.push(next);
    end = farEnd(next.curve, end);
  }
  return { lines, end };
}

/** An arrow that points along a radius at an arc gives that arc's size. */
function roundDimension(draft: Draft, head: Arrowhead, text: Text, pen: Trace): DimensionEntity | null {
  const kind = readCallout(text.text)?.callout.kind;
  if (kind !== 'radius' && kind !== 'diameter') return null;
  const arcs = draft
    .through(head.tip, 3 * draft.slack)
    .flatMap(({ curve }) => (curve.kind === 'arc' ? [curve] : []));
  const rim = least(
    arcs.filter(({ centre }) => areParallel(unit(subtract(head.tip, centre)), head.direction, 0.05)),
    (arc) => distanceTo(arc, head.tip),
  );
  if (!rim) return null;
  const direction = unit(subtract(head.tip, rim.centre));
  const [from, to] = [kind === 'radius' ? 0 : -rim.radius, rim.radius].map((reach) =>
    along(rim.centre, direction, reach),
  );
  return recovered({ type: kind, from, to, direction, value: distance(from, to) }, text, pen);
}

/** The arc of an angle's dimension, and its extension lines, which run along radii and end just past it. */
function claimAngle(draft: Draft, head: Arrowhead, arc: Trace): void {
  const isExtension = (trace: Trace): boolean =>
    isLine(trace) &&
    samePen(trace, arc) &&
    areSquare(directionOf(trace.curve), head.direction, 0.25) &&
    distance(nearEnd(trace.curve, head.tip), head.tip) < TEXT_GAP * draft.letter &&
    draft.endingAt(nearEnd(trace.curve, head.tip)).every((other) => other === trace || !isPlain(other));
  claim([arc, ...head.barbs], 'annotation');
  claim(draft.through(head.tip, 2 * draft.slack).filter(isExtension), 'annotation');
}

/** A leader whose text was not at its end. */
interface Stray {
  readonly head: Arrowhead;
  readonly lines: readonly Trace<Line>[];
  readonly end: Point;
}

function aim(draft: Draft, text: Text, head: Arrowhead, pen: Trace): DimensionEntity | null {
  text.target ??= head.tip;
  return roundDimension(draft, head, text, pen);
}

/** A leader may end at the corner of a block of lines, or under its last, some way from the line that names the size. */
function aimStrays(draft: Draft, strays: readonly Stray[]): DimensionEntity[] {
  const reach = FAR_TEXT_GAP * draft.letter;
  const pairs = strays.flatMap((stray) => {
    const shelf = stray.lines[stray.lines.length - 1].curve;
    const gapTo = (text: Text): number =>
      Math.min(
        distanceToBox(boxOfText(text), stray.end),
        areParallel(polar(text.angle), directionOf(shelf), 0.1)
          ? 2 * Math.min(...stray.lines.map(({ curve }) => distanceTo(curve, text.centre)))
          : Infinity,
      );
    return draft
      .textsTouching(grow(boxOf(shelf), reach))
      .map((text) => ({ stray, text, gap: gapTo(text) }))
      .filter(
        ({ text, gap }) => gap < reach && (readCallout(text.text)?.callout.kind ?? 'length') !== 'length',
      );
  });
  const led = new Set<Stray>();
  return pairs
    .sort((a, b) => a.gap - b.gap)
    .flatMap(({ stray, text }) => {
      if (text.owner || text.target || led.has(stray)) return [];
      led.add(stray);
      claim(stray.lines, 'annotation');
      return aim(draft, text, stray.head, stray.lines[0]) ?? [];
    });
}

/** A radius's line may run on through its arrowhead to the centre, and end there among other lines. */
function throughLeader(draft: Draft, head: Arrowhead, shafts: readonly Trace[]): DimensionEntity | null {
  for (const shaft of shafts.filter(isLine))
    for (const start of endsOf(shaft.curve)) {
      const { lines, end } = follow(draft, shaft, start, mayAnnotate);
      const text = textOfRoute(draft, { lines, end });
      if (!text || text.owner || readCallout(text.text)?.callout.kind !== 'radius') continue;
      claim([...lines, ...head.barbs], 'annotation');
      return aim(draft, text, head, shaft);
    }
  return null;
}

function traceLeader(draft: Draft, head: Arrowhead, strays: Stray[]): DimensionEntity | null {
  const startsInHead = ({ curve }: Trace): boolean =>
    endsOf(curve).some((end) => distance(end, head.tip) < head.length + 2 * draft.slack);
  const shafts = shaftsOf(draft, head).filter(mayAnnotate);
  if (head.filled) claim(head.barbs, 'annotation');
  const shaft =
    shafts.find(startsInHead) ??
    shafts.find((trace) => endsOf(trace.curve).some((end) => draft.through(end).length === 1));
  if (!shaft) return throughLeader(draft, head, shafts);
  if (!isLine(shaft)) {
    claimAngle(draft, head, shaft);
    return null;
  }
  const back = along(head.tip, head.direction, -head.length);
  const routes = endsOf(shaft.curve)
    .filter(
      (start) =>
        !startsInHead(shaft) ||
        dot(subtract(start, farEnd(shaft.curve, start)), subtract(head.tip, back)) > 0,
    )
    .map((start) => follow(draft, shaft, start, mayAnnotate))
    .map((route) => ({
      ...route,
      text: textOfRoute(draft, route),
    }));
  const { lines, text, end } = routes.find((route) => route.text) ??
    routes[0] ?? { lines: [shaft], end: back };
  // A sharp notch on the end of an edge looks like an open arrowhead, but leads to no text and no loose end.
  if (
    !head.filled &&
    !text &&
    draft.through(end).some((trace) => isPlain(trace) && !lines.some((own) => own === trace))
  )
    return null;
  claim([...(text ? lines : [shaft]), ...head.barbs], 'annotation');
  if (!text && draft.through(end).length === 1) strays.push({ head, lines, end });
  return text && !text.owner ? aim(draft, text, head, shaft) : null;
}

/** Sets aside the arrows that are left, gives their texts a target, and returns those that dimension an arc. */
export function traceLeaders(draft: Draft, heads: readonly Arrowhead[]): DimensionEntity[] {
  const strays: Stray[] = [];
  const dimensions = heads
    .filter(({ used }) => !used)
    .flatMap((head) => traceLeader(draft, head, strays) ?? []);
  return [...dimensions, ...aimStrays(draft, strays)];
}

/** A leader entity's text is often a separate entity at its end. */
export function aimTexts(draft: Draft, leaders: readonly LeaderEntity[]): void {
  for (const { path, picture } of leaders) {
    if (path.length < 2 || picture.texts.length) continue;
    const [from, to] = path.slice(-2);
    const text = textOn(draft, { kind: 'line', from, to }) ?? textAtEnd(draft, to);
    if (text) text.target ??= path[0];
  }
}

/** A leader with no arrowhead: a shelf with a loose end under a text, and the lines that lead from it. */
export function traceShelves(draft: Draft): void {
  const isLoose = (end: Point, own: Trace): boolean =>
    draft.through(end, 3 * draft.slack).every((trace) => trace === own || !isPlain(trace));
  for (const text of draft.texts.filter(({ owner }) => owner !== 'table'))
    for (const shelf of draft
      .touching(grow(boxOfText(text), text.height / 2))
      .filter(isPlain)
      .filter(isLine)) {
      const start = endsOf(shelf.curve).find(
        (end) => isLoose(end, shelf) && distanceToBox(boxOfText(text), end) < 6 * text.height,
      );
      if (!start || textOn(draft, shelf.curve) !== text || lengthOf(shelf.curve) < text.width / 2) continue;
      const { lines, end } = follow(draft, shelf, start, isPlain);
      const slanted =
        lines.length > 1 &&
        !areSquare(directionOf(lines[1].curve), directionOf(shelf.curve), 0.05) &&
        !areParallel(directionOf(lines[1].curve), directionOf(shelf.curve));
      if (!slanted && !isLoose(farEnd(shelf.curve, start), shelf)) continue;
      claim(lines.slice(0, 2), 'annotation');
      if (lines.length === 2) text.target ??= end;
    }
}
