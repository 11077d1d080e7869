import {
  boxOf,
  type Curve,
  flatten,
  lengthOf,
  line,
  type Line,
  pointAt,
  sidesOf,
  spline,
} from '../../core/geometry/curve.ts';
import { grow } from '../../core/geometry/box.ts';
import { along, directionOf } from '../../core/geometry/lines.ts';
import {
  add,
  angleOf,
  dot,
  norm,
  perpendicular,
  type Point,
  polar,
  scale,
  unit,
} from '../../core/geometry/point.ts';
import { boxOfCurves } from '../../core/geometry/region.ts';
import { dot3, drop, lift, moved, normalOf, type Plane, subtract3 } from '../../core/geometry/space.ts';
import { groupBy } from '../../core/geometry/statistics.ts';
import {
  determinantOf,
  mapCurve,
  mapPoint,
  rotation,
  type Transform,
} from '../../core/geometry/transform.ts';
import { cutEdgesOf, type Edge, edgesOf, piecesBy, silhouettesOf } from './edges.ts';
import { type Material, prism, stretchesOf } from './material.ts';

/** What is seen from the side that a plane's normal points to, in that plane's coordinates. */
export interface Projection {
  readonly visible: readonly Curve[];
  readonly tangent: readonly Curve[];
  readonly hidden: readonly Curve[];
  readonly hatch: readonly Curve[];
}

/** Millimetres: a ray passes an edge by this much, so that it grazes no face. */
const ASIDE = 0.001;
/** Millimetres: lines this near coincide, and shorter ones are not drawn. */
const COINCIDENT = 0.01;
/** Millimetres: past any part. */
const FAR = 5000;
/** Of its radius: how well an ellipse is drawn. */
const ELLIPSE_DEVIATION = 0.002;

function flattened(plane: Plane, curve: Curve, view: Plane): Curve {
  const [x, y] = [plane.x, plane.y].map((axis): Point => [dot3(axis, view.x), dot3(axis, view.y)]);
  const transform: Transform = { x, y, origin: drop(view, plane.origin) };
  const share = Math.abs(determinantOf(transform));
  if (curve.kind !== 'arc' || share > 0.9999) return mapCurve(transform, curve);
  if (share > 0.0001)
    return spline(
      flatten(curve, ELLIPSE_DEVIATION * curve.radius).map((point) => mapPoint(transform, point)),
    );
  const direction = unit(norm(x) > norm(y) ? x : y);
  const { minX, maxX } = boxOf(mapCurve(rotation(-angleOf([dot(x, direction), dot(y, direction)])), curve));
  return line(along(transform.origin, direction, minX), along(transform.origin, direction, maxX));
}

type Stretch = readonly [from: number, to: number];

const without = ([from, to]: Stretch, [start, end]: Stretch): Stretch[] =>
  [[from, Math.min(to, start)] as const, [Math.max(from, end), to] as const].filter(
    ([a, b]) => b - a > COINCIDENT,
  );

const wayOf = (edge: Line): Point => {
  const way = directionOf(edge);
  return dot(way, [0.94, 0.34]) > 0 ? way : scale(way, -1);
};

/** Each line once, and none under a line of an earlier list. */
function withoutDoubles(lists: readonly (readonly Curve[])[]): Curve[][] {
  const kept = lists.map((): Curve[] => []);
  const ranked = lists.flatMap((curves, rank) => curves.map((curve) => ({ curve, rank })));
  const round = (value: number): number => Math.round(value / COINCIDENT + 0.137);
  const keyOf = ({ curve }: (typeof ranked)[number]): string =>
    curve.kind === 'line'
      ? `${round(10 * wayOf(curve)[1])} ${round(dot(curve.from, perpendicular(wayOf(curve))))}`
      : [...pointAt(curve, 0.5), lengthOf(curve)].map(round).join();
  for (const group of groupBy(ranked, keyOf).values()) {
    const first = group[0].curve;
    if (first.kind !== 'line') {
      kept[group[0].rank].push(first);
      continue;
    }
    const way = wayOf(first);
    const at = (reach: number): Point => along(first.from, way, reach - dot(first.from, way));
    const drawn: Stretch[] = [];
    for (const { curve, rank } of group.sort(
      (a, b) => a.rank - b.rank || lengthOf(b.curve) - lengthOf(a.curve),
    )) {
      const [from, to] = [0, 1].map((t) => dot(pointAt(curve, t), way)).sort((a, b) => a - b);
      const left = drawn.reduce(
        (rest: Stretch[], other) => rest.flatMap((one) => without(one, other)),
        [[from, to]],
      );
      drawn.push(...left);
      kept[rank].push(...left.map(([a, b]) => line(at(a), at(b))));
    }
  }
  return kept;
}

export function project(material: Material, edges: readonly Edge[], view: Plane): Projection {
  const eye = normalOf(view);
  const [visible, tangent, hidden]: Curve[][] = [[], [], []];
  for (const { plane, curve, smooth } of [...edges, ...silhouettesOf(material, eye)]) {
    if (lengthOf(flattened(plane, curve, view)) < COINCIDENT) continue;
    const isSeen = (t: number): boolean => {
      const start = moved(lift(plane, pointAt(curve, t)), eye, 20 * ASIDE);
      return [ASIDE, -ASIDE].some(
        (by) => !stretchesOf(material, moved(moved(start, view.x, by), view.y, 0.71 * by), eye).length,
      );
    };
    for (const [piece, seen] of piecesBy(curve, isSeen))
      if (seen || !smooth) (seen ? (smooth ? tangent : visible) : hidden).push(flattened(plane, piece, view));
  }
  const lists = withoutDoubles(
    [visible, tangent, hidden].map((list) => list.filter((curve) => lengthOf(curve) > COINCIDENT)),
  );
  return { visible: lists[0], tangent: lists[1], hidden: lists[2], hatch: [] };
}

/** The part cut open in the view's own plane. */
export function section(whole: Material, view: Plane, angle: number, spacing: number): Projection {
  const material = [
    ...whole,
    prism(true, view, sidesOf({ minX: -FAR, minY: -FAR, maxX: FAR, maxY: FAR }), FAR),
  ];
  const { visible, tangent } = project(material, [...edgesOf(material), ...cutEdgesOf(material, view)], view);
  const { minX, minY, maxY } = grow(
    boxOfCurves(visible.map((curve) => mapCurve(rotation(-angle), curve))),
    1,
  );
  const [way, hatch]: [Point, Curve[]] = [polar(angle), []];
  for (let row = minY + spacing / 3; row < maxY; row += spacing) {
    const start = add(scale(way, minX), scale(perpendicular(way), row));
    for (const [from, to] of stretchesOf(
      material,
      lift(view, start, -ASIDE),
      subtract3(lift(view, way), view.origin),
    ))
      hatch.push(line(along(start, way, from), along(start, way, to)));
  }
  return { visible, tangent, hidden: [], hatch };
}
