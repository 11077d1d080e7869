export const sum = <Item>(items: readonly Item[], valueOf: (item: Item) => number): number =>
  items.reduce((total, item) => total + valueOf(item), 0);

export const quantile = (values: readonly number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];

export const median = (values: readonly number[]): number => quantile(values, 0.5);

/** The first of the items with the lowest cost. An infinite cost rules an item out. */
export function least<Item>(items: Iterable<Item>, costOf: (item: Item) => number): Item | undefined {
  let best: Item | undefined;
  let lowest = Infinity;
  for (const item of items) {
    const cost = costOf(item);
    if (!(cost < lowest)) continue;
    best = item;
    lowest = cost;
  }
  return best;
}

export const most = <Item>(items: Iterable<Item>, worthOf: (item: Item) => number): Item | undefined =>
  least(items, (item) => -worthOf(item));

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** Sorts items by a value, and parts them wherever it jumps by more than `gap`. */
export function clusters<Item>(
  items: readonly Item[],
  valueOf: (item: Item) => number,
  gap: number,
): Item[][] {
  const sorted = items.map((item) => ({ item, value: valueOf(item) })).sort((a, b) => a.value - b.value);
  const runs: Item[][] = [];
  sorted.forEach(({ item, value }, i) => {
    if (!i || value - sorted[i - 1].value > gap) runs.push([]);
    runs[runs.length - 1].push(item);
  });
  return runs;
}

/** The groups that links join. A link need only be listed from one end, and `holds` is asked only where it matters. */
export function connected<Item>(
  items: readonly Item[],
  linksOf: (item: Item) => Iterable<Item>,
  holds: (a: Item, b: Item) => boolean = () => true,
): Item[][] {
  const places = new Map<Item, number>();
  items.forEach((item, i) => places.set(item, i));
  const parents = items.map((_, i) => i);
  const rootOf = (i: number): number => {
    while (parents[i] !== i) i = parents[i] = parents[parents[i]];
    return i;
  };
  items.forEach((item, i) => {
    for (const other of linksOf(item)) {
      const j = places.get(other);
      if (j !== undefined && rootOf(j) !== rootOf(i) && holds(item, other)) parents[rootOf(j)] = rootOf(i);
    }
  });
  return [...groupBy(items, (item) => rootOf(places.get(item) ?? 0)).values()];
}

/** How many of the sorted values are at most `value`. */
export function countUpTo(sorted: readonly number[], value: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** Sorted, and with only the first of those that lie within the tolerance of each other. */
export function distinctValues(values: Iterable<number>, tolerance: number): number[] {
  const kept: number[] = [];
  for (const value of [...values].sort((a, b) => a - b))
    if (!kept.length || value - kept[kept.length - 1] > tolerance) kept.push(value);
  return kept;
}
