export type Span = readonly [from: number, to: number];

/** Spans that touch or overlap, made one. */
export function joinedSpans(spans: readonly Span[], tolerance: number): Span[] {
  const runs: [number, number][] = [];
  for (const [from, to] of spans.toSorted((a, b) => a[0] - b[0])) {
    const last = runs.at(-1);
    if (last && from <= last[1] + tolerance) last[1] = Math.max(last[1], to);
    else runs.push([from, to]);
  }
  return runs;
}

/** From the least to the greatest value of some items. */
export function spanOver<Item>(items: readonly Item[], valueOf: (item: Item) => number): Span {
  let from = Infinity;
  let to = -Infinity;
  for (let i = 0; i < items.length; i++) {
    const value = valueOf(items[i]);
    if (value < from) from = value;
    if (value > to) to = value;
  }
  return [from, to];
}
