import { computed, ref, shallowRef } from 'vue';
import type { DrawingRow, Events } from '../../electron/service/api.ts';
import { service } from '../shell/service.ts';
import { byPath, type Filter, listed, type Order, summarise } from './listing.ts';

const NO_FILTER: Filter = { query: '', status: null, cause: null };

/** The project's drawings, by path. */
export const rows = shallowRef<readonly DrawingRow[]>([]);
export const loaded = ref(false);
export const filter = shallowRef(NO_FILTER);
export const order = shallowRef<Order>({ by: 'path', descending: false });
export const selected = shallowRef<ReadonlySet<number>>(new Set());
/** The id of the drawing that the keys act on. */
export const current = ref<number | null>(null);

export const shown = computed(() => listed(rows.value, filter.value, order.value));
export const summary = computed(() => summarise(rows.value));
export const currentIndex = computed(() => shown.value.findIndex(({ id }) => id === current.value));
/** A drawing that the filter hides is not acted on. */
export const selectedRows = computed(() =>
  selected.value.size ? shown.value.filter(({ id }) => selected.value.has(id)) : [],
);

let anchor: number | null = null;
/** Changes that arrive while the list is on its way. */
let early: Events['drawings'][] = [];

function apply({ changed, removed }: Events['drawings']): void {
  const byId = new Map(rows.value.map((row) => [row.id, row]));
  const moved = changed.some(({ id, path }) => byId.get(id)?.path !== path);
  for (const row of changed) byId.set(row.id, row);
  for (const id of removed) byId.delete(id);
  rows.value = moved ? [...byId.values()].sort(byPath) : [...byId.values()];
}

service.on('drawings', (change) => (loaded.value ? apply(change) : early.push(change)));

export async function loadRows(): Promise<void> {
  rows.value = (await service.call('drawings')).sort(byPath);
  early.splice(0).forEach(apply);
  loaded.value = true;
}

export function forgetRows(): void {
  [rows.value, loaded.value, early] = [[], false, []];
  [filter.value, selected.value, current.value, anchor] = [NO_FILTER, new Set(), null, null];
}

export const narrow = (change: Partial<Filter>): Filter => (filter.value = { ...filter.value, ...change });

export const clearFilter = (): Filter => (filter.value = NO_FILTER);

export function selectRow(id: number, how: 'alone' | 'toggle' | 'range' = 'alone'): void {
  current.value = id;
  const from = shown.value.findIndex((row) => row.id === anchor);
  if (how === 'range' && from >= 0) {
    const to = currentIndex.value;
    selected.value = new Set(
      shown.value.slice(Math.min(from, to), Math.max(from, to) + 1).map((row) => row.id),
    );
    return;
  }
  anchor = id;
  selected.value = how === 'toggle' ? selected.value.symmetricDifference(new Set([id])) : new Set([id]);
}
