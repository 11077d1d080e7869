<script setup lang="ts">
import { onMounted, onUnmounted, ref } from 'vue';
import EmptyState from '../design/EmptyState.vue';
import { service } from '../shell/service.ts';
import { openDropped } from './dropping.ts';

const over = ref(false);

function onEnter({ dataTransfer }: DragEvent): void {
  over.value = dataTransfer?.types.includes('Files') ?? false;
}

function onDrop({ dataTransfer }: DragEvent): void {
  over.value = false;
  if (dataTransfer) void openDropped(dataTransfer);
}

onMounted(() => addEventListener('dragenter', onEnter));
onUnmounted(() => removeEventListener('dragenter', onEnter));
</script>

<template>
  <div
    v-if="over"
    class="zone column"
    aria-label="Drop zone"
    @dragover.prevent
    @dragleave="over = false"
    @drop.prevent="onDrop"
  >
    <EmptyState
      icon="archive"
      tone="accent"
      title="Drop to open"
      :text="
        service.desktop
          ? 'A folder, a zip or a drawing.'
          : 'A browser is told no paths, so the files are copied into a new project.'
      "
    />
  </div>
</template>

<style scoped>
.zone {
  position: fixed;
  z-index: 20;
  inset: 0;
  outline: 2px dashed var(--accent);
  outline-offset: -14px;
  background: color-mix(in srgb, var(--panel) 94%, transparent);
}
.zone > * {
  pointer-events: none;
}
</style>
