<script setup lang="ts">
import { computed } from 'vue';
import { distance3, subtract3 } from '../../core/geometry/space.ts';
import { formatSize } from '../../core/problem.ts';
import { type Orbit, toScreen } from './orbit.ts';
import type { Landmark } from './picking.ts';

/** Up to two points. */
const { orbit, ends } = defineProps<{ orbit: Orbit; ends: readonly Landmark[] }>();

const pixels = computed(() => ends.map(({ at }) => toScreen(orbit, at)));
const diameters = computed(() =>
  ends.flatMap(({ diameter }) => (diameter ? [`Ø${formatSize(diameter)}`] : [])),
);
const apart = computed(() => {
  if (ends.length < 2) return null;
  const [x, y, z] = subtract3(ends[1].at, ends[0].at).map((size) => formatSize(Math.abs(size)));
  return { length: formatSize(distance3(ends[0].at, ends[1].at)), parts: `X ${x} · Y ${y} · Z ${z}` };
});
</script>

<template>
  <svg aria-hidden="true">
    <polyline :points="pixels.flat().join(' ')" />
    <circle v-for="([x, y], i) in pixels" :key="i" :cx="x" :cy="y" r="3.5" />
  </svg>
  <output class="palette figure" aria-label="Measurement">
    <b v-if="apart">{{ apart.length }} mm</b>
    <span v-if="apart" class="muted">{{ apart.parts }}</span>
    <span v-if="diameters.length">{{ diameters.join(' to ') }}</span>
    <span v-if="!apart && !diameters.length" class="muted">Click two corners, round edges or faces</span>
  </output>
</template>

<style scoped>
svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  pointer-events: none;
}
polyline {
  fill: none;
  stroke: var(--accent-fill);
  stroke-width: 1.5;
}
circle {
  fill: #fff;
  stroke: var(--accent-fill);
  stroke-width: 2;
}
output {
  top: 46px;
  right: 8px;
  gap: 10px;
  padding: 4px 10px;
  pointer-events: none;
}
b {
  font-weight: 600;
}
</style>
