<script setup lang="ts">
import { computed } from 'vue';
import AppIcon from '../design/AppIcon.vue';
import PanelSection from '../design/PanelSection.vue';
import { formatCount, formatShare, inWords } from '../design/wording.ts';
import { filter, narrow, rows, summary } from './rows.ts';
import { STATUS_STYLES, STATUSES } from './status.ts';

/** Codes that do not speak for themselves. */
const CAUSES: Readonly<Record<string, string>> = {
  unexplained: 'Strokes not explained',
  undrawn: 'Edges not drawn',
  hatch: 'Hatch disagrees',
  dimension: 'Dimension disagrees',
  'typed-dimension': 'Typed value disagrees',
  'unused-view': 'View not matched',
};

const converted = computed(() => rows.value.length - summary.value.statuses.new);
</script>

<template>
  <aside class="scroll" aria-label="Summary">
    <div class="headline">
      <p>
        <b class="figure">{{
          converted ? formatShare(summary.statuses.verified / converted) : formatCount(rows.length)
        }}</b>
        <span class="muted">{{
          converted ? `verified, of ${formatCount(converted)} converted` : 'drawings, none converted'
        }}</span>
      </p>
      <div class="bar">
        <template v-for="status in STATUSES" :key="status">
          <i
            v-if="summary.statuses[status]"
            :data-tone="STATUS_STYLES[status].tone"
            :style="{ flexGrow: summary.statuses[status] }"
          />
        </template>
      </div>
    </div>
    <PanelSection title="Status">
      <button
        class="item"
        :aria-current="!filter.status && !filter.cause"
        @click="narrow({ status: null, cause: null })"
      >
        <AppIcon class="muted" name="archive" :size="14" />
        <span class="grow">All drawings</span>
        <span class="figure muted">{{ formatCount(rows.length) }}</span>
      </button>
      <button
        v-for="status in STATUSES"
        :key="status"
        class="item"
        :data-tone="STATUS_STYLES[status].tone"
        :title="STATUS_STYLES[status].meaning"
        :aria-current="filter.status === status"
        :disabled="!summary.statuses[status] && filter.status !== status"
        @click="narrow({ status, cause: null })"
      >
        <AppIcon class="toned" :name="STATUS_STYLES[status].icon" :size="14" />
        <span class="grow">{{ STATUS_STYLES[status].title }}</span>
        <span class="figure muted">{{ formatCount(summary.statuses[status]) }}</span>
      </button>
    </PanelSection>
    <PanelSection v-if="summary.causes.length" title="Causes">
      <button
        v-for="{ code, count, example } in summary.causes"
        :key="code"
        class="item"
        :title="example"
        :aria-current="filter.cause === code"
        @click="narrow({ status: null, cause: code })"
      >
        <span class="grow clip">{{ CAUSES[code] ?? inWords(code) }}</span>
        <span class="figure muted">{{ formatCount(count) }}</span>
      </button>
    </PanelSection>
  </aside>
</template>

<style scoped>
aside {
  flex: 0 0 232px;
  border-right: 1px solid var(--rule);
}
.headline {
  padding: 12px 12px 6px;
}
b {
  display: block;
  font-size: 24px;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 1.2;
}
.bar {
  display: flex;
  gap: 2px;
  height: 6px;
  margin-top: 10px;
}
.bar > i {
  min-width: 3px;
  border-radius: 2px;
  background: oklch(from var(--tone) 0.68 0.15 h);
}
.bar > [data-tone='plain'] {
  background: var(--rule-strong);
}
</style>
