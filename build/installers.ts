/** Makes this system's installers, in `out/installers`. */
import { execFileSync, execSync } from 'node:child_process';
import { mkdirSync, renameSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../electron/service/installation.ts';
import installers from './electron-builder.json' with { type: 'json' };
import { toolPath, TOOLS } from './tools.ts';

const out = path.join(ROOT, 'out');
const finished = path.join(ROOT, installers.directories.output);

execSync('npm ci', { cwd: TOOLS, stdio: 'inherit' });
execSync('npm run -s build', { cwd: ROOT, stdio: 'inherit' });

// Forge's settings name the tools, so they are read only once those are there.
const { makeDeb, packageApp } = await import('./forge.ts');
const packaged = await packageApp(out);

if (process.platform === 'linux') {
  const deb = await makeDeb(out);
  mkdirSync(finished, { recursive: true });
  renameSync(deb, path.join(finished, path.basename(deb)));
}

const app = process.platform === 'darwin' ? path.join(packaged, `${installers.productName}.app`) : packaged;
const options = ['--config', 'build/electron-builder.json', '--prepackaged', app, '--publish', 'never'];
execFileSync(process.execPath, [toolPath('electron-builder/cli.js'), ...options], {
  cwd: ROOT,
  stdio: 'inherit',
});
