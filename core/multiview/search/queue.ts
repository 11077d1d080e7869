/** Gives back items in order of worth, the greatest first. A binary heap. */
export class Queue<Item> {
  readonly #heap: { readonly item: Item; readonly worth: number }[] = [];

  /** The worth of the next item. */
  get best(): number {
    return this.#heap[0]?.worth ?? -Infinity;
  }

  push(item: Item, worth: number): void {
    const heap = this.#heap;
    let i = heap.length;
    for (; i && heap[(i - 1) >> 1].worth < worth; i = (i - 1) >> 1) heap[i] = heap[(i - 1) >> 1];
    heap[i] = { item, worth };
  }

  pop(): Item | undefined {
    const heap = this.#heap;
    const [first, last] = [heap.at(0), heap.pop()];
    if (!last || !heap.length) return first?.item;
    let i = 0;
    for (let child = 1; child < heap.length; i = child, child = 2 * i + 1) {
      if (child + 1 < heap.length && heap[child + 1].worth > heap[child].worth) child++;
      if (heap[child].worth <= last.worth) break;
      heap[i] = heap[child];
    }
    heap[i] = last;
    return first?.item;
  }
}
