<script setup lang="ts">
import { computed, ref, shallowRef } from 'vue';
import type { Listing, Place } from '../../electron/service/api.ts';
import AppIcon from '../design/AppIcon.vue';
import EmptyState from '../design/EmptyState.vue';
import ModalDialog from '../design/ModalDialog.vue';
import VirtualList from '../design/VirtualList.vue';
import { counted } from '../design/wording.ts';
import { messageOf } from '../shell/notices.ts';
import { preference } from '../shell/preference.ts';
import { service } from '../shell/service.ts';
import type { Picking } from './picker.ts';

const { picking } = defineProps<{ picking: Picking }>();

const ICONS = { folder: 'folder', zip: 'zip', drawing: 'drawing' } as const;

const lastFolder = preference<string>('lastFolder', '');
const listing = shallowRef<Listing | null>(null);
const typed = ref('');
const failure = ref<string | null>(null);
const file = shallowRef<Place | null>(null);
const drawings = computed(() => listing.value?.entries.filter(({ kind }) => kind === 'drawing').length ?? 0);
let request = 0;

/** Resolves with whether the folder could be listed. */
async function browse(folder: string | null): Promise<boolean> {
  const [own, before] = [++request, typed.value];
  try {
    const answer = await service.call('browse', folder);
    if (own !== request) return true;
    [listing.value, failure.value, file.value] = [answer, null, null];
    if (typed.value === before) typed.value = answer.path;
    return true;
  } catch (error) {
    if (own === request) failure.value = messageOf(error);
    return own !== request;
  }
}

function answer(path: string): void {
  lastFolder.value = listing.value?.path ?? '';
  picking.answer(path);
}

async function submit(): Promise<void> {
  if (file.value) return answer(file.value.path);
  if (typed.value !== listing.value?.path && !(await browse(typed.value))) return;
  if (picking.what === 'folder' && listing.value) answer(listing.value.path);
}

function onClick(place: Place): void {
  if (place.kind === 'folder') void browse(place.path);
  else file.value = place;
}

void browse(lastFolder.value || null).then((listed) => listed || browse(null));
</script>

<template>
  <ModalDialog :title="picking.title" :width="720" @close="picking.answer(null)" @submit="submit">
    <div class="row">
      <button
        type="button"
        class="button up"
        aria-label="Parent folder"
        title="Parent folder"
        :disabled="!listing?.parent"
        @click="browse(listing!.parent)"
      >
        <AppIcon name="parent" />
      </button>
      <label class="field path">
        <input
          v-model="typed"
          autofocus
          aria-label="Folder"
          spellcheck="false"
          @keydown.enter.prevent="typed === listing?.path ? submit() : browse(typed)"
        />
      </label>
    </div>
    <div class="browser">
      <nav class="scroll" aria-label="Places">
        <button
          v-for="place in listing?.places"
          :key="place.path"
          type="button"
          class="item"
          :title="place.path"
          :aria-current="place.path === listing?.path"
          @click="browse(place.path)"
        >
          <AppIcon class="muted" name="folder" :size="14" /><span class="clip">{{ place.name }}</span>
        </button>
      </nav>
      <EmptyState
        v-if="failure"
        role="alert"
        icon="failed"
        tone="bad"
        title="This folder cannot be listed"
        :text="failure"
      />
      <EmptyState v-else-if="!listing" icon="busy" title="Reading the folder" />
      <EmptyState v-else-if="!listing.entries.length" icon="folder" title="No folders or drawings here" />
      <VirtualList v-else :key="listing.path" v-slot="{ item }" :items="listing.entries" :row-height="26">
        <button
          type="button"
          class="item"
          :disabled="item.kind !== 'folder' && picking.what === 'folder'"
          :aria-current="item === file"
          @click="$event.detail < 2 && onClick(item)"
          @dblclick="item === file && answer(item.path)"
        >
          <AppIcon class="muted" :name="ICONS[item.kind]" :size="14" />
          <span class="grow clip">{{ item.name }}</span>
          <AppIcon v-if="item.kind === 'folder'" class="muted" name="right" :size="12" />
        </button>
      </VirtualList>
    </div>
    <template #actions>
      <span class="grow muted">{{
        drawings && !failure ? `${counted(drawings, 'drawing')} in this folder` : ''
      }}</span>
      <button type="button" class="button" @click="picking.answer(null)">Cancel</button>
      <button class="button primary" :disabled="picking.what === 'file' ? !file : !typed">
        {{ picking.action }}
      </button>
    </template>
  </ModalDialog>
</template>

<style scoped>
.up {
  width: var(--control);
  padding: 0;
}
.path {
  height: var(--control);
}
.browser {
  display: flex;
  height: 340px;
  overflow: hidden;
  border: 1px solid var(--rule);
  border-radius: var(--radius);
  background: var(--paper);
}
nav {
  flex: 0 0 168px;
  border-right: 1px solid var(--rule);
  background: var(--panel);
}
</style>
