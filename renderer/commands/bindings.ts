import { onScopeDispose, type Ref, shallowReactive } from 'vue';
import { tellFailure } from '../shell/notices.ts';
import { COMMAND_IDS, COMMANDS, type CommandId } from './keymap.ts';
import { formatKeys, spellingsOf } from './keys.ts';

/** What a command does while some part of the interface is on show. */
export interface Binding {
  readonly run: () => unknown;
  readonly enabled?: () => unknown;
  readonly checked?: () => boolean;
  /** In place of the keymap's: `Undo: Delete line`. */
  readonly title?: () => string | null | undefined;
}

export type Bindings = Partial<Record<CommandId, Binding>>;

const layers = shallowReactive<Bindings[]>([]);

/** Binds commands for as long as the calling component lives. The latest that is enabled answers. */
export function useCommands(bindings: Bindings): void {
  layers.push(bindings);
  onScopeDispose(() => layers.splice(layers.indexOf(bindings), 1));
}

export const toggling = (flag: Ref<boolean>, enabled?: () => unknown): Binding => ({
  run: () => (flag.value = !flag.value),
  checked: () => flag.value,
  enabled,
});

const bindingOf = (id: CommandId): Binding | undefined =>
  layers.map((layer) => layer[id]).findLast((binding) => binding && (!binding.enabled || binding.enabled()));

export const isEnabled = (id: CommandId): boolean => bindingOf(id) !== undefined;
export const isChecked = (id: CommandId): boolean | undefined => bindingOf(id)?.checked?.();
export const titleOf = (id: CommandId): string => bindingOf(id)?.title?.() || COMMANDS[id].title;
export const keysOf = (id: CommandId): string => formatKeys(COMMANDS[id].keys?.[0] ?? '');

export async function run(id: CommandId): Promise<void> {
  try {
    await bindingOf(id)?.run();
  } catch (error) {
    tellFailure(error);
  }
}

/** An open dialog or menu has the keys to itself. */
export const isOverlaid = (): boolean => document.querySelector('dialog[open], :popover-open') !== null;

/** Whether the focused control has a use of its own for these keys. */
function keptByControl(target: Element, keys: string): boolean {
  if (isOverlaid()) return true;
  if (target.matches('select, input:not([type=checkbox], [type=radio], [type=range])'))
    return !/^(Mod|Alt)\+/.test(keys) || /^Mod\+(Shift\+)?[AYZ]$/.test(keys);
  return target.matches('button, input') && /^(Shift\+)?(Enter|Tab)$/.test(keys);
}

export function answerKey(event: KeyboardEvent): void {
  if (event.defaultPrevented || event.isComposing || !event.key) return;
  for (const keys of spellingsOf(event)) {
    if (keptByControl(event.target as Element, keys)) return;
    const bound = COMMAND_IDS.filter((id) => COMMANDS[id].keys?.includes(keys));
    const id = bound.find(isEnabled);
    // The browser's own Save and Open are of no use here, even while ours are disabled.
    if (id || (bound.length && keys.startsWith('Mod+'))) event.preventDefault();
    if (!id) continue;
    // A held Enter must not accept drawings that nobody has seen.
    if (!(event.repeat && keys.endsWith('Enter'))) void run(id);
    return;
  }
}

/** A control that was used with the mouse gives the keys back, so that Enter and Tab go on meaning what they did. */
export function releaseFocus(event: MouseEvent): void {
  const focused = document.activeElement;
  if (!event.detail || !(focused instanceof HTMLElement) || isOverlaid()) return;
  if (focused.matches('button, [type=checkbox], [type=radio], [type=range]')) focused.blur();
}
