import type { Correction } from '../../../core/correction.ts';
import type { Change } from '../../store/edits.ts';
import type { Store } from '../../store/store.ts';
import type { Order, PageWork } from '../workers/outcome.ts';

/** What a history comes to, by page. */
export function workOf(changes: readonly Change[]): Record<number, PageWork> {
  let pages: Record<number, { corrections: Correction[]; accepted: Record<number, string> }> = {};
  for (const change of changes) {
    if (change.kind === 'revert') {
      pages = {};
      continue;
    }
    const page = (pages[change.page] ??= { corrections: [], accepted: {} });
    if (change.kind === 'correct') page.corrections = page.corrections.concat(change.corrections);
    else if (change.kind === 'withdraw') page.corrections.splice(change.index, 1);
    else if (change.shape === null) delete page.accepted[change.part];
    else page.accepted[change.part] = change.shape;
  }
  return pages;
}

/** What the project adds to an order for one of its drawings. */
export const projectOrderOf = (store: Store, drawing: number): Pick<Order, 'work' | 'model'> => ({
  work: workOf(store.edits.changes(drawing)),
  model: store.models.weights(store.models.active()),
});
