import { distanceToBox } from '../../geometry/box.ts';
import { type Line, nearestParameter, pointAt } from '../../geometry/curve.ts';
import { meetOfLines } from '../../geometry/intersect.ts';
import { areSquare, directionOf } from '../../geometry/lines.ts';
import { angleOf, cross, degrees, distance, subtract, wrapAngle } from '../../geometry/point.ts';
import { least } from '../../geometry/statistics.ts';
import type { DimensionEntity } from '../../read/drawing.ts';
import { boxOfText, type Draft, isLine, type Text, type Trace } from '../draft/draft.ts';
import { readDimension } from '../wording/callout.ts';
import type { Arrowhead } from './arrowheads.ts';
import { recovered } from './recovered.ts';

/** An arrowhead, and a line that it points squarely at. */
interface Side {
  readonly head: Arrowhead;
  readonly leg: Trace<Line>;
}

/** Radians. A head on a tight arc lies along a chord, this far off the tangent. */
const OFF_TANGENT = 0.25;
/** Degrees by which a plotted angle may miss its number. */
const ANGLE_SLACK = 0.5;
/** In letter heights: from the arc to its text. */
const TEXT_OFFSET = 2.5;
/** The heads nearest a text that are tried in pairs. */
const NEIGHBOURS = 16;

/** How far a text stands from the arc between two sides, if that turns through its angle. */
function offsetOf(draft: Draft, text: Text, size: number, slack: number, [a, b]: readonly Side[]): number {
  const vertex = meetOfLines(a.leg.curve, b.leg.curve);
  if (!vertex) return Infinity;
  const [radius, other] = [a, b].map(({ head }) => distance(head.tip, vertex));
  const [start, end, place] = [a.head.tip, b.head.tip, text.centre].map((point) =>
    angleOf(subtract(point, vertex)),
  );
  const turnOf = ({ head }: Side): number => Math.sign(cross(subtract(head.tip, vertex), head.direction));
  const sweep = wrapAngle(end - start);
  const plotted = degrees((2 * draft.slack) / radius);
  if (Math.abs(radius - other) > 4 * draft.slack || turnOf(a) === turnOf(b)) return Infinity;
  if (Math.abs(degrees(sweep) - size) > slack + plotted) return Infinity;
  const off = Math.abs(distance(text.centre, vertex) - radius);
  const past =
    wrapAngle(place - start) <= sweep
      ? 0
      : Math.min(...[a, b].map(({ head }) => distance(head.tip, text.centre)));
  return off < TEXT_OFFSET * text.height + text.width / 2 && past < 6 * text.height + text.width
    ? off + past
    : Infinity;
}

/** Finds the angles that are drawn as two arrowheads on one arc. Their strokes are set aside with the leaders'. */
export function recoverAngles(draft: Draft, heads: readonly Arrowhead[]): DimensionEntity[] {
  const texts = draft.texts.filter(({ owner, text }) => !owner && /[°º˚]/u.test(text));
  if (!texts.length) return [];
  const sides = heads
    .filter(({ used, blunt }) => !used && !blunt)
    .flatMap((head) =>
      draft
        .through(head.tip, 2 * draft.slack)
        .filter(isLine)
        .filter(
          (leg) =>
            !head.barbs.includes(leg) && areSquare(directionOf(leg.curve), head.direction, OFF_TANGENT),
        )
        .map((leg): Side => ({ head, leg })),
    );
  return texts.flatMap((text) => {
    const { callout, rounding = 0 } = readDimension(text.text, 'angular', 0, 1) ?? {};
    if (callout?.kind !== 'angle') return [];
    const apart = ({ head }: Side): number => distanceToBox(boxOfText(text), head.tip);
    const near = sides.toSorted((a, b) => apart(a) - apart(b)).slice(0, NEIGHBOURS);
    const pairs = near.flatMap((a) =>
      sides.flatMap((b) =>
        a.head === b.head
          ? []
          : [
              [a, b],
              [b, a],
            ],
      ),
    );
    const pair = least(pairs, (two) =>
      offsetOf(draft, text, callout.size, Math.max(rounding, ANGLE_SLACK), two),
    );
    const vertex = pair && meetOfLines(pair[0].leg.curve, pair[1].leg.curve);
    if (!pair || !vertex) return [];
    // The legs run to the part, whereas the arc may stand far from it.
    const [from, to] = pair.map(({ leg: { curve } }) => pointAt(curve, nearestParameter(curve, vertex)));
    const [first, second] = pair.map(({ leg }) => angleOf(directionOf(leg.curve)));
    const between = degrees(wrapAngle(second - first)) % 180;
    const value = least([between, between + 180], (angle) => Math.abs(angle - callout.size)) ?? between;
    return [
      recovered(
        { type: 'angular', from, to, direction: directionOf(pair[0].leg.curve), value },
        text,
        pair[0].leg,
      ),
    ];
  });
}
