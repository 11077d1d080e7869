<script setup lang="ts">
import { computed } from 'vue';
import type { Box } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import { problems } from './findings.ts';
import { selection, selectView, visit } from './selection.ts';
import { nameOfView, outlinedViews } from './sheet-display.ts';
import { tool } from './tools.ts';

defineProps<{ place: (at: Point) => { translate: string } }>();

/** More would bury the sheet. The list has them all. */
const MOST_PINS = 40;

const pins = computed(() =>
  problems.value
    .slice(0, MOST_PINS)
    .flatMap((problem, i) => (problem.at ? [{ problem, at: problem.at, number: i + 1 }] : [])),
);

const corner = ({ minX, maxY }: Box): Point => [minX, maxY];
</script>

<template>
  <button
    v-for="{ view, box } in outlinedViews"
    :key="view.id"
    class="view placed"
    :class="{ passive: tool }"
    tabindex="-1"
    :aria-pressed="selection.view === view"
    :style="place(corner(box))"
    @click="selectView(view)"
  >
    {{ nameOfView(view) }}
  </button>
  <button
    v-for="{ problem, at, number } in pins"
    :key="number"
    class="pin placed figure"
    :class="{ passive: tool }"
    tabindex="-1"
    :title="problem.message"
    :aria-label="`Problem ${number}`"
    :aria-pressed="selection.problem === problem"
    :style="place(at)"
    @click="visit(problem)"
  >
    {{ number }}
  </button>
  <i v-if="selection.problem?.at" class="ring placed" :style="place(selection.problem.at)" />
</template>

<style scoped>
.passive,
.ring {
  pointer-events: none;
}
.view {
  margin-top: -14px;
  padding: 0 4px;
  border-radius: 3px 3px 0 0;
  background: var(--chrome);
  color: var(--muted);
  font-size: 10px;
  line-height: 14px;
  white-space: nowrap;
}
.view:hover,
.view[aria-pressed='true'] {
  color: var(--accent);
}
.pin {
  min-width: 18px;
  height: 18px;
  margin: -21px 0 0 3px;
  padding: 0 4px;
  border-radius: 9px 9px 9px 1px;
  background: var(--bad);
  box-shadow: 0 0 0 1.5px var(--paper);
  color: var(--paper);
  font-size: 10.5px;
  font-weight: 650;
}
.pin[aria-pressed='true'] {
  z-index: 1;
  background: var(--accent);
}
.ring {
  width: 14px;
  height: 14px;
  margin: -7px;
  border: 2px solid var(--accent);
  border-radius: 50%;
}
</style>
