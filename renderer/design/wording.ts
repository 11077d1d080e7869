import { LABELS } from '../../core/shaft/labels.ts';

export const formatNumber = (value: number, decimals = 3): string => String(Number(value.toFixed(decimals)));

export const formatCount = (count: number): string => count.toLocaleString('en-GB');

const pluralOf = (noun: string): string => noun + (noun.endsWith('s') ? 'es' : 's');

export const counted = (count: number, one: string, many = pluralOf(one)): string =>
  `${formatCount(count)} ${count === 1 ? one : many}`;

/** Only certainty reads 100%. */
export function formatShare(share: number, decimals = 0): string {
  const ceiling = share < 1 ? 100 - 10 ** -decimals : 100;
  return `${Math.min(ceiling, share * 100).toFixed(decimals)}%`;
}

export const formatDuration = (ms: number): string => `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 0)} s`;

export function formatTimeLeft(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  const minutes = Math.round(seconds / 60);
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export const formatDate = (time: number | string): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** `counterboreDepth` and `typed-dimension` as a person would write them. */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z\d])|-/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** A typed size, with a point or a comma. Null where it is no number. */
export function parseNumber(text: string): number | null {
  const tidy = text.trim().replace(',', '.').replace('−', '-');
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(tidy) ? Number(tidy) : null;
}

export const nameOfPath = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? path;

export const folderOfPath = (path: string): string => path.replace(/[\\/]?[^\\/]*$/, '');

/** A label's or a feature kind's name. */
export const nameOfKind = (kind: string): string =>
  LABELS.find(({ name }) => name === kind)?.title ?? inWords(kind);

/** Drawn size over true size, as a title block gives it: 0.5 is `1:2`. */
export const formatScale = (scale: number): string =>
  scale >= 1 ? `${formatNumber(scale)}:1` : `1:${formatNumber(1 / scale)}`;

/** `1:2`, `1/2` or `0.5`. Null where it is no scale. */
export function parseScale(text: string): number | null {
  const [drawn, real = 1, ...rest] = text.split(/[:/]/).map(parseNumber);
  return drawn && real && drawn > 0 && real > 0 && !rest.length ? drawn / real : null;
}
