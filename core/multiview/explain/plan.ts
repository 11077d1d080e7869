import { arrange, type Arrangement } from '../../geometry/arrangement.ts';
import { type Box, diagonalOf } from '../../geometry/box.ts';
import {
  arc,
  type Arc,
  circle,
  type Curve,
  endOf,
  lengthOf,
  line,
  type Line,
  polygon,
  startOf,
} from '../../geometry/curve.ts';
import { angleOf, dot, lerp, type Point, subtract, TURN, wrapAngle } from '../../geometry/point.ts';
import { drop, type Plane } from '../../geometry/space.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { shadowOf } from '../bounds.ts';
import { heartOf, type Patch } from '../propose/patches.ts';
import type { Shell } from '../shell.ts';
import { traceOn } from '../surface.ts';
import { isLevelOrUpright } from '../views/ink.ts';

export type Span = readonly [from: number, to: number];

/** Spans that touch or overlap, made one. */
export function joinedSpans(spans: readonly Span[], tolerance: number): Span[] {
  const runs: [number, number][] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = runs.at(-1);
    if (last && from <= last[1] + tolerance) last[1] = Math.max(last[1], to);
    else runs.push([from, to]);
  }
  return runs;
}

export const spanOf = (values: readonly number[]): Span => [
  values.reduce((a, b) => Math.min(a, b)),
  values.reduce((a, b) => Math.max(a, b)),
];

/** The stretches of a wall's line that its patches stand on. */
function linesOf(trace: Line, patches: readonly Patch[], plane: Plane, tolerance: number): Line[] {
  const along = (point: Point): number => dot(subtract(point, trace.from), subtract(trace.to, trace.from));
  const spans = patches.map(({ rim }) => spanOf(rim.map((point) => along(drop(plane, point)))));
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
    const middle = wrapAngle(angleOf(subtract(drop(plane, heartOf(patch)), centre)));
    const turned = (point: Point): number =>
      middle + wrapAngle(angleOf(subtract(point, centre)) - middle + TURN / 2) - TURN / 2;
    return spanOf(patch.rim.map((point) => turned(drop(plane, point))));
  });
  const runs = joinedSpans(spans, tolerance / radius);
  const [first, last] = [runs[0], runs[runs.length - 1]];
  const wraps = first[0] + TURN - last[1] < tolerance / radius;
  if (wraps && runs.length === 1) return [circle(centre, radius)];
  return (wraps ? [...runs.slice(1, -1), [last[0], first[1] + TURN]] : runs).map(([from, to]) =>
    arc(centre, radius, from, to - from),
  );
}

/** A bore with a keyway is a whole circle, and the keyway a rectangle that reaches into it. */
function closuresOf(arcs: readonly Arc[]): Curve[] {
  if (arcs.reduce((sum, { sweep }) => sum + sweep, 0) < 0.55 * TURN || arcs[0].sweep === TURN) return [];
  return arcs.flatMap((before, i) => {
    const [after, start] = [arcs[(i + 1) % arcs.length], before.start + before.sweep];
    return [
      arc(before.centre, before.radius, start, wrapAngle(after.start - start)),
      line(endOf(before), startOf(after)),
    ];
  });
}

/** Where a wall stops short, against a slope or a round face, it is carried on and squared off. */
function carriedOn({ vertices, edges }: Arrangement, box: Box): Curve[] {
  const degrees = vertices.map(() => 0);
  for (const { from, to } of edges) for (const end of [from, to]) degrees[end]++;
  return edges.flatMap(({ from, to, curve }) =>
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
  const all = [
    ...curves,
    ...polygon([
      [box.minX, box.minY],
      [box.maxX, box.minY],
      [box.maxX, box.maxY],
      [box.minX, box.maxY],
    ]),
  ];
  const plan = arrange(all, tolerance);
  const more = carriedOn(plan, box);
  return more.length ? arrange([...all, ...more], tolerance) : plan;
}
