import { computed, watch } from 'vue';
import type { Desktop, Menu, MenuItem } from '../../electron/service/api.ts';
import { isChecked, isEnabled, isOverlaid, run, titleOf } from './bindings.ts';
import { COMMAND_IDS, COMMANDS, type CommandId, MENUS } from './keymap.ts';
import { acceleratorOf } from './keys.ts';

function itemOf(command: CommandId): MenuItem {
  const keys = COMMANDS[command].keys?.[0];
  return {
    command,
    title: titleOf(command),
    enabled: isEnabled(command),
    checked: isChecked(command),
    keys: keys && acceleratorOf(keys),
  };
}

/** Keeps the window's own menus in step with the keymap. */
export function useNativeMenus(desktop: Desktop): void {
  const menus = computed((): Menu[] =>
    MENUS.map(({ title, groups }) => ({
      title,
      items: groups.flatMap((group) => [null, ...group.map(itemOf)]).slice(1),
    })),
  );
  watch(
    () => JSON.stringify(menus.value),
    () => desktop.setMenus(menus.value),
    { immediate: true, flush: 'post' },
  );
  desktop.onCommand((name) => {
    const command = COMMAND_IDS.find((id) => id === name);
    if (command && !isOverlaid()) void run(command);
  });
}
