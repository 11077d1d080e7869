import { add, polar, TURN } from '../../geometry/point.ts';
import { lift, normalOf, scale3 } from '../../geometry/space.ts';
import { formatSize } from '../../problem.ts';
import type { BendStatement, DepthStatement, Size } from '../../statements/statement.ts';
import type { Scene } from '../scene.ts';
import { hasRadius } from './edges.ts';
import { allows } from './finding.ts';
import type { Gauge } from './gauge.ts';

/** The surface is felt for in so many directions round a leader's end. */
const FEELERS = 8;

/** The depths of the floors round a point, as seen from one side. Infinite where there is none. */
function depthsAt({ target }: DepthStatement, scene: Scene, side: 1 | -1, gauge: Gauge): number[] {
  const { placement, frame, reach, slip } = scene;
  const rays = gauge.along(scale3(normalOf(placement.plane), side));
  const point = frame.fromSheet(target.point);
  const heights = [3 * reach, 3 * reach + 2 * slip].flatMap((radius) =>
    Array.from({ length: FEELERS }, (_, i) => {
      const feeler = lift(placement.plane, add(point, polar(((i + 0.3) * TURN) / FEELERS, radius)));
      return rays.heightsAt(feeler).at(-1) ?? -Infinity;
    }),
  );
  const tops = [rays.highest, ...heights.filter(Number.isFinite)];
  return heights.flatMap((floor) => tops.map((top) => top - floor));
}

/** What keeps the solid from having a pocket's depth, as the end of "the solid …". */
export function pocketLack(statement: DepthStatement, scene: Scene, gauge: Gauge): string | null {
  const { depth, side } = statement;
  const sides = side === 'both' ? ([1, -1] as const) : ([side === 'far' ? -1 : 1] as const);
  const lackFrom = (way: 1 | -1): string | null => {
    const depths = depthsAt(statement, scene, way, gauge);
    if (depth === 'through') return depths.includes(Infinity) ? null : 'is not open right through there';
    if (depths.some((measure) => measure > gauge.slack && allows(depth, measure, gauge.slack))) return null;
    const deepest = Math.max(0, ...depths.filter(Number.isFinite));
    if (deepest > gauge.slack) return `is ${formatSize(deepest)} mm deep there`;
    return depths.includes(Infinity) ? 'is open right through there' : 'has no pocket there';
  };
  const isHidden = scene.strokes.hidden.some(({ of }) => of.id === statement.target.stroke);
  return !side && isHidden && !lackFrom(-1) ? null : (sides.map(lackFrom).find(Boolean) ?? null);
}

export function thicknessLack(thickness: Size, gauge: Gauge): string | null {
  const measures = gauge.thickness();
  if (!measures) return 'has no flat face';
  const { extent, wall } = measures;
  const tubes = gauge.axes.flatMap(({ faces }) => {
    const [inner, outer] = [true, false].map((hollow) =>
      faces.filter(({ isHollow, isCone }) => isHollow === hollow && !isCone),
    );
    return inner.flatMap((a) => outer.map((b) => b.lowRadius - a.lowRadius));
  });
  // A washer's rim is wider than it is long, and is no tube's wall.
  const walls = [extent, wall, ...tubes.filter((tube) => tube < extent / 2)];
  return walls.some((measure) => allows(thickness, measure, gauge.slack))
    ? null
    : `is ${formatSize(wall)} mm thick`;
}

export function bendLack({ radius }: BendStatement, gauge: Gauge): string | null {
  const measures = gauge.thickness();
  if (measures && measures.extent <= measures.wall + gauge.slack) return 'is still flat';
  return !radius || radius.value < gauge.slack || hasRadius(radius, null, gauge)
    ? null
    : 'has no bend of that radius';
}
