import { arrange, type Arrangement, arrangementOf } from '../../geometry/arrangement.ts';
import { type Box, diagonalOf } from '../../geometry/box.ts';
import {
  arc,
  type Arc,
  circle,
  type Curve,
  endOf,
  isLevelOrUpright,
  lengthOf,
  line,
  type Line,
  sidesOf,
  startOf,
} from '../../geometry/curve.ts';
import { planarGraph, type PlanarGraph } from '../../geometry/planar-graph.ts';
import { angleOf, cross, dot, lerp, subtract, TURN, wrapAngle } from '../../geometry/point.ts';
import { dot3, drop, lift, type Plane, subtract3 } from '../../geometry/space.ts';
import { groupBy, sum } from '../../geometry/statistics.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import { heartOf, type Patch } from '../propose/patches.ts';
import type { Shell } from '../shell.ts';
import { shadowOf } from '../space/bounds.ts';
import { traceOn } from '../space/surface.ts';
import { joinedSpans, type Span, spanOver } from './spans.ts';

/** The stretches of a wall's line that its patches stand on. */
function linesOf(trace: Line, patches: readonly Patch[], plane: Plane, tolerance: number): Line[] {
  const direction = subtract3(lift(plane, trace.to), lift(plane, trace.from));
  const start = dot3(lift(plane, trace.from), direction);
  const spans = patches.map(({ rim }) => spanOver(rim, (point) => dot3(point, direction) - start));
  return joinedSpans(spans, tolerance).map(([from, to]) =>
    line(lerp(trace.from, trace.to, from), lerp(trace.from, trace.to, to)),
  );
}

/** The stretches of a wall's circle that its patches stand on. */
export function arcsOf(
  { centre, radius }: Arc,
  patches: readonly Patch[],
  plane: Plane,
  tolerance: number,
): Arc[] {
  const spans = patches.map((patch): Span => {
    const outwards = subtract(drop(plane, heartOf(patch)), centre);
    const middle = wrapAngle(angleOf(outwards));
    // A patch is at most a quarter turn wide, so the tangent of the angle from its middle grows with that angle.
    const [from, to] = spanOver(patch.rim, (point) => {
      const spoke = subtract(drop(plane, point), centre);
      return cross(outwards, spoke) / Math.max(NOISE, dot(outwards, spoke));
    });
    return [middle + Math.atan(from), middle + Math.atan(to)];
  });
  const runs = joinedSpans(spans, tolerance / radius);
  const [first, last] = [runs[0], runs[runs.length - 1]];
  const wraps = first[0] + TURN - last[1] < tolerance / radius;
  if (wraps && runs.length === 1) return [circle(centre, radius)];
  return (wraps ? [...runs.slice(1, -1), [last[0], first[1] + TURN]] : runs).map(([from, to]) =>
    arc(centre, radius, from, to - from),
  );
}

/** Whether arcs make more of a circle than a rounded corner or a slot's end does. */
export const goRound = (arcs: readonly Arc[]): boolean => sum(arcs, ({ sweep }) => sweep) > 0.55 * TURN;

/** A bore with a keyway is a whole circle, and the keyway a rectangle that reaches into it. */
function closuresOf(arcs: readonly Arc[]): Curve[] {
  if (!goRound(arcs) || arcs[0].sweep === TURN) return [];
  return arcs.flatMap((before, i) => {
    const [after, start] = [arcs[(i + 1) % arcs.length], before.start + before.sweep];
    return [
      arc(before.centre, before.radius, start, wrapAngle(after.start - start)),
      line(endOf(before), startOf(after)),
    ];
  });
}

/** Where a wall stops short, against a slope or a round face, it is carried on and squared off. */
function carriedOn({ vertices, edges }: PlanarGraph, box: Box): Curve[] {
  const degrees = vertices.map(() => 0);
  for (const { from, to } of edges) for (const end of [from, to]) degrees[end]++;
  return edges
    .filter(({ from, to }) => degrees[from] < 2 || degrees[to] < 2)
    .flatMap(({ from, to, curve }) =>
      [from, to].flatMap((end): Curve[] => {
        if (degrees[end] > 1) return [];
        const [x, y] = vertices[end];
        const square = [line([x, box.minY], [x, box.maxY]), line([box.minX, y], [box.maxX, y])];
        if (curve.kind !== 'line')
          return curve.kind === 'arc' ? [...square, circle(curve.centre, curve.radius)] : square;
        const reach = diagonalOf(box) / lengthOf(curve);
        return isLevelOrUpright(curve)
          ? square
          : [...square, line(lerp(curve.from, curve.to, -reach), lerp(curve.from, curve.to, reach))];
      }),
    );
}

/** The plan of a solid: the faces into which its walls, seen along the plane's normal, divide its box. */
export function planOf({ faces, bounds, tolerance }: Shell, plane: Plane): Arrangement {
  const box = shadowOf(bounds, plane);
  const curves: Curve[] = [...groupBy(faces, ({ surface }) => surface)].flatMap(([surface, own]) => {
    const [trace, patches] = [traceOn(surface, plane), own.flatMap((face) => face.patches)];
    if (!trace) return [];
    if (trace.kind === 'line') return linesOf(trace, patches, plane, tolerance);
    const arcs = arcsOf(trace, patches, plane, tolerance);
    return [...arcs, ...closuresOf(arcs)];
  });
  const all = [...curves, ...sidesOf(box)];
  const graph = planarGraph(all, tolerance);
  const more = carriedOn(graph, box);
  return more.length ? arrange([...all, ...more], tolerance) : arrangementOf(graph);
}
