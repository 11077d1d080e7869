/** The items, gathered so that any two that belong together are in one group. */
export function groupsOf<Item>(items: readonly Item[], together: (a: Item, b: Item) => boolean): Item[][] {
  return items.reduce((groups: Item[][], item) => {
    const joined = groups.filter((group) => group.some((other) => together(item, other)));
    return [...groups.filter((group) => !joined.includes(group)), [...joined.flat(), item]];
  }, []);
}
