import { type Arc, type Line, line } from '../../geometry/curve.ts';
import { arcAlong } from '../../geometry/fit.ts';
import { distance, type Point, TURN } from '../../geometry/point.ts';
import {
  add3,
  cross3,
  distance3,
  dot3,
  norm3,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import type { MeshFace } from '../mesh.ts';
import type { Scope, Shape } from '../occt.ts';

/** An edge that is a whole circle. Its face lies to the left of one who walks it anticlockwise about `axis`. */
export interface Rim {
  /** The same for both faces that share the edge. */
  readonly key: string;
  readonly centre: Point3;
  readonly axis: Point3;
  readonly radius: number;
}

/** A face that a whole turn leaves and nothing trims: a disc, a ring, a cylinder, a cone or a round. */
export interface Band {
  /** With only one, the band closes on its axis. */
  readonly rims: readonly Rim[];
  /** From the first rim to the other end, in the coordinates of `aboutAxis`. */
  readonly generatrix: Line | Arc;
}

/** How far a point lies along a rim's axis, and how far from it. */
export function aboutAxis({ centre, axis }: Rim, point: Point3): Point {
  const offset = subtract3(point, centre);
  return [dot3(offset, axis), norm3(cross3(offset, axis))];
}

/** Null for any other face. */
export function bandOf(scope: Scope, face: Shape, surface: MeshFace['surface']): Band | null {
  const edges = scope.partsOf(face, 'EDGE');
  const isFlat = surface === 'plane';
  if (surface === 'other' || (isFlat ? edges.length > 2 : edges.length !== 4)) return null;
  const seams = edges.filter((edge) => edges.some((other) => other !== edge && other.IsSame(edge)));
  if (seams.length !== (isFlat ? 0 : 2)) return null;
  const rims: Rim[] = [];
  for (const edge of edges) {
    if (seams.includes(edge) || scope.oc.BRep_Tool.Degenerated(scope.own(scope.oc.TopoDS.Edge(edge))))
      continue;
    const rim = rimOf(scope, edge);
    if (!rim) return null;
    rims.push(rim);
  }
  if (!rims.length || !rims.every((rim) => areCoaxial(rims[0], rim))) return null;
  const generatrix = isFlat
    ? line([0, rims[0].radius], [0, rims[1]?.radius ?? 0])
    : generatrixOf(scope, seams[0], rims, surface === 'sphere' || surface === 'torus');
  return generatrix && { rims, generatrix };
}

const areCoaxial = (a: Rim, b: Rim): boolean =>
  aboutAxis(a, b.centre)[1] < EXACT && norm3(cross3(a.axis, b.axis)) < EXACT;

function rimOf(scope: Scope, edge: Shape): Rim | null {
  const { isCircle, pointAt } = curveOf(scope, edge);
  if (!isCircle) return null;
  const [start, quarter, half] = [0, 0.25, 0.5].map(pointAt);
  const centre = scale3(add3(start, half), 0.5);
  const axis = unit3(cross3(subtract3(start, centre), subtract3(quarter, centre)));
  const isForward = edge.Orientation() === scope.oc.TopAbs_Orientation.TopAbs_FORWARD;
  return {
    key: `${start} ${half}`,
    centre,
    axis: isForward ? axis : scale3(axis, -1),
    radius: distance3(start, centre),
  };
}

function generatrixOf(scope: Scope, seam: Shape, rims: readonly Rim[], isRound: boolean): Line | Arc | null {
  const [first, last] = rims;
  const { pointAt } = curveOf(scope, seam);
  const along = [0, 0.25, 0.5, 0.75, 1].map((share) => aboutAxis(first, pointAt(share)));
  const start: Point = [0, first.radius];
  const points = distance(along[0], start) < distance(along[4], start) ? along : along.toReversed();
  // A sphere's cap may be cut off aslant to its pole.
  if (!last && points[4][1] > EXACT) return null;
  return isRound ? arcAlong(points) : line(points[0], points[4]);
}

function curveOf(scope: Scope, edge: Shape): { isCircle: boolean; pointAt: (share: number) => Point3 } {
  const { oc } = scope;
  const curve = scope.own(new oc.BRepAdaptor_Curve(scope.own(oc.TopoDS.Edge(edge))));
  const [first, last] = [curve.FirstParameter(), curve.LastParameter()];
  return {
    isCircle: curve.GetType() === oc.GeomAbs_CurveType.GeomAbs_Circle && last - first > TURN - EXACT,
    pointAt: (share) => {
      const point = scope.own(curve.Value(first + (last - first) * share));
      return [point.X(), point.Y(), point.Z()];
    },
  };
}
