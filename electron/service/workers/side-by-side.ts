import type { Pool } from './pool.ts';

/** One more than there are workers, so that none waits while a drawing is read, saved or stored. */
export const lanesFor = (pool: Pool): number => pool.size + 1;

/** Works through the items in order, `width` at a time. After a failure no more are begun. */
export async function sideBySide<Item>(
  items: Iterable<Item>,
  width: number,
  work: (item: Item) => Promise<void>,
): Promise<void> {
  const remaining = items[Symbol.iterator]();
  const failures: unknown[] = [];
  const lane = async (): Promise<void> => {
    for (let next; !failures.length && !(next = remaining.next()).done;)
      await work(next.value).catch((error) => failures.push(error));
  };
  await Promise.all(Array.from({ length: width }, lane));
  if (failures.length) throw failures[0];
}
