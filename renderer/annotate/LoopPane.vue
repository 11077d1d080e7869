<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { line } from '../../core/geometry/curve.ts';
import { type Point, scale } from '../../core/geometry/point.ts';
import { boxOfCurves } from '../../core/geometry/region.ts';
import type { LabelledLoop, Labelling } from '../../core/shaft/labelling.ts';
import { toggling, useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import AppIcon from '../design/AppIcon.vue';
import { colourOfKind, ink } from '../design/ink.ts';
import { formatShare, nameOfKind } from '../design/wording.ts';
import { subject } from '../drawing/open-drawing.ts';
import { loopAt, selection, selectLoop } from '../drawing/selection.ts';
import { preference } from '../shell/preference.ts';
import type { Mark } from '../sheet/marks.ts';
import type { Scene } from '../sheet/scene.ts';
import SheetCanvas from '../sheet/SheetCanvas.vue';
import { certaintyOf, type Figure, figuresOf, isDoubtful } from './loops.ts';
import { spreadTags } from './tags.ts';

const { scene, labelling } = defineProps<{ scene: Scene; labelling: Labelling }>();

const RELATIONS: Readonly<Record<string, { title: string; dashes: number[] }>> = {
  adjacent: { title: 'Adjacent', dashes: [] },
  in: { title: 'Inside', dashes: [6, 4] },
  inOn: { title: 'Inside and touching', dashes: [2, 3] },
};
/** Pixels: a tag's padding and probability, and a letter of its name. */
const [TAG_WIDTH, LETTER_WIDTH] = [50, 6.2];

const graphing = preference<boolean>('graph', false);
const hovered = shallowRef<LabelledLoop>();
const figures = computed(() => figuresOf(labelling.loops));
const home = computed(() => boxOfCurves(labelling.loops.flatMap(({ contour }) => contour)));

function graphMarks(): Mark[] {
  const byRelation = Map.groupBy(labelling.graph.edges, ({ attributes }) => attributes[0]);
  return [...byRelation].map(([relation, edges]) => {
    // An edge may come once each way, and two dashed lines on each other would read as a whole one.
    const ends = edges.map(({ from, to }) => [from, to].sort((a, b) => a - b));
    const curves = ends.map(([from, to]) => line(figures.value[from].at, figures.value[to].at));
    return { curves, colour: ink.value.roles.cutLine, width: 1.5, dashes: RELATIONS[relation]?.dashes };
  });
}

const marks = computed((): Mark[] => [
  ...figures.value.map(({ loop, inner }) => ({
    curves: loop.contour,
    holes: inner.map(({ contour }) => contour),
    colour: colourOfKind(loop.label),
    width: 0,
    fill: loop === hovered.value ? 0.5 : 0.3,
  })),
  ...(graphing.value ? graphMarks() : []),
  { curves: selection.value.loop?.contour ?? [], colour: ink.value.selection, width: 3 },
]);

/** Tags that would cover each other stand above and below their loops, the widest loops keeping their places. */
function tagsAt(zoom: number): (Figure & { shift: number })[] {
  const ordered = figures.value.toSorted((a, b) => b.width - a.width);
  const inPixels = ([x, y]: Point): Point => scale([x, -y], zoom);
  const shifts = spreadTags(
    ordered.map(({ at, loop }) => ({
      at: inPixels(at),
      width: TAG_WIDTH + LETTER_WIDTH * nameOfKind(loop.label).length,
    })),
  );
  return ordered.map((figure, i) => ({ ...figure, shift: shifts[i] }));
}

useCommands({ graph: toggling(graphing) });
</script>

<template>
  <SheetCanvas
    v-slot="{ camera, place }"
    :scene="scene"
    :by-role="false"
    :home="home"
    :subject="subject"
    :marks="marks"
    :target="null"
    @point="hovered = $event ? loopAt($event.at) : undefined"
    @pick="selectLoop(loopAt($event.at))"
  >
    <div v-for="{ loop, at, shift } in tagsAt(camera.zoom)" :key="loop.id" class="placed" :style="place(at)">
      <i class="node" />
      <i
        v-if="!graphing || loop === selection.loop"
        class="stem"
        :style="{ top: `${Math.min(0, shift)}px`, height: `${Math.abs(shift)}px` }"
      />
      <button
        v-if="!graphing || loop === selection.loop"
        class="tag row"
        tabindex="-1"
        :class="{ doubtful: isDoubtful(loop) }"
        :aria-pressed="loop === selection.loop"
        :style="{ top: `${shift}px` }"
        @click="selectLoop(loop)"
      >
        {{ nameOfKind(loop.label) }}
        <AppIcon v-if="loop.given" name="tick" :size="11" />
        <span v-else class="figure">{{ formatShare(certaintyOf(loop)) }}</span>
      </button>
    </div>
  </SheetCanvas>
  <div class="palette display" role="toolbar" aria-label="Sheet display">
    <CommandButton command="graph" text="Graph" />
    <span class="divider" />
    <CommandButton command="fitViews" />
    <CommandButton command="fitSheet" />
  </div>
  <p v-if="graphing" class="palette legend muted">
    <template v-for="{ title, dashes } in RELATIONS" :key="title">
      <svg width="20" height="4" aria-hidden="true">
        <path d="M0 2h20" :stroke="ink.roles.cutLine" stroke-width="1.5" :stroke-dasharray="dashes.join()" />
      </svg>
      {{ title }}
    </template>
  </p>
</template>

<style scoped>
.display {
  top: 8px;
  right: 8px;
}
.legend {
  bottom: 8px;
  left: 8px;
  gap: 6px;
  padding: 3px 10px 3px 2px;
  font-size: 11.5px;
}
.legend svg {
  margin-left: 8px;
}
.placed > * {
  position: absolute;
}
i {
  background: var(--text);
  pointer-events: none;
}
.node {
  width: 6px;
  height: 6px;
  margin: -3px;
  border-radius: 50%;
}
.stem {
  width: 1px;
  opacity: 0.5;
}
.tag {
  gap: 4px;
  height: 18px;
  padding: 0 5px;
  border: 1px solid var(--rule-strong);
  border-radius: 4px;
  background: var(--raised);
  font-size: 10.5px;
  font-weight: 500;
  white-space: nowrap;
  translate: -50% -50%;
}
.tag > * {
  flex: none;
  opacity: 0.75;
}
.doubtful {
  border: 1px dashed var(--doubt);
  color: var(--doubt);
}
.tag[aria-pressed='true'] {
  border: 1px solid var(--accent-fill);
  background: var(--accent-fill);
  color: #fff;
}
</style>
