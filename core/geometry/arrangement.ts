import { type Curve, lengthOf, pointAt, reversed, startOf } from './curve.ts';
import { type PlanarGraph, planarGraph } from './planar-graph.ts';
import { angleOf, distance, type Point, subtract } from './point.ts';
import { areaOf, boxOfCurves, type Contour, contourHolds } from './region.ts';
import { SpatialIndex } from './spatial-index.ts';

/** The plane as some curves divide it. */
export interface Arrangement extends PlanarGraph {
  readonly faces: readonly Face[];
  /** The outer boundaries of the figures that lie in no face, clockwise. */
  readonly outlines: readonly Ring[];
  /** For each edge the faces to its left and right, `OUTSIDE` for none. Null for a loose edge, which bounds nothing. */
  readonly sides: readonly (readonly [left: number, right: number] | null)[];
}

export const OUTSIDE = -1;

export interface Ring {
  readonly contour: Contour;
  /** The edge under each curve of the contour. */
  readonly edges: readonly number[];
}

/** Its ring runs anticlockwise. */
export interface Face extends Ring {
  /** Inside the ring, islands included. */
  readonly area: number;
  readonly islands: readonly Ring[];
}

/** Edge `e` forwards is half-edge `2e`, and backwards `2e + 1`. */
type HalfEdge = number;

const edgeOf = (half: HalfEdge): number => half >> 1;
const twinOf = (half: HalfEdge): HalfEdge => half ^ 1;

function curveOf({ edges }: PlanarGraph, half: HalfEdge): Curve {
  const { curve } = edges[edgeOf(half)];
  return half & 1 ? reversed(curve) : curve;
}

function pointAtReach(curve: Curve, reach: number): Point {
  if (curve.kind !== 'spline') return pointAt(curve, reach / lengthOf(curve));
  const beyond = curve.points.findIndex((point) => distance(point, curve.points[0]) >= reach);
  if (beyond < 1) return pointAt(curve, 0.5);
  const [near, far] = [beyond - 1, beyond].map((i) => distance(curve.points[i], curve.points[0]));
  return pointAt(curve, (beyond - 1 + (reach - near) / (far - near)) / (curve.points.length - 1));
}

/** The half-edges that leave each vertex, anticlockwise. They are compared some way out, where tangent curves have parted. */
function fansOf(graph: PlanarGraph): HalfEdge[][] {
  const fans = graph.vertices.map((): HalfEdge[] => []);
  graph.edges.forEach(({ from, to }, edge) => {
    fans[from].push(2 * edge);
    fans[to].push(2 * edge + 1);
  });
  return fans.map((fan) => {
    if (fan.length < 3) return fan;
    const curves = fan.map((half) => curveOf(graph, half));
    const reach = Math.min(...curves.map(lengthOf)) / 4;
    const angles = curves.map((curve) => angleOf(subtract(pointAtReach(curve, reach), startOf(curve))));
    return [...fan.keys()].sort((a, b) => angles[a] - angles[b]).map((i) => fan[i]);
  });
}

/** Walks round every face, keeping it on the left. */
function cyclesOf(fans: readonly (readonly HalfEdge[])[], halves: number): HalfEdge[][] {
  const next = new Int32Array(halves).fill(-1);
  const firsts: HalfEdge[] = [];
  for (const fan of fans)
    for (let i = 0; i < fan.length; i++) {
      next[twinOf(fan[i])] = fan[(i + fan.length - 1) % fan.length];
      firsts.push(twinOf(fan[i]));
    }
  const cycles: HalfEdge[][] = [];
  for (let half of firsts) {
    const cycle: HalfEdge[] = [];
    for (let following = next[half]; following >= 0; following = next[half]) {
      cycle.push(half);
      next[half] = -1;
      half = following;
    }
    if (cycle.length) cycles.push(cycle);
  }
  return cycles;
}

/** A loose edge has the same face on both sides, so one walk passes it twice. Without those, the walks are rings. */
function closedCyclesOf(graph: PlanarGraph): HalfEdge[][] {
  const fans = fansOf(graph);
  const walkOf = new Int32Array(2 * graph.edges.length);
  const walks = cyclesOf(fans, walkOf.length);
  walks.forEach((cycle, walk) => cycle.forEach((half) => (walkOf[half] = walk)));
  const bounds = (half: HalfEdge): boolean => walkOf[half] !== walkOf[twinOf(half)];
  if (walks.every((cycle) => cycle.every(bounds))) return walks;
  return cyclesOf(
    fans.map((fan) => fan.filter(bounds)),
    walkOf.length,
  );
}

/** Splits curves where they come within `tolerance` of each other, and finds the faces that they enclose. */
export const arrange = (curves: readonly Curve[], tolerance: number): Arrangement =>
  arrangementOf(planarGraph(curves, tolerance));

/** The faces that a graph's edges enclose. */
export function arrangementOf(graph: PlanarGraph): Arrangement {
  const rings = closedCyclesOf(graph).map((cycle) => {
    const contour = cycle.map((half) => curveOf(graph, half));
    return { cycle, contour, edges: cycle.map(edgeOf), area: areaOf(contour) };
  });
  const inner = rings.filter((ring) => ring.area > 0);
  const faces = inner.map(({ contour, edges, area }) => ({ contour, edges, area, islands: [] as Ring[] }));
  const faceOf = new Map<HalfEdge, number>();
  inner.forEach(({ cycle }, face) => cycle.forEach((half) => faceOf.set(half, face)));
  const index = new SpatialIndex([...faces.keys()], (face) => boxOfCurves(faces[face].contour));
  const outlines: Ring[] = [];
  for (const { cycle, contour, edges, area } of rings.filter((ring) => ring.area <= 0)) {
    const probe = pointAt(contour[0], 0.5);
    const own = faceOf.get(twinOf(cycle[0]));
    const [host = OUTSIDE] = index
      .near(probe, 0)
      .filter((face) => face !== own && faces[face].area > -area && contourHolds(faces[face].contour, probe))
      .sort((a, b) => faces[a].area - faces[b].area);
    (host === OUTSIDE ? outlines : faces[host].islands).push({ contour, edges });
    for (const half of cycle) faceOf.set(half, host);
  }
  const sides = graph.edges.map((_, edge) => {
    const left = faceOf.get(2 * edge);
    const right = faceOf.get(2 * edge + 1);
    return left === undefined || right === undefined ? null : ([left, right] as const);
  });
  return { ...graph, faces, outlines, sides };
}
