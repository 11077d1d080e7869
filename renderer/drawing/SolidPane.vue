<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue';
import type { Point } from '../../core/geometry/point.ts';

import type { Mesh } from '../../core/solid/mesh.ts';
import { isEnabled, toggling, useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import CommandMenu from '../commands/CommandMenu.vue';
import type { CommandId } from '../commands/keymap.ts';
import AppIcon from '../design/AppIcon.vue';
import { formatNumber } from '../design/wording.ts';
import { extentOf, verticesOf } from '../solid/extent.ts';
import MeasureOverlay from '../solid/MeasureOverlay.vue';
import { BEARINGS, type Orbit } from '../solid/orbit.ts';
import { faceUnder, type Landmark, landmarkUnder } from '../solid/picking.ts';
import type { Section } from '../solid/section.ts';
import SectionControls from '../solid/SectionControls.vue';
import SolidCanvas from '../solid/SolidCanvas.vue';
import type { Exhibit } from '../solid/stage.ts';
import { partIndex, solutionIndex, subject } from './open-drawing.ts';
import { selectFeature } from './selection.ts';
import {
  byFeature,
  coloursOf,
  differences,
  DIFFERING_EDGE,
  edgesRound,
  showingEdges,
  up,
} from './solid-display.ts';

const { mesh } = defineProps<{ mesh: Mesh }>();

const LOOKS = Object.keys(BEARINGS).map((name) => `look.${name}` as CommandId);

const cutting = ref(false);
const measuring = ref(false);
const cut = shallowRef<Section | null>(null);
const fixed = shallowRef<readonly Landmark[]>([]);
const hovered = shallowRef<Landmark | null>(null);

const points = computed(() => verticesOf(mesh));
const extent = computed(() => extentOf(points.value));
const section = computed(() => (cutting.value ? cut.value : null));
const colours = computed<string[]>((before) => {
  const now = coloursOf(mesh);
  return before && now.join() === before.join() ? before : now;
});
const exhibit = computed((): Exhibit => ({
  mesh,
  extent: extent.value,
  colours: colours.value,
  edges: showingEdges.value ? mesh.edges.map((edge) => edge.points) : [],
  wires: edgesRound(mesh, differences.value[solutionIndex.value]),
  wireColour: DIFFERING_EDGE,
  section: section.value,
}));
const overall = computed(() =>
  extent.value.most.map((most, i) => formatNumber(most - extent.value.least[i], 1)).join(' × '),
);
const ends = computed(() =>
  hovered.value && fixed.value.length < 2 ? [...fixed.value, hovered.value] : fixed.value,
);

watch([measuring, () => mesh], () => ([fixed.value, hovered.value] = [[], null]));

function onPoint(pixel: Point | null, orbit: Orbit): void {
  hovered.value = measuring.value && pixel ? landmarkUnder(mesh, orbit, pixel, section.value) : null;
}

function onPick(pixel: Point, orbit: Orbit): void {
  if (measuring.value) {
    const landmark = landmarkUnder(mesh, orbit, pixel, section.value);
    fixed.value = !landmark ? [] : fixed.value.length === 1 ? [...fixed.value, landmark] : [landmark];
    hovered.value = null;
    return;
  }
  const hit = faceUnder(mesh, orbit, pixel, section.value);
  selectFeature(hit ? mesh.faces[hit.face].feature : undefined);
}

useCommands({
  edges: toggling(showingEdges),
  colourByFeature: toggling(byFeature),
  section: toggling(cutting),
  measure: toggling(measuring),
  deselect: { run: () => (measuring.value = false), enabled: () => measuring.value },
});
</script>

<template>
  <SolidCanvas
    v-slot="{ orbit }"
    :class="{ measuring }"
    :exhibit="exhibit"
    :points="points"
    :up="up"
    :subject="`${subject} ${partIndex} ${up}`"
    @point="onPoint"
    @pick="onPick"
  >
    <MeasureOverlay v-if="measuring" :orbit="orbit" :ends="ends" />
  </SolidCanvas>
  <div class="palette looks">
    <CommandMenu label="Standard views" :groups="[LOOKS]">View<AppIcon name="down" :size="12" /></CommandMenu>
  </div>
  <div class="palette display" role="toolbar" aria-label="Solid display">
    <CommandButton command="edges" />
    <CommandButton command="colourByFeature" />
    <CommandButton command="section" />
    <CommandButton command="measure" />
    <template v-if="isEnabled('enlargeSolid')">
      <span class="divider" />
      <CommandButton command="enlargeSolid" />
    </template>
  </div>
  <SectionControls v-if="cutting" :extent="extent" :up="up" @cut="cut = $event" />
  <output v-else class="overall muted figure" aria-label="Overall size">{{ overall }} mm</output>
</template>

<style scoped>
.looks {
  top: 8px;
  left: 8px;
}

.measuring {
  cursor: crosshair;
}
.overall {
  position: absolute;
  right: 12px;
  bottom: 8px;
  font-size: 11.5px;
  pointer-events: none;
}
</style>
