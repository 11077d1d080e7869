<script setup lang="ts">
import type { Point } from '../../core/geometry/point.ts';
import type { LabelledLoop } from '../../core/shaft/labelling.ts';
import AppIcon from '../design/AppIcon.vue';
import { colourOfKind } from '../design/ink.ts';
import { formatShare, nameOfKind } from '../design/wording.ts';
import { selection, selectLoop } from '../drawing/selection.ts';
import { certaintyOf, isDoubtful } from './loops.ts';

const { hovered } = defineProps<{
  /** In pixels. */
  tags: readonly { loop: LabelledLoop; at: Point; middle: Point }[];
  /** Whether all leaders are drawn, or only that of the loop in hand. */
  leaders: boolean;
  hovered?: LabelledLoop;
}>();
const emit = defineEmits<{ hover: [LabelledLoop | undefined] }>();

const isLit = (loop: LabelledLoop): boolean => loop === hovered || loop === selection.value.loop;
</script>

<template>
  <svg class="leaders placed" aria-hidden="true">
    <g v-for="{ loop, at, middle } in tags" :key="loop.id" :class="{ lit: isLit(loop) }">
      <polyline v-if="leaders || isLit(loop)" :points="[...at, ...middle].join(' ')" />
      <circle :cx="at[0]" :cy="at[1]" :r="leaders ? 2 : 3.5" />
    </g>
  </svg>
  <button
    v-for="{ loop, middle } in tags"
    :key="loop.id"
    class="tag row placed"
    tabindex="-1"
    :class="{ doubtful: isDoubtful(loop), hovered: loop === hovered }"
    :aria-pressed="loop === selection.loop"
    :style="{
      translate: `${Math.round(middle[0])}px ${Math.round(middle[1])}px`,
      '--kind': colourOfKind(loop.label),
    }"
    @click="selectLoop(loop)"
    @pointerenter="emit('hover', loop)"
    @pointerleave="emit('hover', undefined)"
  >
    {{ nameOfKind(loop.label) }}
    <AppIcon v-if="loop.given" name="tick" :size="11" />
    <span v-else class="figure">{{ formatShare(certaintyOf(loop)) }}</span>
  </button>
</template>

<style scoped>
.leaders {
  width: 100%;
  height: 100%;
  color: var(--faint);
  pointer-events: none;
}
.lit {
  color: var(--accent);
  stroke-width: 1.5;
}
polyline {
  stroke: currentColor;
}
g:not(.lit) {
  stroke-width: 0.75;
}
circle {
  fill: currentColor;
}
.tag {
  gap: 4px;
  height: 18px;
  padding: 0 4px 0 7px;
  border: 1px solid var(--rule-strong);
  border-radius: 4px;
  background: var(--raised);
  box-shadow: inset 3px 0 var(--kind);
  font-size: 10.5px;
  font-weight: 500;
  white-space: nowrap;
  transform: translate(-50%, -50%);
}
.tag > * {
  flex: none;
  opacity: 0.75;
}
.doubtful {
  border: 1px dashed var(--doubt);
  color: var(--doubt);
}
.hovered {
  border-color: var(--accent);
}
.tag[aria-pressed='true'] {
  border: 1px solid var(--accent-fill);
  background: var(--accent-fill);
  color: #fff;
}
</style>
