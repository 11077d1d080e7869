<script setup lang="ts">
import { onMounted, onUnmounted } from 'vue';
import { isOverlaid } from '../commands/bindings.ts';
import AppIcon from '../design/AppIcon.vue';
import VirtualList from '../design/VirtualList.vue';
import ArchiveRow from './ArchiveRow.vue';
import type { Order } from './listing.ts';
import { current, currentIndex, order, selected, selectRow, shown } from './rows.ts';

const emit = defineEmits<{ open: [drawing: number] }>();

const COLUMNS: readonly [Order['by'], string][] = [
  ['path', 'Drawing'],
  ['status', 'Status'],
  ['features', 'Features'],
  ['ms', 'Time'],
  ['saved', 'File'],
];
const STEPS: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1, Home: -Infinity, End: Infinity };

function sortBy(by: Order['by']): void {
  order.value = { by, descending: order.value.by === by && !order.value.descending };
}

function onClick({ shiftKey, ctrlKey, metaKey }: MouseEvent, id: number): void {
  selectRow(id, shiftKey ? 'range' : ctrlKey || metaKey ? 'toggle' : 'alone');
}

/** The list's own keys, which also work from the search field. */
function onKey(event: KeyboardEvent): void {
  const target = event.target as Element;
  if (event.ctrlKey || event.metaKey || isOverlaid() || target.matches('button')) return;
  if (event.key === 'Enter' && !event.shiftKey)
    return emit('open', shown.value[Math.max(0, currentIndex.value)].id);
  if (!(event.key in STEPS) || (target.matches('input') && !event.key.startsWith('Arrow'))) return;
  event.preventDefault();
  const index = Math.max(0, Math.min(shown.value.length - 1, currentIndex.value + STEPS[event.key]));
  selectRow(shown.value[index].id, event.shiftKey ? 'range' : 'alone');
}

onMounted(() => addEventListener('keydown', onKey));
onUnmounted(() => removeEventListener('keydown', onKey));
</script>

<template>
  <div
    class="table column grow"
    role="grid"
    aria-label="Drawings"
    aria-multiselectable="true"
    :aria-rowcount="shown.length"
  >
    <div class="head" role="row">
      <span />
      <div
        v-for="[by, title] in COLUMNS"
        :key="by"
        role="columnheader"
        :class="by"
        :aria-sort="order.by !== by ? 'none' : order.descending ? 'descending' : 'ascending'"
      >
        <button class="row caption" @click="sortBy(by)">
          {{ title }}<AppIcon v-if="order.by === by" :name="order.descending ? 'down' : 'up'" :size="12" />
        </button>
      </div>
    </div>
    <VirtualList v-slot="{ item }" :items="shown" :row-height="56" :current="currentIndex" role="rowgroup">
      <ArchiveRow
        :row="item"
        :aria-selected="selected.has(item.id)"
        :aria-current="item.id === current"
        @click="onClick($event, item.id)"
        @dblclick="emit('open', item.id)"
      />
    </VirtualList>
  </div>
</template>

<style scoped>
.table {
  background: var(--paper);
}
.table :deep([role='row']) {
  display: grid;
  grid-template-columns: 158px 5fr 6fr 5fr 52px 62px;
  align-items: center;
  gap: 16px;
  padding: 0 12px;
}
.head {
  flex: 0 0 28px;
  overflow: hidden;
  border-bottom: 1px solid var(--rule);
}
.table > * {
  scrollbar-gutter: stable;
}
.head button {
  gap: 2px;
  width: 100%;
  height: 26px;
}
.head button:hover {
  color: var(--text);
}
.ms button {
  justify-content: flex-end;
}
</style>
