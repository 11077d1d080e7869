<script setup lang="ts">
import { ref, watchEffect } from 'vue';
import type { Point3 } from '../../core/geometry/space.ts';
import { formatSize } from '../../core/problem.ts';
import AppIcon from '../design/AppIcon.vue';
import type { Extent } from './extent.ts';
import type { Up } from './orbit.ts';
import type { Section } from './section.ts';

const { extent, up } = defineProps<{ extent: Extent; up: Up }>();
const emit = defineEmits<{ cut: [Section] }>();

/** It starts parallel to the main view, with the near half cut away. */
const axis = ref(up === 'y' ? 2 : 1);
const flipped = ref(false);
const share = ref(0.5);

const position = (): number =>
  extent.least[axis.value] * (1 - share.value) + extent.most[axis.value] * share.value;

watchEffect(() => {
  const sense = (up === 'z' && axis.value === 1) === flipped.value ? 1 : -1;
  const along = (i: number): number => (i === axis.value ? sense : 0);
  const normal: Point3 = [along(0), along(1), along(2)];
  emit('cut', { normal, offset: sense * position() });
});
</script>

<template>
  <div class="palette" role="group" aria-label="Section">
    <button
      v-for="(name, i) in ['X', 'Y', 'Z']"
      :key="name"
      class="tool"
      :aria-pressed="axis === i"
      @click="axis = i"
    >
      {{ name }}
    </button>
    <input v-model.number="share" type="range" min="0" max="1" step="0.005" aria-label="Position" />
    <span class="figure muted">{{ formatSize(position()) }}</span>
    <button
      class="tool"
      title="Keep the other side"
      aria-label="Keep the other side"
      @click="flipped = !flipped"
    >
      <AppIcon name="flip" />
    </button>
  </div>
</template>

<style scoped>
.palette {
  right: 8px;
  bottom: 8px;
}
input {
  width: 110px;
  margin-left: 6px;
}
span {
  width: 48px;
  text-align: center;
}
</style>
