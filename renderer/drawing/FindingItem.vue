<script setup lang="ts">
import { computed, useTemplateRef, watch } from 'vue';
import { distance } from '../../core/geometry/point.ts';
import { formatSize, type Problem } from '../../core/problem.ts';
import { apply, drawnPoint } from './corrections.ts';
import { sheet } from './open-drawing.ts';
import { selection, visit } from './selection.ts';

const { problem } = defineProps<{ problem: Problem }>();

const element = useTemplateRef('element');
const current = computed(() => selection.value.problem === problem);
watch(current, (now) => now && element.value?.scrollIntoView({ block: 'nearest' }));

/** The dimension whose text contradicts the geometry, where that is the problem. */
const disputed = computed(() => {
  const { code, at } = problem;
  if (code !== 'typed-dimension' || !at) return undefined;
  return sheet.value?.dimensions.find(({ textAt }) => distance(textAt, at) <= sheet.value!.tolerance.point);
});

function trust(side: 'typed' | 'drawn'): void {
  if (disputed.value) void apply({ kind: 'trust', textAt: drawnPoint(disputed.value.textAt), trust: side });
}
</script>

<template>
  <li ref="element">
    <button class="item" :aria-current="current" @click="visit(problem)">
      <span class="sign"><slot /></span>
      <span class="grow prose">{{ problem.message }}</span>
    </button>
    <div v-if="disputed?.callout" class="row">
      <button class="button" @click="trust('typed')">
        Use {{ formatSize(disputed.callout.size) }}, as typed
      </button>
      <button class="button" @click="trust('drawn')">Use {{ formatSize(disputed.drawn) }}, as drawn</button>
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
