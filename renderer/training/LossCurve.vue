<script setup lang="ts">
import { computed, useTemplateRef } from 'vue';
import { useSize } from '../design/size.ts';

const { losses } = defineProps<{ losses: readonly number[] }>();

/** Pixels left for the axes' numbers. */
const [LEFT, TOP, BOTTOM, RIGHT] = [44, 8, 22, 8];

const frame = useTemplateRef('frame');
const size = useSize(frame);

/** Round numbers from zero to at least the highest loss. */
const ticks = computed(() => {
  const highest = Math.max(...losses, 0) || 1;
  const decade = 10 ** Math.floor(Math.log10(highest / 4));
  const step = decade * ([1, 2, 5].find((factor) => 4 * factor * decade >= highest) ?? 10);
  return Array.from({ length: Math.ceil(highest / step) + 1 }, (_, i) => Number((i * step).toPrecision(3)));
});

const x = (iteration: number): number =>
  LEFT + (iteration / Math.max(1, losses.length - 1)) * (size.value.width - LEFT - RIGHT);
const y = (loss: number): number =>
  TOP + (1 - loss / ticks.value.at(-1)!) * (size.value.height - TOP - BOTTOM);
const points = computed(() => losses.map((loss, i) => `${x(i)},${y(loss)}`).join(' '));
</script>

<template>
  <div ref="frame" class="curve">
    <p v-if="!losses.length" class="muted">The curve starts with the first iteration.</p>
    <svg v-else-if="size.width" role="img" aria-label="Loss curve">
      <g v-for="tick in ticks" :key="tick">
        <line :x1="LEFT" :x2="size.width - RIGHT" :y1="y(tick)" :y2="y(tick)" />
        <text :x="LEFT - 8" :y="y(tick) + 4" text-anchor="end">{{ tick }}</text>
      </g>

      <polygon :points="`${x(0)},${y(0)} ${points} ${x(losses.length - 1)},${y(0)}`" />
      <polyline :points="points" />
      <circle :cx="x(losses.length - 1)" :cy="y(losses.at(-1)!)" r="3" />
      <text :x="size.width - RIGHT" :y="size.height - 4" text-anchor="end">
        {{ losses.at(-1)!.toPrecision(3) }} after iteration {{ losses.length }}
      </text>
    </svg>
  </div>
</template>

<style scoped>
.curve {
  position: relative;
  min-height: 120px;
}
svg {
  position: absolute;
  width: 100%;
  height: 100%;
}
line {
  stroke: var(--rule);
  shape-rendering: crispedges;
}
text {
  fill: var(--muted);
  font-size: 11px;
  font-variant-numeric: tabular-nums;
}
polygon {
  fill: var(--accent-wash);
}
polyline {
  fill: none;
  stroke: var(--accent);
  stroke-linejoin: round;
  stroke-width: 1.75;
}
circle {
  fill: var(--accent);
}
</style>
