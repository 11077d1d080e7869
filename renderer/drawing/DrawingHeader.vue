<script setup lang="ts">
import { computed } from 'vue';
import StatusBadge from '../archive/StatusBadge.vue';
import { useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import AppIcon from '../design/AppIcon.vue';
import ChoiceField from '../design/ChoiceField.vue';
import { nameOfPath } from '../design/wording.ts';
import { service } from '../shell/service.ts';
import {
  detail,
  pageIndex,
  part,
  partIndex,
  ready,
  rebuilding,
  row,
  showPart,
  takeStep,
} from './open-drawing.ts';

const parts = computed(() =>
  (ready.value ? detail.value!.pages : []).flatMap(({ name, parts: own }, page, pages) =>
    own.map((_, index) => ({
      page,
      index,
      title: [pages.length > 1 && (name || `Page ${page + 1}`), own.length > 1 && `Part ${index + 1}`]
        .filter(Boolean)
        .join(', '),
    })),
  ),
);
const shown = computed(() =>
  parts.value.findIndex(({ page, index }) => page === pageIndex.value && index === partIndex.value),
);

const history = (call: 'undo' | 'redo' | 'revert'): Promise<boolean> =>
  takeStep(({ drawing }) => service.call(call, drawing));

useCommands({
  undo: {
    run: () => history('undo'),
    enabled: () => ready.value && (detail.value?.undo || rebuilding.value),
    title: () => detail.value?.undo && `Undo: ${detail.value.undo}`,
  },
  redo: {
    run: () => history('redo'),
    enabled: () => ready.value && detail.value?.redo,
    title: () => detail.value?.redo && `Redo: ${detail.value.redo}`,
  },
  revert: { run: () => history('revert'), enabled: () => ready.value && detail.value?.row.edits },
});
</script>

<template>
  <header class="toolbar" aria-label="Drawing">
    <div class="steps">
      <CommandButton command="previousDrawing" />
      <CommandButton command="nextDrawing" />
    </div>
    <h1 class="clip" :title="row?.path">{{ nameOfPath(row?.path ?? '') }}</h1>
    <ChoiceField
      v-if="parts.length > 1"
      label="Page and part"
      :value="shown"
      :choices="parts.map(({ title }, i) => [i, title] as const)"
      :commit="(i) => showPart(parts[i].page, parts[i].index)"
    />
    <span role="status" aria-label="Verdict">
      <span v-if="rebuilding" class="row muted"><AppIcon name="busy" :size="14" />Rebuilding</span>
      <StatusBadge v-else-if="ready && part" :status="part.status" />
    </span>
    <span class="grow" />
    <div class="steps">
      <CommandButton command="undo" />
      <CommandButton command="redo" />
    </div>
    <span class="divider" />
    <slot />
  </header>
</template>

<style scoped>
.steps {
  display: flex;
  flex: none;
}
h1 {
  margin: 0 6px 0 2px;
  font-size: 13.5px;
}
select {
  width: auto;
  max-width: 200px;
  margin-right: 6px;
}
[role='status'] {
  flex: none;
}
</style>
