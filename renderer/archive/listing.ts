import { sum } from '../../core/geometry/statistics.ts';
import type { DrawingRow } from '../../electron/service/api.ts';
import { type RowStatus, STATUSES } from './status.ts';

export interface Filter {
  readonly query: string;
  readonly status: RowStatus | null;
  readonly cause: string | null;
}

export interface Order {
  readonly by: 'path' | 'status' | 'features' | 'ms' | 'saved';
  readonly descending: boolean;
}

interface Summary {
  readonly statuses: Readonly<Record<RowStatus, number>>;
  /** The commonest first, each with one of its messages. */
  readonly causes: readonly { readonly code: string; readonly count: number; readonly example: string }[];
}

/** `part-9` comes before `part-10`. */
const names = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' });

export const byPath = (a: DrawingRow, b: DrawingRow): number => names.compare(a.path, b.path);

export const featureCount = ({ features }: DrawingRow): number => sum(Object.values(features), Number);

const SORT_KEYS: Readonly<Record<Order['by'], (row: DrawingRow, index: number) => number>> = {
  path: (_, index) => index,
  status: ({ status }) => STATUSES.indexOf(status),
  features: featureCount,
  ms: ({ ms }) => ms ?? -1,
  saved: ({ saved }) => (saved ? 1 : 0),
};

const folded = (text: string): string => text.normalize('NFKC').toLowerCase();

const searchedText = ({ path, name, status, features, cause }: DrawingRow): string =>
  folded([path, name, status, ...Object.keys(features), cause?.message].join('\n'));

/** Rows come by path, and stay so where the order does not tell them apart. */
export function listed(
  rows: readonly DrawingRow[],
  { query, status, cause }: Filter,
  order: Order,
): DrawingRow[] {
  const words = folded(query).split(/\s+/).filter(Boolean);
  const holdsWords = (text: string): boolean => words.every((word) => text.includes(word));
  return rows
    .filter((row) => (!status || row.status === status) && (!cause || row.cause?.code === cause))
    .filter((row) => !words.length || holdsWords(searchedText(row)))
    .map((row, index) => ({ row, key: SORT_KEYS[order.by](row, index) }))
    .sort((a, b) => (order.descending ? b.key - a.key : a.key - b.key))
    .map(({ row }) => row);
}

export function summarise(rows: readonly DrawingRow[]): Summary {
  const statuses = Object.fromEntries(STATUSES.map((status) => [status, 0])) as Record<RowStatus, number>;
  for (const { status } of rows) statuses[status]++;
  const byCode = Map.groupBy(
    rows.flatMap(({ cause }) => cause ?? []),
    ({ code }) => code,
  );
  const causes = [...byCode].map(([code, all]) => ({ code, count: all.length, example: all[0].message }));
  return { statuses, causes: causes.sort((a, b) => b.count - a.count || names.compare(a.code, b.code)) };
}
