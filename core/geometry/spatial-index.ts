import Flatbush from 'flatbush';
import { type Box, grow } from './box.ts';
import type { Point } from './point.ts';

/** Finds items by their boxes. Results come in the order in which the items were given. */
export class SpatialIndex<Item> {
  readonly #items: readonly Item[];
  readonly #tree: Flatbush | null;

  constructor(items: readonly Item[], boxOf: (item: Item) => Box) {
    this.#items = items;
    this.#tree = items.length ? new Flatbush(items.length) : null;
    for (const item of items) {
      const { minX, minY, maxX, maxY } = boxOf(item);
      this.#tree?.add(minX, minY, maxX, maxY);
    }
    this.#tree?.finish();
  }

  touching({ minX, minY, maxX, maxY }: Box): Item[] {
    const found = this.#tree?.search(minX, minY, maxX, maxY) ?? [];
    return found.sort((a, b) => a - b).map((i) => this.#items[i]);
  }

  near([x, y]: Point, reach: number): Item[] {
    return this.touching(grow({ minX: x, minY: y, maxX: x, maxY: y }, reach));
  }
}
