import { cross3, moved, squareTo } from '../../geometry/space.ts';
import { formatSize } from '../../problem.ts';
import type { Size } from '../../statements/statement.ts';
import { allows } from './finding.ts';
import type { Gauge } from './gauge.ts';
import type { Axis } from './turned-faces.ts';

/** An unbroken length of a hole's wall. Its mouth is at the `high` end. */
export interface Bore {
  readonly axis: Axis;
  readonly low: number;
  readonly high: number;
  readonly radius: number;
}

/** The lengths of hollow cylinder round an axis whose diameter suits. */
export function boresOn(axis: Axis, suits: (diameter: number) => boolean, slack: number): Bore[] {
  const bores: Bore[] = [];
  const walls = axis.faces.filter(
    ({ isCone, isHollow, lowRadius }) => isHollow && !isCone && suits(2 * lowRadius),
  );
  for (const { low, high, lowRadius: radius } of walls.sort((a, b) => a.low - b.low)) {
    const last = bores.at(-1);
    // A drill's point may lie between a thread and its narrower tapping hole.
    if (!last || low > last.high + slack + Math.abs(radius - last.radius))
      bores.push({ axis, low, high, radius });
    else
      bores[bores.length - 1] = {
        ...last,
        high: Math.max(high, last.high),
        radius: Math.min(radius, last.radius),
      };
  }
  return bores;
}

/** In radii: how far from the axis a floor is felt for, clear of the wall's facets, and how far a drill's point puts it off. */
const FEELER = { offset: 0.85, reach: 0.4 };

/** Whether a floor or a narrower hole ends a bore. */
export function isClosed({ axis, low, high, radius }: Bore, end: 'low' | 'high', gauge: Gauge): boolean {
  const [level, side] = end === 'low' ? [low, -1] : [high, 1];
  const isAtEnd = (height: number): boolean =>
    side * (height - level) > -gauge.slack && side * (height - level) < FEELER.reach * radius + gauge.slack;
  const narrows = axis.faces.some(
    (face) =>
      face.isHollow &&
      Math.abs((end === 'low' ? face.high : face.low) - level) <= gauge.slack &&
      Math.min(face.lowRadius, face.highRadius) < radius - gauge.slack,
  );
  if (narrows) return true;
  const x = squareTo(axis.direction);
  const rays = gauge.along(axis.direction);
  return [x, cross3(axis.direction, x)].every((aside) =>
    [-1, 1].every((way) =>
      rays.heightsAt(moved(axis.origin, aside, way * FEELER.offset * radius)).some(isAtEnd),
    ),
  );
}

/** A depth is taken from the surface, which a counterbore, a chamfer or a step puts above the wall's own end. */
function depthsOf({ axis, low, high }: Bore, gauge: Gauge): number[] {
  const tops = axis.faces.flatMap((face) => (face.high > high ? [face.high] : []));
  return [high, ...tops, gauge.along(axis.direction).highest].map((top) => top - low);
}

/** What keeps a bore from having a depth, as the end of "the solid …". */
export function depthLack(bore: Bore, depth: Size | 'through', gauge: Gauge): string | null {
  const { slack } = gauge;
  const [hasFloor, hasRoof] = [isClosed(bore, 'low', gauge), isClosed(bore, 'high', gauge)];
  const length = bore.high - bore.low;
  if (depth === 'through')
    return hasFloor || hasRoof ? `has a hole that ends after ${formatSize(length)} mm` : null;
  if (hasRoof) return `has a hole ${formatSize(length)} mm deep there`;
  // A drill that breaks out before its depth leaves a shorter wall.
  if (!hasFloor) return length <= depth.most + slack ? null : 'has a hole that goes right through there';
  const point = bore.axis.faces.find(
    ({ isCone, high, lowRadius }) => isCone && lowRadius < slack && Math.abs(high - bore.low) <= slack,
  );
  const isMet = depthsOf(bore, gauge).some(
    (measure) =>
      allows(depth, measure, slack) || (point && allows(depth, measure + bore.low - point.low, slack)),
  );
  return isMet ? null : `has a hole ${formatSize(length)} mm deep there`;
}
