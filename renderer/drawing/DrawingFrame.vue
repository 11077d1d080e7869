<script setup lang="ts">
import EmptyState from '../design/EmptyState.vue';
import { detail, failure, openDrawing, opened, ready, rebuilding } from './open-drawing.ts';
</script>

<template>
  <div
    class="frame pane grow"
    role="group"
    aria-label="Workspace"
    :aria-busy="(!ready && !failure) || rebuilding > 0"
  >
    <EmptyState
      v-if="failure"
      icon="failed"
      tone="bad"
      title="This drawing could not be opened"
      :text="failure"
    >
      <button class="button" @click="opened !== null && openDrawing(opened)">Try again</button>
    </EmptyState>
    <!-- The last drawing stays under the veil, so that going from one to the next does not flicker. -->
    <div v-else-if="detail" class="frame grow" :inert="!ready"><slot /></div>
    <EmptyState v-if="!ready && !failure" class="veil" icon="busy" title="Converting the drawing" />
  </div>
</template>

<style scoped>
.frame {
  display: flex;
  min-height: 0;
}
.veil {
  position: absolute;
  z-index: 4;
  inset: 0;
  animation: appear 0.25s step-end;
}
.frame + .veil {
  background: color-mix(in srgb, var(--panel) 88%, transparent);
}
@keyframes appear {
  from {
    opacity: 0;
  }
}
</style>
