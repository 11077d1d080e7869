import { expect, test } from 'vitest';
import { COMMAND_IDS, COMMANDS, MENUS } from './keymap.ts';
import { acceleratorOf, spellingsOf } from './keys.ts';

const commandOf = (press) =>
  spellingsOf(press)
    .map((keys) => COMMAND_IDS.find((id) => COMMANDS[id].keys?.includes(keys)))
    .find(Boolean);

test('no two commands share a key or a name', () => {
  const keys = COMMAND_IDS.flatMap((id) => COMMANDS[id].keys ?? []);
  expect(new Set(keys).size).toBe(keys.length);
  expect(MENUS.flatMap(({ groups }) => groups.flat())).toEqual(COMMAND_IDS);
});

test.each([
  ['an English question mark', { key: '?', code: 'Slash', shiftKey: true }, 'keymap'],
  ['a German slash, which is Shift and 7', { key: '/', code: 'Digit7', shiftKey: true }, 'search'],
  ['a German Z, where the English Y is', { key: 'z', code: 'KeyY', ctrlKey: true }, 'undo'],
  ['a Russian letter in the place of S', { key: 'ы', code: 'KeyS', ctrlKey: true }, 'save'],
  ['a French 2, which types é', { key: 'é', code: 'Digit2' }, 'label.keyway'],
  ['a French minus, which is on the 6', { key: '-', code: 'Digit6' }, 'label.taper'],
  ['Shift and 1', { key: '!', code: 'Digit1', shiftKey: true }, 'label.fillet'],
  ['Option and 1 on a Mac', { key: '¡', code: 'Digit1', altKey: true }, 'go.archive'],
  ['a letter under Caps Lock', { key: 'L', code: 'KeyL' }, 'tool.line'],
  ['Command, Shift and Z', { key: 'z', code: 'KeyZ', metaKey: true, shiftKey: true }, 'redo'],
])('%s is understood', (_, press, command) => {
  expect(commandOf(press)).toBe(command);
});

test('keys are spelt as Electron wants them', () => {
  expect(['Mod+Shift+Z', '+', 'Mod+.'].map(acceleratorOf)).toEqual([
    'CmdOrCtrl+Shift+Z',
    'Plus',
    'CmdOrCtrl+.',
  ]);
});
