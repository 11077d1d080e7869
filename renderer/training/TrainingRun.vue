<script setup lang="ts">
import { computed } from 'vue';
import type { TrainingProgress } from '../../electron/service/api.ts';
import AppIcon from '../design/AppIcon.vue';
import { service } from '../shell/service.ts';
import { training } from '../shell/session.ts';
import LossCurve from './LossCurve.vue';

const PHASES: readonly [TrainingProgress['phase'], string][] = [
  ['reading', 'Read the labels'],
  ['fitting', 'Fit the weights'],
  ['validating', 'Cross-validate'],
  ['comparing', 'Compare on the archive'],
];

const reached = computed(() =>
  Math.max(
    0,
    PHASES.findIndex(([phase]) => phase === training.value?.phase),
  ),
);
const shareOf = (phase: number): number =>
  phase === reached.value && training.value?.total
    ? training.value.done / training.value.total
    : Number(phase < reached.value);
</script>

<template>
  <header class="toolbar">
    <h1 class="grow">Training</h1>
    <button class="button" :disabled="!training" @click="service.call('cancelTraining')">
      <AppIcon name="stop" />Cancel
    </button>
  </header>
  <div class="run column grow">
    <ol class="card">
      <li
        v-for="([phase, title], i) in PHASES"
        :key="phase"
        :class="{ muted: i !== reached }"
        :aria-current="i === reached"
      >
        <span class="row"
          ><AppIcon :name="i < reached ? 'tick' : i === reached ? 'busy' : 'pending'" :size="14" />{{
            title
          }}</span
        >
        <div class="meter"><i :style="{ width: `${100 * shareOf(i)}%` }" /></div>
      </li>
    </ol>
    <section class="card column grow">
      <h3 class="caption">Loss</h3>
      <LossCurve class="grow" :losses="training?.losses ?? []" />
    </section>
  </div>
</template>

<style scoped>
header {
  padding-left: 16px;
}
h1 {
  font-size: 13.5px;
}
.run {
  gap: 12px;
  padding: 16px;
}
ol {
  display: grid;
  grid-template-columns: repeat(4, 1fr);
  gap: 16px;
}
.meter {
  margin-top: 8px;
}
section {
  gap: 8px;
  max-height: 460px;
}
</style>
