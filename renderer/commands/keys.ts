type Press = Pick<KeyboardEvent, 'key' | 'code' | 'ctrlKey' | 'metaKey' | 'altKey' | 'shiftKey'>;

const ON_MAC = /Mac/.test(globalThis.navigator?.platform ?? '');

const MAC_SIGNS: Readonly<Record<string, string>> = { Mod: '⌘', Alt: '⌥', Shift: '⇧' };
const SHORT_NAMES: Readonly<Record<string, string>> = {
  Mod: 'Ctrl',
  Escape: 'Esc',
  Delete: 'Del',
  PageDown: 'PgDn',
  PageUp: 'PgUp',
};

/**
 * The ways in which the keymap may spell a key press, the likeliest first. A sign is taken as it was typed, whatever
 * it needed on that layout. Digits, and letters of other alphabets, are taken by their place on the keyboard.
 */
export function spellingsOf(press: Press): string[] {
  const { key, code, altKey, shiftKey } = press;
  const modifiers = `${press.ctrlKey || press.metaKey ? 'Mod+' : ''}${altKey ? 'Alt+' : ''}`;
  const withShift = `${modifiers}${shiftKey ? 'Shift+' : ''}`;
  if (key.length > 1) return [withShift + key];
  if (/[a-z]/i.test(key)) return [withShift + key.toUpperCase()];
  const place = /^(?:Digit|Numpad|Key)(\w)$/.exec(code)?.[1];
  return [...(place ? [withShift + place] : []), modifiers + key];
}

const partsOf = (keys: string): string[] => keys.split(/\+(?=.)/);

export const formatKeys = (keys: string): string =>
  partsOf(keys)
    .map((part) => (ON_MAC && MAC_SIGNS[part]) || (SHORT_NAMES[part] ?? part))
    .join(ON_MAC ? '' : '+');

export const acceleratorOf = (keys: string): string =>
  partsOf(keys)
    .map((part) => ({ Mod: 'CmdOrCtrl', '+': 'Plus' })[part] ?? part)
    .join('+');
