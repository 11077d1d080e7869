<script setup lang="ts">
import { onMounted, useTemplateRef } from 'vue';
import AppIcon from './AppIcon.vue';

const { width = 460 } = defineProps<{ title: string; width?: number }>();
const emit = defineEmits<{ close: []; submit: [] }>();
const dialog = useTemplateRef('dialog');

onMounted(() => dialog.value?.showModal());
</script>

<template>
  <dialog ref="dialog" :aria-label="title" :style="{ width: `${width}px` }" @close="emit('close')">
    <form class="column" novalidate @submit.prevent="emit('submit')">
      <h2>{{ title }}</h2>
      <div class="body column"><slot /></div>
      <footer v-if="$slots.actions" class="row"><slot name="actions" /></footer>
      <button type="button" class="tool close" aria-label="Close" @click="emit('close')">
        <AppIcon name="close" />
      </button>
    </form>
  </dialog>
</template>

<style scoped>
dialog {
  max-width: calc(100vw - 48px);
  max-height: none;
  margin: auto;
  padding: 0;
  border: 0;
  border-radius: 9px;
  background: var(--panel);
  box-shadow: var(--shadow);
  color: inherit;
}
dialog::backdrop {
  background: light-dark(#1a202b40, #00000088);
}
form {
  max-height: calc(100vh - 56px);
}
h2 {
  padding: 14px 48px 12px 16px;
  font-size: 14px;
}
.close {
  position: absolute;
  top: 11px;
  right: 11px;
}
.body {
  gap: 10px;
  padding: 2px 16px 16px;
}
footer {
  justify-content: flex-end;
  gap: 8px;
  padding: 10px 16px;
  border-top: 1px solid var(--rule);
}
</style>
