<script setup lang="ts">
import { computed } from 'vue';
import { formatNumber } from '../design/wording.ts';
import { STATUS_STYLES } from '../archive/status.ts';
import AppIcon from '../design/AppIcon.vue';
import PanelSection from '../design/PanelSection.vue';
import AlternativeGallery from './AlternativeGallery.vue';
import FindingItem from './FindingItem.vue';
import { assumptions, problems, repairs } from './findings.ts';
import { accept, part, solution } from './open-drawing.ts';

/** A sheet of thousands of mended gaps is not read line by line. */
const MOST_LISTED = 200;

const style = computed(() => part.value && STATUS_STYLES[part.value.status]);
const sections = computed(() =>
  [
    { title: 'Problems', icon: null, all: problems.value },
    { title: 'Assumptions', icon: 'info' as const, all: assumptions.value },
    { title: 'Repairs', icon: 'repair' as const, all: repairs.value },
  ].filter(({ all }) => all.length),
);
</script>

<template>
  <div class="scroll grow" role="region" aria-label="Findings">
    <div v-if="part && style" class="notice" :data-tone="style.tone">
      <AppIcon :name="style.icon" />
      <p class="grow">
        {{ style.meaning }}
        <span v-if="solution" class="muted">Checked to {{ formatNumber(solution.check.tolerance) }} mm.</span>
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
  </div>
</template>

<style scoped>
.notice {
  margin: 10px 12px 2px;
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
