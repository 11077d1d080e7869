import { distance, type Point } from './point.ts';

/** Numbers points, giving one number to those within a tolerance of each other. The first keeps its place. */
export class PointSet {
  readonly points: Point[] = [];
  readonly #tolerance: number;
  readonly #cells = new Map<string, number[]>();

  constructor(tolerance: number) {
    this.#tolerance = tolerance;
  }

  /** The number of the nearest known point within the tolerance. */
  find(point: Point): number | undefined {
    let [nearest, least]: [number | undefined, number] = [undefined, this.#tolerance];
    for (const column of this.#cellsReached(point[0]))
      for (const row of this.#cellsReached(point[1]))
        for (const i of this.#cells.get(`${column},${row}`) ?? []) {
          const apart = distance(this.points[i], point);
          if (apart <= least) [nearest, least] = [i, apart];
        }
    return nearest;
  }

  add(point: Point): number {
    const known = this.find(point);
    if (known !== undefined) return known;
    const key = `${this.#cellOf(point[0])},${this.#cellOf(point[1])}`;
    this.#cells.set(key, [...(this.#cells.get(key) ?? []), this.points.length]);
    return this.points.push(point) - 1;
  }

  /** Cells are several tolerances wide and centred on round numbers, so most searches look in just one. */
  #cellOf(coordinate: number): number {
    return Math.round(coordinate / (10 * this.#tolerance));
  }

  #cellsReached(coordinate: number): number[] {
    const [low, high] = [
      this.#cellOf(coordinate - this.#tolerance),
      this.#cellOf(coordinate + this.#tolerance),
    ];
    return low === high ? [low] : [low, high];
  }
}
