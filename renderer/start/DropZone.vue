<script setup lang="ts">
import { ref } from 'vue';
import { isOverlaid } from '../commands/bindings.ts';
import EmptyState from '../design/EmptyState.vue';
import { service } from '../shell/service.ts';
import { openDropped } from './dropping.ts';

const over = ref(false);

function onOver(event: DragEvent): void {
  if (!event.dataTransfer?.types.includes('Files')) return;
  // Even over a dialog: a browser would otherwise leave the app to show the file.
  event.preventDefault();
  over.value = !isOverlaid();
}

function onDrop(event: DragEvent): void {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  if (over.value) void openDropped(event.dataTransfer);
  over.value = false;
}

// It lives as long as the window does.
addEventListener('dragover', onOver);
addEventListener('drop', onDrop);
</script>

<template>
  <div v-if="over" class="zone column" aria-label="Drop zone" @dragleave="over = false">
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
