import { appendFileSync, chmodSync, copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { build, type InlineConfig, type Plugin } from 'vite';
import { ROOT } from '../electron/service/installation.ts';
import { engineOfSources } from '../electron/service/project/engine.ts';

const ENTRIES = {
  cli: 'cli/main.ts',
  index: 'electron/service/index.ts',
  worker: 'electron/service/workers/worker.ts',
  main: 'electron/main.ts',
};

const LICENCES = 'licences.md';

/** Vite gathers the licences of scripts, but not of fonts, nor the notice that the Apache licence has us pass on. */
const FURTHER_NOTICES = ['@fontsource-variable/inter/LICENSE', '@babylonjs/core/NOTICE.md'];

/** Adds the files that go into a bundle to `sources`. */
const noting = (sources: Set<string>): Plugin => ({
  name: 'note-sources',
  buildEnd() {
    for (const id of this.getModuleIds()) if (path.isAbsolute(id)) sources.add(id.split('?')[0]);
  },
});

/** Gives the files that it was made from. */
export async function bundlePage(outDir: string): Promise<string[]> {
  const configFile = path.join(ROOT, 'vite.config.ts');
  const sources = new Set([configFile]);
  await build({
    configFile,
    logLevel: 'warn',
    plugins: [noting(sources)],
    build: { outDir, license: { fileName: LICENCES } },
  });
  for (const notice of FURTHER_NOTICES) {
    const text = readFileSync(path.join(ROOT, 'node_modules', notice), 'utf8');
    appendFileSync(path.join(outDir, LICENCES), `\n## ${notice}\n\n${text}`);
  }
  return [...sources];
}

/** The command, the API, the worker and the window's process, for Node 20. Packages stay where npm put them. */
export async function bundleProgram(outDir: string): Promise<string[]> {
  const sources = new Set<string>();
  const { dependencies } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  const bundle = (input: Record<string, string>, format: 'es' | 'cjs'): InlineConfig => ({
    configFile: false,
    root: ROOT,
    logLevel: 'warn',
    plugins: [noting(sources)],
    ssr: { external: [...Object.keys(dependencies), 'electron'], noExternal: true },
    build: {
      ssr: true,
      target: 'node20',
      outDir,
      emptyOutDir: false,
      copyPublicDir: false,
      rolldownOptions: {
        input,
        output: {
          format,
          entryFileNames: format === 'es' ? '[name].js' : '[name].cjs',
          chunkFileNames: 'chunks/[name]-[hash].js',
        },
      },
    },
  });
  await build(bundle(ENTRIES, 'es'));
  // A sandboxed preload script cannot be a module.
  await build(bundle({ preload: 'electron/preload.ts' }, 'cjs'));
  copyFileSync(path.join(ROOT, 'electron/service/public.d.ts'), path.join(outDir, 'index.d.ts'));
  chmodSync(path.join(outDir, 'cli.js'), 0o755);
  writeFileSync(path.join(outDir, 'engine'), engineOfSources());
  return [...sources];
}
