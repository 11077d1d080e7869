import type { Point } from '../../geometry/point.ts';

/** Running sums over points, from which the squared errors of their best line and best circle follow at once. */
export class Moments {
  readonly #origin: Point;
  /** Of 1, x, y, xx, xy, yy, xz, yz and zz, where z is xx + yy. */
  readonly #sums: Float64Array;

  /** Sums are kept small, and so exact, by an origin among the points. */
  constructor(origin: Point, sums = new Float64Array(9)) {
    this.#origin = origin;
    this.#sums = sums;
  }

  get count(): number {
    return this.#sums[0];
  }

  add(point: Point): void {
    const x = point[0] - this.#origin[0];
    const y = point[1] - this.#origin[1];
    const z = x * x + y * y;
    const sums = this.#sums;
    sums[0]++;
    sums[1] += x;
    sums[2] += y;
    sums[3] += x * x;
    sums[4] += x * y;
    sums[5] += y * y;
    sums[6] += x * z;
    sums[7] += y * z;
    sums[8] += z * z;
  }

  with(samples: readonly { at: Point }[]): Moments {
    const more = new Moments(this.#origin, this.#sums.slice());
    for (const { at } of samples) more.add(at);
    return more;
  }

  errors(): { line: number; arc: number } {
    const [n, x, y, sxx, sxy, syy, sxz, syz, szz] = this.#sums;
    const z = sxx + syy;
    const [xx, xy, yy] = [sxx - (x * x) / n, sxy - (x * y) / n, syy - (y * y) / n];
    const [xz, yz, zz] = [sxz - (x * z) / n, syz - (y * z) / n, szz - (z * z) / n];
    const line = Math.max(0, (xx + yy) / 2 - Math.hypot((xx - yy) / 2, xy));
    // Kåsa's circle, z = ax + by + c. Its algebraic error is the distance times the diameter.
    const determinant = xx * yy - xy * xy;
    const [a, b] = [(xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant];
    const diameterSquared = a * a + b * b + (4 * (z - a * x - b * y)) / n;
    const arc = Math.max(0, zz - a * xz - b * yz) / diameterSquared;
    return { line, arc: arc >= 0 ? arc : Infinity };
  }
}
