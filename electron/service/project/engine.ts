import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { digest } from '../digest.ts';
import { FROM_SOURCE, ROOT } from '../installation.ts';

/** A hash of the code that converts. The build keeps it in `dist/engine`, since `core` is not shipped. */
export function engineOfSources(): string {
  const core = path.join(ROOT, 'core');
  const files = readdirSync(core, { recursive: true, encoding: 'utf8' })
    .filter((file) => /(?<!\.test|\.fixture)\.(ts|json)$/.test(file))
    .sort();
  return digest(files.map((file) => digest(readFileSync(path.join(core, file)))).join()).slice(0, 16);
}

let known: string | undefined;

/** Results of another engine are outdated, whatever its version number was. */
export const engine = (): string =>
  (known ??= FROM_SOURCE ? engineOfSources() : readFileSync(path.join(ROOT, 'dist/engine'), 'utf8'));
