/** Names the range that a measure falls in, for an attribute. The bounds rise. */
export function grade(value: number, bounds: readonly number[]): string {
  const above = bounds.find((bound) => !(value >= bound));
  return above === undefined ? `${bounds[bounds.length - 1]}+` : `<${above}`;
}
