<script setup lang="ts">
import type { QueueEntry } from '../../electron/service/api.ts';
import CommandButton from '../commands/CommandButton.vue';
import AppIcon from '../design/AppIcon.vue';
import VirtualList from '../design/VirtualList.vue';
import { counted, formatCount, formatShare, nameOfPath } from '../design/wording.ts';
import { SURE } from './loops.ts';
import { isConfirmed, tally } from './queue.ts';

defineProps<{ entries: readonly QueueEntry[]; place: number }>();
const emit = defineEmits<{ open: [QueueEntry] }>();
</script>

<template>
  <aside class="column">
    <header class="toolbar">
      <h2 class="grow">Queue</h2>
      <span class="muted figure" role="status" aria-label="Labelled">
        {{ formatCount(tally.confirmed) }} of {{ formatCount(entries.length) }} labelled
      </span>
    </header>
    <VirtualList
      v-slot="{ item, index }"
      role="listbox"
      aria-label="Queue"
      :items="entries"
      :row-height="42"
      :current="place"
    >
      <button
        class="item"
        role="option"
        :title="item.path"
        :aria-selected="index === place"
        @click="emit('open', item)"
      >
        <span class="grow">
          <span class="line clip"
            >{{ nameOfPath(item.path) }}{{ item.page ? `, page ${item.page + 1}` : '' }}</span
          >
          <span class="line muted small">
            {{ item.labelled && !isConfirmed(item) ? `${item.labelled} of ` : ''
            }}{{ counted(item.loops, 'loop') }}
          </span>
        </span>
        <AppIcon v-if="isConfirmed(item)" class="toned" data-tone="chosen" name="tick" />
        <span v-else class="certainty" title="The probability of its least certain label">
          <span class="line figure muted small">{{ formatShare(item.certainty) }}</span>
          <span class="line meter" :data-tone="item.certainty < SURE ? 'doubt' : 'plain'"
            ><i :style="{ width: `${100 * item.certainty}%` }"
          /></span>
        </span>
      </button>
    </VirtualList>
    <footer class="row">
      <span class="grow muted clip">{{ counted(tally.loops, 'label') }}</span>
      <CommandButton command="train" look="button" text="Train" />
    </footer>
  </aside>
</template>

<style scoped>
aside {
  flex: 0 0 232px;
  border-right: 1px solid var(--rule);
}
header {
  padding: 0 12px;
}

.line {
  display: block;
}
.small {
  font-size: 11.5px;
}
.certainty {
  flex: 0 0 36px;
  text-align: right;
}
footer {
  padding: 8px 8px 8px 12px;
  border-top: 1px solid var(--rule);
}
</style>
