import { readFileSync } from 'node:fs';
import path from 'node:path';

const OWN = ['package.json', 'LICENSE', 'NOTICES.md', 'dist', 'examples'];

/** Build records, saved solids, and what packages ship for compilers and debuggers. */
const NEEDLESS =
  /\/\.[^/]+$|^examples\/.*\.step$|\.(map|d\.[cm]?ts)$|^node_modules\/better-sqlite3\/(deps|src)\b/;

/** What workers run from, with all the WebAssembly and native modules. It lies beside the archive, as real files. */
export const UNPACKED = { files: ['package.json', 'worker.js'], folders: ['dist/chunks', 'node_modules'] };

/** The packages that the program needs to run, as paths from the root. */
export function runtimePackages(root: string): Map<string, { license?: string }> {
  const { packages } = JSON.parse(readFileSync(path.join(root, 'package-lock.json'), 'utf8'));
  const locked = Object.entries<{ dev?: boolean; license?: string }>(packages);
  return new Map(locked.filter(([folder, { dev }]) => folder && !dev));
}

/** Tells whether a file or folder goes into the packaged app, by its path from the root with forward slashes. */
export function appFilter(root: string): (file: string) => boolean {
  const kept = [...OWN, ...runtimePackages(root).keys()];
  return (file) =>
    file === '' ||
    (!NEEDLESS.test(file) &&
      kept.some((one) => `${file}/`.startsWith(`${one}/`) || one.startsWith(`${file}/`)));
}
