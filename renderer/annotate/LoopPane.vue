<script setup lang="ts">
import { computed, shallowRef } from 'vue';
import { boxAround, holds } from '../../core/geometry/box.ts';
import { line } from '../../core/geometry/curve.ts';
import type { Point } from '../../core/geometry/point.ts';
import { boxOfCurves } from '../../core/geometry/region.ts';
import type { LabelledLoop, Labelling } from '../../core/shaft/labelling.ts';
import { toggling, useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';

import { colourOfKind, ink } from '../design/ink.ts';
import { nameOfKind } from '../design/wording.ts';
import { subject } from '../drawing/open-drawing.ts';
import { loopAt, selection, selectLoop } from '../drawing/selection.ts';
import { preference } from '../shell/preference.ts';
import { boxInSight, type Camera, toScreen } from '../sheet/camera.ts';
import type { Mark } from '../sheet/marks.ts';
import type { Scene } from '../sheet/scene.ts';
import SheetCanvas from '../sheet/SheetCanvas.vue';
import { nodesOf } from './loops.ts';
import LoopTags from './LoopTags.vue';
import { placeTags } from './tags.ts';

const { scene, labelling } = defineProps<{ scene: Scene; labelling: Labelling }>();

const RELATIONS: Readonly<Record<string, { title: string; dashes: number[] }>> = {
  adjacent: { title: 'Adjacent', dashes: [] },
  in: { title: 'Inside', dashes: [6, 4] },
  inOn: { title: 'Inside and touching', dashes: [2, 3] },
};
/** Pixels: a tag's padding and probability, and a letter of its name. */
const [TAG_WIDTH, LETTER_WIDTH] = [38, 5.8];

const graphing = preference<boolean>('graph', false);
const hovered = shallowRef<LabelledLoop>();
const nodes = computed(() => nodesOf(labelling.loops));
const home = computed(() => boxOfCurves(labelling.loops.flatMap(({ contour }) => contour)));

function graphMarks(): Mark[] {
  const byRelation = Map.groupBy(labelling.graph.edges, ({ attributes }) => attributes[0]);
  return [...byRelation].map(([relation, edges]) => {
    // An edge may come once each way, and two dashed lines on each other would read as a whole one.
    const ends = edges.map(({ from, to }) => [from, to].sort((a, b) => a - b));
    const curves = ends.map(([from, to]) => line(nodes.value[from], nodes.value[to]));
    return { curves, colour: ink.value.roles.cutLine, width: 1.5, dashes: RELATIONS[relation]?.dashes };
  });
}

const marks = computed((): Mark[] => [
  ...labelling.loops
    .toSorted((a, b) => b.anchor.area - a.anchor.area)
    .map((loop) => ({
      curves: loop.contour,
      colour: colourOfKind(loop.label),
      width: 0,
      fill:
        (loop.label === 'od' || loop.label === 'none' ? 0.16 : 0.45) + (loop === hovered.value ? 0.25 : 0),
    })),
  ...(graphing.value ? graphMarks() : []),
  { curves: selection.value.loop?.contour ?? [], colour: ink.value.selection, width: 3 },
]);

function tagsFor(camera: Camera): { loop: LabelledLoop; at: Point; middle: Point }[] {
  const { minX, minY, maxX, maxY } = home.value;
  const part = boxAround([toScreen(camera, [minX, minY]), toScreen(camera, [maxX, maxY])]);
  const tags = labelling.loops
    .filter(({ id }) => holds(boxInSight(camera), nodes.value[id]))
    .map((loop) => ({
      loop,
      at: toScreen(camera, nodes.value[loop.id]),
      width: TAG_WIDTH + LETTER_WIDTH * nameOfKind(loop.label).length,
    }));
  return placeTags(tags, part, camera).map((middle, i) => ({ ...tags[i], middle }));
}

useCommands({ graph: toggling(graphing) });
</script>

<template>
  <SheetCanvas
    v-slot="{ camera }"
    :scene="scene"
    colouring="quiet"
    :home="home"
    :subject="subject"
    :marks="marks"
    :target="null"
    @point="hovered = $event ? loopAt($event.at) : undefined"
    @pick="selectLoop(loopAt($event.at))"
  >
    <LoopTags :tags="tagsFor(camera)" :leaders="!graphing" :hovered="hovered" @hover="hovered = $event" />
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
