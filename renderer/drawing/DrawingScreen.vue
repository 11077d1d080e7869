<script setup lang="ts">
import { computed, onUnmounted, ref } from 'vue';
import { rows, shown } from '../archive/rows.ts';
import { type Binding, isEnabled, toggling, useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import CommandMenu from '../commands/CommandMenu.vue';
import AppIcon from '../design/AppIcon.vue';
import EmptyState from '../design/EmptyState.vue';
import SplitHandle from '../design/SplitHandle.vue';
import { nameOfPath } from '../design/wording.ts';
import { preference } from '../shell/preference.ts';
import SolverPanel from '../solver/SolverPanel.vue';
import { showing, workings } from '../solver/workings.ts';
import WorkingsPane from '../solver/WorkingsPane.vue';
import CorrectionList from './CorrectionList.vue';
import DrawingFrame from './DrawingFrame.vue';
import DrawingHeader from './DrawingHeader.vue';
import { inTreeOrder } from './feature-text.ts';
import FeatureTree from './FeatureTree.vue';
import { problems } from './findings.ts';
import FindingsPanel from './FindingsPanel.vue';
import { labelCommands } from './label-commands.ts';
import {
  accept,
  features,
  mesh,
  model,
  opened,
  part,
  ready,
  rebuilding,
  row,
  sheet,
  showDrawing,
  showModel,
  solutionIndex,
  verdict,
} from './open-drawing.ts';
import { neighbour, selectFeature, selection, visit } from './selection.ts';
import SelectionPanel from './SelectionPanel.vue';
import { scene } from './sheet-display.ts';
import SheetPane from './SheetPane.vue';
import SheetPanel from './SheetPanel.vue';
import { enlarged } from './solid-display.ts';
import SolidPane from './SolidPane.vue';

const TABS = ['Features', 'Sheet', 'Solver', 'Edits'] as const;

const tab = ref<(typeof TABS)[number]>('Features');
const leftShare = preference<number>('leftShare', 0.16);
const rightShare = preference<number>('rightShare', 0.33);
const solidShare = preference<number>('solidShare', 0.58);

/** A drawing that was just put right may have left the filtered list, so its place is taken from the whole one. */
function adjacent(by: 1 | -1): number | undefined {
  const place = shown.value.findIndex(({ id }) => id === opened.value);
  if (place >= 0) return shown.value[place + by]?.id;
  const listed = new Set(shown.value);
  const all = by > 0 ? rows.value : rows.value.toReversed();
  return all.slice(all.indexOf(row.value!) + 1).find((other) => listed.has(other))?.id;
}

const stepping = (by: 1 | -1): Binding => ({
  run: () => showDrawing(adjacent(by)!),
  enabled: () => adjacent(by) !== undefined,
});

const tabbing = (by: 1 | -1): Binding => ({
  run: () =>
    selectFeature(
      neighbour(
        inTreeOrder(features.value).map(({ feature }) => feature),
        selection.value.feature,
        by,
      )?.id,
    ),
  enabled: () => features.value.length,
});

const acceptable = computed(
  () =>
    mesh.value &&
    !model.value &&
    verdict.value?.status !== 'verified' &&
    part.value?.accepted !== solutionIndex.value,
);
const acceptance = computed(() =>
  verdict.value?.status === 'ambiguous' ? `Choose alternative ${solutionIndex.value + 1}` : undefined,
);

useCommands({
  ...labelCommands(),
  nextDrawing: stepping(1),
  previousDrawing: stepping(-1),
  nextObject: tabbing(1),
  previousObject: tabbing(-1),
  nextProblem: {
    run: () => visit(neighbour(problems.value, selection.value.problem, 1)!),
    enabled: () => problems.value.length,
  },
  checkModel: {
    run: () => showModel(!model.value),
    checked: () => !!model.value,
    enabled: () => ready.value,
  },
  enlargeSolid: toggling(enlarged),
  accept: {
    run: () => accept(solutionIndex.value),
    // Only the solid in sight can be accepted, never one that is still being built.
    enabled: () => ready.value && !rebuilding.value && acceptable.value,
    title: () => acceptance.value,
  },
});

// Labelling and saving are of the rebuilt solid.
onUnmounted(() => void showModel(false));
</script>

<template>
  <div class="column grow">
    <DrawingHeader>
      <CommandButton command="checkModel" look="button" :text="model ? nameOfPath(model) : 'Check model'" />
      <span v-if="row?.saved && !rebuilding && !model" class="row muted saved" :title="row.saved"
        ><AppIcon name="tick" :size="14" />Saved</span
      >
      <CommandButton v-if="acceptable" command="accept" look="button" :text="acceptance" />
      <CommandButton command="save" look="button primary" />
      <CommandMenu
        label="More ways to save"
        look="button more"
        :groups="[['saveAs', 'saveAll', 'saveDxf'], ['showInFolder']]"
      >
        <AppIcon name="down" :size="12" />
      </CommandMenu>
    </DrawingHeader>
    <DrawingFrame>
      <EmptyState
        v-if="!sheet || !scene"
        icon="failed"
        tone="bad"
        title="This drawing could not be read"
        :text="problems.map(({ message }) => message).join(' ')"
      >
        <CommandButton v-if="isEnabled('undo')" command="undo" look="button" />
      </EmptyState>
      <template v-else>
        <aside class="column left" :style="{ flexBasis: `${100 * leftShare}%` }">
          <div class="tabs" role="tablist">
            <button
              v-for="name in TABS"
              :key="name"
              role="tab"
              :aria-selected="tab === name"
              @click="tab = name"
            >
              {{ name }}
            </button>
          </div>
          <FeatureTree v-if="tab === 'Features'" />
          <SheetPanel v-else-if="tab === 'Sheet'" :sheet="sheet" />
          <SolverPanel v-else-if="tab === 'Solver'" />
          <CorrectionList v-else />
          <SelectionPanel class="properties" :idle="tab === 'Features'" />
        </aside>
        <SplitHandle v-model="leftShare" pane="left" :least="0.12" :most="0.3" />
        <div v-show="!enlarged" class="pane grow"><SheetPane :sheet="sheet" :scene="scene" /></div>
        <SplitHandle v-if="!enlarged" v-model="rightShare" pane="right" :least="0.2" :most="0.5" />
        <div class="column right" :class="{ grow: enlarged }" :style="{ flexBasis: `${100 * rightShare}%` }">
          <div class="pane column stage" :style="{ flexBasis: `${enlarged ? 76 : 100 * solidShare}%` }">
            <WorkingsPane v-if="workings && showing !== 'solid'" :workings="workings" />
            <SolidPane v-else-if="mesh" :mesh="mesh" />
            <EmptyState
              v-else
              icon="solid"
              title="No solid"
              text="Put the problems below right, and it is built at once."
            />
          </div>
          <SplitHandle v-model="solidShare" pane="above" :least="0.25" :most="0.85" />
          <FindingsPanel />
        </div>
      </template>
    </DrawingFrame>
  </div>
</template>

<style scoped>
.left {
  flex-shrink: 0;
  min-width: 256px;
}
.right {
  min-width: 300px;
}
.properties {
  flex: none;
  max-height: 52%;
  border-top: 1px solid var(--rule);
}
.stage {
  flex-shrink: 0;
  background: var(--stage);
}
.saved {
  flex: none;
  gap: 4px;
  margin-right: 4px;
}
:deep(.more) {
  width: 24px;
  margin-left: -3px;
  padding: 0;
}
</style>
