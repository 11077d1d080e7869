import path from 'node:path';
import { expect, test, vi } from 'vitest';
import { folderWith } from './disk.fixture.ts';
import { menuTemplate } from './menu-template.ts';
import { LocalService } from './service.ts';
import { launchOf, windowCalls } from './window-calls.ts';

test('the window shows only what belongs to a project, and gets failures in words', async () => {
  const project = folderWith({ 'a.dxf': '' });
  using service = new LocalService({ home: folderWith() });
  const shell = { showInFolder: vi.fn(), setMenus: vi.fn() };
  const answer = windowCalls(service, shell);
  expect(await answer('drawings', [])).toEqual({ failure: 'No project is open.' });
  expect(await answer('openProject', [project])).toMatchObject({ value: { path: project } });
  await answer('desktop.showInFolder', [path.join(project, 'a.dxf')]);
  expect((await answer('desktop.showInFolder', [`${project}/../other`])).failure).toMatch(
    /not part of the project/,
  );
  expect(shell.showInFolder.mock.calls).toEqual([[path.join(project, 'a.dxf')]]);
  expect(await answer('desktop.setMenus', [[{ title: 1 }]])).toHaveProperty('failure');
  expect(shell.setMenus).not.toHaveBeenCalled();
});

test('menus show the keymap and run its commands, and take no bare key from a text field on macOS', () => {
  const items = [
    { command: 'undo', title: 'Undo', keys: 'CmdOrCtrl+Z' },
    null,
    { command: 'fit', title: 'Fit', keys: 'F' },
  ];
  const run = vi.fn();
  const entriesOn = (platform) =>
    menuTemplate([{ title: 'View', items }], platform, run).find(({ label }) => label === 'View').submenu;
  expect(entriesOn('win32').map(({ accelerator }) => accelerator)).toEqual(['CmdOrCtrl+Z', undefined, 'F']);
  expect(entriesOn('darwin').map(({ accelerator }) => accelerator)).toEqual([
    'CmdOrCtrl+Z',
    undefined,
    undefined,
  ]);
  entriesOn('linux')[2].click();
  expect(run).toHaveBeenCalledWith('fit');
});

test('the project is told from the switches', () => {
  expect(launchOf(['electron', '--inspect=0', 'main.js', '--jobs=3', 'a b'], true)).toEqual({
    project: path.resolve('a b'),
    jobs: 3,
  });
});
