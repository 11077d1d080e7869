<script setup lang="ts">
import { computed, ref, watch } from 'vue';
import type { LabelledLoop } from '../../core/shaft/labelling.ts';
import type { QueueEntry } from '../../electron/service/api.ts';
import { type Binding, isEnabled, useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import EmptyState from '../design/EmptyState.vue';
import SplitHandle from '../design/SplitHandle.vue';
import { counted } from '../design/wording.ts';
import DrawingFrame from '../drawing/DrawingFrame.vue';
import DrawingHeader from '../drawing/DrawingHeader.vue';
import { problems } from '../drawing/findings.ts';
import { labelCommands } from '../drawing/label-commands.ts';
import {
  loops,
  mesh,
  openDrawing,
  opened,
  pageIndex,
  ready,
  subject,
  takeStep,
  verdict,
} from '../drawing/open-drawing.ts';
import { deselect, neighbour, selection, selectLoop } from '../drawing/selection.ts';
import { scene } from '../drawing/sheet-display.ts';
import SolidPane from '../drawing/SolidPane.vue';
import { tell } from '../shell/notices.ts';
import { preference } from '../shell/preference.ts';
import { service } from '../shell/service.ts';
import { progress, screen } from '../shell/session.ts';
import LabelPanel from './LabelPanel.vue';
import LoopPane from './LoopPane.vue';
import { byDoubt } from './loops.ts';
import { isConfirmed, queue, refreshQueue, useQueue } from './queue.ts';
import QueueList from './QueueList.vue';

const sheetShare = preference<number>('loopShare', 0.66);
const started = ref(false);
const confirming = ref(false);
const entries = computed(() => queue.value ?? []);
const place = computed(() =>
  entries.value.findIndex(({ drawing, page }) => drawing === opened.value && page === pageIndex.value),
);

function selectLeastCertain(): void {
  const ordered = byDoubt(loops.value);
  selectLoop(ordered.find(({ given }) => !given) ?? ordered[0]);
}

async function open({ drawing, page }: QueueEntry): Promise<void> {
  await openDrawing(drawing, page);
  selectLeastCertain();
}

async function confirm(): Promise<void> {
  const confirmed = subject.value;
  confirming.value = true;
  try {
    if (!(await takeStep((address) => service.call('confirmLabels', address)))) return;
    await refreshQueue();
    // The user may have gone elsewhere meanwhile.
    if (screen.value !== 'annotate' || subject.value !== confirmed || !ready.value) return;
    const next = [...entries.value.slice(place.value + 1), ...entries.value].find(
      (entry) => !isConfirmed(entry),
    );
    if (next) await open(next);
    else
      tell({
        text: `The queue is done: ${counted(entries.value.length, 'drawing')} labelled.`,
        tone: 'good',
      });
  } finally {
    confirming.value = false;
  }
}

/** After a digit, the next loop that still lacks the user's label. */
function goOn(labelled: LabelledLoop): void {
  const waiting = byDoubt(loops.value).filter((loop) => loop === labelled || !loop.given);
  selectLoop(neighbour(waiting, labelled, 1));
}

const stepping = (by: 1 | -1): Binding => ({
  run: () => open(entries.value[place.value + by]),
  enabled: () => entries.value[place.value + by],
});
const tabbing = (by: 1 | -1): Binding => ({
  run: () => selectLoop(neighbour(byDoubt(loops.value), selection.value.loop, by)),
});

useQueue();
useCommands({
  ...labelCommands(goOn),
  confirmLabels: {
    run: confirm,
    enabled: () => started.value && ready.value && loops.value.length && !confirming.value,
  },
  nextDrawing: stepping(1),
  previousDrawing: stepping(-1),
  nextObject: tabbing(1),
  previousObject: tabbing(-1),
  deselect: { run: deselect },
});

watch(entries, ([first]) => {
  if (started.value || !first) return;
  started.value = true;
  void open(first);
});
</script>

<template>
  <EmptyState v-if="!queue" icon="busy" title="Reading the queue" />
  <EmptyState
    v-else-if="!started && progress"
    icon="busy"
    title="Converting"
    text="Shafts join the queue as they are converted."
  />
  <EmptyState
    v-else-if="!started"
    icon="label"
    title="Nothing to label yet"
    text="The queue holds the drawings that were converted as shafts, the least certain first."
  >
    <CommandButton v-if="isEnabled('convertAll')" command="convertAll" look="button primary" />
  </EmptyState>
  <div v-else class="annotate grow">
    <QueueList :entries="entries" :place="place" @open="open" />
    <div class="column grow">
      <DrawingHeader>
        <CommandButton command="confirmLabels" look="button primary" text="Accept and go on" show-keys />
      </DrawingHeader>
      <DrawingFrame>
        <template v-if="scene && verdict?.labelling">
          <div class="column grow">
            <div class="pane" :style="{ flex: `0 0 ${100 * sheetShare}%` }">
              <LoopPane :scene="scene" :labelling="verdict.labelling" />
            </div>
            <SplitHandle v-model="sheetShare" pane="above" :least="0.4" :most="0.85" />
            <div class="pane column grow stage">
              <SolidPane v-if="mesh" :mesh="mesh" />
              <EmptyState
                v-else
                icon="solid"
                title="No solid with these labels"
                :text="problems[0]?.message"
              />
            </div>
          </div>
          <LabelPanel />
        </template>
        <EmptyState
          v-else
          icon="label"
          title="No loops to label"
          text="This drawing is no longer read as a shaft."
        />
      </DrawingFrame>
    </div>
  </div>
</template>

<style scoped>
.annotate {
  display: flex;
  min-height: 0;
}
.stage {
  background: var(--stage);
}
</style>
