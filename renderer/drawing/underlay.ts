import { computed, shallowRef, watch } from 'vue';
import type { Box } from '../../core/geometry/box.ts';
import { dark } from '../design/theme.ts';
import { tellFailure } from '../shell/notices.ts';
import { preference } from '../shell/preference.ts';
import { service } from '../shell/service.ts';
import type { Underlay } from '../sheet/paint.ts';
import { detail, pageIndex, sheet } from './open-drawing.ts';

export const showingScan = preference<boolean>('scan', true);

/** The picture that the page in hand was traced from, if any. Its box is in the drawing's own units. */
export const scan = shallowRef<{ image: HTMLImageElement; box: Box } | null>(null);

const image = computed(() => scan.value && (dark.value ? inverted(scan.value.image) : scan.value.image));

export const underlay = computed((): Underlay | null => {
  if (!scan.value || !image.value || !sheet.value || !showingScan.value) return null;
  const [{ minX, minY, maxX, maxY }, { scale }] = [scan.value.box, sheet.value];
  return {
    image: image.value,
    box: { minX: minX * scale, minY: minY * scale, maxX: maxX * scale, maxY: maxY * scale },
  };
});

function inverted(original: HTMLImageElement): OffscreenCanvas {
  const canvas = new OffscreenCanvas(original.width, original.height);
  const context = canvas.getContext('2d')!;
  context.filter = 'invert(1)';
  context.drawImage(original, 0, 0);
  return canvas;
}

watch(
  [() => detail.value?.row.id, () => detail.value?.row.bytes, pageIndex],
  async ([drawing, , page], _, onCleanup) => {
    let outdated = false;
    onCleanup(() => (outdated = true));
    scan.value = null;
    if (drawing === undefined || !sheet.value) return;
    try {
      const found = await service.call('underlay', { drawing, page });
      if (!found) return;
      const loading = Object.assign(new Image(), { src: found.url });
      await loading.decode();
      if (!outdated) scan.value = { image: loading, box: found.box };
    } catch (error) {
      if (!outdated) tellFailure(error);
    }
  },
);
