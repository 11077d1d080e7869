<script setup lang="ts">
import { computed, onMounted, useTemplateRef, watch } from 'vue';
import { type Binding, useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import CommandMenu from '../commands/CommandMenu.vue';
import AppIcon from '../design/AppIcon.vue';
import EmptyState from '../design/EmptyState.vue';
import { counted, formatCount } from '../design/wording.ts';
import { showDrawing } from '../drawing/open-drawing.ts';
import { searching } from '../shell/navigation.ts';
import { service } from '../shell/service.ts';
import { progress, project } from '../shell/session.ts';
import ArchiveSummary from './ArchiveSummary.vue';
import ArchiveTable from './ArchiveTable.vue';
import {
  clearFilter,
  currentIndex,
  filter,
  loaded,
  narrow,
  rows,
  selected,
  selectedRows,
  selectRow,
  shown,
} from './rows.ts';

const search = useTemplateRef('search');

const waiting = computed(
  () => rows.value.filter(({ status, outdated }) => status === 'new' || outdated).length,
);

function takeFocus(): void {
  if (searching.value) search.value?.select();
  searching.value = false;
}
watch(searching, takeFocus);
onMounted(takeFocus);

const stepping = (by: number): Binding => ({
  run: () => selectRow(shown.value[currentIndex.value + by].id),
  enabled: () => shown.value[currentIndex.value + by],
});

useCommands({
  selectAll: { run: () => (selected.value = new Set(shown.value.map(({ id }) => id))) },
  deselect: { run: () => (selected.value.size ? (selected.value = new Set()) : clearFilter()) },
  convertSelection: {
    run: () =>
      service.call(
        'convert',
        selectedRows.value.map(({ id }) => id),
      ),
    enabled: () => selectedRows.value.length,
  },
  nextDrawing: stepping(1),
  previousDrawing: stepping(-1),
});
</script>

<template>
  <div class="archive grow">
    <ArchiveSummary />
    <div class="column grow">
      <div class="toolbar">
        <label class="field search">
          <AppIcon class="muted" name="search" :size="14" />
          <input
            ref="search"
            :value="filter.query"
            aria-label="Search"
            placeholder="Search names, features and problems"
            spellcheck="false"
            @input="narrow({ query: search!.value })"
            @keydown.esc="(narrow({ query: '' }), search!.blur())"
          />
          <kbd>/</kbd>
        </label>
        <span class="muted figure grow clip tally">
          <template v-if="shown.length < rows.length">{{ formatCount(shown.length) }} of </template>
          <template v-if="loaded">{{ counted(rows.length, 'drawing') }}</template>
          <template v-if="selectedRows.length">, {{ formatCount(selectedRows.length) }} selected</template>
        </span>
        <template v-if="selectedRows.length">
          <CommandButton command="convertSelection" look="button" text="Convert" />
          <CommandButton command="saveAs" look="button" text="Save…" />
          <span class="divider" />
        </template>
        <CommandButton command="rescan" />
        <CommandMenu label="Report" look="button" :groups="[['reportHtml', 'reportCsv']]">
          Report<AppIcon name="down" :size="12" />
        </CommandMenu>
        <CommandButton command="saveAll" :look="waiting || progress ? 'button' : 'button primary'" />
        <CommandButton v-if="progress" command="cancelBatch" look="button" text="Stop" />
        <CommandButton v-else command="convertAll" :look="waiting ? 'button primary' : 'button'" />
      </div>
      <p v-if="project?.interrupted && waiting && !progress" class="notice" data-tone="accent">
        <AppIcon name="pending" />
        <span class="grow"
          >Orthosolid stopped with {{ counted(project.interrupted, 'drawing') }} still to convert.</span
        >
        <button class="button" @click="service.call('resumeBatch')">Resume</button>
      </p>
      <p v-if="project?.readOnly" class="notice" data-tone="plain">
        <AppIcon name="info" />
        <span class="prose">This archive is read-only, so solids are saved in {{ project.results }}</span>
      </p>
      <EmptyState v-if="!loaded" icon="busy" title="Reading the archive" />
      <EmptyState
        v-else-if="!rows.length"
        icon="archive"
        title="No drawings here"
        text="Nothing in this folder, or in the folders inside it, is a drawing that Orthosolid reads."
      >
        <CommandButton command="openFolder" look="button" />
        <CommandButton command="rescan" look="button" />
      </EmptyState>
      <EmptyState v-else-if="!shown.length" icon="search" title="No drawing matches">
        <button class="button" @click="clearFilter">Show all drawings</button>
      </EmptyState>
      <ArchiveTable v-else @open="showDrawing" />
    </div>
  </div>
</template>

<style scoped>
.archive {
  display: flex;
  min-height: 0;
}
.search {
  flex: 0 1 300px;
  height: var(--control);
  padding-right: 3px;
}
.tally {
  margin-left: 6px;
}
.notice {
  align-items: center;
  padding: 6px 10px 6px 14px;
  border-width: 0 0 1px;
  border-radius: 0;
}
</style>
