<script setup lang="ts">
import { computed } from 'vue';
import { type Orbit, planeOf } from './orbit.ts';

const { orbit } = defineProps<{ orbit: Orbit }>();

const axes = computed(() => {
  const plane = planeOf(orbit);
  return ['X', 'Y', 'Z']
    .map((name, i) => ({ name, x: plane.x[i], y: -plane.y[i] }))
    .filter(({ x, y }) => Math.hypot(x, y) > 0.2);
});
</script>

<template>
  <svg width="64" height="64" viewBox="-32 -32 64 64" aria-hidden="true">
    <g v-for="{ name, x, y } in axes" :key="name">
      <line :x2="17 * x" :y2="17 * y" />
      <text :x="17 * x + (7 * x) / Math.hypot(x, y)" :y="17 * y + (7 * y) / Math.hypot(x, y)">
        {{ name }}
      </text>
    </g>
  </svg>
</template>

<style scoped>
svg {
  position: absolute;
  bottom: 0;
  left: 0;
  pointer-events: none;
}
line {
  stroke: var(--faint);
  stroke-linecap: round;
}
text {
  fill: var(--muted);
  font-size: 9.5px;
  dominant-baseline: central;
  text-anchor: middle;
}
</style>
