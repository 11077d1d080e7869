import { existsSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ensureBuilt } from '../cli/built.ts';
import { electronBinary, hasDisplay } from '../cli/window.ts';
import { folderWith } from './service/disk.fixture.ts';
import { shaftDxf } from './service/drawings.fixture.ts';
import { ROOT } from './service/installation.ts';

test.skipIf(!electronBinary() || !hasDisplay())(
  'the real window opens a project, and saves a solid',
  async () => {
    await ensureBuilt('page', 'program');
    const { _electron } = await import('playwright-core');
    const project = folderWith({ 'smoke.dxf': shaftDxf() });
    const app = await _electron.launch({
      executablePath: electronBinary(),
      args: [path.join(ROOT, 'dist/main.js'), project],
      env: { ...process.env, ORTHOSOLID_HOME: folderWith() },
    });
    onTestFinished(() => app.close());
    const page = await app.firstWindow();
    await page.getByText('smoke').first().waitFor();

    expect(
      await page.evaluate(() => [typeof require, typeof process, Object.keys(window.orthosolid)]),
    ).toEqual(['undefined', 'undefined', ['call', 'on', 'desktop']]);
    await page.evaluate(() =>
      window.orthosolid.call('save', { drawings: null, formats: ['step'], folder: null }),
    );
    expect(existsSync(path.join(project, 'smoke.step'))).toBe(true);
    expect(
      await app.evaluate(({ Menu }) => Menu.getApplicationMenu().items.map(({ label }) => label)),
    ).toContain('File');
  },
);
