<script setup lang="ts">
import { shallowRef, watchEffect } from 'vue';
import type { Mesh } from '../../core/solid/mesh.ts';
import AppIcon from '../design/AppIcon.vue';
import { STEEL } from '../design/ink.ts';
import PanelSection from '../design/PanelSection.vue';
import { FIRST_BEARING } from '../solid/orbit.ts';
import { part, solutionIndex } from './open-drawing.ts';
import { DIFFERING, differences, DIFFERING_EDGE, edgesRound, up } from './solid-display.ts';

const { meshes } = defineProps<{ meshes: readonly Mesh[] }>();

const SIZE = { width: 168, height: 120 };

const pictures = shallowRef<readonly string[]>([]);

watchEffect(async (onCleanup) => {
  let outdated = false;
  onCleanup(() => (outdated = true));
  const from = { ...FIRST_BEARING, up: up.value };
  const sitters = meshes.map((mesh, i) => ({
    mesh,
    colours: mesh.faces.map((_, face) => (differences.value[i].has(face) ? DIFFERING : STEEL)),
    wires: edgesRound(mesh, differences.value[i]),
  }));
  // Without WebGL the cards go without pictures, and the solid's own pane says why.
  const studio = await import('../solid/portraits.ts').catch(() => null);
  for (const [i, sitter] of sitters.entries()) {
    const picture = await studio?.portraitOf(sitter, DIFFERING_EDGE, SIZE, from);
    if (outdated || !picture) return;
    pictures.value = [...pictures.value.slice(0, i), picture];
  }
});
</script>

<template>
  <PanelSection title="Alternatives" :count="meshes.length">
    <template #actions>
      <span class="row muted key"
        ><i class="swatch" :style="{ background: DIFFERING }" />Where they differ</span
      >
    </template>
    <div class="cards" role="listbox" aria-label="Alternatives">
      <button
        v-for="(_, i) in meshes"
        :key="i"
        role="option"
        :aria-label="`Alternative ${i + 1}`"
        :aria-selected="i === solutionIndex"
        @click="solutionIndex = i"
      >
        <img v-if="pictures[i]" :src="pictures[i]" alt="" draggable="false" />
        <span class="row figure muted">
          {{ i + 1 }}
          <span v-if="part?.accepted === i" class="row toned" data-tone="chosen"
            ><AppIcon name="tick" :size="12" />Chosen</span
          >
        </span>
      </button>
    </div>
  </PanelSection>
</template>

<style scoped>
.key {
  margin-right: 6px;
  font-size: 11.5px;
}
.cards {
  display: grid;
  grid-template-columns: repeat(auto-fill, minmax(112px, 1fr));
  gap: 6px;
  padding: 0 12px 8px;
}
button {
  position: relative;
  aspect-ratio: 7 / 5;
  border: 1px solid var(--rule);
  border-radius: var(--radius);
  background: var(--stage);
}
button:hover {
  border-color: var(--faint);
}
button[aria-selected='true'] {
  border-color: var(--accent);
  box-shadow: 0 0 0 1px var(--accent);
}
img {
  display: block;
  width: 100%;
}
button > span {
  position: absolute;
  top: 2px;
  left: 6px;
  font-size: 11px;
}
.toned {
  gap: 2px;
  font-weight: 550;
}
</style>
