import {
  type Curve,
  endOf,
  isCircle,
  line,
  nearestParameter,
  pointAt,
  startOf,
} from '../../core/geometry/curve.ts';
import { intersections } from '../../core/geometry/intersect.ts';
import { add, distance, type Point, polar, TURN } from '../../core/geometry/point.ts';
import { EXACT } from '../../core/geometry/tolerance.ts';

export interface Snap {
  readonly at: Point;
  /** As the cursor names it. Null where nothing was near. */
  readonly to: string | null;
}

/** What lies within reach of the pointer. */
interface Surroundings {
  /** The nearest first. */
  readonly curves: readonly Curve[];
  readonly centres: readonly Point[];
  /** The point clicked last, from which level and upright lines attract. */
  readonly previous: Point | null;
}

/** In a thicket, crossings are sought among the nearest curves only. */
const MOST_CURVES = 12;

const named = (to: string, points: readonly Point[]): Snap[] => points.map((at) => ({ at, to }));

const footOn = (curve: Curve, point: Point): Point => pointAt(curve, nearestParameter(curve, point));

function landmarksOf(curve: Curve): Snap[] {
  if (curve.kind === 'arc' && isCircle(curve))
    return named(
      'Quadrant',
      [0, 1, 2, 3].map((i) => add(curve.centre, polar((i * TURN) / 4, curve.radius))),
    );
  return [...named('End', [startOf(curve), endOf(curve)]), ...named('Middle', [pointAt(curve, 0.5)])];
}

/** Short lengths, beside the pointer, of the level and the upright line through a point. */
const guidesFrom = ([x, y]: Point, [u, v]: Point, reach: number): [string, Curve][] => [
  ['Level', line([u - reach, y], [u + reach, y])],
  ['Upright', line([x, v - reach], [x, v + reach])],
];

/** The point that the user most likely means: a landmark, a crossing, or a place on a line, in that order. */
export function snap(pointer: Point, reach: number, around: Surroundings): Snap {
  const curves = around.curves.slice(0, MOST_CURVES);
  const guides = around.previous ? guidesFrom(around.previous, pointer, reach) : [];
  const crossings = (curve: Curve, others: readonly Curve[]): Point[] =>
    others.flatMap((other) => intersections(curve, other, EXACT));
  const ranks = [
    [...curves.flatMap(landmarksOf), ...named('Centre', around.centres)],
    named(
      'Crossing',
      curves.flatMap((curve, i) => crossings(curve, curves.slice(i + 1))),
    ),
    guides.flatMap(([name, guide]) => named(`${name}, on line`, crossings(guide, curves))),
    guides.flatMap(([name, guide]) => named(name, [footOn(guide, pointer)])),
    named(
      'On line',
      curves.map((curve) => footOn(curve, pointer)),
    ),
  ];
  for (const rank of ranks) {
    const [nearest] = rank.toSorted((a, b) => distance(a.at, pointer) - distance(b.at, pointer));
    if (nearest && distance(nearest.at, pointer) <= reach) return nearest;
  }
  return { at: pointer, to: null };
}
