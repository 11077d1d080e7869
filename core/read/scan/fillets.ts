import { type Arc, arc, boxOf, distanceTo, type Line, pointAt, tangentAt } from '../../geometry/curve.ts';
import { beyond, type End, footOn } from '../../geometry/ends.ts';
import { meetOfLines } from '../../geometry/intersect.ts';
import {
  add,
  angleOf,
  cross,
  distance,
  dot,
  midpoint,
  type Point,
  scale,
  subtract,
  unit,
  wrapAngle,
} from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least } from '../../geometry/statistics.ts';
import { openEndsOf, type Stroke } from './strokes.ts';

/** Pixels. A circle that misses a line by less is meant to touch it. */
const GRAZE = 2.2;

/** How far along two tangent strokes run together before they can be told apart. */
export const blendOf = (radius: number): number => Math.sqrt(7 * radius) + 5;

/** The line that an arc runs into at one end, where it ends too. */
function tangentOf(round: Arc, end: End, lines: readonly Line[]): Line | undefined {
  return least(lines, (curve) => {
    const foot = footOn(curve, round.centre);
    const miss = Math.abs(distance(foot, round.centre) - round.radius);
    const blend = blendOf(round.radius);
    const runsOn =
      Math.max(
        ...[curve.from, curve.to].map(
          (tip) => dot(subtract(tip, foot), tangentAt(round, end)) * (end ? 1 : -1),
        ),
      ) > 0;
    return miss < GRAZE &&
      runsOn &&
      Math.abs(beyond(round, end, foot)) < blend &&
      distanceTo(curve, foot) < blend
      ? miss
      : Infinity;
  });
}

/** The centre of the circle that touches both lines and passes through the middle of the arc. */
function centreBetween(round: Arc, first: Line, second: Line): Point {
  const middle = pointAt(round, 0.5);
  const corner = meetOfLines(first, second);
  const [a, b] = [footOn(first, round.centre), footOn(second, round.centre)];
  if (!corner || Math.abs(cross(tangentAt(first, 0), tangentAt(second, 0))) < 0.02) {
    const way = unit(subtract(middle, midpoint(a, b)));
    const outwards = scale(tangentAt(first, 0), Math.sign(dot(way, tangentAt(first, 0))));
    const apex = dot(subtract(round.centre, midpoint(a, b)), outwards) + round.radius - distance(a, b) / 2;
    return add(midpoint(a, b), scale(outwards, apex));
  }
  const bisector = unit(add(unit(subtract(a, corner)), unit(subtract(b, corner))));
  const sine = Math.abs(cross(bisector, tangentAt(first, 0)));
  return add(corner, scale(bisector, (distance(corner, round.centre) - round.radius) / (1 - sine)));
}

function touching(round: Arc, first: Line | undefined, second: Line | undefined): Arc {
  const either = first ?? second;
  if (!either) return round;
  const fitted = first && second && first !== second ? centreBetween(round, first, second) : round.centre;
  const radiusAt = (centre: Point): number => distance(centre, footOn(either, centre));
  const centre =
    Math.abs(distance(fitted, pointAt(round, 0.5)) - radiusAt(fitted)) < GRAZE ? fitted : round.centre;
  const [start, end] = [first, second].map((side, i) =>
    angleOf(subtract(side ? footOn(side, centre) : pointAt(round, i), centre)),
  );
  return arc(centre, radiusAt(centre), start, wrapAngle(end - start) || round.sweep);
}

/** Makes arcs that run into lines exactly tangent to them, and ends them there. */
export function withFilletsTangent(strokes: readonly Stroke[]): Stroke[] {
  const index = new SpatialIndex(strokes, ({ curve }) => boxOf(curve));
  return strokes.map((stroke) => {
    const { curve: round, isThick, style } = stroke;
    if (round.kind !== 'arc') return stroke;
    const [first, second] = openEndsOf(round).map((end) => {
      const near = index.near(pointAt(round, end), blendOf(round.radius));
      return tangentOf(
        round,
        end,
        near.flatMap(({ curve, ...other }) =>
          curve.kind === 'line' && (other.isThick || (!isThick && other.style === style)) ? [curve] : [],
        ),
      );
    });
    return { ...stroke, curve: touching(round, first, second) };
  });
}
