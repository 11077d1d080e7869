import { boxAt } from '../../geometry/box.ts';
import { pointAt, tangentAt } from '../../geometry/curve.ts';
import { type Point, TURN } from '../../geometry/point.ts';
import { dot3, keyOfPlace, moved, planeAcross, type Point3, subtract3 } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { groupBy } from '../../geometry/statistics.ts';
import { DEVIATION, FACET_ANGLE, ON_EDGE, type Vertices } from '../mesh.ts';
import { aboutAxis, type Band, type Rim } from './bands.ts';

/** A circle's vertices, anticlockwise: their numbers in the mesh, and their angles. */
interface Ring {
  readonly first: number;
  readonly angles: readonly number[];
}

/** How many chords keep within the deviation of an arc. */
function chordsFor(radius: number, sweep: number): number {
  const step = Math.min(FACET_ANGLE / 2, 2 * Math.acos(Math.max(0, 1 - DEVIATION / radius)));
  return Math.ceil(Math.abs(sweep) / step);
}

/** A multiple of four, so that views along the main axes have vertices on their outlines. */
function pointsRound(centre: Point3, axis: Point3, radius: number): Point3[] {
  const { x, y } = planeAcross(axis);
  const count = 4 * chordsFor(radius, TURN / 4);
  const points: Point3[] = [];
  for (let i = 0; i < count; i++) {
    const u = radius * Math.cos((TURN * i) / count);
    const v = radius * Math.sin((TURN * i) / count);
    points.push([
      centre[0] + u * x[0] + v * y[0],
      centre[1] + u * x[1] + v * y[1],
      centre[2] + u * x[2] + v * y[2],
    ]);
  }
  return points;
}

/**
 * Meshes bands as rings of vertices. They are most of a turned part's faces, and the kernel's mesher, which
 * treats every face alike, takes twenty times as long over them.
 */
export class BandMesher {
  readonly #vertices: Vertices;
  readonly #points = new Map<string, readonly Point3[]>();

  /** `vertices` holds the kernel's faces already, since a band must meet its neighbours at their points. */
  constructor(vertices: Vertices, bands: readonly Band[]) {
    this.#vertices = vertices;
    const index = new SpatialIndex(vertices.positions, (point) => boxAt([point[0], point[1]]));
    for (const [key, [rim, twin]] of groupBy(
      bands.flatMap(({ rims }) => rims),
      ({ key }) => key,
    )) {
      const given = twin ? [] : pointsOn(rim, index);
      this.#points.set(key, given.length > 2 ? given : pointsRound(rim.centre, rim.axis, rim.radius));
    }
  }

  /** Adds the band's vertices, and gives its triangles. */
  mesh({ rims: [first, last], generatrix }: Band): number[] {
    const rows = generatrix.kind === 'arc' ? chordsFor(generatrix.radius, generatrix.sweep) : 1;
    const triangles: number[] = [];
    let before: Ring | undefined;
    for (let row = 0; row <= rows; row++) {
      const [along, radius] = pointAt(generatrix, row / rows);
      const centre = moved(first.centre, first.axis, along);
      const rim = row === 0 ? first : row === rows && last;
      const points = rim
        ? (this.#points.get(rim.key) ?? [])
        : row === rows
          ? [centre]
          : pointsRound(centre, first.axis, radius);
      const ring = this.#ringOf(points, first, tangentAt(generatrix, row / rows));
      if (before) stitch(before, ring, triangles);
      before = ring;
    }
    return triangles;
  }

  #ringOf(points: readonly Point3[], { centre, axis }: Rim, [outward, backward]: Point): Ring {
    const { positions, normals } = this.#vertices;
    const { x, y } = planeAcross(axis);
    const first = positions.length;
    const placed = points.map((point) => {
      const offset = subtract3(point, centre);
      return { point, angle: Math.atan2(dot3(offset, y), dot3(offset, x)) };
    });
    placed.sort((a, b) => a.angle - b.angle);
    for (const { point, angle } of placed) {
      const u = points.length > 1 ? outward * Math.cos(angle) : 0;
      const v = points.length > 1 ? outward * Math.sin(angle) : 0;
      const w = points.length > 1 ? -backward : -Math.sign(backward);
      positions.push(point);
      normals.push([
        u * x[0] + v * y[0] + w * axis[0],
        u * x[1] + v * y[1] + w * axis[1],
        u * x[2] + v * y[2] + w * axis[2],
      ]);
    }
    return { first, angles: placed.map(({ angle }) => angle) };
  }
}

function pointsOn(rim: Rim, index: SpatialIndex<Point3>): Point3[] {
  const level = dot3(rim.centre, rim.axis);
  const found = index
    .near([rim.centre[0], rim.centre[1]], rim.radius + ON_EDGE)
    .filter(
      (point) =>
        Math.abs(dot3(point, rim.axis) - level) < ON_EDGE &&
        Math.abs(aboutAxis(rim, point)[1] - rim.radius) < ON_EDGE,
    );
  return [...new Map(found.map((point) => [keyOfPlace(point), point])).values()];
}

/** Fills the gap between two rings, always with the chord whose middle comes next. The second may be one point. */
function stitch(a: Ring, b: Ring, triangles: number[]): void {
  const [countA, countB] = [a.angles.length, b.angles.length];
  const middleOf = ({ angles }: Ring, i: number): number =>
    i < angles.length && angles.length > 1 ? angles[i] + (angles[i + 1] ?? angles[0] + TURN) : Infinity;
  for (let i = 0, j = 0; i < countA || (j < countB && countB > 1);) {
    const atA = a.first + (i % countA);
    const atB = b.first + (j % countB);
    if (middleOf(a, i) <= middleOf(b, j)) triangles.push(atA, a.first + (++i % countA), atB);
    else triangles.push(atA, b.first + (++j % countB), atB);
  }
}
