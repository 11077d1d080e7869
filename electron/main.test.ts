import { execFile } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';
import { ensureBuilt } from '../cli/built.ts';
import { electronBinary, runWindow } from '../cli/window.ts';
import { countOf, PATIENCE, textOf } from '../e2e/app.fixture.ts';
import { pin } from '../e2e/drawings.fixture.ts';
import { Desktop, isWorker, lacksDesktop, workersOf } from '../e2e/window/desktop.fixture.ts';
import { convertEveryFormat } from '../e2e/window/every-format.fixture.ts';
import { lacksWindow, windowOf } from '../e2e/window/window.fixture.ts';
import { filesIn, folderWith } from './service/disk.fixture.ts';
import { shaftDxf } from './service/drawings.fixture.ts';
import { ROOT } from './service/installation.ts';

const ON_THE_STRAY = [9.8, -3.8];

const newWindow = () => windowOf(electronBinary(), path.join(ROOT, 'dist/main.js'));

/** As `npm start` does it. */
const startAgain = ({ env }, cwd, ...args) =>
  promisify(execFile)(process.execPath, [path.join(ROOT, 'cli/main.ts'), 'open', ...args], {
    cwd,
    env: { ...env, INIT_CWD: cwd },
    timeout: PATIENCE,
  });

describe.skipIf(lacksWindow())('the real window', () => {
  beforeAll(() => ensureBuilt('page', 'program'));

  test('a project of every format is converted, saved, corrected and trained on', async () => {
    const app = newWindow();
    const project = await convertEveryFormat(app);
    expect(
      await app.page.evaluate(() => [typeof require, typeof process, Object.keys(window.orthosolid)]),
    ).toEqual(['undefined', 'undefined', ['call', 'on', 'desktop']]);

    await app.show('a.dxf');
    await textOf(app.status('Verdict')).toBe('Review');
    await app.clickSheet(ON_THE_STRAY);
    await app.press('Delete');
    await textOf(app.status('Verdict')).toBe('Verified');
    await app.button('Save STEP').click();
    await app.page.getByText('Saved a.step').waitFor();
    expect(filesIn(project).filter((file) => file.startsWith('a.'))).toEqual(['a.dxf', 'a.step']);

    for (const { id, path: file } of await app.call('drawings'))
      if (/\.(dxf|dwg)$/.test(file)) await app.call('confirmLabels', { drawing: id, page: 0 });
    await app.press('Control+Shift+Enter');
    await app.button('Activate').click();
    await textOf(app.page.getByTitle('The active model')).toBe('Model 1');
  });

  test('a second start hands its drawing over, and one that cannot be opened is explained', async () => {
    const app = newWindow();
    await app.launch(path.join(app.scratch, 'nowhere'));
    await app.page.getByText('nowhere does not exist').waitFor();
    const progress = await app.page.evaluateHandle(() => {
      const texts = [];
      const main = document.querySelector('main');
      new MutationObserver(() => texts.push(main.textContent)).observe(main, { childList: true });
      return texts;
    });
    await startAgain(app, app.folderWith({ 'first.dxf': pin(), '轴 2.dxf': pin() }), '轴 2.dxf');
    await app.page.getByRole('heading', { name: '轴 2.dxf' }).waitFor();
    expect(await progress.jsonValue()).toContainEqual(expect.stringContaining('Opening 轴 2.dxf'));
    await textOf(app.status('Verdict')).toBe('Verified');
  });

  test.skipIf(process.platform !== 'linux')('where the sandbox is blocked, the remedy is given', async () => {
    const refusal = 'The SUID sandbox helper binary was found, but is not configured correctly.';
    const runtime = folderWith({ electron: `#!/bin/sh\necho '${refusal}' >&2\nexit 133` });
    chmodSync(path.join(runtime, 'electron'), 0o755);
    vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', runtime);
    onTestFinished(() => void vi.unstubAllEnvs());
    expect(await runWindow([])).toMatch(/sandbox is blocked.*sysctl -w kernel\.apparmor/);
  });

  describe.skipIf(lacksDesktop())('under the keyboard and mouse of X11', () => {
    test('each menu runs its commands, and a key runs its command once', async () => {
      const app = newWindow();
      const desktop = new Desktop(app);
      await app.launch(path.join(app.folderWith({ 'shaft.dxf': shaftDxf({ stray: true }) }), 'shaft.dxf'));
      await textOf(app.status('Verdict')).toBe('Review');
      const edits = () =>
        expect.poll(async () => (await app.settled(), (await app.call('drawings'))[0].edits));
      for (const [i, at] of [ON_THE_STRAY, [10, 10], [65, 5]].entries()) {
        await app.clickSheet(at);
        await desktop.press('Delete');
        await edits().toBe(i + 1);
      }
      // Were a key to act both in the page and as its menu's accelerator, two steps would be undone.
      await desktop.press('ctrl+z');
      await edits().toBe(2);
      await desktop.menu('undo');
      await edits().toBe(1);
      await textOf(app.status('Verdict')).toBe('Verified');

      await desktop.menu('theme.dark');
      await countOf(app.page.locator('html[data-theme=dark]')).toBe(1);
      const enlarged = () => expect.poll(() => app.button('Enlarge the solid').getAttribute('aria-pressed'));
      await desktop.menu('enlargeSolid');
      await enlarged().toBe('true');
      await desktop.press('shift+e');
      await enlarged().toBe('false');
      await desktop.menu('go.archive');
      await app.page.getByRole('grid').waitFor();
      await desktop.press('alt+2');
      await app.page.getByRole('heading', { name: 'shaft.dxf' }).waitFor();
      await desktop.menu('keymap');
      await app.page.getByRole('dialog').waitFor();
      await desktop.press('Escape');
      await countOf(app.page.getByRole('dialog')).toBe(0);
      await edits().toBe(1);
      await desktop.menu('quit');
      expect(await app.exitCode()).toBe(0);
    });

    test('the native dialogs start in the project, and open, save and import', async () => {
      const app = newWindow();
      const desktop = new Desktop(app);
      const outer = app.folderWith({ 'inner/pin.dxf': pin() });
      const inner = path.join(outer, 'inner');
      await app.launch(outer);
      await app.row('inner/pin.dxf').waitFor();

      await desktop.press('ctrl+o');
      await desktop.dismiss('^Choose a folder');
      await desktop.menu('openFolder');
      await desktop.answer('^Choose a folder', 'inner');
      await app.row('pin.dxf').waitFor();
      await desktop.press('ctrl+shift+o');
      await desktop.answer('^Open a zip', 'pin.dxf');
      await textOf(app.status('Verdict')).toBe('Verified');

      await app.call('confirmLabels', { drawing: (await app.call('drawings'))[0].id, page: 0 });
      await desktop.menu('exportLabels');
      await desktop.answer('^Save');
      const exported = () => filesIn(inner).find((file) => file.endsWith('.json'));
      await expect.poll(() => readFileSync(path.join(inner, exported()), 'utf8')).toContain('pin.dxf');
      await desktop.menu('importLabels');
      await desktop.answer('^Import', exported());
      await app.page.getByText('Imported labels for 1 drawing').waitFor();
    });

    test('quitting during a batch loses nothing, and leaves no worker behind', async () => {
      const app = newWindow();
      const count = 1000;
      const files = Array.from({ length: count }, (_, i) => [`pin-${i}.dxf`, `999\ncopy ${i}\n${pin()}`]);
      const project = app.folderWith(Object.fromEntries(files));
      const converted = async () =>
        (await app.call('drawings')).filter(({ status }) => status === 'verified').map((row) => row.path);
      await app.launch(project);
      await app.button('Convert all').click();
      await expect.poll(converted, { interval: 500 }).not.toEqual([]);
      const before = await converted();
      let workers;
      // The batch's, and the one that waits for a drawing to be shown.
      await expect.poll(() => (workers = workersOf(app.process.pid))).toHaveLength(2);
      await new Desktop(app).press('ctrl+q');
      expect(await app.exitCode()).toBe(0);
      await expect.poll(() => workers.filter(isWorker)).toEqual([]);

      await app.launch(project);
      await app.button('Resume').waitFor();
      const after = await converted();
      expect(after).toEqual(expect.arrayContaining(before));
      expect((await app.call('session')).project.interrupted).toBe(count - after.length);
      await app.button('Resume').click();
      await expect
        .poll(async () => (await converted()).length, { interval: 500 })
        .toBeGreaterThan(after.length);
    });
  });
});
