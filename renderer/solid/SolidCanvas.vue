<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { distance, type Point, subtract } from '../../core/geometry/point.ts';
import type { Point3 } from '../../core/geometry/space.ts';
import { type Bindings, useCommands } from '../commands/bindings.ts';
import EmptyState from '../design/EmptyState.vue';
import { useFrame } from '../design/frame.ts';
import { useSize } from '../design/size.ts';
import { wheelFactor } from '../design/wheel.ts';
import AxisTriad from './AxisTriad.vue';
import { BEARINGS, FIRST_BEARING, fitted, type Orbit, panned, turned, type Up, zoomed } from './orbit.ts';
import type { Exhibit, Stage } from './stage.ts';

const props = defineProps<{
  exhibit: Exhibit;
  /** What a standard view must take in. */
  points: readonly Point3[];
  up: Up;
  /** The view is reset when this changes. */
  subject: string;
}>();
const emit = defineEmits<{ point: [Point | null, Orbit]; pick: [Point, Orbit] }>();
defineSlots<{ default(view: { orbit: Orbit }): unknown }>();

/** Pixels that a click may slip. */
const SLACK = 4;

const canvas = useTemplateRef('canvas');
const frame = useTemplateRef('frame');
const size = useSize(frame);
const stage = shallowRef<Stage | null>(null);
const unsupported = ref(false);
const drawn = shallowRef<Exhibit | null>(null);
const bearing = shallowRef(FIRST_BEARING);
/** Null while the view follows `bearing`, fitted to the solid. */
const chosen = shallowRef<Orbit | null>(null);
const orbit = computed(() =>
  chosen.value
    ? { ...chosen.value, ...size.value }
    : fitted(size.value, { ...bearing.value, up: props.up }, props.exhibit.extent.centre, props.points),
);
let press: { from: Point; orbit: Orbit; dragged: boolean; pans: boolean } | null = null;

const redraw = useFrame(() => {
  if (!stage.value || !size.value.width) return;
  if (stage.value.draw(props.exhibit, orbit.value)) drawn.value = props.exhibit;
  else redraw();
});
watch([stage, orbit, () => props.exhibit], redraw);
watch(
  () => props.subject,
  () => ([bearing.value, chosen.value] = [FIRST_BEARING, null]),
);

onMounted(async () => {
  const { Stage } = await import('./stage.ts');
  try {
    if (canvas.value) stage.value = new Stage(canvas.value);
  } catch {
    unsupported.value = true;
  }
});
onBeforeUnmount(() => stage.value?.dispose());

useCommands(
  Object.fromEntries(
    Object.entries(BEARINGS).map(([name, to]) => [
      `look.${name}`,
      { run: () => ([bearing.value, chosen.value] = [to, null]) },
    ]),
  ) as Bindings,
);

const pixelOf = ({ offsetX, offsetY }: MouseEvent): Point => [offsetX, offsetY];

function onPress(event: PointerEvent): void {
  canvas.value?.setPointerCapture(event.pointerId);
  press = {
    from: pixelOf(event),
    orbit: orbit.value,
    dragged: false,
    pans: event.shiftKey || event.button > 0,
  };
}

function onMove(event: PointerEvent): void {
  if (!press) return emit('point', pixelOf(event), orbit.value);
  press.dragged ||= distance(pixelOf(event), press.from) > SLACK;
  if (press.dragged)
    chosen.value = (press.pans ? panned : turned)(press.orbit, subtract(pixelOf(event), press.from));
}

function onRelease(event: PointerEvent): void {
  if (press && !press.dragged && !event.button) emit('pick', pixelOf(event), orbit.value);
  press = null;
}

function onWheel(event: WheelEvent): void {
  chosen.value = zoomed(orbit.value, wheelFactor(event), pixelOf(event));
}
</script>

<template>
  <div ref="frame" class="solid column">
    <EmptyState
      v-if="unsupported"
      icon="solid"
      title="The solid cannot be shown"
      text="WebGL is not available here. Converting and saving work without it."
    />
    <template v-else>
      <canvas
        ref="canvas"
        role="img"
        aria-label="Solid"
        :aria-busy="drawn !== exhibit"
        @pointerdown="onPress"
        @pointermove="onMove"
        @pointerup="onRelease"
        @pointercancel="press = null"
        @pointerleave="emit('point', null, orbit)"
        @dblclick="chosen = fitted(size, orbit, exhibit.extent.centre, points)"
        @wheel.prevent="onWheel"
        @webglcontextrestored="redraw"
        @contextmenu.prevent
      />
      <AxisTriad :orbit="orbit" />
      <slot v-if="size.width" :orbit="orbit" />
    </template>
  </div>
</template>

<style scoped>
.solid {
  position: absolute;
  inset: 0;
  overflow: clip;
  contain: strict;
}
canvas {
  width: 100%;
  height: 100%;
  outline: 0;
  touch-action: none;
}
</style>
