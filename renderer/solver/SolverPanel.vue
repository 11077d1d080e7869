<script setup lang="ts">
import { computed } from 'vue';
import { correctionsOf } from '../../core/correction.ts';
import type { View } from '../../core/sheet/sheet.ts';
import CommandButton from '../commands/CommandButton.vue';
import AppIcon from '../design/AppIcon.vue';
import ChoiceField from '../design/ChoiceField.vue';
import PanelSection from '../design/PanelSection.vue';
import { inWords } from '../design/wording.ts';
import { apply, drawnView } from '../drawing/corrections.ts';
import { page, verdict, withdraw } from '../drawing/open-drawing.ts';
import { selectView } from '../drawing/selection.ts';
import { listedViews, nameOfView } from '../drawing/sheet-display.ts';
import CellList from './CellList.vue';
import { failure, isFromViews, showing, solving, useWorkings, workings } from './workings.ts';

const ANGLES = [
  ['first', 'First angle'],
  ['third', 'Third angle'],
] as const;
const SIDES = (['front', 'back', 'top', 'bottom', 'left', 'right', 'none'] as const).map(
  (side) => [side, side === 'none' ? 'Left out' : inWords(side)] as const,
);
const DIRECTIONS = [
  ['any', 'Any direction'],
  ['x', 'Along X'],
  ['y', 'Along Y'],
  ['z', 'Along Z'],
] as const;
const PRINCIPLES = {
  symmetry: 'Prefers a solid with mirror planes',
  simplicity: 'Prefers a solid with fewer faces',
  tendency: 'Prefers a sweep that goes on as it was going',
};

const corrections = computed(() => page.value?.corrections ?? []);
const chosen = computed(() => correctionsOf(corrections.value, 'reconstructor'));
const ranking = computed(() => correctionsOf(corrections.value, 'ranking').at(-1) ?? workings.value?.ranking);
const views = computed(() =>
  listedViews.value.filter(({ kind }) => kind === 'orthographic' || kind === 'section'),
);
const reconstructors = computed(() => {
  const found = !chosen.value.length && verdict.value?.reconstructor;
  const automatic = found ? `Auto: ${found === 'shaft' ? 'shaft' : 'views'}` : 'Automatic';
  return [
    ['automatic', automatic],
    ['shaft', 'A shaft'],
    ['multiview', 'Several views'],
  ] as const;
});

function readAs(reconstructor: 'automatic' | 'shaft' | 'multiview'): Promise<unknown> {
  if (reconstructor !== 'automatic') return apply({ kind: 'reconstructor', reconstructor });
  // From the last, so that the others keep their places in the list.
  return Promise.all(
    chosen.value.toReversed().map((correction) => withdraw(corrections.value.indexOf(correction))),
  );
}

const sideOf = ({ id }: View): (typeof SIDES)[number][0] =>
  workings.value?.sides.find(({ view }) => view === id)?.side ?? 'none';

function weigh(principle: string, { target }: Event): void {
  if (ranking.value)
    void apply({
      ...ranking.value,
      kind: 'ranking',
      [principle]: (target as HTMLInputElement).valueAsNumber,
    });
}

useWorkings();
</script>

<template>
  <div class="scroll grow" role="region" aria-label="Solver" :aria-busy="solving">
    <PanelSection title="Reconstructor">
      <template #actions><AppIcon v-if="solving" class="muted spinner" name="busy" :size="14" /></template>
      <div class="fields">
        <span>Read as</span>
        <ChoiceField
          label="Read as"
          :value="chosen.at(-1)?.reconstructor ?? 'automatic'"
          :choices="reconstructors"
          :commit="readAs"
        />
      </div>
      <p v-if="!isFromViews" class="remark">
        A shaft is built from its loops’ labels. Click a loop on the sheet to change its label.
      </p>
      <p v-else-if="failure" class="remark prose" role="alert">{{ failure }}</p>
    </PanelSection>

    <template v-if="workings">
      <PanelSection title="Views">
        <div class="fields">
          <span>Projection</span>
          <ChoiceField
            label="Projection"
            :value="workings.projection"
            :choices="ANGLES"
            :commit="(angle) => apply({ kind: 'projection', angle })"
          />
          <template v-for="view in views" :key="view.id">
            <button class="clip name" @click="selectView(view)">{{ nameOfView(view) }}</button>
            <ChoiceField
              :label="`Side of ${nameOfView(view)}`"
              :value="sideOf(view)"
              :choices="SIDES"
              :commit="(side) => apply({ kind: 'viewSide', view: drawnView(view), side })"
            />
          </template>
        </div>
      </PanelSection>

      <PanelSection title="Cells" :count="workings.cells.length">
        <template #actions><CommandButton command="tool.cellBox" text="Draw a box" /></template>
        <div class="fields">
          <span>Storeys</span>
          <ChoiceField
            label="Storeys"
            :value="workings.storeyDirection ?? 'any'"
            :choices="DIRECTIONS"
            :commit="(axis) => apply({ kind: 'storeyDirection', axis: axis === 'any' ? null : axis })"
          />
        </div>
        <div class="row remark" role="group" aria-label="Show">
          <button
            v-for="what in ['solid', 'wireframe', 'cells'] as const"
            :key="what"
            class="button"
            :aria-pressed="showing === what"
            @click="showing = what"
          >
            {{ inWords(what) }}
          </button>
        </div>
        <CellList v-if="showing === 'cells'" :cells="workings.cells" />
      </PanelSection>

      <PanelSection title="Ranking">
        <div class="fields">
          <template v-for="(meaning, principle) in PRINCIPLES" :key="principle">
            <span :title="meaning">{{ inWords(principle) }}</span>
            <input
              type="range"
              min="0"
              max="1"
              step="0.1"
              :aria-label="inWords(principle)"
              :value="ranking?.[principle]"
              @change="weigh(principle, $event)"
            />
          </template>
        </div>
      </PanelSection>
    </template>
  </div>
</template>

<style scoped>
.spinner {
  margin-right: 6px;
}
.name {
  text-align: left;
}
.name:hover {
  color: var(--accent);
}
.row.remark {
  gap: 4px;
  padding-top: 0;
}
.button {
  flex: auto;
}
</style>
