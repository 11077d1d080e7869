import { computed, onScopeDispose, shallowRef, watch } from 'vue';
import { sum } from '../../core/geometry/statistics.ts';
import type { PageAddress, QueueEntry } from '../../electron/service/api.ts';
import { rows } from '../archive/rows.ts';
import { tellFailure } from '../shell/notices.ts';
import { service } from '../shell/service.ts';

/** Null until it has been read. */
export const queue = shallowRef<readonly QueueEntry[] | null>(null);

export const isConfirmed = ({ loops, labelled }: QueueEntry): boolean => labelled >= loops;

export const tally = computed(() => ({
  confirmed: queue.value?.filter(isConfirmed).length ?? 0,
  drawings: queue.value?.filter(({ labelled }) => labelled).length ?? 0,
  loops: sum(queue.value ?? [], ({ labelled }) => labelled),
}));

/** Where each page stood when it was first seen. Labelling changes its certainty, and must not move it under the hand. */
const ranks = new Map<string, number>();
let [request, answered] = [0, 0];

const keyOf = ({ drawing, page }: PageAddress): string => `${drawing}/${page}`;

export async function refreshQueue(): Promise<void> {
  const own = ++request;
  const entries = await service.call('annotationQueue');
  if (own < answered) return;
  answered = own;
  for (const entry of entries)
    if (!ranks.has(keyOf(entry))) ranks.set(keyOf(entry), isConfirmed(entry) ? 2 : entry.certainty);
  queue.value = entries.toSorted((a, b) => ranks.get(keyOf(a))! - ranks.get(keyOf(b))!);
}

/** Milliseconds between readings, while a batch keeps changing the rows. */
const PAUSE = 400;

/** Keeps the queue up to date while the calling screen is on show. Each screen starts with the least certain. */
export function useQueue(): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const refresh = (): void => {
    timer = undefined;
    refreshQueue().catch(tellFailure);
  };
  ranks.clear();
  queue.value = null;
  refresh();
  watch(rows, () => (timer ??= setTimeout(refresh, PAUSE)));
  onScopeDispose(() => clearTimeout(timer));
}
