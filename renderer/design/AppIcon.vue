<script setup lang="ts">
import { type IconName, ICONS } from './icons.ts';

const { size = 16 } = defineProps<{ name: IconName; size?: number }>();
</script>

<template>
  <svg
    :class="{ spinning: name === 'busy' }"
    :width="size"
    :height="size"
    viewBox="0 0 16 16"
    aria-hidden="true"
  >
    <path :d="ICONS[name]" />
  </svg>
</template>

<style scoped>
svg {
  flex: none;
}
path {
  fill: none;
  stroke: currentColor;
  stroke-linecap: round;
  stroke-linejoin: round;
  stroke-width: 1.25px;
  vector-effect: non-scaling-stroke;
}
.spinning {
  animation: spin 1s steps(12) infinite;
}
@keyframes spin {
  to {
    rotate: 1turn;
  }
}
</style>
