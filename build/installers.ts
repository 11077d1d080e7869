/** Makes this system's installer, in `out/installers`. */
import { execSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from '../electron/service/installation.ts';
import { icnsOf, icoOf } from './icons.ts';

/** Some 400 packages that only a release needs, and that every `npm ci` would otherwise fetch. */
const TOOLS = [
  '@electron-forge/cli@8.1.1',
  '@electron-forge/plugin-fuses@8.1.1',
  '@electron/fuses@2',
  'electron-builder@26.18.1',
];

const run = (command: string): unknown => execSync(command, { cwd: ROOT, stdio: 'inherit' });

const icon = readFileSync(path.join(ROOT, 'build/icon.png'));
mkdirSync(path.join(ROOT, 'out'), { recursive: true });
writeFileSync(path.join(ROOT, 'out/icon.ico'), await icoOf(icon));
writeFileSync(path.join(ROOT, 'out/icon.icns'), await icnsOf(icon));

const packaged = `out/Orthosolid-${process.platform}-${process.arch}`;
const app = process.platform === 'darwin' ? `${packaged}/Orthosolid.app` : packaged;

run(`npm install --no-save --ignore-scripts ${TOOLS.join(' ')}`);
run('npm run build');
run('electron-forge package');
run(`electron-builder --config build/electron-builder.json --prepackaged ${app} --publish never`);
