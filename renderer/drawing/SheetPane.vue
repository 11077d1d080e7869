<script setup lang="ts">
import { computed, onUnmounted, shallowRef } from 'vue';
import type { Box } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Sheet } from '../../core/sheet/sheet.ts';
import { type Bindings, toggling, useCommands } from '../commands/bindings.ts';
import CommandButton from '../commands/CommandButton.vue';
import { ink } from '../design/ink.ts';
import { cursor } from '../shell/status.ts';
import { DENSE, type Mark } from '../sheet/marks.ts';
import { boxOfViews, type Scene } from '../sheet/scene.ts';
import SheetCanvas, { type Pointer } from '../sheet/SheetCanvas.vue';
import { type Snap, snap } from '../sheet/snapping.ts';
import { deleteStrokes } from './corrections.ts';
import { problems } from './findings.ts';
import { ready, solution, subject } from './open-drawing.ts';
import {
  deselect,
  loopAt,
  selectedStrokes,
  selection,
  selectLoop,
  selectStrokes,
  selectView,
  target,
  viewAt,
  visit,
} from './selection.ts';
import {
  byRole,
  nameOfView,
  outlinedViews,
  outlining,
  overlaying,
  selectionMarks,
  standingMarks,
} from './sheet-display.ts';
import ToolPrompt from './ToolPrompt.vue';
import {
  asking,
  cancelTool,
  click,
  clicked,
  takeTool,
  type Tool,
  tool,
  type ToolName,
  toolName,
  TOOLS,
} from './tools.ts';
import { scan, showingScan, underlay } from './underlay.ts';

const { sheet, scene } = defineProps<{ sheet: Sheet; scene: Scene }>();

/** More would bury the sheet. The list has them all. */
const MOST_PINS = 40;

const pointer = shallowRef<Pointer | null>(null);
const home = computed(() => boxOfViews(sheet) ?? scene.box);
const aim = computed(() => (tool.value && pointer.value && !asking.value ? aimOf(pointer.value) : null));
const hovered = computed(() =>
  tool.value || !pointer.value ? undefined : scene.strokesNear(pointer.value.at, pointer.value.reach)[0],
);
const pins = computed(() =>
  problems.value
    .slice(0, MOST_PINS)
    .flatMap((problem, i) => (problem.at ? [{ problem, at: problem.at, number: i + 1 }] : [])),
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

const corner = ({ minX, maxY }: Box): Point => [minX, maxY];

const toolCommands = Object.entries<Tool>(TOOLS).map(([name, { enabled }]) => [
  `tool.${name}`,
  {
    run: () => takeTool(name as ToolName),
    checked: () => toolName.value === name,
    enabled: () => ready.value && (!enabled || enabled()),
  },
]);

useCommands({
  ...(Object.fromEntries(toolCommands) as Bindings),
  'tool.select': { run: () => takeTool(null), checked: () => !tool.value },
  deselect: { run: () => (tool.value ? cancelTool() : deselect()) },
  deleteStrokes: {
    run: () => deleteStrokes(selectedStrokes.value),
    enabled: () => ready.value && selectedStrokes.value.length,
  },
  colourByRole: toggling(byRole),
  outlineViews: toggling(outlining),
  scan: toggling(showingScan, () => scan.value),
  overlay: toggling(overlaying, () => solution.value),
});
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
    <button
      v-for="{ view, box } in outlinedViews"
      :key="view.id"
      class="view placed"
      tabindex="-1"
      :aria-pressed="selection.view === view"
      :style="place(corner(box))"
      @click="selectView(view)"
    >
      {{ nameOfView(view) }}
    </button>
    <button
      v-for="{ problem, at, number } in pins"
      :key="number"
      class="pin placed figure"
      tabindex="-1"
      :title="problem.message"
      :aria-label="`Problem ${number}`"
      :aria-pressed="selection.problem === problem"
      :style="place(at)"
      @click="visit(problem)"
    >
      {{ number }}
    </button>
    <i v-if="selection.problem?.at" class="ring placed" :style="place(selection.problem.at)" />
    <i v-for="(point, i) in clicked" :key="i" class="snap placed" :style="place(point)" />
    <i v-if="aim?.to" class="snap placed" :style="place(aim.at)"
      ><span>{{ aim.to }}</span></i
    >
  </SheetCanvas>
  <div class="palette tools" role="toolbar" aria-label="Tools">
    <CommandButton command="tool.select" />
    <CommandButton command="tool.line" />
    <CommandButton command="tool.arc" />
    <CommandButton command="tool.circle" />
    <span class="divider" />
    <CommandButton command="tool.move" />
    <CommandButton command="deleteStrokes" />
    <CommandButton command="tool.exclude" />
    <CommandButton command="tool.calibrate" />
  </div>
  <div class="palette display" role="toolbar" aria-label="Sheet display">
    <CommandButton command="overlay" text="Overlay" />
    <CommandButton v-if="scan" command="scan" />
    <CommandButton command="colourByRole" />
    <CommandButton command="outlineViews" />
    <span class="divider" />
    <CommandButton command="fitViews" />
    <CommandButton command="fitSheet" />
  </div>
  <ToolPrompt v-if="tool" :tool="tool" :aim="aim?.at ?? null" />
  <p v-else-if="overlaying && solution" class="palette legend muted">
    <i :style="{ borderColor: ink.projection }" />Solid <i :style="{ borderColor: ink.fault }" />Drawn, not in
    the solid <i class="dotted" :style="{ borderColor: ink.fault }" />In the solid, not drawn
  </p>
</template>

<style scoped>
.tools {
  top: 8px;
  left: 8px;
}

.legend i {
  width: 16px;
  border-top: 3px solid;
}
.legend .dotted {
  border-top-style: dotted;
}
.aiming {
  cursor: crosshair;
}
.aiming button,
i {
  pointer-events: none;
}
.view {
  margin-top: -14px;
  padding: 0 4px;
  border-radius: 3px 3px 0 0;
  background: var(--chrome);
  color: var(--muted);
  font-size: 10px;
  line-height: 14px;
  white-space: nowrap;
}
.view:hover,
.view[aria-pressed='true'] {
  color: var(--accent);
}
.pin {
  min-width: 18px;
  height: 18px;
  margin: -21px 0 0 3px;
  padding: 0 4px;
  border-radius: 9px 9px 9px 1px;
  background: var(--bad);
  box-shadow: 0 0 0 1.5px var(--paper);
  color: var(--paper);
  font-size: 10.5px;
  font-weight: 650;
}
.pin[aria-pressed='true'] {
  z-index: 1;
  background: var(--accent);
}
.ring {
  width: 14px;
  height: 14px;
  margin: -7px;
  border: 2px solid var(--accent);
  border-radius: 50%;
}
.snap {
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
