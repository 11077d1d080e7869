<script setup lang="ts">
import { computed } from 'vue';
import type { SaveOutcome } from '../../electron/service/api.ts';
import AppIcon from '../design/AppIcon.vue';
import type { IconName } from '../design/icons.ts';
import ModalDialog from '../design/ModalDialog.vue';
import VirtualList from '../design/VirtualList.vue';
import { counted, folderOfPath, nameOfPath } from '../design/wording.ts';
import { revealing } from './saving.ts';

const { outcome } = defineProps<{ outcome: SaveOutcome }>();
const emit = defineEmits<{ close: [] }>();

interface Line {
  readonly icon: IconName;
  readonly tone: string;
  readonly path: string;
  readonly note: string;
}

const ROW = 44;
const RENAMED = 'The usual name belongs to a file that is not ours to overwrite.';

const title = computed(() => {
  const saved = outcome.written.length
    ? `Saved ${counted(outcome.written.length, 'file')}`
    : 'Nothing was saved';
  return outcome.cancelled ? `Stopped. ${saved}` : saved;
});

/** What needs a look comes first. */
const lines = computed((): Line[] => [
  ...outcome.skipped.map(({ path, reason }): Line => ({ icon: 'failed', tone: 'bad', path, note: reason })),
  ...outcome.written
    .filter(({ renamed }) => renamed)
    .map(({ file }): Line => ({ icon: 'review', tone: 'doubt', path: file, note: RENAMED })),
  ...outcome.written
    .filter(({ renamed }) => !renamed)
    .map(({ file }): Line => ({ icon: 'tick', tone: 'good', path: file, note: folderOfPath(file) })),
  ...outcome.removed.map((path): Line => ({
    icon: 'bin',
    tone: 'plain',
    path,
    note: 'Removed: our own file, for an earlier result.',
  })),
]);
const reveal = computed(() => outcome.written[0] && revealing(outcome.written[0].file));
</script>

<template>
  <ModalDialog :title="title" :width="600" @close="emit('close')" @submit="emit('close')">
    <p v-if="outcome.skipped.length" class="muted">
      {{ counted(outcome.skipped.length, 'result') }} could not be saved.
    </p>
    <div
      v-if="lines.length"
      class="card column"
      :style="{ height: `${ROW * Math.min(lines.length, 8.5) + 2}px` }"
    >
      <VirtualList v-slot="{ item }" role="list" :items="lines" :row-height="ROW">
        <div class="item" role="listitem">
          <AppIcon class="toned" :data-tone="item.tone" :name="item.icon" />
          <div class="grow">
            <p class="clip prose" :title="item.path">{{ nameOfPath(item.path) }}</p>
            <p class="clip muted note" :title="item.note">{{ item.note }}</p>
          </div>
        </div>
      </VirtualList>
    </div>
    <template #actions>
      <button v-if="reveal" type="button" class="button" @click="reveal.run">{{ reveal.title }}</button>
      <button class="button primary" autofocus>Done</button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.card {
  padding: 0;
}
.item {
  gap: 10px;
}
.note {
  font-size: 11.5px;
}
</style>
