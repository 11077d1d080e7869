<script setup lang="ts">
import { computed } from 'vue';

import { STATUS_STYLES } from '../archive/status.ts';
import AppIcon from '../design/AppIcon.vue';
import PanelSection from '../design/PanelSection.vue';
import { counted, formatNumber, nameOfPath } from '../design/wording.ts';
import AlternativeGallery from './AlternativeGallery.vue';
import FindingItem from './FindingItem.vue';
import { assumptions, problems, repairs, statements } from './findings.ts';
import { accept, mesh, model, part, solution, verdict } from './open-drawing.ts';

/** A sheet of thousands of mended gaps is not read line by line. */
const MOST_LISTED = 200;

const OF_MODEL: Partial<Record<string, string>> = {
  verified: 'The model and the drawing agree in both directions.',
  review: 'The model differs from the drawing, or not all of it could be checked.',
  failed: 'The model could not be compared with this page.',
};

const style = computed(() => part.value && STATUS_STYLES[part.value.status]);
const sections = computed(() =>
  [
    { title: 'Problems', icon: null, all: problems.value },
    { title: 'Assumptions', icon: 'info' as const, all: assumptions.value },
    { title: 'Repairs', icon: 'repair' as const, all: repairs.value },
    { title: 'Statements', icon: 'ruler' as const, all: statements.value },
  ].filter(({ all }) => all.length),
);

const particulars = computed(() => {
  if (!solution.value || !mesh.value) return null;
  const { projection, tolerance } = solution.value.check;
  const surfaces = Map.groupBy(mesh.value.faces, ({ surface }) => surface);
  const builtAs =
    verdict.value?.reconstructor === 'shaft'
      ? 'A shaft, from its loops’ labels'
      : 'A solid that fits the views';
  return {
    'Compared with': `${counted(new Set(projection.map(({ view }) => view)).size, 'view')}, to ${formatNumber(tolerance)} mm`,
    ...(model.value ? { Model: nameOfPath(model.value) } : { 'Built as': builtAs }),
    Faces: [...surfaces]
      .map(([surface, { length }]) => counted(length, surface, surface === 'torus' ? 'tori' : undefined))
      .join(', '),
  };
});
</script>

<template>
  <div class="scroll grow" role="region" aria-label="Findings">
    <div v-if="part && style" class="notice" :data-tone="style.tone">
      <AppIcon :name="style.icon" />
      <p class="grow">
        {{ (model && OF_MODEL[part.status]) || style.meaning }}
      </p>
      <button v-if="part.accepted !== null" class="button" @click="accept(null)">Withdraw</button>
    </div>
    <AlternativeGallery v-if="part && part.meshes.length > 1" :meshes="part.meshes" />
    <PanelSection v-for="{ title, icon, all } in sections" :key="title" :title="title" :count="all.length">
      <ol>
        <FindingItem v-for="(problem, i) in all.slice(0, MOST_LISTED)" :key="i" :problem="problem">
          <AppIcon v-if="icon" :name="icon" :size="14" />
          <b v-else class="figure">{{ i + 1 }}</b>
        </FindingItem>
      </ol>
      <p v-if="all.length > MOST_LISTED" class="remark">And {{ all.length - MOST_LISTED }} more.</p>
    </PanelSection>
    <PanelSection v-if="particulars" title="Check">
      <div class="fields">
        <template v-for="(text, name) in particulars" :key="name">
          <span>{{ name }}</span><span>{{ text }}</span>
        </template>
      </div>
    </PanelSection>
  </div>
</template>

<style scoped>
.notice {
  align-items: center;
  margin: 10px 12px 2px;
}
.fields {
  grid-template-columns: 104px 1fr;
  gap: 0 8px;
}
b {
  min-width: 18px;
  padding: 0 4px;
  border-radius: 9px;
  background: var(--bad);
  color: var(--paper);
  font-size: 10.5px;
  font-weight: 650;
  line-height: 18px;
  text-align: center;
}
</style>
