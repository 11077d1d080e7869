import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { filesIn, folderWith } from '../electron/service/disk.fixture.ts';
import { shaftDxf, STRAY } from '../electron/service/drawings.fixture.ts';
import { LocalService } from '../electron/service/service.ts';
import { run } from './run.ts';

function orthosolid(cwd, ...args) {
  const env = { ...process.env, ORTHOSOLID_HOME: path.join(cwd, '.home') };
  return spawnSync(process.execPath, [path.join(import.meta.dirname, 'main.ts'), ...args], {
    cwd,
    env,
    encoding: 'utf8',
  });
}

const linesOf = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('a bad file costs itself a message, and every other gets its solid and its line', () => {
  const good = shaftDxf();
  const folder = folderWith({
    "in/вал's (1).DXF": good,
    'in/deep/stray.dxf': shaftDxf({ stray: true }),
    'in/cut.dxf': good.slice(0, 200),
    'in/empty.dxf': '',
    'in/letter.dwg': 'Dear Sir,',
    'old.zip': zipSync({ '../z.dxf': Buffer.from(good) }),
  });
  const ran = orthosolid(
    folder,
    'convert',
    'in',
    'old.zip',
    'in/empty.dxf',
    'lost.dxf',
    '-o',
    'out',
    '--json',
    '-j1',
  );
  const lines = Object.fromEntries(linesOf(ran).map((line) => [path.basename(line.file), line]));
  expect([ran.status, ran.stderr, linesOf(ran).length]).toEqual([1, '', 7]);
  for (const name of ['cut.dxf', 'empty.dxf', 'letter.dwg', 'lost.dxf'])
    expect(lines[name]).toMatchObject({
      status: 'failed',
      step: null,
      message: expect.stringMatching(/\w+\.$/),
    });
  expect(lines['z.dxf']).toMatchObject({
    file: path.join(folder, 'old.zip/z.dxf'),
    step: path.join(folder, 'out/z.step'),
    ...{ status: 'verified', page: 1, part: 1, entities: 12, alternatives: [], ms: expect.any(Number) },
    features: [
      { kind: 'od', diameter: 20, length: 40 },
      { kind: 'od', diameter: 30, length: 25 },
    ],
  });
  expect(filesIn(path.join(folder, 'out'))).toEqual(['deep/stray.review.step', 'z.step', "вал's (1).step"]);
});

test('the commands honour a project, and train and report on it', async () => {
  const folder = folderWith({
    'p/a.dxf': shaftDxf({ stray: true }),
    'p/b.dxf': shaftDxf({ stray: true, length: 50 }),
  });
  using app = new LocalService({ home: path.join(folder, '.home') });
  await app.call('openProject', path.join(folder, 'p'));
  const pages = (await app.call('drawings')).map(({ id }) => ({ drawing: id, page: 0 }));
  await app.call('correct', pages[0], [{ kind: 'removeCurve', curve: STRAY }], 'Delete line');
  for (const page of pages) await app.call('confirmLabels', page);

  const converted = orthosolid(folder, 'convert', '--project', 'p', '--format', 'stl,json', '-j1');
  expect(converted.status).toBe(3);
  expect(converted.stdout).toMatch(/^verified +a\.dxf .* a\.stl, a\.json +\(2 od\)$/m);
  expect(converted.stdout).toMatch(/2 drawings in .*: 1 verified, 1 review/);
  expect(orthosolid(folder, 'report', 'p')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('open in another'),
  });

  app.close();
  expect(orthosolid(folder, 'report', 'p').stdout).toMatch(/a\.dxf,1,1,verified.*\r\nb\.dxf,1,1,review/);
  const [model] = linesOf(
    orthosolid(folder, 'train', 'p', '--activate', '--json', '-o', 'model.json', '-j1'),
  );
  expect(model).toMatchObject({ active: true, metrics: { drawings: 2 } });
  expect(JSON.parse(readFileSync(path.join(folder, 'model.json'), 'utf8')).weights.labels).toContain('od');
});

test.each([['open'], ['train', 'a'], ['report', 'a'], ['convert', '--project', 'a']])(
  'on an older Node, %s says which it needs',
  async (...args) => {
    using said = vi.spyOn(console, 'error').mockImplementation(() => {});
    using versions = vi.spyOn(process, 'versions', 'get');
    versions.mockReturnValue({ ...process.versions, node: '22.13.1' });
    expect(await run(args)).toBe(1);
    expect(said.mock.calls[0][0]).toMatch(/needs Node 22\.14 or later, and this is Node 22\.13\.1/);
  },
);

test.each([
  [[], /A command is needed/],
  [['convrt'], /no command "convrt"/],
  [['convert'], /Name a drawing/],
  [['convert', 'a', '--jsn'], /Unknown option '--jsn'/],
  [['convert', 'a', '--jobs', '0'], /whole number from 1/],
  [['convert', 'a', '--scale', '1:0'], /a ratio such as/],
  [['convert', 'a', '--units', 'yd'], /mm, cm, m, in or ft/],
  [['convert', 'a', '--format', 'step,obj'], /not "obj"/],
  [['report', 'a', '--out', 'drawing.dxf'], /ends in \.html/],
  [['train'], /Name one project/],
])('%j is wrong usage', async (args, message) => {
  using said = vi.spyOn(console, 'error').mockImplementation(() => {});
  expect(await run(args)).toBe(2);
  expect(said.mock.calls[0][0]).toMatch(message);
});
