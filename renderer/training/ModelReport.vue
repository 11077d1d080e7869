<script setup lang="ts">
import { computed, ref } from 'vue';
import type { Change, Metrics } from '../../electron/service/api.ts';
import { describeChange } from '../../electron/service/wording.ts';
import AppIcon from '../design/AppIcon.vue';
import ChoiceField from '../design/ChoiceField.vue';
import VirtualList from '../design/VirtualList.vue';
import { counted, nameOfKind } from '../design/wording.ts';
import { showDrawing } from '../drawing/open-drawing.ts';
import LossCurve from './LossCurve.vue';
import ScoreCard from './ScoreCard.vue';
import { isWorse, subjectsOf } from './subjects.ts';

const { metrics } = defineProps<{ metrics: Metrics }>();

const subjects = computed(() => subjectsOf(metrics));
const chosen = ref('');
const shown = computed(() => subjects.value.find(({ title }) => title === chosen.value) ?? subjects.value[0]);

const occurring = computed(() => {
  const matrices = [shown.value.trained.confusion, shown.value.current.confusion];
  const occurs = (i: number): boolean =>
    matrices.some((rows) => rows[i].some(Boolean) || rows.some((row) => row[i]));
  return shown.value.labels.flatMap((_, i) => (occurs(i) ? [i] : []));
});

const describe = (change: Change): string => describeChange(change, nameOfKind);
</script>

<template>
  <p v-for="{ title } in subjects.filter(isWorse)" :key="title" class="notice" data-tone="doubt">
    <AppIcon name="review" />{{ title }}: this model did worse on your labels than the one before it. Label
    more drawings first.
  </p>
  <div v-if="metrics.sheets" class="row">
    <ChoiceField
      label="Figures for"
      :value="shown.title"
      :choices="subjects.map(({ title }) => [title, title] as const)"
      :commit="(title) => (chosen = title)"
    />
    <span v-if="shown.corrections?.count" class="muted" role="status" aria-label="Corrections">
      Of your {{ counted(shown.corrections.count, 'correction') }}, it makes
      {{ shown.corrections.trained }} by itself. The model before made {{ shown.corrections.current }}.
    </span>
  </div>
  <div class="report">
    <ScoreCard
      title="This model"
      :note="`cross-validated in ${shown.folds} folds`"
      :noun="shown.noun"
      :score="shown.trained"
      :labels="shown.labels"
      :shown="occurring"
    />
    <ScoreCard
      title="The model active before"
      :note="`on the same ${shown.noun}s`"
      :noun="shown.noun"
      :score="shown.current"
      :labels="shown.labels"
      :shown="occurring"
    />
    <section class="card column low">
      <h3 class="caption">Loss</h3>
      <LossCurve class="grow" :losses="shown.losses" />
    </section>
    <section class="card column low" aria-label="Changes">
      <h3 class="caption">{{ counted(metrics.changes.length, 'drawing') }} would change</h3>
      <p v-if="!metrics.changes.length" class="muted">
        Both models give the same first-ranked labels{{
          metrics.sheets
            ? `, on the ${counted(metrics.sheets.compared, 'drawing')} that both have read`
            : ' on every drawing'
        }}.
      </p>
      <VirtualList v-else v-slot="{ item }" class="changes" :items="metrics.changes" :row-height="26">
        <button class="item" :title="describe(item)" @click="showDrawing(item.drawing, item.page)">
          <span class="path clip">{{ item.path }}</span>
          <span class="grow muted clip what">{{ describe(item) }}</span>
        </button>
      </VirtualList>
    </section>
  </div>
</template>

<style scoped>
.report {
  display: grid;
  flex: 1 0 auto;
  grid-template: auto minmax(190px, 1fr) / 1fr 1fr;
  gap: 12px;
}
select {
  flex: 0 0 160px;
}
.low {
  gap: 6px;
}
.changes {
  margin: 0 -14px -8px;
}
.item {
  padding: 0 14px;
}
.path {
  max-width: 55%;
}
.what {
  text-align: right;
}
</style>
