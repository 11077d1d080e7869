<script setup lang="ts">
import { computed, ref } from 'vue';
import type { DrawingRow, Format } from '../../electron/service/api.ts';
import { EXTENSIONS } from '../../electron/service/saving/formats.ts';
import { summarise } from '../archive/listing.ts';
import { type RowStatus, STATUSES } from '../archive/status.ts';
import StatusBadge from '../archive/StatusBadge.vue';
import ModalDialog from '../design/ModalDialog.vue';
import { counted, formatCount, nameOfPath } from '../design/wording.ts';
import { project } from '../shell/session.ts';
import { pickPlace } from '../start/picker.ts';
import { proposal, save } from './saving.ts';

const { drawings } = defineProps<{ drawings: readonly DrawingRow[] }>();

const FORMATS: Readonly<Record<Format, string>> = {
  step: 'STEP',
  iges: 'IGES',
  stl: 'STL',
  glb: 'GLB',
  json: 'Feature tree, as JSON',
};
const FILE_NAMES: Readonly<Record<RowStatus, string>> = {
  verified: 'name.*',
  accepted: 'name.*',
  ambiguous: 'name.alt1.*, name.alt2.*, …',
  review: 'name.review.*',
  failed: 'No file',
  new: 'Converted first',
};

const formats = ref<Format[]>(['step']);
const folder = ref<string | null>(null);
const counts = computed(() => summarise(drawings).statuses);
const beside = computed(() => project.value?.results === project.value?.path);
const title = computed(
  () => `Save ${drawings.length === 1 ? nameOfPath(drawings[0].path) : counted(drawings.length, 'drawing')}`,
);

async function pickFolder(): Promise<void> {
  folder.value =
    (await pickPlace({ what: 'folder', title: 'Save into a folder', action: 'Choose this folder' })) ??
    folder.value;
}

function submit(): Promise<void> | undefined {
  if (!formats.value.length) return;
  const chosen = drawings;
  proposal.value = null;
  return save(chosen, { formats: [...formats.value], folder: folder.value });
}
</script>

<template>
  <ModalDialog :title="title" :width="500" @close="proposal = null" @submit="submit">
    <fieldset>
      <legend class="caption">Formats</legend>
      <div class="row formats">
        <label v-for="(name, format) in FORMATS" :key="format" class="row">
          <input v-model="formats" type="checkbox" :value="format" />{{ name }}
        </label>
      </div>
    </fieldset>
    <fieldset>
      <legend class="caption">Where</legend>
      <label class="row choice">
        <input type="radio" name="where" :checked="!folder" @change="folder = null" />
        <span class="clip">{{ beside ? 'Next to each drawing' : `In ${project?.results}` }}</span>
      </label>
      <div class="row choice">
        <label class="row grow">
          <input
            type="radio"
            name="where"
            :checked="Boolean(folder)"
            @click="folder || ($event.preventDefault(), pickFolder())"
          />
          <span class="clip" :title="folder ?? undefined">{{
            folder ? `In ${folder}` : 'In another folder'
          }}</span>
        </label>
        <button type="button" class="button" @click="pickFolder">Choose…</button>
      </div>
    </fieldset>
    <div class="card">
      <template v-for="status in STATUSES" :key="status">
        <p v-if="counts[status]">
          <span class="figure count">{{ formatCount(counts[status]) }}</span>
          <StatusBadge :status="status" />
          <span class="muted">{{
            FILE_NAMES[status].replaceAll('.*', EXTENSIONS[formats[0] ?? 'step'])
          }}</span>
        </p>
      </template>
    </div>
    <p class="muted">Your own files, and ours that you have changed, are never overwritten.</p>
    <template #actions>
      <button type="button" class="button" @click="proposal = null">Cancel</button>
      <button class="button primary" autofocus :disabled="!formats.length">Save</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
fieldset {
  padding: 0;
  border: 0;
}
legend {
  padding: 0 0 2px;
}
.formats {
  gap: 16px;
  height: 28px;
}
.choice {
  height: 28px;
}
.card {
  padding: 6px 12px;
}
.card p {
  display: grid;
  grid-template-columns: 40px 130px 1fr;
  align-items: center;
  gap: 12px;
  height: 24px;
}
.count {
  text-align: right;
}
</style>
