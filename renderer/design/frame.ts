import { onScopeDispose } from 'vue';

/** Asks for `paint` before the next frame, once however often it is asked. Nothing is painted at rest. */
export function useFrame(paint: () => void): () => void {
  let request = 0;
  onScopeDispose(() => cancelAnimationFrame(request));
  return () => {
    request ||= requestAnimationFrame(() => {
      request = 0;
      paint();
    });
  };
}
