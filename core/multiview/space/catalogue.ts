import type { Point3 } from '../../geometry/space.ts';
import { fileUnder } from '../maps.ts';

/** Things shelved by a number that equal things share to within a tolerance, so that an equal one is quickly found. */
export class Catalogue<Entry> {
  readonly entries: Entry[] = [];
  readonly #shelves = new Map<number, Entry[]>();
  readonly #width: number;

  constructor(tolerance: number) {
    this.#width = 2 * tolerance;
  }

  find(number: number, fits: (entry: Entry) => boolean): Entry | undefined {
    const shelf = Math.round(number / this.#width);
    const shelves = this.#shelves;
    return (
      shelves.get(shelf)?.find(fits) ??
      shelves.get(shelf - 1)?.find(fits) ??
      shelves.get(shelf + 1)?.find(fits)
    );
  }

  /** The entry that `fits`, made if there is none. */
  enter(number: number, fits: (entry: Entry) => boolean, make: () => Entry): Entry {
    const known = this.find(number, fits);
    if (known) return known;
    const entry = make();
    this.entries.push(entry);
    fileUnder(this.#shelves, Math.round(number / this.#width), entry);
    return entry;
  }
}

/** One number for a point, which moves no faster than the point does. */
export const numberOf = (point: Point3): number => 0.4123 * point[0] + 0.5916 * point[1] + 0.6928 * point[2];
