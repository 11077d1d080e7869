<script setup lang="ts">
import { computed } from 'vue';
import { correctionsOf } from '../../core/correction.ts';
import type { Sheet } from '../../core/sheet/sheet.ts';
import { UNIT_NAMES, UNITS } from '../../electron/service/overrides.ts';
import CommandButton from '../commands/CommandButton.vue';
import AppIcon from '../design/AppIcon.vue';
import ChoiceField from '../design/ChoiceField.vue';
import { ink } from '../design/ink.ts';
import NumberField from '../design/NumberField.vue';
import PanelSection from '../design/PanelSection.vue';
import { formatCount, formatNumber, formatScale, parseScale } from '../design/wording.ts';
import { ROLE_STYLES, ROLES } from '../sheet/roles.ts';
import { apply } from './corrections.ts';
import { page, withdraw } from './open-drawing.ts';
import { selection, selectView } from './selection.ts';
import { hiddenLayers, hiddenRoles, listedViews, nameOfView } from './sheet-display.ts';

const { sheet } = defineProps<{ sheet: Sheet }>();

const UNIT_TITLES = { mm: 'Millimetres', cm: 'Centimetres', m: 'Metres', in: 'Inches', ft: 'Feet' };
const UNIT_CHOICES = UNIT_NAMES.map((name) => [UNITS[name], UNIT_TITLES[name]] as const);

const unit = computed(() => sheet.unit ?? 1);
const corrections = computed(() => page.value?.corrections ?? []);

const byRole = computed(() => Map.groupBy(sheet.strokes, ({ role }) => role));
const layers = computed(() => {
  const byLayer = Map.groupBy(sheet.strokes, ({ layer }) => layer);
  const excluded = correctionsOf(corrections.value, 'excludeLayer');
  return [...new Set([...byLayer.keys(), ...excluded.map(({ layer }) => layer)])].sort().map((name) => ({
    name,
    count: byLayer.get(name)?.length ?? 0,
    exclusion: excluded.find(({ layer }) => layer === name),
  }));
});

const toggled = <Item,>(set: ReadonlySet<Item>, item: Item): Set<Item> =>
  set.symmetricDifference(new Set([item]));
</script>

<template>
  <div class="scroll grow">
    <PanelSection title="Scale">
      <template #actions><CommandButton command="tool.calibrate" /></template>
      <div class="fields">
        <span>Drawn at</span>
        <NumberField
          label="Scale"
          :value="unit / sheet.scale"
          :format="formatScale"
          :parse="parseScale"
          :commit="(scale) => apply({ kind: 'scale', scale })"
        />
        <span>Units</span>
        <ChoiceField
          label="Units"
          :blank="`${formatNumber(unit, 4)} mm`"
          :value="unit"
          :choices="UNIT_CHOICES"
          :commit="(to) => apply({ kind: 'unit', unit: to })"
        />
      </div>
    </PanelSection>

    <PanelSection title="Views" :count="sheet.views.length">
      <button
        v-for="view in listedViews"
        :key="view.id"
        class="item"
        :aria-current="selection.view === view"
        @click="selectView(view)"
      >
        <AppIcon
          class="muted"
          :name="view.id === sheet.mainView ? 'star' : view.hatches.length ? 'section' : 'views'"
          :size="14"
        />
        <span class="grow clip">{{ nameOfView(view) }}</span>
        <span v-if="view.kind === 'section' && !view.tie" class="muted">not tied</span>
      </button>
    </PanelSection>

    <PanelSection title="Layers" :count="layers.length">
      <div v-for="{ name, count, exclusion } in layers" :key="name" class="item">
        <component
          :is="exclusion ? 's' : 'span'"
          class="grow clip"
          :class="{ muted: exclusion }"
          :title="name"
          >{{ name }}</component
        >
        <span v-if="!exclusion" class="figure muted">{{ formatCount(count) }}</span>
        <button
          class="tool"
          title="Exclude from the reconstruction"
          :aria-label="`Exclude layer ${name}`"
          :aria-pressed="Boolean(exclusion)"
          @click="
            exclusion
              ? withdraw(corrections.indexOf(exclusion))
              : apply({ kind: 'excludeLayer', layer: name })
          "
        >
          <AppIcon name="exclude" :size="14" />
        </button>
        <button
          class="tool"
          title="Hide"
          :aria-label="`Hide layer ${name}`"
          :aria-pressed="hiddenLayers.has(name)"
          @click="hiddenLayers = toggled(hiddenLayers, name)"
        >
          <AppIcon :name="hiddenLayers.has(name) ? 'hidden' : 'shown'" :size="14" />
        </button>
      </div>
    </PanelSection>

    <PanelSection title="Roles">
      <div v-for="role in ROLES" :key="role" class="item">
        <svg width="24" height="4" aria-hidden="true">
          <path
            d="M0 2h24"
            :stroke="ink.roles[role]"
            :stroke-width="ROLE_STYLES[role].width + 0.5"
            :stroke-dasharray="ROLE_STYLES[role].dashes.join()"
          />
        </svg>
        <span class="grow">{{ ROLE_STYLES[role].title }}</span>
        <span class="figure muted">{{ formatCount(byRole.get(role)?.length ?? 0) }}</span>
        <button
          class="tool"
          title="Hide"
          :aria-label="`Hide role ${ROLE_STYLES[role].title}`"
          :aria-pressed="hiddenRoles.has(role)"
          @click="hiddenRoles = toggled(hiddenRoles, role)"
        >
          <AppIcon :name="hiddenRoles.has(role) ? 'hidden' : 'shown'" :size="14" />
        </button>
      </div>
    </PanelSection>
  </div>
</template>

<style scoped>
div.item {
  padding-right: 6px;
}
.tool + .tool {
  margin-left: -6px;
}
</style>
