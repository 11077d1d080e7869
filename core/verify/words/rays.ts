import { dot3, type Point3, squareTo, cross3 } from '../../geometry/space.ts';
import type { Mesh } from '../../solid/mesh.ts';

/** A mesh seen along one direction, to find where lines in that direction pass through its surface. */
export class Rays {
  readonly #triangles: Uint32Array;
  readonly #across: readonly [Point3, Point3];
  /** Three numbers a vertex: two across the direction, and the height along it. */
  readonly #points: Float64Array;
  readonly lowest: number = Infinity;
  readonly highest: number = -Infinity;

  constructor({ positions, triangles }: Mesh, direction: Point3) {
    const x = squareTo(direction);
    this.#across = [x, cross3(direction, x)];
    this.#triangles = triangles;
    this.#points = new Float64Array(positions.length);
    for (const [k, [ax, ay, az]] of [...this.#across, direction].entries())
      for (let i = 0; i < positions.length; i += 3)
        this.#points[i + k] = ax * positions[i] + ay * positions[i + 1] + az * positions[i + 2];
    for (let i = 2; i < positions.length; i += 3) {
      this.lowest = Math.min(this.lowest, this.#points[i]);
      this.highest = Math.max(this.highest, this.#points[i]);
    }
  }

  /** The heights at which the line through a point meets the surface, rising. */
  heightsAt(point: Point3): number[] {
    const [x, y] = this.#across.map((axis) => dot3(axis, point));
    const [points, triangles] = [this.#points, this.#triangles];
    const heights: number[] = [];
    for (let i = 0; i < triangles.length; i += 3) {
      const a = 3 * triangles[i];
      const b = 3 * triangles[i + 1];
      const c = 3 * triangles[i + 2];
      const ax = points[a] - x;
      const bx = points[b] - x;
      const cx = points[c] - x;
      if ((ax > 0 && bx > 0 && cx > 0) || (ax < 0 && bx < 0 && cx < 0)) continue;
      const ay = points[a + 1] - y;
      const by = points[b + 1] - y;
      const cy = points[c + 1] - y;
      const u = bx * cy - by * cx;
      const v = cx * ay - cy * ax;
      const w = ax * by - ay * bx;
      const area = u + v + w;
      if (area && u * area >= 0 && v * area >= 0 && w * area >= 0)
        heights.push((u * points[a + 2] + v * points[b + 2] + w * points[c + 2]) / area);
    }
    return heights.sort((a, b) => a - b);
  }
}
