<script setup lang="ts">
import { computed } from 'vue';
import type { Change, Metrics } from '../../electron/service/api.ts';
import AppIcon from '../design/AppIcon.vue';
import VirtualList from '../design/VirtualList.vue';
import { counted, nameOfKind } from '../design/wording.ts';
import { showDrawing } from '../drawing/open-drawing.ts';
import LossCurve from './LossCurve.vue';
import ScoreCard from './ScoreCard.vue';

const { metrics } = defineProps<{ metrics: Metrics }>();

const occurring = computed(() => {
  const matrices = [metrics.trained.confusion, metrics.current.confusion];
  const occurs = (i: number): boolean =>
    matrices.some((rows) => rows[i].some(Boolean) || rows.some((row) => row[i]));
  return metrics.labels.flatMap((_, i) => (occurs(i) ? [i] : []));
});

function describe({ loops }: Change): string {
  const groups = Map.groupBy(loops, ({ from, to }) => `${nameOfKind(from)} → ${nameOfKind(to)}`);
  return [...groups]
    .map(([change, all]) => (all.length > 1 ? `${change} ×${all.length}` : change))
    .join(', ');
}
</script>

<template>
  <p v-if="metrics.trained.accuracy < metrics.current.accuracy" class="notice" data-tone="doubt">
    <AppIcon name="review" />This model did worse on your labels than the one before it. Label more drawings
    first.
  </p>
  <div class="report">
    <ScoreCard
      title="This model"
      :note="`cross-validated in ${metrics.folds} folds`"
      :score="metrics.trained"
      :labels="metrics.labels"
      :shown="occurring"
    />
    <ScoreCard
      title="The model active before"
      note="on the same loops"
      :score="metrics.current"
      :labels="metrics.labels"
      :shown="occurring"
    />
    <section class="card column low">
      <h3 class="caption">Loss</h3>
      <LossCurve class="grow" :losses="metrics.losses" />
    </section>
    <section class="card column low" aria-label="Changes">
      <h3 class="caption">{{ counted(metrics.changes.length, 'drawing') }} would change</h3>
      <p v-if="!metrics.changes.length" class="muted">
        Both models give every drawing the same first-ranked labels.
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
