import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';

function rootAbove(folder: string): string {
  const parent = path.dirname(folder);
  return existsSync(path.join(folder, 'package.json')) || parent === folder ? folder : rootAbove(parent);
}

/** Where the package lies: a checkout, an installed package or the app's archive. */
export const ROOT = rootAbove(import.meta.dirname);

/** A checkout runs its TypeScript as it is. Everywhere else the built files in `dist` run. */
export const FROM_SOURCE = import.meta.filename.endsWith('.ts');

export const VERSION: string = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8')).version;

/** In the packaged app a worker runs from real files, as do the WebAssembly and native modules that it loads. */
export const WORKER = FROM_SOURCE
  ? path.join(ROOT, 'electron/service/workers/worker.ts')
  : path.join(ROOT.replace(/\.asar$/, '.asar.unpacked'), 'dist/worker.js');

export const PAGE = path.join(ROOT, 'dist/renderer');

export const EXAMPLES = path.join(ROOT, 'examples');
