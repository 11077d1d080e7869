<script setup lang="ts" generic="Item">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { useSize } from './size.ts';

/** Only the rows in sight exist, so ten thousand cost what twenty do. */
const {
  items,
  rowHeight,
  current = -1,
} = defineProps<{
  items: readonly Item[];
  rowHeight: number;
  /** The index of the row to keep in sight. */
  current?: number;
}>();
defineSlots<{ default(row: { item: Item; index: number }): unknown }>();

const SPARE_ROWS = 4;

const list = useTemplateRef('list');
const size = useSize(list);
const topRow = ref(0);

const slots = computed(() => Math.ceil(size.value.height / rowHeight) + 2 * SPARE_ROWS + 1);
const inSight = computed(() => {
  const first = Math.max(0, Math.min(topRow.value - SPARE_ROWS, items.length - slots.value));
  return items.slice(first, first + slots.value).map((item, i) => ({ item, index: first + i }));
});

function follow(): void {
  topRow.value = Math.floor((list.value?.scrollTop ?? 0) / rowHeight);
}

watch(
  [() => current, list],
  ([index, element]) => {
    if (!element || index < 0) return;
    const lowest = (index + 1) * rowHeight - element.clientHeight;
    element.scrollTop = Math.min(index * rowHeight, Math.max(lowest, element.scrollTop));
  },
  { flush: 'post' },
);
</script>

<template>
  <div ref="list" class="scroll grow" tabindex="-1" @scroll.passive="follow">
    <div class="rows" :style="{ height: `${items.length * rowHeight}px` }">
      <div
        v-for="{ item, index } in inSight"
        :key="index"
        class="slot"
        :style="{ height: `${rowHeight}px`, top: `${index * rowHeight}px` }"
      >
        <slot :item="item" :index="index" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.scroll {
  outline: 0;
  overflow-anchor: none;

  will-change: scroll-position;
}
.rows {
  position: relative;
}
.slot {
  position: absolute;
  display: grid;
  width: 100%;
  contain: strict;
}
</style>
