import { arrange, type Arrangement } from '../../geometry/arrangement.ts';
import { type Curve, endOf, startOf } from '../../geometry/curve.ts';
import { type Point, TURN } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { AXES, axisOf, cross3, distance3, dot3, forwards } from '../../geometry/space.ts';
import type { Tolerance } from '../../geometry/tolerance.ts';
import { mapCurve, type Transform } from '../../geometry/transform.ts';
import type { Statement } from '../../statements/statement.ts';
import type { Rim } from '../explain/family.ts';
import { type Bounds, triple } from '../space/bounds.ts';
import { areSquare } from '../space/surface.ts';
import { tidy } from '../tidy.ts';
import type { Scene, Sight } from '../views/sight.ts';
import { projection } from './edges.ts';
import { levelled, levelsOf, Values } from './levels.ts';
import { SKETCH_PLANES } from './operation.ts';
import { enclosuresOf } from './outlines.ts';
import type { Gauge } from './probes.ts';
import { trueCurvesOf } from './true-curves.ts';

/** A view, with the areas that its strokes enclose. */
export interface Plan {
  readonly sight: Sight;
  /** The axis that it looks along, or -1 for the swung leg of a section. */
  readonly axis: number;
  readonly all: Arrangement;
  readonly visible: Arrangement;
  /** Round the whole view, on the sheet. Null if its strokes do not close. */
  readonly outline: Contour | null;
}

/** A line square to an axis: a floor or a shoulder that is seen edge-on. */
export interface Ledge {
  readonly level: number;
  readonly from: number;
  readonly to: number;
}

/** A view from the side of an axis. Its coordinates are the level along that axis, and the place along `across`. */
export interface Elevation {
  readonly plan: Plan;
  /** A direction in the axis's sketch plane. */
  readonly across: Point;
  readonly fromSheet: Transform;
  /** Its strokes in their order, and then its thin lines. */
  readonly curves: readonly Curve[];
  readonly ledges: readonly Ledge[];
  /** The curves that could be chamfers or rounds. */
  readonly corners: readonly { readonly rim: Rim; readonly ends: readonly Point[] }[];
}

/** The lines and words of one part's views, laid out for proposing features from. */
export interface Evidence {
  readonly plans: readonly Plan[];
  /** By axis. */
  readonly elevations: readonly (readonly Elevation[])[];
  readonly levels: readonly Values[];
  readonly statements: readonly Statement[];
  readonly bounds: Bounds;
  readonly gauge: Gauge;
  /** Lengths that differ by less are one. */
  readonly tolerance: number;
}

const curvesOf = (strokes: Sight['strokes']): Curve[] => strokes.map(({ curve }) => curve);

const withTrueCurves = (sight: Sight, reach: number): Sight => ({
  ...sight,
  strokes: sight.strokes.flatMap((stroke) =>
    stroke.curve.kind === 'spline'
      ? trueCurvesOf(stroke.curve, reach).map((curve) => ({ ...stroke, curve }))
      : [stroke],
  ),
});

function planOf(sight: Sight, tolerance: number, gap: number): Plan {
  const all = arrange(curvesOf(sight.strokes), tolerance);
  return { sight, axis: axisOf(sight.towards), all, ...enclosuresOf(sight, all, tolerance, gap) };
}

/** A curve that could be a chamfer or a round seen from the side. */
function asRim(curve: Curve, tolerance: number): Rim | null {
  const [a, b] = [startOf(curve), endOf(curve)];
  const [rise, run] = [Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1])];
  if (curve.kind === 'spline' || rise < 2 * tolerance || Math.abs(rise - run) > 2 * tolerance) return null;
  if (curve.kind === 'line') return { kind: 'chamfer', size: tidy(rise) };
  return Math.abs(curve.radius - rise) < 2 * tolerance && Math.abs(curve.sweep) < TURN / 2
    ? { kind: 'fillet', size: curve.radius }
    : null;
}

function elevationOf(plan: Plan, axis: number, levels: Values, tolerance: number): Elevation {
  const across = forwards(cross3(plan.sight.towards, AXES[axis]));
  const fromSheet = projection(plan.sight.plane, { origin: [0, 0, 0], x: AXES[axis], y: across });
  // A hidden line that is too short for a gap looks like a thin one. It may suggest a face, though it need not be one.
  const curves = [...curvesOf(plan.sight.strokes), ...plan.sight.thin].map((curve) =>
    mapCurve(fromSheet, curve),
  );
  const ledges = curves.flatMap((curve) => {
    if (curve.kind !== 'line' || Math.abs(curve.from[0] - curve.to[0]) > tolerance) return [];
    const [from, to] = [curve.from[1], curve.to[1]].sort((a, b) => a - b);
    return [{ level: levels.snap(curve.from[0]), from, to }];
  });
  const corners = curves.flatMap((curve) => {
    const rim = asRim(curve, tolerance);
    return rim ? [{ rim, ends: [startOf(curve), endOf(curve)] }] : [];
  });
  const { x, y } = SKETCH_PLANES[axis];
  return { plan, across: [dot3(across, x), dot3(across, y)], fromSheet, curves, ledges, corners };
}

/** The radii that the words give exactly. */
const statedRadiiOf = (statements: readonly Statement[]): number[] =>
  statements.flatMap((statement) => {
    if (statement.kind === 'radius') return [statement.radius.value];
    if (statement.kind === 'dimension')
      return statement.type === 'radius'
        ? [statement.size]
        : statement.type === 'diameter'
          ? [statement.size / 2]
          : [];
    if (statement.kind !== 'hole') return [];
    return [statement, ...statement.counterbores, ...statement.countersinks].flatMap(({ diameter }) =>
      diameter ? [diameter.value / 2] : [],
    );
  });

export function evidenceOf(
  scene: Scene,
  statements: readonly Statement[],
  { point, gap, match }: Tolerance,
): Evidence {
  const tolerance = Math.max(point, match / 2);
  const sights = scene.sights.map((sight) => withTrueCurves(sight, tolerance));
  const levels = levelsOf(sights, statements, match);
  const radii = new Values(tolerance, statedRadiiOf(statements));
  const plans = sights.map((sight) => planOf(levelled(sight, levels, radii), tolerance, gap));
  const [min, max] = [scene.bounds.min, scene.bounds.max].map((corner) =>
    triple((axis) => levels[axis].add(tidy(corner[axis]))),
  );
  return {
    plans,
    elevations: AXES.map((direction, axis) =>
      plans
        .filter(({ sight }) => areSquare(sight.towards, direction))
        .map((plan) => elevationOf(plan, axis, levels[axis], tolerance)),
    ),
    levels,
    statements,
    bounds: { min, max },
    gauge: { reach: match, size: distance3(min, max) },
    tolerance,
  };
}

/** A plan's map from the sheet to its sketch plane. */
export const toSketch = ({ sight, axis }: Plan): Transform => projection(sight.plane, SKETCH_PLANES[axis]);

/** No more levels than this are tried for one floor. */
const MOST_FLOORS = 10;

/** The levels inside the part at which some view draws a line across a feature, the most fully drawn first. */
export function floorsOf(
  { elevations, bounds, tolerance }: Evidence,
  axis: number,
  extentAlong: (across: Point) => readonly [number, number],
): number[] {
  const shares = new Map<number, number>();
  for (const { across, ledges } of elevations[axis]) {
    const [low, high] = extentAlong(across);
    for (const { level, from, to } of ledges) {
      const overlap = Math.min(high, to) - Math.max(low, from);
      if (overlap < tolerance || level < bounds.min[axis] + tolerance || level > bounds.max[axis] - tolerance)
        continue;
      const flushEnds = [from - low, to - high].filter((miss) => Math.abs(miss) < 2 * tolerance).length;
      shares.set(level, (shares.get(level) ?? 0) + overlap / (high - low) + flushEnds / 2);
    }
  }
  return [...shares]
    .sort((a, b) => b[1] - a[1])
    .slice(0, MOST_FLOORS)
    .map(([level]) => level);
}

/** From either side of the part down to each floor, and first right through. */
export function spansTo(
  { bounds: { min, max } }: Evidence,
  axis: number,
  floors: readonly number[],
): [number, number][] {
  return [
    [min[axis], max[axis]],
    ...floors.flatMap((floor): [number, number][] => [
      [min[axis], floor],
      [floor, max[axis]],
    ]),
  ];
}
