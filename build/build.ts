/**
 * node build/build.ts [page] [program] [--if-stale] [--out DIR]
 *
 * Builds into `dist`. Each part is made aside and then moved in, so a program that runs from there never sees half.
 */
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { ROOT } from '../electron/service/installation.ts';

const { values, positionals } = parseArgs({
  options: { 'if-stale': { type: 'boolean' }, out: { type: 'string', default: path.join(ROOT, 'dist') } },
  allowPositionals: true,
});
const dist = path.resolve(values.out);

interface Built {
  readonly began: number;
  readonly sources: readonly string[];
}

const recordOf = (part: string): string => path.join(dist, `.${part}.json`);

function isFresh(part: string, proof: string): boolean {
  try {
    const { began, sources }: Built = JSON.parse(readFileSync(recordOf(part), 'utf8'));
    const isOlder = (source: string): boolean => statSync(path.join(ROOT, source)).mtimeMs < began;
    return statSync(path.join(dist, proof)).isFile() && sources.every(isOlder);
  } catch {
    return false;
  }
}

async function make(
  part: string,
  proof: string,
  bundle: (folder: string) => Promise<string[]>,
): Promise<void> {
  if (positionals.length && !positionals.includes(part)) return;
  const isWanted = (): boolean => !values['if-stale'] || !isFresh(part, proof);
  if (!isWanted()) return;
  console.error(`Building the ${part}…`);
  mkdirSync(dist, { recursive: true });
  const aside = mkdtempSync(path.join(dist, '.building-'));
  try {
    const began = Date.now();
    const sources = (await bundle(aside)).map((file) => path.relative(ROOT, file));
    // Another build may have finished meanwhile, and its files may be in use.
    if (!isWanted()) return;
    for (const name of readdirSync(aside)) {
      rmSync(path.join(dist, name), { recursive: true, force: true });
      renameSync(path.join(aside, name), path.join(dist, name));
    }
    const own = [...sources.filter((file) => !file.includes('node_modules')), 'package-lock.json'];
    writeFileSync(recordOf(part), JSON.stringify({ began, sources: own } satisfies Built));
  } finally {
    rmSync(aside, { recursive: true, force: true });
  }
}

// A test runner's setting would otherwise give a development build.
process.env.NODE_ENV = 'production';
const bundles = (): Promise<typeof import('./bundles.ts')> => import('./bundles.ts');

await make('program', 'cli.js', async (folder) => (await bundles()).bundleProgram(folder));
await make('page', 'renderer/index.html', async (folder) =>
  (await bundles()).bundlePage(path.join(folder, 'renderer')),
);
