/** A measure as facts for the CRF: one for each threshold that it stays under, so that near values share weights. */
export const under = (name: string, value: number, thresholds: readonly number[]): string[] =>
  thresholds.filter((threshold) => value < threshold).map((threshold) => `${name}<${threshold}`);

/** The names of the facts that hold. */
export const holding = (facts: Readonly<Record<string, boolean>>): string[] =>
  Object.keys(facts).filter((name) => facts[name]);
