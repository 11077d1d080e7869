import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { ROOT } from '../electron/service/installation.ts';
import { ensureBuilt } from './built.ts';

const DOWNLOAD_MS = 180_000;

/** A window that ends in failure so soon has never opened. */
const STARTING_MS = 10_000;

/** Within Electron's folder. */
const BINARY: Partial<Record<NodeJS.Platform, string>> = {
  darwin: 'Electron.app/Contents/MacOS/Electron',
  win32: 'electron.exe',
};

export const hasDisplay = (): boolean =>
  process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

function electronPackage(): string | null {
  try {
    return path.dirname(createRequire(path.join(ROOT, 'package.json')).resolve('electron/package.json'));
  } catch {
    return null;
  }
}

/** Null where it has not been downloaded. Importing the package instead would start the download. */
export function electronBinary(): string | null {
  const folder = electronPackage();
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH || (folder && path.join(folder, 'dist'));
  const binary = dist && path.resolve(dist, BINARY[process.platform] ?? 'electron');
  return binary && existsSync(binary) ? binary : null;
}

/** Electron's package comes without its binary, and fetches it on first use. */
function fetchedBinary(): string | null {
  const folder = electronPackage();
  if (!folder || electronBinary()) return electronBinary();
  console.error('Fetching Electron, which happens once…');
  spawnSync(process.execPath, [path.join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_MS });
  return electronBinary();
}

/** Resolves with the exit code once the window is closed, or with the reason why there is none. */
export async function runWindow(args: readonly string[]): Promise<number | string> {
  if (!hasDisplay()) return 'there is no display';
  const binary = fetchedBinary();
  if (!binary) return electronPackage() ? 'Electron could not be downloaded' : 'Electron is not installed';
  await ensureBuilt('page', 'program');
  const start = performance.now();
  const window = spawn(binary, [path.join(ROOT, 'dist/main.js'), ...args], {
    stdio: 'inherit',
    // Editors that are built on Electron leave this set in their terminals.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  const [code] = await once(window, 'exit').catch(() => [null]);
  return code !== 0 && performance.now() - start < STARTING_MS ? 'Electron did not start' : (code ?? 1);
}
