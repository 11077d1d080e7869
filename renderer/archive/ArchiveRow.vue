<script setup lang="ts">
import { computed } from 'vue';
import type { DrawingRow } from '../../electron/service/api.ts';
import AppIcon from '../design/AppIcon.vue';
import { colourOfKind } from '../design/ink.ts';
import { counted, folderOfPath, formatDuration, nameOfPath } from '../design/wording.ts';
import { featureCount } from './listing.ts';
import StatusBadge from './StatusBadge.vue';
import { thumbnailOf } from './thumbnails.ts';

const { row } = defineProps<{ row: DrawingRow }>();

const thumbnail = computed(() => thumbnailOf(row));
const kinds = computed(() => Object.entries(row.features));
const particulars = computed(() => {
  const stem = nameOfPath(row.path).replace(/\.[^.]*$/, '');
  return [
    folderOfPath(row.path),
    row.name !== stem && row.name,
    row.parts > 1 && counted(row.parts, 'part'),
    row.edits && counted(row.edits, 'correction'),
  ]
    .filter(Boolean)
    .join(' · ');
});
</script>

<template>
  <div class="archive-row" role="row" :aria-label="row.path">
    <div class="pictures" role="gridcell">
      <svg v-if="thumbnail?.sheet" viewBox="0 0 320 200" aria-hidden="true">
        <path :d="thumbnail.sheet" />
      </svg>
      <AppIcon v-else class="blank" name="file" />
      <img v-if="thumbnail?.solid" :src="thumbnail.solid" alt="" draggable="false" />
    </div>
    <div role="gridcell">
      <div class="name clip" :title="row.path">{{ nameOfPath(row.path) }}</div>
      <div class="muted clip small">{{ particulars }}</div>
    </div>
    <div role="gridcell">
      <div class="row">
        <span v-if="row.activity" class="row activity muted">
          <AppIcon :name="row.activity === 'queued' ? 'pending' : 'busy'" :size="14" />
          {{ row.activity === 'queued' ? 'Queued' : 'Converting' }}
        </span>
        <StatusBadge v-else :status="row.status" />
        <span
          v-if="row.outdated && !row.activity"
          class="outdated small"
          title="The file, the model or the program has changed since"
        >
          Outdated
        </span>
      </div>
      <div v-if="row.cause" class="muted clip small" :title="row.cause.message">{{ row.cause.message }}</div>
    </div>
    <div role="gridcell">
      <template v-if="kinds.length">
        <div class="kinds" :style="{ width: `${8 * featureCount(row)}px` }">
          <i
            v-for="[kind, count] in kinds"
            :key="kind"
            :style="{ flexGrow: count, background: colourOfKind(kind) }"
          />
        </div>
        <div class="muted clip small">
          {{ kinds.map(([kind, count]) => counted(count, kind === 'od' ? 'diameter' : kind)).join(', ') }}
        </div>
      </template>
    </div>
    <div class="figure muted end" role="gridcell">{{ row.ms === null ? '' : formatDuration(row.ms) }}</div>
    <div class="row muted" role="gridcell" :title="row.saved ?? undefined">
      <template v-if="row.saved"><AppIcon name="tick" :size="14" />Saved</template>
    </div>
  </div>
</template>

<style scoped>
.archive-row {
  border-bottom: 1px solid var(--rule);
}
.archive-row:hover {
  background: var(--hover);
}
.archive-row[aria-selected='true'] {
  background: var(--accent-wash);
}
.archive-row[aria-current='true'] {
  box-shadow: inset 2px 0 var(--accent);
}
.pictures {
  display: grid;
  grid-template: 48px / 77px 77px;
  place-items: center;
  gap: 4px;
}
.pictures > :not(.blank) {
  width: 100%;
  height: 100%;
}
.pictures > svg:not(.blank) > path {
  fill: none;
  stroke: var(--text);
  stroke-width: 2.4;
}
.blank {
  color: var(--rule-strong);
}
.name {
  font-weight: 550;
}
.small {
  font-size: 11.5px;
}
.activity {
  gap: 5px;
}
.outdated {
  padding: 0 5px;
  border: 1px solid var(--rule-strong);
  border-radius: 4px;
  color: var(--muted);
}
.kinds {
  display: flex;
  gap: 2px;
  max-width: 100%;
  height: 4px;
  margin: 7px 0;
}
.kinds > i {
  border-radius: 1px;
}
.end {
  text-align: right;
}
</style>
