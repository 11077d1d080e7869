import Flatbush from 'flatbush';
import type { Box } from './box.ts';
import type { Point } from './point.ts';

/** Up to this many items, looking at each is quicker than a tree. So it is for the first few searches among any number. */
const FEW_ITEMS = 128;
const FEW_SEARCHES = 8;

type Test<Item> = (item: Item) => boolean;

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

  get size(): number {
    return this.#items.length;
  }

  touching({ minX, minY, maxX, maxY }: Box, keeps?: Test<Item>): Item[] {
    return this.#search(minX, minY, maxX, maxY, keeps, Infinity);
  }

  near(point: Point, reach: number, keeps?: Test<Item>): Item[] {
    return this.#search(
      point[0] - reach,
      point[1] - reach,
      point[0] + reach,
      point[1] + reach,
      keeps,
      Infinity,
    );
  }

  /** Whether any of the items that touch a box passes a test, which is put to them in no fixed order. */
  some({ minX, minY, maxX, maxY }: Box, test: Test<Item>): boolean {
    return this.#search(minX, minY, maxX, maxY, test, 1).length > 0;
  }

  count({ minX, minY, maxX, maxY }: Box): number {
    return this.size && (this.#tree ??= this.#plant()).search(minX, minY, maxX, maxY).length;
  }

  /** Up to `count` items within reach, the nearest first. */
  nearest(point: Point, count: number, reach: number): Item[] {
    if (!this.size) return [];
    const tree = (this.#tree ??= this.#plant());
    return tree.neighbors(point[0], point[1], count, reach).map((place) => this.#items[place]);
  }

  #search(
    minX: number,
    minY: number,
    maxX: number,
    maxY: number,
    keeps: Test<Item> | undefined,
    most: number,
  ): Item[] {
    const items = this.#items;
    if (items.length > FEW_ITEMS && ++this.#searches > FEW_SEARCHES)
      return this.#searchTree({ minX, minY, maxX, maxY }, keeps, most);
    const boxes = this.#boxes;
    const found: Item[] = [];
    for (let at = 0; at < boxes.length; at += 4) {
      if (maxX < boxes[at] || minX > boxes[at + 2] || maxY < boxes[at + 1] || minY > boxes[at + 3]) continue;
      if ((!keeps || keeps(items[at >> 2])) && found.push(items[at >> 2]) === most) break;
    }
    return found;
  }

  #searchTree({ minX, minY, maxX, maxY }: Box, keeps: Test<Item> | undefined, most: number): Item[] {
    const places: number[] = [];
    for (const place of (this.#tree ??= this.#plant()).search(minX, minY, maxX, maxY))
      if ((!keeps || keeps(this.#items[place])) && places.push(place) === most) break;
    return (places.length > 1 ? places.sort(ascending) : places).map((place) => this.#items[place]);
  }

  #plant(): Flatbush {
    const boxes = this.#boxes;
    const tree = new Flatbush(this.size);
    for (let at = 0; at < boxes.length; at += 4)
      tree.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    tree.finish();
    return tree;
  }
}
