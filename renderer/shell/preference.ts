import { computed, shallowReactive, type WritableComputedRef } from 'vue';
import { service } from './service.ts';

/** Milliseconds. Dragging a divider changes its preference with every frame. */
const STORING_DELAY = 300;

const stored = shallowReactive(new Map<string, unknown>());

export function recallPreferences(texts: Readonly<Record<string, string>>): void {
  for (const [name, text] of Object.entries(texts)) {
    try {
      stored.set(name, JSON.parse(text));
    } catch {
      stored.delete(name);
    }
  }
}

/** A setting of the interface that outlives the window. It says nothing of a project, so losing it is harmless. */
export function preference<Value extends string | number | boolean>(
  name: string,
  initial: Value,
): WritableComputedRef<Value> {
  let timer: ReturnType<typeof setTimeout> | undefined;
  return computed({
    get: () => (typeof stored.get(name) === typeof initial ? (stored.get(name) as Value) : initial),
    set(value) {
      stored.set(name, value);
      clearTimeout(timer);
      timer = setTimeout(
        () => service.call('setPreference', name, JSON.stringify(value)).catch(() => {}),
        STORING_DELAY,
      );
    },
  });
}
