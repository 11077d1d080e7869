import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { refusal } from '../electron/service/failure.ts';
import { FROM_SOURCE, ROOT } from '../electron/service/installation.ts';

/** A checkout builds what has changed, so there is no build step to remember. */
export async function ensureBuilt(...parts: ('page' | 'program')[]): Promise<void> {
  if (!FROM_SOURCE) return;
  const build = spawn(process.execPath, [path.join(ROOT, 'build/build.ts'), '--if-stale', ...parts], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  const [code] = await once(build, 'exit');
  if (code !== 0) throw refusal('build', 'The app could not be built. The reason stands above.');
}
