import type { Point3 } from '../geometry/space.ts';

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

export function fileUnder<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

/** What is known under a key, made the first time that it is asked for. */
export function remembered<Key, Value>(
  known: Pick<Map<Key, Value>, 'get'> & { set(key: Key, value: Value): unknown },
  key: Key,
  make: () => Value,
): Value {
  let value = known.get(key);
  if (value === undefined) known.set(key, (value = make()));
  return value;
}

/** Items sorted into the sets that links join, in the order given. */
export function linkedSets<Item>(items: Iterable<Item>, linked: (item: Item) => Iterable<Item>): Item[][] {
  const left = new Set(items);
  const sets: Item[][] = [];
  for (const first of left) {
    const set = [first];
    left.delete(first);
    for (const item of set) for (const next of linked(item)) if (left.delete(next)) set.push(next);
    sets.push(set);
  }
  return sets;
}

/** Sorted, and with only the first of those that lie within the tolerance of each other. */
export function distinctValues(values: Iterable<number>, tolerance: number): number[] {
  const kept: number[] = [];
  for (const value of [...values].sort((a, b) => a - b))
    if (!kept.length || value - kept[kept.length - 1] > tolerance) kept.push(value);
  return kept;
}
