/** What the command line, the reports and the page all say alike. It runs in Node and in browsers. */

import type { Change } from './api.ts';

export const formatCount = (count: number): string => count.toLocaleString('en-GB');

const pluralOf = (noun: string): string => noun + (noun.endsWith('s') ? 'es' : 's');

export const counted = (count: number, one: string, many = pluralOf(one)): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

export function formatRoughTime(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** A typed size, with a point or a comma. Null where it is no number. */
export function parseNumber(text: string): number | null {
  const tidy = text.trim().replace(',', '.').replace('−', '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(tidy) ? Number(tidy) : null;
}

/** `1:2`, `1/2` or `0.5`. Null where it is no scale. */
export function parseScale(text: string): number | null {
  const [drawn, real = 1, ...rest] = text.split(/[:/]/).map(parseNumber);
  return drawn && real && drawn > 0 && real > 0 && Number.isFinite(drawn * real) && !rest.length
    ? drawn / real
    : null;
}

export function countKinds(features: readonly { readonly kind: string }[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { kind } of features) counts[kind] = (counts[kind] ?? 0) + 1;
  return counts;
}

/** `4 od, 1 keyway`. */
export const describeKinds = (counts: Readonly<Record<string, number>>): string =>
  Object.entries(counts)
    .map(([kind, count]) => `${count} ${kind}`)
    .join(', ');

/** `od → thread ×2, visible → frame`, with each label as `nameOf` gives it. */
export function describeChange(
  { loops, strokes = [], views = [] }: Change,
  nameOf: (label: string) => string,
): string {
  const groups = Map.groupBy(
    [...loops, ...strokes, ...views],
    ({ from, to }) => `${nameOf(from)} → ${nameOf(to)}`,
  );
  return [...groups]
    .map(([change, all]) => (all.length > 1 ? `${change} ×${all.length}` : change))
    .join(', ');
}
