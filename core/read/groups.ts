import type { Box } from '../geometry/box.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';

/** Items in groups: those whose boxes touch, and that belong together, are in one. */
export function groupsOf<Item>(
  items: readonly Item[],
  boxOf: (item: Item) => Box,
  belong: (a: Item, b: Item) => boolean = () => true,
): Item[][] {
  const index = new SpatialIndex(items, boxOf);
  const seen = new Set<Item>();
  return items.flatMap((first) => {
    if (seen.has(first)) return [];
    const group = [first];
    seen.add(first);
    for (const item of group)
      for (const other of index.touching(boxOf(item)))
        if (!seen.has(other) && belong(item, other)) {
          seen.add(other);
          group.push(other);
        }
    return [group];
  });
}
