import { arc, type Curve, endOf, line, polygon, reversed, startOf } from '../../geometry/curve.ts';
import {
  add,
  angleOf,
  distance,
  midpoint,
  norm,
  polar,
  perpendicular,
  type Point,
  scale,
  subtract,
  TURN,
  unit,
  wrapAngle,
} from '../../geometry/point.ts';
import type { Contour } from '../../geometry/region.ts';
import { cross3, norm3, type Point3, unit3 } from '../../geometry/space.ts';
import { EXACT, NOISE } from '../../geometry/tolerance.ts';
import {
  determinantOf,
  mapDirection,
  IDENTITY,
  inTurn,
  mapCurve,
  mapPoint,
  rotation,
  scaling,
  type Transform,
  translation,
} from '../../geometry/transform.ts';
import { simplestThrough } from '../simplest.ts';
import type { Curves, Fill, Insert } from './document.ts';

/** Chords to a turn of an ellipse, which keeps them within 1/20,000 of its major radius. */
const ELLIPSE_CHORDS = 320;

/** The x and y of the plane across a unit normal: DXF's arbitrary axis algorithm. */
export function axesOf(normal: Point3): [Point3, Point3] {
  const nearPole = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
  const x = unit3(cross3(nearPole ? [0, 1, 0] : [0, 0, 1], normal));
  return [x, cross3(normal, x)];
}

/** An entity's own plane, seen from above. */
export function planeOf(extrusion: Point3, elevation = 0): Transform {
  if ((!extrusion[0] && !extrusion[1] && extrusion[2] > 0) || !norm3(extrusion)) return IDENTITY;
  const normal = unit3(extrusion);
  const [x, y] = axesOf(normal);
  return { x: [x[0], x[1]], y: [y[0], y[1]], origin: [normal[0] * elevation, normal[1] * elevation] };
}

export const inPlane = (plane: Transform, curves: readonly Curve[]): readonly Curve[] =>
  plane === IDENTITY ? curves : curves.map((curve) => mapCurve(plane, curve));

/** Anticlockwise. Ends that meet make a whole turn. */
export function sweepBetween(start: number, end: number): number {
  const sweep = wrapAngle(end - start);
  return sweep < EXACT || sweep > TURN - EXACT ? TURN : sweep;
}

/** An ARC whose two angles are the same number draws nothing. */
export const arcBetween = (centre: Point, radius: number, start: number, end: number): Curve[] =>
  Math.abs(end - start) < EXACT ? [] : [arc(centre, Math.abs(radius), start, sweepBetween(start, end))];

export function ellipse(centre: Point, major: Point, minor: Point, start: number, sweep: number): Curve {
  const chords = Math.max(8, Math.ceil((ELLIPSE_CHORDS * Math.abs(sweep)) / TURN));
  const axes = { x: major, y: minor, origin: centre };
  const angles = Array.from({ length: chords + 1 }, (_, i) => start + (sweep * i) / chords);
  return simplestThrough(angles.map((angle) => mapPoint(axes, [Math.cos(angle), Math.sin(angle)])));
}

export function minorAxis(major: Point3, normal: Point3, ratio: number): Point {
  const [x, y] = cross3(unit3(normal), major);
  return [x * ratio, y * ratio];
}

/** `bulge` is the tangent of a quarter of the sweep. */
function bulged(from: Point, to: Point, bulge: number): Curve {
  if (Math.abs(bulge) < EXACT) return line(from, to);
  const offset = scale(perpendicular(subtract(to, from)), (1 - bulge ** 2) / (4 * bulge));
  const centre = add(midpoint(from, to), offset);
  return arc(centre, distance(centre, from), angleOf(subtract(from, centre)), 4 * Math.atan(bulge));
}

export interface Vertex {
  readonly at: Point;
  readonly bulge?: number;
  readonly startWidth?: number;
  readonly endWidth?: number;
}

function spansOf(vertices: readonly Vertex[], closed: boolean): [Vertex, Point][] {
  return vertices
    .slice(0, closed ? undefined : -1)
    .map((vertex, i): [Vertex, Point] => [vertex, vertices[(i + 1) % vertices.length].at])
    .filter(([vertex, to]) => !(distance(vertex.at, to) < NOISE));
}

export const curvesThrough = (vertices: readonly Vertex[], closed: boolean): Curve[] =>
  spansOf(vertices, closed).map(([{ at, bulge = 0 }, to]) => bulged(at, to, bulge));

export const linesThrough = (points: readonly Point[], closed = false): Curve[] =>
  curvesThrough(
    points.map((at) => ({ at })),
    closed,
  );

/** A span whose width tapers is how arrowheads are drawn by hand, so it is a fill and no stroke. */
export function polyline(vertices: readonly Vertex[], closed: boolean, plane: Transform): (Curves | Fill)[] {
  const byWidth = new Map<number, Curve[]>();
  const fills: Fill[] = [];
  for (const [{ at, bulge = 0, startWidth = 0, endWidth = 0 }, to] of spansOf(vertices, closed)) {
    if (!bulge && Math.min(startWidth, endWidth) < Math.max(startWidth, endWidth) / 2) {
      const across = perpendicular(unit(subtract(to, at)));
      const side = (end: Point, width: number): Point => add(end, scale(across, width / 2));
      const corners = [side(at, startWidth), side(at, -startWidth), side(to, endWidth), side(to, -endWidth)];
      fills.push(solid(corners, plane));
      continue;
    }
    const width = (startWidth + endWidth) / 2;
    if (!byWidth.has(width)) byWidth.set(width, []);
    byWidth.get(width)?.push(bulged(at, to, bulge));
  }
  const strokes = [...byWidth].map(([width, curves]): Curves => ({
    kind: 'curves',
    curves: inPlane(plane, curves),
    width,
  }));
  return [...strokes, ...fills];
}

/** A SOLID lists its corners in the order of a Z. */
export function solid([a, b, c, d]: readonly Point[], plane: Transform): Fill {
  const sides = polygon([a, b, d, c]).filter(({ from, to }) => !(distance(from, to) < NOISE));
  return { kind: 'fill', region: [inPlane(plane, sides)], pattern: [] };
}

/** A hatch's edges joined end to start: writers give them in either sense, and leave gaps. */
export function contourOf(edges: readonly Curve[]): Contour {
  const gap = (point: Point, next: Curve): number =>
    Math.min(distance(point, startOf(next)), distance(point, endOf(next)));
  const joined: Curve[] = [];
  edges.forEach((edge, i) => {
    const backwards = i
      ? distance(endOf(joined[i - 1]), endOf(edge)) < distance(endOf(joined[i - 1]), startOf(edge)) - EXACT
      : edges.length > 1 && gap(startOf(edge), edges[1]) < gap(endOf(edge), edges[1]) - EXACT;
    joined.push(backwards ? reversed(edge) : edge);
  });
  return joined.flatMap((edge, i) => {
    const bridge = line(endOf(edge), startOf(joined[(i + 1) % joined.length]));
    return distance(bridge.from, bridge.to) > HATCH_GAP ? [edge, bridge] : [edge];
  });
}

/** Drawing units. Less than this between a hatch's edges is the rounding of their angles. */
const HATCH_GAP = 1e-3;

/** A hatch's arc or ellipse. A clockwise edge stores the angles of its mirror image. */
export function hatchEdge(
  centre: Point,
  major: Point,
  ratio: number,
  [start, end]: readonly [number, number],
  anticlockwise: boolean,
): Curve {
  const sense = anticlockwise ? 1 : -1;
  const sweep = sense * sweepBetween(start, end);
  if (ratio === 1) return arc(centre, Math.hypot(...major), angleOf(major) + sense * start, sweep);
  return ellipse(centre, major, scale(perpendicular(major), ratio), sense * start, sweep);
}

/** One family of a pattern's lines, from its angle and the step between two of them. */
export const familyOf = (angle: number, [x, y]: Point): Fill['pattern'][number] => ({
  angle,
  spacing: Math.abs(y * Math.cos(angle) - x * Math.sin(angle)),
});

export interface Placement {
  readonly at: Point;
  readonly scale: Point;
  readonly angle: number;
  readonly plane: Transform;
  readonly columns: number;
  readonly rows: number;
  readonly spacing: Point;
}

export function arrayOf({
  at,
  scale,
  angle,
  plane,
  spacing,
  ...counts
}: Placement): Pick<Insert, 'copies' | 'placementOf'> {
  const countOf = (given: number, step: number): number => (step && given > 1 ? Math.floor(given) : 1);
  const columns = countOf(counts.columns, spacing[0]);
  return {
    copies: columns * countOf(counts.rows, spacing[1]),
    placementOf: (copy) =>
      inTurn(
        scaling(scale[0] || 1, scale[1] || 1),
        translation([(copy % columns) * spacing[0], Math.floor(copy / columns) * spacing[1]]),
        rotation(angle),
        translation(at),
        plane,
      ),
  };
}

/** The parameter of an ellipse's point that lies at an angle from its major axis. */
export const parameterAt = (angle: number, ratio: number): number =>
  Math.atan2(Math.sin(angle), Math.cos(angle) * ratio);

function mapFamily(transform: Transform, family: Fill['pattern'][number]): Fill['pattern'][number] {
  const along = mapDirection(transform, polar(family.angle));
  const spacing = (family.spacing * Math.abs(determinantOf(transform))) / (norm(along) || 1);
  return { angle: angleOf(along), spacing };
}

export const hatchOf = (region: Fill['region'], pattern: Fill['pattern'], plane: Transform): Fill => ({
  kind: 'fill',
  region: region.filter(({ length }) => length).map((contour) => inPlane(plane, contour)),
  pattern: pattern.map((family) => mapFamily(plane, family)),
});
