<script setup lang="ts">
import { computed, ref, useTemplateRef, watch } from 'vue';
import { add, distance, type Point, scale, subtract, unit } from '../../core/geometry/point.ts';
import { formatNumber, parseNumber } from '../design/wording.ts';
import { ROLE_STYLES, ROLES } from '../sheet/roles.ts';
import { asking, cancelTool, click, clicked, drawingRole, finishTool, type Tool } from './tools.ts';

/** `aim` is where the next click would land. */
const { tool, aim } = defineProps<{ tool: Tool; aim: Point | null }>();

const field = useTemplateRef('field');
const typed = ref('');
const size = computed(() => Math.max(0, parseNumber(typed.value) ?? 0));
const wanted = computed(() =>
  asking.value ? tool.asks : clicked.value.length === 1 ? tool.measures : undefined,
);
const measured = computed(() => {
  const [from, to = aim] = clicked.value;
  return from && to ? formatNumber(distance(from, to), 2) : '';
});

// The click that brings the field up ends after it has come, and would take the focus away again.
watch(field, (input) => {
  typed.value = '';
  requestAnimationFrame(() => input?.focus());
});

function submit(): void {
  if (!size.value) return;
  if (asking.value) return finishTool(size.value);
  const [from] = clicked.value;
  const direction: Point = aim && distance(from, aim) ? unit(subtract(aim, from)) : [1, 0];
  click(add(from, scale(direction, size.value)));
}
</script>

<template>
  <form class="palette" aria-label="Tool" @submit.prevent="submit" @keydown.esc="cancelTool">
    <span class="clip" role="status">{{
      tool.prompts[clicked.length] ?? 'Type its length, then press Enter'
    }}</span>
    <label v-if="wanted" class="field">
      <span class="muted figure name">{{ wanted }}</span>
      <input
        ref="field"
        v-model="typed"
        class="figure"
        inputmode="decimal"
        :aria-label="wanted"
        :aria-invalid="typed !== '' && !size"
        :placeholder="measured"
      />
    </label>
    <select
      v-if="tool.draws"
      v-model="drawingRole"
      aria-label="Role of new strokes"
      @change="($event.target as HTMLElement).blur()"
    >
      <option v-for="role in ROLES" :key="role" :value="role">{{ ROLE_STYLES[role].title }}</option>
    </select>
    <kbd>Esc</kbd>
  </form>
</template>

<style scoped>
form {
  bottom: 10px;
  left: 50%;
  gap: 10px;
  width: max-content;
  max-width: calc(100% - 20px);
  height: 34px;
  padding: 0 8px 0 12px;
  border-color: var(--accent);
  translate: -50%;
}
.field {
  flex: 0 0 150px;
  width: 150px;
}
.name {
  flex: none;
}
input {
  text-align: right;
}
select {
  flex: none;
  width: auto;
}
</style>
