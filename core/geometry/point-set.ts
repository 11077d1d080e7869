import { distance, type Point } from './point.ts';

/** Numbers points, giving one number to those within a tolerance of each other. The first keeps its place. */
export class PointSet {
  readonly points: Point[] = [];
  readonly #tolerance: number;
  /** By column, then by row. */
  readonly #cells = new Map<number, Map<number, number[]>>();

  constructor(tolerance: number) {
    this.#tolerance = tolerance;
  }

  /** The number of the nearest known point within the tolerance. */
  find(point: Point): number | undefined {
    let nearest: number | undefined;
    let least = this.#tolerance;
    for (const column of this.#cellsReached(point[0]))
      for (const row of this.#cellsReached(point[1]))
        for (const i of this.#cells.get(column)?.get(row) ?? []) {
          const apart = distance(this.points[i], point);
          if (!(apart <= least)) continue;
          nearest = i;
          least = apart;
        }
    return nearest;
  }

  add(point: Point): number {
    const known = this.find(point);
    if (known !== undefined) return known;
    const column = this.#cellOf(point[0]);
    const row = this.#cellOf(point[1]);
    const rows = this.#cells.get(column) ?? new Map<number, number[]>();
    this.#cells.set(column, rows.set(row, [...(rows.get(row) ?? []), this.points.length]));
    return this.points.push(point) - 1;
  }

  /** Cells are several tolerances wide and centred on round numbers, so most searches look in just one. */
  #cellOf(coordinate: number): number {
    return Math.round(coordinate / (10 * this.#tolerance));
  }

  #cellsReached(coordinate: number): number[] {
    const low = this.#cellOf(coordinate - this.#tolerance);
    const high = this.#cellOf(coordinate + this.#tolerance);
    return low === high ? [low] : [low, high];
  }
}
