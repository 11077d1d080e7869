import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { zipSync } from 'fflate';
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

test('dialogs start in the documents, then by the open project, and then by the last one', async () => {
  const [documents, folder] = [folderWith(), folderWith({ 'a.zip': zipSync({ 'a.dxf': new Uint8Array() }) })];
  using service = new LocalService({ home: folderWith() });
  const answer = windowCalls(service, { documents: () => documents, chooseFolder: (startIn) => startIn });
  const start = async () => (await answer('desktop.choose', ['folder'])).value;
  expect(await start()).toBe(documents);
  await answer('openProject', [path.join(folder, 'a.zip')]);
  expect(await start()).toBe(folder);
  await answer('closeProject', []);
  expect(await start()).toBe(folder);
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
  const folder = path.resolve('drawings');
  expect(launchOf(['electron', '--inspect=0', 'main.js', '--jobs=3', 'a b'], folder)).toEqual({
    project: path.join(folder, 'a b'),
    jobs: 3,
  });
  const file = path.join(folder, '轴 1.dwg');
  expect(launchOf(['orthosolid', '--no-sandbox', pathToFileURL(file).href], '/')).toEqual({ project: file });
  expect(launchOf(['orthosolid', '--no-sandbox'], folder)).toEqual({});
});
