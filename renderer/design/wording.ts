import { LABELS } from '../../core/shaft/labels.ts';

export {
  counted,
  formatCount,
  formatRoughTime,
  parseNumber,
  parseScale,
} from '../../electron/service/wording.ts';

export const formatNumber = (value: number, decimals = 3): string => String(Number(value.toFixed(decimals)));

/** Only certainty reads 100%. */
export function formatShare(share: number, decimals = 0): string {
  const ceiling = share < 1 ? 100 - 10 ** -decimals : 100;
  return `${Math.min(ceiling, share * 100).toFixed(decimals)}%`;
}

export const formatDuration = (ms: number): string => `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 0)} s`;

export const formatDate = (time: number | string): string =>
  new Date(time).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });

/** `counterboreDepth` and `typed-dimension` as a person would write them. */
export function inWords(name: string): string {
  const words = name.replace(/(?<=[a-z])(?=[A-Z\d])|-/g, ' ').toLowerCase();
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export const nameOfPath = (path: string): string => path.split(/[\\/]/).findLast(Boolean) ?? path;

export const folderOfPath = (path: string): string => path.replace(/[\\/]?[^\\/]*$/, '');

/** A label's or a feature kind's name. */
export const nameOfKind = (kind: string): string =>
  LABELS.find(({ name }) => name === kind)?.title ?? inWords(kind);

/** Drawn size over true size, as a title block gives it: 0.5 is `1:2`. */
export const formatScale = (scale: number): string =>
  scale >= 1 ? `${formatNumber(scale)}:1` : `1:${formatNumber(1 / scale)}`;
