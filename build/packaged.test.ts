import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { folderWith, newFolder } from '../electron/service/disk.fixture.ts';
import { shaftDxf } from '../electron/service/drawings.fixture.ts';
import { ROOT } from '../electron/service/installation.ts';
import { appFilter, runtimePackages, UNPACKED } from './app-files.ts';

const resources = newFolder();
const [archive, unpacked] = ['app.asar', 'app.asar.unpacked'].map((name) => path.join(resources, name));

const node = (...args) =>
  execFileSync(process.execPath, args, { encoding: 'utf8', cwd: resources, stdio: 'pipe' });

/** Two folders stand for the archive and what is unpacked from it. Each holds only what may be needed from it. */
beforeAll(() => {
  const belongs = appFilter(ROOT);
  const filter = (file) => !/^dist\b/.test(fromRoot(file)) && belongs(fromRoot(file));
  const fromRoot = (file) => path.relative(ROOT, file).replaceAll(path.sep, '/');
  cpSync(ROOT, archive, { recursive: true, filter });
  node(path.join(ROOT, 'build/build.ts'), 'program', '--out', path.join(archive, 'dist'));
  mkdirSync(unpacked);
  renameSync(path.join(archive, 'node_modules'), path.join(unpacked, 'node_modules'));
  const isUnpacked = (file) =>
    UNPACKED.files.includes(path.basename(file)) ||
    ['', 'dist'].includes(path.relative(archive, file)) ||
    UNPACKED.folders.some((folder) => file.startsWith(path.join(archive, folder)));
  cpSync(archive, unpacked, { recursive: true, filter: isUnpacked });
  rmSync(path.join(archive, 'dist/worker.js'));
  cpSync(path.join(unpacked, 'node_modules/zod'), path.join(archive, 'node_modules/zod'), {
    recursive: true,
  });
});

afterAll(() => rmSync(resources, { recursive: true }));

test('the command converts from the files as they are packaged, and never loads SQLite', () => {
  expect(['node_modules/vite', 'core'].filter((one) => existsSync(path.join(archive, one)))).toEqual([]);
  rmSync(path.join(unpacked, 'node_modules/better-sqlite3'), { recursive: true });
  const folder = folderWith({ 'a.dxf': shaftDxf() });
  const { status, step } = JSON.parse(node(path.join(archive, 'dist/cli.js'), 'convert', folder, '--json'));
  expect([status, readFileSync(step, 'utf8')]).toEqual([
    'verified',
    expect.stringContaining('CYLINDRICAL_SURFACE'),
  ]);
});

test("the package's convert gives the same results, with its overrides", () => {
  const folder = folderWith({ 'a.dxf': shaftDxf() });
  const script = `
    import { convert } from '${pathToFileURL(path.join(archive, 'dist/index.js'))}';
    const misuse = await convert('a', { format: 'stl' }).catch((error) => error.name);
    const [result] = await convert(${JSON.stringify(folder)}, { formats: [], scale: 0.5 });
    console.log(JSON.stringify([misuse, result.files, result.features.map(({ diameter }) => diameter)]));`;
  expect(JSON.parse(node('--input-type=module', '-e', script))).toEqual(['TypeError', [], [40, 60]]);
});

test('the notices name every package that we ship, and none is under the GPL', () => {
  const notices = readFileSync(path.join(ROOT, 'NOTICES.md'), 'utf8');
  const { dependencies } = JSON.parse(readFileSync(path.join(ROOT, 'package.json'), 'utf8'));
  expect(Object.keys(dependencies).filter((name) => !notices.includes(`\`${name}\``))).toEqual([]);
  expect([...runtimePackages(ROOT)].filter(([, { license = '' }]) => /\bA?GPL/.test(license))).toEqual([]);
});

test('the notices name each library that is built into libvips', () => {
  const notices = readFileSync(path.join(ROOT, 'NOTICES.md'), 'utf8').split(/[\s,|]+/);
  const builds = path.join(ROOT, 'node_modules/@img');
  const libraries = readdirSync(builds).flatMap((build) =>
    [...readFileSync(path.join(builds, build, 'README.md'), 'utf8').matchAll(/^\| ([a-z][\w-]+) +\|/gm)].map(
      ([, name]) => name,
    ),
  );
  expect(libraries).toContain('glib');
  expect(libraries.filter((name) => !notices.includes(name))).toEqual([]);
});
