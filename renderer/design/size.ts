import { type Ref, shallowRef, watch } from 'vue';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** An element's size in CSS pixels. It keeps its last size while it is hidden. */
export function useSize(element: Readonly<Ref<Element | null>>): Readonly<Ref<Size>> {
  const size = shallowRef<Size>({ width: 0, height: 0 });
  const observer = new ResizeObserver(([{ contentRect }]) => {
    const [width, height] = [Math.round(contentRect.width), Math.round(contentRect.height)];
    if (width && height) size.value = { width, height };
  });
  watch(element, (now, _, onCleanup) => {
    if (now) observer.observe(now);
    onCleanup(() => observer.disconnect());
  });
  return size;
}
