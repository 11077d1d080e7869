import { grow } from './box.ts';
import {
  boxOf,
  type Curve,
  distanceTo,
  endOf,
  lengthOf,
  nearestParameter,
  pointAt,
  startOf,
  trimmed,
} from './curve.ts';
import { intersections } from './intersect.ts';
import { distance, midpoint, type Point } from './point.ts';
import { PointSet } from './point-set.ts';
import { SpatialIndex } from './spatial-index.ts';

/** Curves split wherever they meet, with stretches that run along each other made one. */
export interface PlanarGraph {
  readonly vertices: readonly Point[];
  readonly edges: readonly PlanarEdge[];
}

export interface PlanarEdge {
  readonly from: number;
  readonly to: number;
  /** Runs from `from` to `to`. Its ends lie within the tolerance of those vertices. */
  readonly curve: Curve;
  /** Indices of the given curves that run along it. */
  readonly sources: readonly number[];
}

/** Ends that rest on the other curve, and crossings. A crossing that only prolongs such a contact is left out. */
function meetings(a: Curve, b: Curve, tolerance: number): Point[] {
  const resting = (curve: Curve, on: Curve): Point[] =>
    [startOf(curve), endOf(curve)].filter((end) => distanceTo(on, end) <= tolerance);
  const points = [...resting(a, b), ...resting(b, a)];
  const inContact = (p: Point, q: Point): boolean => {
    const between = pointAt(a, nearestParameter(a, midpoint(p, q)));
    return (
      distanceTo(b, between) <= tolerance &&
      distance(between, midpoint(p, q)) < distance(p, q) / 4 + tolerance
    );
  };
  for (const crossing of intersections(a, b, tolerance))
    if (!points.some((point) => inContact(point, crossing))) points.push(crossing);
  return points;
}

function splitPoints(curves: readonly Curve[], tolerance: number): Point[][] {
  const boxes = curves.map(boxOf);
  const index = new SpatialIndex([...curves.keys()], (i) => boxes[i]);
  const points = curves.map((): Point[] => []);
  curves.forEach((curve, i) => {
    for (const j of index.touching(grow(boxes[i], tolerance))) {
      if (j <= i) continue;
      for (const point of meetings(curve, curves[j], tolerance)) {
        points[i].push(point);
        points[j].push(point);
      }
    }
  });
  return points;
}

function piecesOf(
  curve: Curve,
  points: readonly Point[],
  vertices: PointSet,
  tolerance: number,
): Omit<PlanarEdge, 'sources'>[] {
  const stops = [
    { t: 0, vertex: vertices.add(startOf(curve)) },
    ...points.map((point) => ({ t: nearestParameter(curve, point), vertex: vertices.add(point) })),
    { t: 1, vertex: vertices.add(endOf(curve)) },
  ].sort((a, b) => a.t - b.t);
  return stops
    .slice(1)
    .map((stop, i) => ({ from: stops[i].vertex, to: stop.vertex, curve: trimmed(curve, stops[i].t, stop.t) }))
    .filter((piece) => piece.from !== piece.to || lengthOf(piece.curve) > 4 * tolerance);
}

export function planarGraph(curves: readonly Curve[], tolerance: number): PlanarGraph {
  const vertices = new PointSet(tolerance);
  // Drawn ends go first, so that they and not computed crossings place the vertices.
  for (const curve of curves) for (const end of [startOf(curve), endOf(curve)]) vertices.add(end);
  const edges: (PlanarEdge & { sources: number[] })[] = [];
  const between = new Map<string, typeof edges>();
  splitPoints(curves, tolerance).forEach((points, source) => {
    for (const piece of piecesOf(curves[source], points, vertices, tolerance)) {
      const key = `${Math.min(piece.from, piece.to)},${Math.max(piece.from, piece.to)}`;
      const parallel = between.get(key) ?? [];
      const twin = parallel.find(
        (edge) => distanceTo(edge.curve, pointAt(piece.curve, 0.5)) <= 2 * tolerance,
      );
      if (twin) {
        if (!twin.sources.includes(source)) twin.sources.push(source);
        continue;
      }
      const edge = { ...piece, sources: [source] };
      edges.push(edge);
      between.set(key, [...parallel, edge]);
    }
  });
  return { vertices: vertices.points, edges };
}
