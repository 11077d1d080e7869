<script setup lang="ts">
import { computed, onUnmounted, shallowRef } from 'vue';
import type { Box } from '../../core/geometry/box.ts';
import type { Sheet } from '../../core/sheet/sheet.ts';
import { ink } from '../design/ink.ts';
import { cursor } from '../shell/status.ts';
import { DENSE, type Mark } from '../sheet/marks.ts';
import { boxOfViews, type Scene } from '../sheet/scene.ts';
import SheetCanvas, { type Pointer } from '../sheet/SheetCanvas.vue';
import { type Snap, snap } from '../sheet/snapping.ts';
import { subject } from './open-drawing.ts';
import {
  loopAt,
  selectedStrokes,
  selectLoop,
  selectStrokes,
  selectView,
  target,
  viewAt,
} from './selection.ts';
import { byRole, selectionMarks, standingMarks } from './sheet-display.ts';
import SheetPins from './SheetPins.vue';
import SheetToolbars from './SheetToolbars.vue';
import ToolPrompt from './ToolPrompt.vue';
import { asking, click, clicked, takeTool, tool } from './tools.ts';
import { underlay } from './underlay.ts';

const { sheet, scene } = defineProps<{ sheet: Sheet; scene: Scene }>();

const pointer = shallowRef<Pointer | null>(null);
const home = computed(() => boxOfViews(sheet) ?? scene.box);
const aim = computed(() => (tool.value && pointer.value && !asking.value ? aimOf(pointer.value) : null));
const hovered = computed(() =>
  tool.value || !pointer.value ? undefined : scene.strokesNear(pointer.value.at, pointer.value.reach)[0],
);

/** A selection of thousands of curves is too much to draw for each frame. */
const crowded = computed(() => selectionMarks.value.some(({ curves }) => curves.length > DENSE));
const standing = computed(() =>
  crowded.value ? [...standingMarks.value, ...selectionMarks.value] : standingMarks.value,
);

const marks = computed((): Mark[] => {
  const points = aim.value ? [...clicked.value, aim.value.at] : clicked.value;
  const colour = ink.value.selection;
  return [
    ...(crowded.value ? [] : selectionMarks.value),
    { curves: hovered.value ? [hovered.value.curve] : [], colour, width: 5, opacity: 0.35 },
    {
      curves: tool.value && points.length > 1 ? tool.value.preview(points) : [],
      colour,
      width: 1.5,
      dashes: [6, 3],
    },
  ];
});

function aimOf({ at, reach, alt }: Pointer): Snap {
  if (alt || !tool.value?.snaps) return { at, to: null };
  const curves = scene
    .strokesNear(at, 1.5 * reach)
    .flatMap(({ curve, role }) => (role === 'hatch' ? [] : [curve]));
  return snap(at, 1.5 * reach, {
    curves,
    centres: scene.centresNear(at, reach),
    previous: clicked.value.at(-1) ?? null,
  });
}

function onPoint(now: Pointer | null): void {
  // A tool keeps its aim while the pointer is over its prompt.
  if (now || !tool.value) pointer.value = now;
  cursor.value = now && (aim.value?.at ?? now.at);
}

function onPick(now: Pointer): void {
  if (tool.value) return click(aimOf(now).at);
  const [stroke] = scene.strokesNear(now.at, now.reach);
  const loop = loopAt(now.at);
  if (stroke && now.shift)
    selectStrokes([...new Set(selectedStrokes.value).symmetricDifference(new Set([stroke]))]);
  else if (stroke) selectStrokes([stroke]);
  else if (loop) selectLoop(loop);
  else selectView(viewAt(now.at));
}

function onEnclose(box: Box): void {
  if (!tool.value) selectStrokes([...new Set([...selectedStrokes.value, ...scene.strokesWithin(box)])]);
}

onUnmounted(() => {
  takeTool(null);
  cursor.value = null;
});
</script>

<template>
  <SheetCanvas
    v-slot="{ place }"
    :class="{ aiming: tool }"
    :scene="scene"
    :colouring="byRole ? 'role' : 'plain'"
    :home="home"
    :subject="subject"
    :underlay="underlay"
    :standing-marks="standing"
    :marks="marks"
    :target="target"
    @point="onPoint"
    @pick="onPick"
    @enclose="onEnclose"
  >
    <SheetPins :place="place" />
    <i v-for="(point, i) in clicked" :key="i" class="snap placed" :style="place(point)" />
    <i v-if="aim?.to" class="snap placed" :style="place(aim.at)"
      ><span>{{ aim.to }}</span></i
    >
  </SheetCanvas>
  <SheetToolbars />
  <ToolPrompt v-if="tool" :tool="tool" :aim="aim?.at ?? null" />
</template>

<style scoped>
.aiming {
  cursor: crosshair;
}
.snap {
  pointer-events: none;
  width: 9px;
  height: 9px;
  margin: -4.5px;
  border: 1.5px solid var(--accent);
}
.snap span {
  position: absolute;
  top: 12px;
  left: 12px;
  padding: 0 5px;
  border-radius: 3px;
  background: var(--accent-fill);
  color: #fff;
  font-size: 10.5px;
  font-style: normal;
  white-space: nowrap;
}
</style>
