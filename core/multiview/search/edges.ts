import { circle, type Curve, line, parameterAtAngle, startOf, tangentAt } from '../../geometry/curve.ts';
import { offsetCurve } from '../../geometry/offset.ts';
import { add, angleOf, dot, type Point, radians, scale } from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { areParallel, AXES, cross3, dot3, drop, type Plane } from '../../geometry/space.ts';
import { distinctValues } from '../../geometry/statistics.ts';
import { mapCurve, type Transform } from '../../geometry/transform.ts';
import type { Prism, Turning } from '../explain/family.ts';
import { areSquare } from '../space/surface.ts';
import type { Sight } from '../views/sight.ts';
import { axisOfShape, centreOfTurning, SKETCH_PLANES } from './operation.ts';

/** Faces that meet at less than this are tangent, and the edge between them need not be drawn. */
const TANGENT = Math.cos(radians(5));

/** The map from one plane's coordinates to those of another, seen along the second one's normal. */
export function projection(from: Plane, onto: Plane): Transform {
  const axes = { ...onto, origin: [0, 0, 0] } as const;
  return { x: drop(axes, from.x), y: drop(axes, from.y), origin: drop(onto, from.origin) };
}

const sharpCornersOf = (contour: Contour): Point[] =>
  contour
    .filter((curve, i) => dot(tangentAt(contour.at(i - 1) ?? curve, 1), tangentAt(curve, 0)) < TANGENT)
    .map(startOf);

/** Where arcs reach farthest either way in a direction. */
const crestsOf = (curves: readonly Curve[], direction: Point): Point[] =>
  curves.flatMap((curve) =>
    curve.kind === 'arc'
      ? [direction, scale(direction, -1)]
          .filter((way) => parameterAtAngle(curve, angleOf(way)) <= 1)
          .map((way) => add(curve.centre, scale(way, curve.radius)))
      : [],
  );

function seenFromTheEnd(shape: Prism | Turning, tolerance: number): Curve[] {
  if (shape.kind === 'prism') {
    const chamfers = (shape.rims ?? []).flatMap((rim) =>
      rim?.kind === 'chamfer' ? shape.region[0].flatMap((curve) => offsetCurve(curve, rim.size) ?? []) : [],
    );
    return [...shape.region.flat(), ...chamfers];
  }
  const radii = [...sharpCornersOf(shape.contour), ...crestsOf(shape.contour, [0, 1])].map(
    ([, radius]) => radius,
  );
  return distinctValues(radii, tolerance)
    .filter((radius) => radius > tolerance)
    .map((radius) => circle(centreOfTurning(shape), radius));
}

/** As (along the axis, along `across`), which is a direction in the sketch plane. */
function seenFromTheSide(shape: Prism | Turning, across: Point, tolerance: number): Curve[] {
  if (shape.kind === 'turning') {
    const middle = dot(centreOfTurning(shape), across);
    const walls = shape.contour.filter(
      (curve) =>
        curve.kind !== 'line' ||
        (Math.abs(curve.from[0] - curve.to[0]) > tolerance && curve.from[1] + curve.to[1] > tolerance),
    );
    const rims = sharpCornersOf(shape.contour).filter(([, radius]) => radius > tolerance);
    return [
      ...[1, -1].flatMap((side) =>
        walls.map((curve) => mapCurve({ x: [1, 0], y: [0, side], origin: [0, middle] }, curve)),
      ),
      ...rims.map(([level, radius]) => line([level, middle - radius], [level, middle + radius])),
    ];
  }
  const { region, from, to, rims } = shape;
  const places = distinctValues(
    [...region.flatMap(sharpCornersOf), ...crestsOf(region.flat(), across)].map((point) =>
      dot(point, across),
    ),
    tolerance,
  );
  if (!places.length) return [];
  const chamfers = [from + (rims?.[0]?.size ?? 0), to - (rims?.[1]?.size ?? 0)].filter(
    (_, end) => rims?.[end]?.kind === 'chamfer',
  );
  return [
    ...places.map((place) => line([from, place], [to, place])),
    ...[from, to, ...chamfers].map((level) => line([level, places[0]], [level, places[places.length - 1]])),
  ];
}

/** Where on the sheet a shape's own sharp edges and silhouettes fall. Whether each is an edge of the part, rays must tell. */
export function edgesSeen(shape: Prism | Turning, { plane, towards }: Sight, tolerance: number): Curve[] {
  const axis = axisOfShape(shape);
  const sketch = SKETCH_PLANES[axis];
  if (areParallel(towards, AXES[axis]))
    return seenFromTheEnd(shape, tolerance).map((curve) => mapCurve(projection(sketch, plane), curve));
  if (!areSquare(towards, AXES[axis])) return [];
  const across = cross3(towards, AXES[axis]);
  const onto = projection({ origin: [0, 0, 0], x: AXES[axis], y: across }, plane);
  return seenFromTheSide(shape, [dot3(across, sketch.x), dot3(across, sketch.y)], tolerance).map((curve) =>
    mapCurve(onto, curve),
  );
}
