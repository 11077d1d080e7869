<script setup lang="ts">
import { computed } from 'vue';
import { LABELS } from '../../core/shaft/labels.ts';
import { isEnabled, keysOf, run } from '../commands/bindings.ts';
import AppIcon from '../design/AppIcon.vue';
import { colourOfKind } from '../design/ink.ts';
import PanelSection from '../design/PanelSection.vue';
import VirtualList from '../design/VirtualList.vue';
import { formatShare, nameOfKind } from '../design/wording.ts';
import { loops } from '../drawing/open-drawing.ts';
import { selection, selectLoop } from '../drawing/selection.ts';
import { byDoubt, certaintyOf, isDoubtful } from './loops.ts';

const ordered = computed(() => byDoubt(loops.value));
const loop = computed(() => selection.value.loop);
</script>

<template>
  <aside class="column">
    <PanelSection :title="loop ? `Label of loop ${loop.id + 1}` : 'Labels'" class="labels scroll">
      <button
        v-for="{ name, title, hint } in LABELS"
        :key="name"
        class="item"
        :title="hint"
        :aria-label="title"
        :aria-current="loop?.label === name"
        :disabled="!isEnabled(`label.${name}`)"
        @click="run(`label.${name}`)"
      >
        <i class="swatch" :style="{ background: colourOfKind(name) }" />
        <span class="grow clip">{{ title }}</span>
        <template v-if="loop && loop.probabilities[name] >= 0.005">
          <span class="meter"><i :style="{ width: `${100 * loop.probabilities[name]}%` }" /></span>
          <span class="share figure muted">{{ formatShare(loop.probabilities[name]) }}</span>
        </template>
        <kbd>{{ keysOf(`label.${name}`).replace('Shift+', '⇧') }}</kbd>
      </button>
    </PanelSection>
    <PanelSection title="Loops, least certain first" :count="ordered.length" class="column grow loops">
      <VirtualList
        v-slot="{ item }"
        role="listbox"
        aria-label="Loops"
        :items="ordered"
        :row-height="24"
        :current="loop ? ordered.indexOf(loop) : -1"
      >
        <button
          class="item"
          role="option"
          :aria-selected="item === loop"
          :data-predicted="item.predicted"
          @click="selectLoop(item)"
        >
          <span class="number figure muted">{{ item.id + 1 }}</span>
          <i class="swatch" :style="{ background: colourOfKind(item.label) }" />
          <span class="grow clip">
            {{ nameOfKind(item.label) }}
            <s v-if="item.predicted !== item.label" class="muted" title="The model’s first choice">{{
              nameOfKind(item.predicted)
            }}</s>
          </span>
          <span v-if="item.given" class="row toned" data-tone="chosen"
            ><AppIcon name="tick" :size="12" />Yours</span
          >
          <span v-else class="row figure" :class="isDoubtful(item) ? 'toned' : 'muted'" data-tone="doubt">
            <AppIcon v-if="isDoubtful(item)" name="review" :size="12" />{{ formatShare(certaintyOf(item)) }}
          </span>
        </button>
      </VirtualList>
    </PanelSection>
  </aside>
</template>

<style scoped>
aside {
  flex: 0 0 clamp(264px, 17%, 340px);
  border-left: 1px solid var(--rule);
}
.labels {
  flex: 0 1 auto;
}
.loops {
  min-height: 130px;
}
.item {
  min-height: 24px;
}

.item .row {
  gap: 3px;
}
.meter {
  flex: 0 0 48px;
}
.share {
  width: 32px;
  font-size: 11.5px;
  text-align: right;
}
.number {
  width: 16px;
  font-size: 11px;
  text-align: right;
}
kbd {
  width: 26px;
  padding: 0;
}
s {
  margin-left: 3px;
}
</style>
