<script setup lang="ts">
import { computed } from 'vue';
import { lengthOf } from '../../core/geometry/curve.ts';
import { heightOf, widthOf } from '../../core/geometry/box.ts';
import { formatPlace, formatSize } from '../../core/problem.ts';
import { LABELS } from '../../core/shaft/labels.ts';
import CommandButton from '../commands/CommandButton.vue';
import ChoiceField from '../design/ChoiceField.vue';
import NumberField from '../design/NumberField.vue';
import PanelSection from '../design/PanelSection.vue';
import { counted, formatNumber, formatScale, formatShare, inWords, nameOfKind } from '../design/wording.ts';
import { ROLE_STYLES, ROLES } from '../sheet/roles.ts';
import { apply, drawnView, relabel, setRole } from './corrections.ts';
import { parametersOf, unitOf } from './feature-text.ts';
import { partIndex, sheet, solution, solutionIndex } from './open-drawing.ts';
import { selectedStrokes, selection } from './selection.ts';
import { nameOfView } from './sheet-display.ts';

/** With `idle`, the part's own particulars are shown while nothing is selected. */
defineProps<{ idle: boolean }>();

const ROLE_CHOICES = ROLES.map((role) => [role, ROLE_STYLES[role].title] as const);
const LABEL_CHOICES = LABELS.map(({ name, title }) => [name, title] as const);
const TIED_BY = { letter: 'its letter', position: 'its position', revolved: 'lying there', user: 'you' };

const feature = computed(() => selection.value.feature);
const loop = computed(() => selection.value.loop);
const view = computed(() => selection.value.view);
const stroke = computed(() => (selectedStrokes.value.length === 1 ? selectedStrokes.value[0] : null));
const role = computed(() => {
  const [first] = selectedStrokes.value;
  return selectedStrokes.value.every((other) => other.role === first.role) ? first?.role : undefined;
});
const titleBlock = computed(() => {
  const { name, number, material } = solution.value?.part ?? sheet.value?.title ?? {};
  return Object.entries({ Name: name, Number: number, Material: material });
});

const setParameter = (parameter: string, value: number): Promise<boolean> =>
  apply({ kind: 'parameter', part: partIndex.value, feature: feature.value!.id, parameter, value });
</script>

<template>
  <div class="scroll" role="region" aria-label="Properties">
    <PanelSection
      v-if="selectedStrokes.length"
      :title="stroke ? inWords(stroke.curve.kind) : counted(selectedStrokes.length, 'stroke')"
    >
      <div class="fields">
        <span>Role</span>
        <ChoiceField
          label="Role"
          blank="Several"
          :value="role"
          :choices="ROLE_CHOICES"
          :commit="(to) => setRole(selectedStrokes, to)"
        />
        <template v-if="stroke">
          <span>Layer</span><span class="clip">{{ stroke.layer }}</span>
          <span>{{ stroke.curve.kind === 'arc' ? 'Radius' : 'Length' }}</span>
          <span class="figure"
            >{{
              formatSize(stroke.curve.kind === 'arc' ? stroke.curve.radius : lengthOf(stroke.curve))
            }}
            mm</span
          >
        </template>
      </div>
    </PanelSection>

    <PanelSection v-if="feature" :key="feature.id" :title="feature.name">
      <div class="fields">
        <template v-for="[name, value] in parametersOf(feature)" :key="name">
          <span>{{ inWords(name) }}</span>
          <span v-if="solutionIndex" class="figure">{{ formatNumber(value) }} {{ unitOf(name) }}</span>
          <NumberField
            v-else
            :label="inWords(name)"
            :value="value"
            :unit="unitOf(name)"
            :commit="(to) => setParameter(name, to)"
          />
        </template>
        <template v-for="(text, name) in feature.properties" :key="name">
          <span>{{ inWords(name) }}</span>
          <span class="prose">{{ text }}</span>
        </template>
      </div>
      <p v-if="solutionIndex" class="remark">Only the first alternative’s sizes can be changed.</p>
    </PanelSection>

    <PanelSection v-if="loop" title="Loop">
      <div class="fields">
        <span>Label</span>
        <ChoiceField
          label="Label"
          :value="loop.label"
          :choices="LABEL_CHOICES"
          :commit="(to) => relabel(loop!, to)"
        />
        <span>Predicted</span>
        <span class="clip"
          >{{ nameOfKind(loop.predicted) }}, {{ formatShare(loop.probabilities[loop.predicted] ?? 0) }}</span
        >
      </div>
    </PanelSection>

    <PanelSection v-if="view" :title="nameOfView(view)">
      <div class="fields">
        <span>Size</span>
        <span class="figure"
          >{{ formatSize(widthOf(view.box)) }} × {{ formatSize(heightOf(view.box)) }} mm</span
        >
        <template v-if="view.magnification !== 1">
          <span>Own scale</span><span>{{ formatScale(view.magnification) }}</span>
        </template>
        <template v-if="view.tie">
          <span>Tied at</span><span class="figure">{{ formatPlace(view.tie.at) }}</span> <span>Tied by</span
          ><span>{{ TIED_BY[view.tie.by] }}</span>
        </template>
      </div>
      <div v-if="view.id !== sheet?.mainView" class="row remark">
        <button class="button" @click="apply({ kind: 'mainView', view: drawnView(view) })">
          Make main view
        </button>
        <CommandButton command="tool.tie" look="button" text="Re-tie" />
      </div>
    </PanelSection>

    <PanelSection v-if="idle && !feature && !loop && !view && !selectedStrokes.length" title="Part">
      <div class="fields">
        <template v-for="[name, text] in titleBlock" :key="name">
          <span>{{ name }}</span><span :class="text ? 'prose' : 'muted'">{{ text ?? '–' }}</span>
        </template>
      </div>
    </PanelSection>
  </div>
</template>
