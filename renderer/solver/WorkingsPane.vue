<script setup lang="ts">
import { computed } from 'vue';
import type { Point } from '../../core/geometry/point.ts';
import type { Workings } from '../../core/multiview/workings.ts';
import EmptyState from '../design/EmptyState.vue';
import { ink, STEEL } from '../design/ink.ts';
import { counted } from '../design/wording.ts';
import { subject } from '../drawing/open-drawing.ts';
import { SELECTED } from '../drawing/solid-display.ts';
import { extentOf } from '../solid/extent.ts';
import type { Orbit } from '../solid/orbit.ts';
import { faceUnder } from '../solid/picking.ts';
import SolidCanvas from '../solid/SolidCanvas.vue';
import type { Exhibit } from '../solid/stage.ts';
import { meshOfCells } from './cell-mesh.ts';
import { type Cell, hoveredCell, setCell, showing, solving } from './workings.ts';

const { workings } = defineProps<{ workings: Workings }>();

const EMPTY = '#8db8ff38';

const points = computed(() => workings.wireframe.flat());
const cells = computed(() => (showing.value === 'cells' ? meshOfCells(workings.cells) : null));

const colourOf = (cell: Cell): string =>
  cell === hoveredCell.value ? SELECTED : cell.material ? STEEL : EMPTY;

const exhibit = computed((): Exhibit => {
  const edges = cells.value?.edges ?? [];
  const edgesOf = (wanted: (cell: Cell) => boolean): Exhibit['edges'] =>
    edges.filter(({ faces }) => wanted(workings.cells[faces[0]])).map((edge) => edge.points);
  return {
    extent: extentOf(points.value),
    mesh: cells.value,
    colours: workings.cells.map(colourOf),
    edges: edgesOf(({ material }) => material),
    // A cell that lies behind others is found by its edges.
    wires: cells.value ? edgesOf((cell) => cell === hoveredCell.value) : workings.wireframe,
    wireColour: cells.value ? ink.value.selection : ink.value.text,
    section: null,
  };
});

function cellUnder(pixel: Point | null, orbit: Orbit): Cell | null {
  const hit = pixel && cells.value && faceUnder(cells.value, orbit, pixel, null);
  return hit ? workings.cells[hit.face] : null;
}

function toggle(cell: Cell | null): void {
  if (cell && !solving.value) void setCell(cell, !cell.material);
}
</script>

<template>
  <EmptyState
    v-if="!points.length"
    icon="wireframe"
    title="No wireframe"
    text="No solid fits these views and these choices."
  />
  <template v-else>
    <SolidCanvas
      :exhibit="exhibit"
      :points="points"
      up="z"
      :subject="subject"
      @point="(pixel, orbit) => (hoveredCell = cellUnder(pixel, orbit))"
      @pick="(pixel, orbit) => toggle(cellUnder(pixel, orbit))"
    />
    <p class="palette muted" role="status" aria-label="Workings">
      {{
        cells
          ? 'Click a cell to fill or empty it'
          : `${counted(workings.wireframe.length, 'edge')} that the views allow`
      }}
    </p>
  </template>
</template>

<style scoped>
.palette {
  top: 8px;
  left: 8px;
  padding: 4px 10px;
  pointer-events: none;
}
</style>
