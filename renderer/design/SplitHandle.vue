<script setup lang="ts">
/** Sizes the pane on one side of it, as a share of their parent. */
const { pane, least, most } = defineProps<{
  pane: 'left' | 'right' | 'above';
  least: number;
  most: number;
}>();
const share = defineModel<number>({ required: true });

const grab = (event: PointerEvent): void => (event.target as Element).setPointerCapture(event.pointerId);

function drag(event: PointerEvent): void {
  const handle = event.target as Element;
  if (!handle.hasPointerCapture(event.pointerId) || !handle.parentElement) return;
  const { left, right, top, width, height } = handle.parentElement.getBoundingClientRect();
  const shares = {
    left: (event.clientX - left) / width,
    right: (right - event.clientX) / width,
    above: (event.clientY - top) / height,
  };
  share.value = Math.max(least, Math.min(most, shares[pane]));
}
</script>

<template>
  <div class="handle" :data-pane="pane" role="separator" @pointerdown="grab" @pointermove="drag" />
</template>

<style scoped>
.handle {
  position: relative;
  z-index: 3;
  flex: 0 0 1px;
  background: var(--rule);
  cursor: col-resize;
}
.handle::after {
  position: absolute;
  inset: -3px;
  content: '';
}
.handle:hover {
  background: var(--accent);
}
[data-pane='above'] {
  cursor: row-resize;
}
</style>
