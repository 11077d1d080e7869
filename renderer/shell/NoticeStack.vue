<script setup lang="ts">
import AppIcon from '../design/AppIcon.vue';
import { dismiss, type Notice, notices } from './notices.ts';

const ICONS = { good: 'tick', doubt: 'info', bad: 'failed' } as const;

function act(notice: Notice): unknown {
  dismiss(notice);
  return notice.action?.run();
}
</script>

<template>
  <div class="stack column">
    <div
      v-for="notice in notices"
      :key="notice.text"
      class="row"
      :role="notice.tone === 'bad' ? 'alert' : 'status'"
      :data-tone="notice.tone"
    >
      <AppIcon class="toned" :name="ICONS[notice.tone]" />
      <span class="prose">{{ notice.text }}</span>
      <button v-if="notice.action" class="button" @click="act(notice)">{{ notice.action.title }}</button>
      <button class="tool" aria-label="Dismiss" @click="dismiss(notice)">
        <AppIcon name="close" :size="13" />
      </button>
    </div>
  </div>
</template>

<style scoped>
.stack {
  position: fixed;
  z-index: 10;
  right: 14px;
  bottom: 36px;
  align-items: flex-end;
  gap: 8px;
  max-width: 520px;
  pointer-events: none;
}
.row {
  gap: 9px;
  padding: 6px 6px 6px 12px;
  border-radius: 7px;
  background: var(--raised);
  box-shadow: var(--shadow);
  pointer-events: auto;
}
</style>
