import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ensureBuilt } from '../cli/built.ts';
import { convertEveryFormat } from '../e2e/window/every-format.fixture.ts';
import { lacking, lacksWindow, windowOf } from '../e2e/window/window.fixture.ts';
import { folderWith } from '../electron/service/disk.fixture.ts';
import { packageApp } from './forge.ts';
import { hasTools, requireTool } from './tools.ts';

const BINARY = {
  darwin: 'Orthosolid.app/Contents/MacOS/Orthosolid',
  win32: 'Orthosolid.exe',
  linux: 'orthosolid',
};

test.skipIf(lacksWindow() || lacking('`npm ci` in build/tools', hasTools()))(
  'the packaged app has its fuses, converts every format, writes IGES and finds its examples',
  async () => {
    await ensureBuilt('page', 'program');
    const binary = path.join(await packageApp(folderWith()), BINARY[process.platform]);
    const { getCurrentFuseWire, FuseV1Options } = requireTool('@electron/fuses');
    const wire = await getCurrentFuseWire(binary);
    const fuses = [
      'RunAsNode',
      'OnlyLoadAppFromAsar',
      'EnableNodeOptionsEnvironmentVariable',
      'EnableNodeCliInspectArguments',
    ];
    expect(fuses.map((name) => String.fromCharCode(wire[FuseV1Options[name]]))).toEqual(['1', '1', '0', '0']);

    const app = windowOf(binary);
    const project = await convertEveryFormat(app);
    const { id } = (await app.call('drawings')).find((row) => row.path === 'b.dwg');
    const { written } = await app.call('save', { drawings: [id], formats: ['iges'], folder: null });
    expect(path.dirname(written[0].file)).toBe(project);
    // Entity 186 is a manifold solid.
    expect(readFileSync(written[0].file, 'utf8')).toMatch(/^ +186 /m);

    const examples = await app.call('openExamples');
    await app.row('drive-shaft.dxf').waitFor();
    expect(existsSync(path.join(examples.path, 'drive-shaft.dxf'))).toBe(true);
  },
);
