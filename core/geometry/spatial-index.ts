import Flatbush from 'flatbush';
import type { Box } from './box.ts';
import type { Point } from './point.ts';

/** Up to this many items, looking at each is quicker than a tree. So it is for the first few searches among any number. */
const FEW_ITEMS = 128;
const FEW_SEARCHES = 8;

const ascending = (a: number, b: number): number => a - b;

/** Finds items by their boxes. Results come in the order in which the items were given. */
export class SpatialIndex<Item> {
  readonly #items: readonly Item[];
  /** Four numbers for each item. */
  readonly #boxes: number[] = [];
  #tree: Flatbush | null = null;
  #searches = 0;

  constructor(items: readonly Item[], boxOf: (item: Item) => Box) {
    this.#items = items;
    for (let i = 0; i < items.length; i++) {
      const { minX, minY, maxX, maxY } = boxOf(items[i]);
      this.#boxes.push(minX, minY, maxX, maxY);
    }
  }

  touching({ minX, minY, maxX, maxY }: Box, keeps?: (item: Item) => boolean): Item[] {
    return this.#search(minX, minY, maxX, maxY, keeps);
  }

  near(point: Point, reach: number, keeps?: (item: Item) => boolean): Item[] {
    return this.#search(point[0] - reach, point[1] - reach, point[0] + reach, point[1] + reach, keeps);
  }

  #search(minX: number, minY: number, maxX: number, maxY: number, keeps?: (item: Item) => boolean): Item[] {
    const items = this.#items;
    if (items.length > FEW_ITEMS && ++this.#searches > FEW_SEARCHES) {
      const places = (this.#tree ??= this.#plant()).search(minX, minY, maxX, maxY);
      const found = (places.length > 1 ? places.sort(ascending) : places).map((i) => items[i]);
      return keeps ? found.filter((item) => keeps(item)) : found;
    }
    const boxes = this.#boxes;
    const found: Item[] = [];
    for (let at = 0; at < boxes.length; at += 4) {
      if (maxX < boxes[at] || minX > boxes[at + 2] || maxY < boxes[at + 1] || minY > boxes[at + 3]) continue;
      if (!keeps || keeps(items[at >> 2])) found.push(items[at >> 2]);
    }
    return found;
  }

  #plant(): Flatbush {
    const boxes = this.#boxes;
    const tree = new Flatbush(this.#items.length);
    for (let at = 0; at < boxes.length; at += 4)
      tree.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    tree.finish();
    return tree;
  }
}
