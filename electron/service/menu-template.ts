import type { Menu, MenuItem } from './api.ts';

/** The part of Electron's menu template that is used. */
interface Entry {
  role?: 'appMenu' | 'windowMenu' | 'cut' | 'copy' | 'paste' | 'quit';
  type?: 'separator' | 'checkbox' | 'normal';
  label?: string;
  accelerator?: string;
  registerAccelerator?: boolean;
  enabled?: boolean;
  checked?: boolean;
  click?: () => void;
  submenu?: Entry[];
}

const SEPARATOR: Entry = { type: 'separator' };

/** The renderer's menus, with what each system expects besides. */
export function menuTemplate(
  menus: readonly Menu[],
  platform: string,
  run: (command: string) => void,
): Entry[] {
  const mac = platform === 'darwin';
  const entryOf = ({ command, title, keys, enabled = true, checked }: MenuItem): Entry => ({
    // A single ampersand would mark a mnemonic.
    label: title.replaceAll('&', '&&'),
    type: checked === undefined ? 'normal' : 'checkbox',
    checked,
    enabled,
    // macOS always acts on an accelerator, so a bare key would be taken from text fields.
    accelerator: mac && !/Cmd|Ctrl|Command|Control/.test(keys ?? '') ? undefined : keys,
    registerAccelerator: false,
    click: () => run(command),
  });
  // Without these roles, text fields on macOS have no clipboard.
  const extras: Record<string, Entry[]> = mac
    ? { Edit: [SEPARATOR, { role: 'cut' }, { role: 'copy' }, { role: 'paste' }] }
    : { File: [SEPARATOR, { role: 'quit' }] };
  const own = menus.map(({ title, items }) => ({
    label: title,
    submenu: [
      ...items.map((item) => (item ? entryOf(item) : SEPARATOR)),
      ...(Object.hasOwn(extras, title) ? extras[title] : []),
    ],
  }));
  return mac ? [{ role: 'appMenu' }, ...own, { role: 'windowMenu' }] : own;
}
