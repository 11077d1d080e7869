import type { TopoDS_Edge, TopoDS_Face, TopoDS_Wire } from 'replicad-opencascadejs';
import { type Curve, endOf, isCircle, lengthOf, pointAt, reversed, startOf } from '../geometry/curve.ts';
import { cross, distance, type Point, subtract, unit } from '../geometry/point.ts';
import { areaOf, type Contour, type Region } from '../geometry/region.ts';
import { lift, normalOf, type Plane, type Point3, scale3 } from '../geometry/space.ts';
import { CAD_TOLERANCE, EXACT } from '../geometry/tolerance.ts';
import { formatPlace, formatSize, Refusal } from '../problem.ts';
import type { Scope } from './occt.ts';

/** Millimetres by which a fitted spline may miss its points: a tenth of what a drawing tells apart. */
const SPLINE_FIT = CAD_TOLERANCE.point / 10;

/** The flat face of a region, facing along the plane's normal. */
export function faceOf(scope: Scope, plane: Plane, region: Region): TopoDS_Face {
  const wires = region.map((contour, i) => {
    const rightWayRound = areaOf(contour) > 0 === (i === 0);
    return wireOf(scope, plane, rightWayRound ? contour : contour.map(reversed).reverse());
  });
  return faceWithin(scope, plane.origin, normalOf(plane), wires);
}

export function faceWithin(
  scope: Scope,
  origin: Point3,
  normal: Point3,
  [outer, ...holes]: readonly TopoDS_Wire[],
): TopoDS_Face {
  const surface = scope.own(new scope.oc.gp_Pln(scope.point(origin), scope.direction(normal)));
  const maker = scope.own(new scope.oc.BRepBuilderAPI_MakeFace(surface, outer, false));
  for (const hole of holes) maker.Add(hole);
  return scope.own(maker.Face());
}

export const polygonWire = (scope: Scope, corners: readonly Point3[]): TopoDS_Wire =>
  join(
    scope,
    corners.map((corner, i) => straightEdge(scope, corner, corners[(i + 1) % corners.length])),
  );

function wireOf(scope: Scope, plane: Plane, contour: Contour): TopoDS_Wire {
  const curves = contour.filter((curve) => lengthOf(curve) > EXACT);
  const corners = curves.map((curve, i) => cornerBetween(curves.at(i - 1) ?? curve, curve));
  const edges = curves.map((curve, i) =>
    edgeOf(scope, plane, curve, corners[i], corners[(i + 1) % curves.length]),
  );
  return join(scope, edges);
}

/** Curves may miss each other by rounding. A line gives way, so that an arc keeps its centre. */
function cornerBetween(before: Curve, after: Curve): Point {
  const [end, start] = [endOf(before), startOf(after)];
  if (distance(end, start) > CAD_TOLERANCE.gap)
    throw new Refusal({
      code: 'open-profile',
      message: `A profile is open by ${formatSize(distance(end, start))} mm at its point ${formatPlace(end)}.`,
    });
  return before.kind === 'arc' ? end : start;
}

function edgeOf(scope: Scope, plane: Plane, curve: Curve, from: Point, to: Point): TopoDS_Edge {
  const { oc } = scope;
  if (curve.kind === 'line') return straightEdge(scope, lift(plane, from), lift(plane, to));
  if (curve.kind === 'spline') {
    const points = [from, ...curve.points.slice(1, -1), to];
    return splineEdge(
      scope,
      points.map((point) => lift(plane, point)),
      Math.max(SPLINE_FIT, jitterOf(points)),
    );
  }
  if (isCircle(curve)) {
    const normal = scope.direction(scale3(normalOf(plane), Math.sign(curve.sweep)));
    const axes = scope.own(
      new oc.gp_Ax2(scope.point(lift(plane, curve.centre)), normal, scope.direction(plane.x)),
    );
    const circle = scope.own(new oc.gp_Circ(axes, curve.radius));
    return scope.own(scope.own(new oc.BRepBuilderAPI_MakeEdge(circle)).Edge());
  }
  const [start, middle, end] = [from, pointAt(curve, 0.5), to].map((point) =>
    scope.point(lift(plane, point)),
  );
  const arc = scope.own(new oc.GC_MakeArcOfCircle(start, middle, end));
  if (!arc.IsDone()) throw collapsed(from);
  return scope.own(scope.own(new oc.BRepBuilderAPI_MakeEdge(scope.own(arc.Value()))).Edge());
}

/** The kernel gives no curve for one that has collapsed, and making an edge of none would crash it. */
const collapsed = (at: Point): Refusal =>
  new Refusal({
    code: 'misshapen-feature',
    message: `An arc of a profile has no extent at its point ${formatPlace(at)}.`,
  });

function straightEdge(scope: Scope, from: Point3, to: Point3): TopoDS_Edge {
  const maker = scope.own(new scope.oc.BRepBuilderAPI_MakeEdge(scope.point(from), scope.point(to)));
  return scope.own(maker.Edge());
}

/**
 * How far points that were rounded to a plotter's grid zigzag about their curve. A spline that is held closer to them
 * than this loops between them, and a Boolean on it may never end.
 */
function jitterOf(points: readonly Point[]): number {
  const bends = points
    .slice(2)
    .map((to, i) => cross(unit(subtract(to, points[i])), subtract(points[i + 1], points[i])));
  const turning = bends.filter((bend) => Math.abs(bend) > SPLINE_FIT);
  const zigzags = turning
    .slice(1)
    .flatMap((bend, i) => (bend * turning[i] < 0 ? [Math.abs(bend - turning[i])] : []));
  return zigzags.length > points.length / 10 ? Math.min(CAD_TOLERANCE.match, Math.max(...zigzags)) : 0;
}

function splineEdge(scope: Scope, points: readonly Point3[], tolerance: number): TopoDS_Edge {
  const { oc } = scope;
  const array = scope.own(new oc.NCollection_Array1_gp_Pnt(1, points.length));
  points.forEach((point, i) => array.SetValue(i + 1, scope.point(point)));
  const fit = scope.own(new oc.GeomAPI_PointsToBSpline(array, 3, 8, oc.GeomAbs_Shape.GeomAbs_C2, tolerance));
  return scope.own(scope.own(new oc.BRepBuilderAPI_MakeEdge(scope.own(fit.Curve()))).Edge());
}

function join(scope: Scope, edges: readonly TopoDS_Edge[]): TopoDS_Wire {
  const maker = scope.own(new scope.oc.BRepBuilderAPI_MakeWire());
  for (const edge of edges) maker.Add(edge);
  return scope.own(maker.Wire());
}
