<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import type { Problem } from '../../core/problem.ts';
import { remediesFor } from './remedies.ts';
import { selection, visit } from './selection.ts';

const { problem } = defineProps<{ problem: Problem }>();

const element = useTemplateRef('element');
const remedies = computed(() => remediesFor(problem));
const current = computed(() => selection.value.problem === problem);
watch(current, (now) => now && element.value?.scrollIntoView({ block: 'nearest' }));
</script>

<template>
  <li ref="element">
    <button class="item" :aria-current="current" @click="visit(problem)">
      <span class="sign"><slot /></span>
      <span class="grow prose">{{ problem.message }}</span>
    </button>
    <div v-if="remedies.length" class="row">
      <button v-for="{ title, run } in remedies" :key="title" class="button" @click="run">{{ title }}</button>
    </div>
  </li>
</template>

<style scoped>
.item {
  align-items: start;
  gap: 8px;
  padding-block: 5px;
}
.sign {
  display: grid;
  flex: none;
  place-items: center;
  min-width: 18px;
  height: 18px;
  color: var(--muted);
}
.row {
  flex-wrap: wrap;
  padding: 3px 12px 8px 38px;
}
</style>
