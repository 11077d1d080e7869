import { readFileSync, rmSync } from 'node:fs';
import path from 'node:path';
import { afterAll, afterEach, expect, onTestFinished, test } from 'vitest';
import { convertFiles, plan } from './convert-files.ts';
import { filesIn, folderWith, newFolder, runScript } from './disk.fixture.ts';
import { shaftDxf, STRAY } from './drawings.fixture.ts';
import { stampOf } from './saving/stamp.ts';
import { LocalService } from './service.ts';
import { Pool } from './workers/pool.ts';

const home = newFolder();
const service = new LocalService({ home, jobs: 1 });
const call = service.call.bind(service);

afterEach(() => call('closeProject'));
afterAll(() => {
  service.close();
  rmSync(home, { recursive: true });
});

const ALL = { drawings: null, formats: ['step'], folder: null };
const statuses = async () => (await call('drawings')).map(({ status }) => status);
const shafts = (count) =>
  folderWith(
    Object.fromEntries(
      [...'abcdef'.slice(0, count)].map((name) => [`${name}.dxf`, shaftDxf({ stray: true })]),
    ),
  );

/** Another process opens the project, and runs `script` with its `service` and `call`, and `kill` for itself. */
const elsewhere = (folder, script, options) =>
  runScript(
    `import { LocalService } from '~/electron/service/service.ts';
    const service = new LocalService(${JSON.stringify({ home, jobs: 1 })});
    const [call, kill] = [service.call.bind(service), () => process.kill(process.pid, 'SIGKILL')];
    await call('openProject', ${JSON.stringify(folder)});
    ${script};
    service.close();`,
    options,
  );

test('a kill during a batch keeps each result and correction so far, and the batch resumes', async () => {
  const folder = shafts(4);
  const erase = [{ drawing: 4, page: 0 }, [{ kind: 'removeCurve', curve: STRAY }], 'Delete line'];
  await elsewhere(
    folder,
    `service.on('progress', ({ done }) => done === 1 && kill());
    await call('convert', null);
    call('correct', ...${JSON.stringify(erase)});
    await service.idle()`,
  ).ended;

  const { interrupted } = await call('openProject', folder);
  const before = await statuses();
  expect(before.slice(0, 3)).toEqual(['review', 'new', 'new']);
  expect(interrupted).toBe(before.filter((status) => status === 'new').length);
  await call('resumeBatch');
  await service.idle();
  expect(await statuses()).toEqual(['review', 'review', 'review', 'verified']);
});

test('a kill during a save leaves whole files, and saving again ends it under the same names', async () => {
  const folder = shafts(3);
  await elsewhere(
    folder,
    `service.on('progress', ({ done }) => done === 1 && kill());
    await call('save', ${JSON.stringify(ALL)})`,
  ).ended;

  const solids = () => filesIn(folder).filter((name) => !name.endsWith('.dxf'));
  expect(solids()).toEqual(['a.review.step']);
  expect(stampOf(path.join(folder, 'a.review.step')).intact).toBe(true);
  await call('openProject', folder);
  await call('save', ALL);
  expect(solids()).toEqual(['a.review.step', 'b.review.step', 'c.review.step']);
});

test('a kill while a model is fitted keeps the labels, and stores no model', async () => {
  const folder = shafts(2);
  await call('openProject', folder);
  for (const { id } of await call('drawings')) await call('confirmLabels', { drawing: id, page: 0 });
  const labels = await call('exportLabels');
  await call('closeProject');
  const child = elsewhere(
    folder,
    `service.on('training', (now) => now?.losses.length && (console.log(now.phase), kill()));
    await call('train')`,
  );
  expect(await child.nextLine()).toBe('fitting');
  await child.ended;

  await call('openProject', folder);
  expect([await call('exportLabels'), (await call('models')).length]).toEqual([labels, 1]);
  expect((await call('train')).metrics.drawings).toBe(2);
});

test.skipIf(process.platform === 'win32')(
  'a full disk stops a batch and says so, and the batch resumes',
  async () => {
    const folder = shafts(6);
    await call('openProject', folder);
    await call('closeProject');
    const room = readFileSync(path.join(folder, '.orthosolid/project.sqlite')).length + 8192;
    const child = elsewhere(
      folder,
      `service.on('fault', ({ message }) => console.log(message));
    await call('convert', null);
    await service.idle()`,
      { largestFile: room },
    );
    expect(await child.nextLine()).toMatch(/database cannot be used/);
    await child.ended;

    expect((await call('openProject', folder)).interrupted).toBeGreaterThan(0);
    await call('resumeBatch');
    await service.idle();
    expect(await statuses()).toEqual(Array(6).fill('review'));
  },
);

test('a second instance is refused in words, and gets the project once the first has closed it', async () => {
  const folder = shafts(1);
  await call('openProject', folder);
  const second = new LocalService({ home });
  onTestFinished(() => second.close());
  await expect(second.call('openProject', folder)).rejects.toThrow(/open in another Orthosolid/);
  await call('closeProject');
  expect((await second.call('openProject', folder)).path).toBe(folder);
});

test('a drawing that vanishes from an open project fails, and keeps its saved solid and its work', async () => {
  const folder = shafts(1);
  await call('openProject', folder);
  await call('accept', { drawing: 1, page: 0, part: 0 }, 0);
  await call('save', ALL);
  rmSync(path.join(folder, 'a.dxf'));
  const { row } = await call('openDrawing', 1);
  expect(row).toMatchObject({ status: 'failed', cause: { code: 'unreadable-file' }, edits: 1 });
  expect(filesIn(folder)).toEqual(['a.step']);
});

test('in a batch, a worker that hangs or dies costs its own drawing, and the limit is named', async () => {
  const folder = folderWith({ 'a.dxf': 'hang', 'b.dxf': 'die', 'c.dxf': 'refuse' });
  using pool = new Pool(1, { script: path.join(import.meta.dirname, 'workers/unruly.fixture.ts') });
  const results = [];
  await convertFiles(await plan([folder]), {
    pool,
    seconds: 2,
    orderOf: () => ({ formats: ['step'] }),
    onFile: (parts) => results.push(...parts),
  });
  expect(results).toMatchObject([
    { status: 'failed', code: 'time-limit', message: expect.stringContaining('limit of 2 s') },
    { status: 'failed', code: 'worker-died' },
    { status: 'failed', code: 'empty' },
  ]);
});
