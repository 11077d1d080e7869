<script setup lang="ts">
import { computed } from 'vue';
import { run } from '../commands/bindings.ts';
import AppIcon from '../design/AppIcon.vue';
import { formatCount, formatRoughTime } from '../design/wording.ts';
import { loading, rebuilding } from '../drawing/open-drawing.ts';
import { saving } from '../saving/saving.ts';
import { opening } from '../start/opening.ts';
import { active, inTraining } from '../training/models.ts';
import { progress, project, screen, version } from './session.ts';
import { cursor } from './status.ts';

const HINTS = {
  archive: 'Enter opens a drawing. Shift or Ctrl selects several.',
  drawing:
    'Drag pans, the wheel zooms, and Shift-drag selects strokes. Tab steps through features, N through problems.',
  annotate: 'A digit labels the selected loop, Tab goes to the next, and Enter accepts them all.',
  models: 'A new model changes nothing until it is activated.',
};

const busy = computed(() => {
  if (rebuilding.value) return 'Rebuilding and checking';
  if (saving.value) return 'Saving';
  if (inTraining.value) return 'Training';
  return loading.value || opening.value ? 'Opening' : null;
});
</script>

<template>
  <footer class="row muted">
    <div class="row activity" role="status" aria-label="Activity">
      <template v-if="progress">
        <span class="figure">
          {{ progress.task === 'save' ? 'Saving' : 'Converting' }}: {{ formatCount(progress.done) }} of
          {{ formatCount(progress.total) }}
        </span>
        <span class="meter" role="progressbar" :aria-valuenow="progress.done" :aria-valuemax="progress.total">
          <i :style="{ width: `${(100 * progress.done) / progress.total}%` }" />
        </span>
        <span v-if="progress.secondsLeft !== null" class="figure"
          >About {{ formatRoughTime(progress.secondsLeft) }} left</span
        >
        <button @click="run('cancelBatch')">Stop</button>
      </template>
      <template v-else-if="busy"><AppIcon name="busy" :size="12" />{{ busy }}</template>
      <template v-else>Ready</template>
    </div>
    <span class="grow clip hint">{{ project && !progress ? HINTS[screen] : '' }}</span>
    <span v-if="cursor" class="figure">{{ cursor[0].toFixed(2) }}, {{ cursor[1].toFixed(2) }} mm</span>
    <span v-if="active" class="row clip" title="The active model"
      ><AppIcon name="model" :size="12" />{{ active.name }}</span
    >
    <span v-else>{{ version && `Orthosolid ${version}` }}</span>
  </footer>
</template>

<style scoped>
footer {
  flex: 0 0 24px;
  gap: 18px;
  padding: 0 12px;
  border-top: 1px solid var(--rule);
  background: var(--chrome);
  font-size: 11.5px;
}
.activity {
  flex: none;
  gap: 8px;
  color: var(--text);
}
.meter {
  width: 160px;
  background: var(--rule-strong);
}
button {
  color: var(--accent);
}
</style>
