import { computed, onScopeDispose, ref, shallowRef, watch } from 'vue';
import { correctionsOf } from '../../core/correction.ts';
import { distance3 } from '../../core/geometry/space.ts';
import { EXACT } from '../../core/geometry/tolerance.ts';
import type { Workings } from '../../core/multiview/workings.ts';
import { apply } from '../drawing/corrections.ts';
import { detail, page, pageIndex, subject, verdict } from '../drawing/open-drawing.ts';
import { messageOf } from '../shell/notices.ts';
import { service } from '../shell/service.ts';

export type Cell = Workings['cells'][number];

/** The last that arrived for this page. They lag behind a correction while `solving`. */
export const workings = shallowRef<Workings | null>(null);
export const solving = ref(false);
export const failure = ref<string | null>(null);
/** What the solid's pane shows. */
export const showing = ref<'solid' | 'wireframe' | 'cells'>('solid');
export const hoveredCell = shallowRef<Cell | null>(null);

export const isFromViews = computed(() => verdict.value?.reconstructor !== 'shaft');

/** Whether the user has decided this cell. */
export function isPinned({ at }: Cell): boolean {
  const pins = correctionsOf(page.value?.corrections ?? [], 'cell');
  return (pins.findLast((pin) => distance3(pin.at, at) < EXACT)?.material ?? null) !== null;
}

export const setCell = ({ at }: Cell, material: boolean | null): Promise<boolean> =>
  apply({ kind: 'cell', at, material });

/** The workings cost a second solve, so they are kept up to date only while the calling panel is on show. */
export function useWorkings(): void {
  const clear = (): void => {
    [workings.value, showing.value, hoveredCell.value, solving.value] = [null, 'solid', null, false];
  };
  watch(subject, clear);
  onScopeDispose(clear);
  watch(
    page,
    async (_now, _before, onCleanup) => {
      if (!detail.value || !isFromViews.value) return clear();
      let outdated = false;
      onCleanup(() => (outdated = true));
      [solving.value, failure.value] = [true, null];
      try {
        const answer = await service.call('workings', {
          drawing: detail.value.row.id,
          page: pageIndex.value,
        });
        if (!outdated) workings.value = answer;
      } catch (error) {
        if (!outdated) [workings.value, failure.value] = [null, messageOf(error)];
      }
      if (!outdated) solving.value = false;
    },
    { immediate: true, flush: 'post' },
  );
}
