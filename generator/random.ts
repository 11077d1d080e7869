import { randomFrom } from '../core/geometry/random.ts';

/** A seeded source of choices. */
export class Random {
  /** From 0 up to 1. */
  readonly next: () => number;

  constructor(seed: number) {
    this.next = randomFrom(seed);
  }

  between(least: number, most: number): number {
    return least + (most - least) * this.next();
  }

  /** A multiple of `step` between two bounds, both included. Where there is none, the first above `least`. */
  size(least: number, most: number, step = 1): number {
    const first = Math.ceil(least / step);
    const count = Math.max(1, Math.floor(most / step) - first + 1);
    return (first + Math.floor(this.next() * count)) * step;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[Math.floor(this.next() * items.length)];
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    return items
      .map((item) => ({ item, place: this.next() }))
      .sort((a, b) => a.place - b.place)
      .map(({ item }) => item);
  }
}
