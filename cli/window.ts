import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { finished } from 'node:stream/promises';
import { ROOT } from '../electron/service/installation.ts';
import { lacksSandbox, SANDBOX_REMEDY } from '../electron/service/sandbox.ts';
import { ensureBuilt } from './built.ts';

const DOWNLOAD_MS = 180_000;

/** A window that ends in failure so soon has never opened. */
const STARTING_MS = 10_000;

/** Characters. */
const KEPT_OUTPUT = 8000;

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
  if (!folder || electronBinary() || process.env.ELECTRON_OVERRIDE_DIST_PATH) return electronBinary();
  console.error('Fetching Electron, which happens once…');
  spawnSync(process.execPath, [path.join(folder, 'install.js')], { stdio: 'ignore', timeout: DOWNLOAD_MS });
  return electronBinary();
}

/** Chromium refuses to start as root with its sandbox on. */
export const SWITCHES = process.getuid?.() === 0 ? ['--no-sandbox'] : [];

function whyMissing(): string {
  const { ELECTRON_OVERRIDE_DIST_PATH: dist } = process.env;
  if (dist) return `there is no Electron in ${dist}, which ELECTRON_OVERRIDE_DIST_PATH names`;
  return electronPackage() ? 'Electron could not be downloaded' : 'Electron is not installed';
}

/** Resolves with the exit code once the window is closed, or with the reason why there is none. */
export async function runWindow(args: readonly string[]): Promise<number | string> {
  if (!hasDisplay()) return 'there is no display';
  const binary = fetchedBinary();
  if (!binary) return whyMissing();
  await ensureBuilt('page', 'program');
  const start = performance.now();
  const window = spawn(binary, [path.join(ROOT, 'dist/main.js'), ...SWITCHES, ...args], {
    stdio: ['inherit', 'inherit', 'pipe'],
    // Editors that are built on Electron leave this set in their terminals.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
  });
  let output = '';
  window.stderr.on('data', (text: Buffer) => {
    process.stderr.write(text);
    output = (output + text.toString()).slice(-KEPT_OUTPUT);
  });
  const [code] = await once(window, 'exit').catch(() => [null]);
  // Its last words may still be on their way, but a file manager that it started may hold the pipe open for hours.
  if (code !== 0) await finished(window.stderr, { signal: AbortSignal.timeout(1000) }).catch(() => {});
  window.stderr.destroy();
  if (code !== 0 && lacksSandbox(output)) return `Chromium's sandbox is blocked. ${SANDBOX_REMEDY}`;
  return code !== 0 && performance.now() - start < STARTING_MS ? 'Electron did not start' : (code ?? 1);
}
