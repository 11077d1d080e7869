import { distanceToBox, grow } from '../../geometry/box.ts';
import { lengthOf, type Line } from '../../geometry/curve.ts';
import { areParallel, areSquare, directionOf, farEnd, nearEnd, offsetFrom } from '../../geometry/lines.ts';
import { dot, perpendicular, type Point, polar, subtract, unit } from '../../geometry/point.ts';
import { most } from '../../geometry/statistics.ts';
import type { DimensionEntity } from '../../read/drawing.ts';
import {
  boxOfText,
  claim,
  type Draft,
  endsOf,
  isLine,
  mayAnnotate,
  samePen,
  type Text,
  type Trace,
} from '../draft/draft.ts';
import { readCallout } from '../wording/callout.ts';

import { recovered } from './recovered.ts';

/** A number at the end of an extension line, which may have a jog in it. */
interface Ordinate {
  readonly text: Text;
  readonly size: number;
  readonly rounding: number;
  readonly lines: readonly Trace<Line>[];
  /** The line's end at the part, and its unit direction towards there. */
  readonly foot: Point;
  readonly inwards: Point;
}

/** In letter heights: from a number to its line's end, and between two numbers of one row, along their lines. */
const TEXT_GAP = 1.6;
const STAGGER = 8;
/** In letter heights: how far aside of its line a number's middle stands, where it is written along the line. */
const ASIDE = 1.2;

const ZERO = /^0?[.,]?0*$/u;

/** A line, its jog and the line after that, which may have been joined to a centre mark's dashes. */
function courseOf(draft: Draft, first: Trace<Line>, start: Point): Trace<Line>[] {
  const lines = [first];
  for (let end = farEnd(first.curve, start); lines.length < 3;) {
    const isJog = lines.length === 1;
    const next = draft
      .endingAt(end)
      .filter(isLine)
      .find(
        (trace) =>
          !lines.includes(trace) &&
          (isJog || areParallel(directionOf(trace.curve), directionOf(first.curve))),
      );
    if (!next || (isJog && !samePen(next, first))) break;
    lines.push(next);
    end = farEnd(next.curve, end);
  }
  return lines;
}

function ordinatesOf(draft: Draft, text: Text): Ordinate[] {
  const reading = readCallout(text.text);
  if (reading?.callout.kind !== 'length') return [];
  const box = boxOfText(text);
  const reach = TEXT_GAP * text.height;
  const isInLine = (first: Trace<Line>, inwards: Point): boolean =>
    (areParallel(inwards, polar(text.angle), 0.05) || areSquare(inwards, polar(text.angle), 0.05)) &&
    offsetFrom(first.curve.from, inwards, text.centre) < ASIDE * text.height;
  return draft
    .touching(grow(box, reach))
    .filter(isLine)
    .filter(({ role, style }) => (role ?? 'annotation') === 'annotation' && style !== 'dashed')
    .flatMap((first) => {
      // Some programs write the number along the line's last stretch, and some beyond its end.
      const start = nearEnd(first.curve, text.centre);
      if (distanceToBox(box, start) > reach || !isInLine(first, directionOf(first.curve))) return [];
      const lines = courseOf(draft, first, start);
      let foot = start;
      return lines.flatMap((last, i): Ordinate[] => {
        const from = foot;
        foot = farEnd(last.curve, from);
        if (i === 1 || !areParallel(directionOf(last.curve), directionOf(first.curve))) return [];
        const { callout, rounding } = reading;
        const inwards = unit(subtract(foot, from));
        return [{ text, size: callout.size, rounding, lines: lines.slice(0, i + 1), foot, inwards }];
      });
    })
    .sort((a, b) => b.lines.length - a.lines.length);
}

const spanOf = (zero: Ordinate, { foot }: Ordinate): number => offsetFrom(zero.foot, zero.inwards, foot);

/** The most numbers in a zero's row that one scale explains. Without a scale that is known, it takes two. */
function rowOf(
  zero: Ordinate,
  others: readonly Ordinate[],
  draft: Draft,
  known: readonly number[],
): Ordinate[] {
  const inRow = others.filter(
    (other) =>
      !other.text.owner &&
      dot(other.inwards, zero.inwards) > 0.9999 &&
      Math.abs(dot(subtract(other.text.centre, zero.text.centre), zero.inwards)) < STAGGER * draft.letter &&
      spanOf(zero, other) > draft.slack,
  );
  const agreeing = (ratio: number): Ordinate[] => {
    const near = inRow.filter(
      (other) =>
        Math.abs(spanOf(zero, other) * ratio - other.size) <=
        Math.min(other.rounding, other.size / 50) + 2 * draft.slack * ratio,
    );
    const taken = new Set<Text | Trace>();
    return near.filter(
      ({ text, lines: [first] }) => !taken.has(text) && !taken.has(first) && taken.add(text).add(first),
    );
  };
  const rows = [
    ...known.map(agreeing),
    ...inRow.map((other) => agreeing(other.size / spanOf(zero, other))).filter(({ length }) => length > 1),
  ];
  return most(rows, ({ length }) => length) ?? [];
}

/** Finds the numbers that give distances from a zero. `known` are the sizes to the drawing's unit that other dimensions give. */
export function recoverOrdinates(draft: Draft, known: readonly number[]): DimensionEntity[] {
  const free = draft.texts.filter(({ owner }) => !owner);
  const zeros = free
    .filter(({ text }) => text.includes('0') && ZERO.test(text))
    .flatMap((text) => ordinatesOf(draft, text));
  if (!zeros.length) return [];
  const others = free.filter(({ text }) => !ZERO.test(text)).flatMap((text) => ordinatesOf(draft, text));
  const lengthOfRow = (zero: Ordinate): number => rowOf(zero, others, draft, known).length;
  const inOrder = zeros
    .map((zero) => ({ zero, length: lengthOfRow(zero) }))
    .sort((a, b) => b.length - a.length);
  return inOrder.flatMap(({ zero }) => {
    const row = zero.text.owner ? [] : rowOf(zero, others, draft, known);
    if (!row.length) return [];
    zero.text.owner = 'mark';
    // A line that goes on from a corner may be an edge.
    const isOwn = (trace: Trace<Line>): boolean =>
      mayAnnotate(trace) &&
      (lengthOf(trace.curve) < STAGGER * draft.letter ||
        endsOf(trace.curve).every((end) => draft.endingAt(end).length < 3));
    claim([zero, ...row].flatMap(({ lines }) => lines).filter(isOwn), 'annotation');
    const direction = perpendicular(zero.inwards);
    return row.map((one) =>
      recovered(
        { type: 'ordinate', from: zero.foot, to: one.foot, direction, value: spanOf(zero, one) },
        one.text,
        one.lines[0],
      ),
    );
  });
}
