<script setup lang="ts">
import { computed } from 'vue';
import { correctionsForPart, correctionsOf } from '../../core/correction.ts';
import AppIcon from '../design/AppIcon.vue';
import EmptyState from '../design/EmptyState.vue';
import { colourOfKind } from '../design/ink.ts';
import VirtualList from '../design/VirtualList.vue';
import { inTreeOrder, sizesOf } from './feature-text.ts';
import { problems } from './findings.ts';
import { features, model, page, partIndex } from './open-drawing.ts';
import { selectFeature, selection } from './selection.ts';

const branches = computed(() => inTreeOrder(features.value));
const current = computed(() =>
  branches.value.findIndex(({ feature }) => feature === selection.value.feature),
);
const edited = computed(
  () =>
    new Set(
      correctionsOf(correctionsForPart(page.value?.corrections ?? [], partIndex.value), 'parameter').map(
        ({ feature }) => feature,
      ),
    ),
);
const doubted = computed(() => new Set(problems.value.map(({ feature }) => feature)));
</script>

<template>
  <EmptyState
    v-if="!branches.length"
    icon="solid"
    title="No features"
    :text="
      model ? 'A STEP model is checked by its faces and edges.' : 'They are listed once a solid is built.'
    "
  />
  <VirtualList
    v-else
    v-slot="{ item: { feature, depth } }"
    class="tree"
    role="tree"
    aria-label="Features"
    :items="branches"
    :row-height="26"
    :current="current"
  >
    <button
      class="item"
      role="treeitem"
      :aria-level="depth + 1"
      :aria-selected="feature === selection.feature"
      :style="{ paddingLeft: `${12 + 14 * Math.min(depth, 4)}px` }"
      @click="selectFeature(feature.id)"
    >
      <i class="swatch" :style="{ background: colourOfKind(feature.kind) }" />
      <span class="name clip">{{ feature.name }}</span>
      <AppIcon v-if="doubted.has(feature.id)" class="toned" data-tone="doubt" name="review" :size="12" />
      <AppIcon v-if="edited.has(feature.id)" class="muted" name="pencil" :size="12" />
      <span class="sizes grow muted figure clip">{{ sizesOf(feature) }}</span>
    </button>
  </VirtualList>
</template>

<style scoped>
.tree {
  margin-top: 4px;
}

.name {
  max-width: 60%;
}
.sizes {
  font-size: 11.5px;
  text-align: right;
}
</style>
