<script setup lang="ts">
import { computed, onScopeDispose, ref, shallowRef, useTemplateRef, watch } from 'vue';
import { type Box, boxAround } from '../../core/geometry/box.ts';
import { add, distance, type Point, subtract } from '../../core/geometry/point.ts';
import { useCommands } from '../commands/bindings.ts';
import { fontsLoaded } from '../design/fonts.ts';
import { useFrame } from '../design/frame.ts';
import { ink } from '../design/ink.ts';
import { useSize } from '../design/size.ts';
import { wheelFactor } from '../design/wheel.ts';
import { Backdrop, prepare } from './backdrop.ts';
import { between, type Camera, fitted, panned, toScreen, toSheet, zoomed } from './camera.ts';
import { type Mark, outlineOf, paintMark } from './marks.ts';
import type { Colouring, Underlay } from './paint.ts';
import type { Scene } from './scene.ts';

export interface Pointer {
  readonly at: Point;
  /** How far from `at` a click still hits, in the sheet's millimetres. */
  readonly reach: number;
  readonly shift: boolean;
  readonly alt: boolean;
}

const props = defineProps<{
  scene: Scene;
  colouring: Colouring;
  underlay?: Underlay | null;
  /** Round what matters on the sheet. */
  home: Box;
  /** The camera goes home when this changes. */
  subject: string;
  /** Those that change seldom are painted with the sheet, and the others over it for each frame. */
  standingMarks?: readonly Mark[];
  marks: readonly Mark[];
  /** A place to bring into sight. */
  target: Box | null;
}>();
const emit = defineEmits<{ point: [Pointer | null]; pick: [Pointer]; enclose: [Box] }>();
defineSlots<{ default(view: { camera: Camera; place: (at: Point) => { translate: string } }): unknown }>();

/** Pixels. */
const [REACH, SLACK, MARGIN] = [7, 4, 72];
/** Milliseconds. */
const [REST, GLIDE] = [150, 180];
/** Going to a small place zooms to at most this many times the home view, so that its surroundings still show. */
const CLOSEST_VISIT = 3;

const canvas = useTemplateRef('canvas');
const size = useSize(canvas);
/** Null while the camera follows `home`. */
const chosen = shallowRef<Camera | null>(null);
const settledHome = shallowRef(props.home);
const camera = computed(() =>
  chosen.value ? { ...chosen.value, ...size.value } : fitted(size.value, settledHome.value, MARGIN),
);
const backdrop = computed(
  () =>
    new Backdrop(props.scene, {
      ink: ink.value,
      colouring: props.colouring,
      underlay: props.underlay ?? null,
      fonts: fontsLoaded.value,
      marks: props.standingMarks ?? [],
    }),
);
const moving = ref(false);
const band = shallowRef<Box | null>(null);
let press: { from: Point; camera: Camera; dragged: boolean; encloses: boolean } | null = null;
let rest: ReturnType<typeof setTimeout> | undefined;
let gliding = 0;

const repaint = useFrame(() => {
  if (!canvas.value || !size.value.width) return;
  const context = prepare(canvas.value, camera.value, devicePixelRatio);
  backdrop.value.draw(context, camera.value, moving.value);
  context.save();
  for (const mark of props.marks) paintMark(context, camera.value, mark);
  if (band.value)
    paintMark(context, camera.value, {
      curves: outlineOf(band.value),
      colour: ink.value.selection,
      fill: 0.08,
    });
  context.restore();
});
watch([camera, backdrop, moving, band, () => props.marks], repaint);

function move(to: Camera): void {
  cancelAnimationFrame(gliding);
  chosen.value = to;
  moving.value = true;
  settle();
}

/** The sharp picture waits until the hand is still and has let go, so that it never holds up a drag. */
function settle(): void {
  clearTimeout(rest);
  if (!press?.dragged) rest = setTimeout(() => (moving.value = false), REST);
}

function letGo(): void {
  [press, band.value] = [null, null];
  settle();
}

function glide(to: Camera): void {
  const [from, start] = [camera.value, performance.now()];
  const still = matchMedia('(prefers-reduced-motion: reduce)').matches;
  const step = (): void => {
    const time = still ? 1 : Math.min(1, (performance.now() - start) / GLIDE);
    move(between(from, to, 1 - (1 - time) ** 3));
    if (time < 1) gliding = requestAnimationFrame(step);
  };
  step();
}

function visit(box: Box | null): void {
  if (!box) return;
  const close = fitted(size.value, box, 1.5 * MARGIN);
  const closest = Math.max(camera.value.zoom, CLOSEST_VISIT * fitted(size.value, props.home, MARGIN).zoom);
  glide({ ...close, zoom: Math.min(close.zoom, closest) });
}

watch(() => props.target, visit);
watch(
  () => props.subject,
  () => {
    cancelAnimationFrame(gliding);
    [chosen.value, settledHome.value] = [null, props.home];
  },
);
onScopeDispose(() => cancelAnimationFrame(gliding));

const zoomBy = (factor: number): void =>
  glide(zoomed(camera.value, factor, [size.value.width / 2, size.value.height / 2]));

useCommands({
  fitViews: { run: () => glide(fitted(size.value, props.home, MARGIN)) },
  fitSheet: { run: () => glide(fitted(size.value, props.scene.box, MARGIN * 0.7)) },
  zoomIn: { run: () => zoomBy(1.6) },
  zoomOut: { run: () => zoomBy(1 / 1.6) },
});

function pixelOf({ clientX, clientY }: MouseEvent): Point {
  const { left, top } = canvas.value!.getBoundingClientRect();
  return [clientX - left, clientY - top];
}

const pointerOf = (event: MouseEvent): Pointer => ({
  at: toSheet(camera.value, pixelOf(event)),
  reach: REACH / camera.value.zoom,
  shift: event.shiftKey,
  alt: event.altKey,
});

function onPress(event: PointerEvent): void {
  canvas.value?.setPointerCapture(event.pointerId);
  press = {
    from: pixelOf(event),
    camera: camera.value,
    dragged: false,
    encloses: event.shiftKey && !event.button,
  };
}

function onMove(event: PointerEvent): void {
  if (!press) return emit('point', pointerOf(event));
  const pixel = pixelOf(event);
  press.dragged ||= distance(pixel, press.from) > SLACK;
  if (!press.dragged) return;
  if (press.encloses)
    band.value = boxAround([toSheet(camera.value, press.from), toSheet(camera.value, pixel)]);
  else move(panned(press.camera, subtract(pixel, press.from).map(Math.round) as [number, number]));
}

function onRelease(event: PointerEvent): void {
  if (band.value) emit('enclose', band.value);
  else if (press && !press.dragged && !event.button) emit('pick', pointerOf(event));
  letGo();
}

function onWheel(event: WheelEvent): void {
  move(zoomed(camera.value, wheelFactor(event), pixelOf(event)));
}

function place(at: Point): { translate: string } {
  const [x, y] = add(toScreen(camera.value, at), [0.5, 0.5]).map(Math.floor);
  return { translate: `${x}px ${y}px` };
}
</script>

<template>
  <div class="sheet" @wheel.prevent="onWheel">
    <canvas
      ref="canvas"
      role="img"
      aria-label="Sheet"
      :aria-busy="moving || !size.width"
      :data-camera="[...camera.centre, camera.zoom].join(' ')"
      @pointerdown="onPress"
      @pointermove="onMove"
      @pointerup="onRelease"
      @pointercancel="letGo"
      @pointerleave="emit('point', null)"
      @contextmenu.prevent
    />
    <slot v-if="size.width" :camera="camera" :place="place" />
  </div>
</template>

<style scoped>
.sheet {
  position: absolute;
  inset: 0;
  overflow: clip;
  background: var(--paper);
  contain: strict;
}
canvas {
  display: block;
  width: 100%;
  height: 100%;
  touch-action: none;
}
</style>
