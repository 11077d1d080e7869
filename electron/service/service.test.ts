import { chmodSync, cpSync, existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { afterAll, afterEach, expect, onTestFinished, test } from 'vitest';
import { filesIn, fill, folderWith, newFolder, whileReadOnly } from './disk.fixture.ts';
import { shaftDxf, shaftsPdf, STRAY } from './drawings.fixture.ts';
import { EXAMPLES } from './installation.ts';
import { LocalService } from './service.ts';

const home = newFolder();
const service = new LocalService({ home, jobs: 1 });
const call = service.call.bind(service);

afterEach(() => call('closeProject'));
afterAll(() => {
  service.close();
  rmSync(home, { recursive: true });
});

const ERASE = [{ kind: 'removeCurve', curve: STRAY }];
const first = (drawing) => ({ drawing, page: 0, part: 0 });
const verdictOf = (detail) => detail.pages[0].conversion.verdicts[0];
const statuses = async () =>
  Object.fromEntries((await call('drawings')).map((row) => [row.path, row.status]));
const save = (request) => call('save', { drawings: null, formats: ['step'], folder: null, ...request });

async function open(files) {
  const folder = folderWith(files);
  await call('openProject', folder);
  return { folder, ids: (await call('drawings')).map(({ id }) => id) };
}

async function convertAll() {
  await call('convert', null);
  await service.idle();
}

async function reopen(folder) {
  await call('closeProject');
  return call('openProject', folder);
}

test('an archive is converted with progress, reported on, and reopened elsewhere with only the changed outdated', async () => {
  const { folder, ids } = await open({
    'a.dxf': shaftDxf(),
    'b.dxf': '',
    'c/=1+1 <b>.dxf': shaftDxf({ stray: true }),
  });
  const [progress, rows] = [[], new Map()];
  const stops = [
    service.on('progress', (now) => progress.push(now?.done)),
    service.on('drawings', ({ changed }) => changed.forEach((row) => rows.set(row.id, row))),
  ];
  await convertAll();
  stops.forEach((stop) => stop());
  expect(progress).toEqual([0, 1, 2, undefined]);
  expect([...rows.values()]).toEqual(await call('drawings'));
  expect(Object.values(await statuses())).toEqual(['verified', 'failed', 'review']);
  expect(filesIn(folder)).toHaveLength(3);
  const [thumbnail] = await call('thumbnails', [ids[0]]);
  expect(thumbnail).toMatchObject({
    sheet: expect.stringMatching(/^M\d/),
    solid: expect.stringMatching(/^data:image/),
  });
  expect((await call('report', 'csv')).text).toContain('a.dxf,1,1,verified,no,,2 od');
  expect((await call('report', 'html')).text).toContain(thumbnail.solid);

  await call('closeProject');
  const moved = folderWith();
  cpSync(folder, moved, { recursive: true });
  await call('openProject', fill(moved, { 'b.dxf': shaftDxf({ length: 50 }) }));
  expect((await call('drawings')).map((row) => row.outdated)).toEqual([false, true, false]);
});

test('a correction rebuilds, is stored with its undo and redo, and outlives a rename and an edit', async () => {
  const { folder, ids } = await open({ 'a.dxf': shaftDxf({ stray: true }) });
  const [id] = ids;
  const corrected = await call('correct', first(id), ERASE, 'Delete line');
  expect(corrected).toMatchObject({ row: { status: 'verified', edits: 1 }, undo: 'Delete line', redo: null });
  expect((await call('undo', id)).row.status).toBe('review');

  renameSync(path.join(folder, 'a.dxf'), path.join(folder, 'b.dxf'));
  await reopen(folder);
  expect((await call('redo', id)).row).toMatchObject({ path: 'b.dxf', status: 'verified' });
  await reopen(fill(folder, { 'b.dxf': shaftDxf({ stray: true, length: 55 }) }));
  const edited = await call('openDrawing', id);
  expect(edited.row.status).toBe('verified');
  const lengths = verdictOf(edited).solutions[0].part.features.map(({ parameters }) => parameters.length);
  expect(lengths).toEqual([55, 25]);

  expect((await call('withdraw', first(id), 0)).row.status).toBe('review');
  await call('undo', id);
  expect(await call('revert', id)).toMatchObject({ row: { status: 'review' }, redo: null });
});

test('answers to corrections in quick succession never show less than was stored', async () => {
  const [id] = (await open({ 'a.dxf': shaftDxf({ stray: true }) })).ids;
  const answers = await Promise.all([
    call('openDrawing', id),
    call('correct', first(id), ERASE, 'Delete line'),
  ]);
  expect(answers.map(({ row }) => [row.status, row.outdated])).toEqual([
    ['verified', false],
    ['verified', false],
  ]);
});

test('an accepted solid gets the plain name and says so, until it changes', async () => {
  const { folder, ids } = await open({ 'a.dxf': shaftDxf({ stray: true }) });
  await save();
  expect(filesIn(folder)).toEqual(['a.dxf', 'a.review.step']);
  expect((await call('accept', first(ids[0]), 0)).row).toMatchObject({ status: 'accepted', saved: null });
  expect(filesIn(folder)).toEqual(['a.dxf']);
  await save();
  expect((await call('openDrawing', ids[0])).row.saved).toBe(path.join(folder, 'a.step'));
  expect(readFileSync(path.join(folder, 'a.step'), 'utf8')).toContain(
    'Status: accepted by a user, not verified',
  );

  fill(folder, { 'a.dxf': shaftDxf({ stray: true, length: 41 }) });
  expect((await save()).removed).toEqual([path.join(folder, 'a.step')]);
  expect(filesIn(folder)).toEqual(['a.dxf', 'a.review.step']);
});

test('saved files go as soon as a correction or a batch changes the verdict, and stay while it stands', async () => {
  const { folder, ids } = await open({ 'a.dxf': shaftDxf({ stray: true }), 'b.dxf': shaftDxf() });
  const removed = [];
  onTestFinished(service.on('removed', (files) => removed.push(...files)));
  await save();
  await call('confirmLabels', first(ids[1]));
  expect(filesIn(folder)).toEqual(['a.dxf', 'a.review.step', 'b.dxf', 'b.step']);
  await call('correct', first(ids[0]), ERASE, 'Delete line');
  expect(filesIn(folder)).toEqual(['a.dxf', 'b.dxf', 'b.step']);
  await reopen(fill(folder, { 'b.dxf': shaftDxf({ stray: true }) }));
  await convertAll();
  expect(filesIn(folder)).toEqual(['a.dxf', 'b.dxf']);
  expect(removed).toEqual(['a.review.step', 'b.step'].map((name) => path.join(folder, name)));
});

test('each page has its own file and its own work', async () => {
  const { folder, ids } = await open({ 'a.pdf': shaftsPdf([40, 50]) });
  await save();
  expect(filesIn(folder)).toEqual(['a.p1.review.step', 'a.p2.review.step', 'a.pdf']);
  const { row } = await call('accept', { drawing: ids[0], page: 1, part: 0 }, 0);
  expect(row).toMatchObject({ status: 'review', parts: 2 });
  await save();
  expect(filesIn(folder)).toEqual(['a.p1.review.step', 'a.p2.step', 'a.pdf']);
});

test('alternatives are saved side by side until one is chosen', async () => {
  const { folder, ids } = await open({ 'a.dxf': readFileSync(path.join(EXAMPLES, 'ambiguous-block.dxf')) });
  const { written } = await save({ formats: ['json'] });
  expect(filesIn(folder).slice(0, 2)).toEqual(['a.alt1.json', 'a.alt2.json']);
  const treeIn = (file) => JSON.parse(readFileSync(file, 'utf8'));
  const [best, second] = written.map(({ file }) => treeIn(file).csg);
  await call('accept', first(ids[0]), 1);
  await save({ formats: ['json'] });
  expect(filesIn(folder)).toEqual(['a.dxf', 'a.json']);
  const { csg, header } = treeIn(path.join(folder, 'a.json'));
  expect(csg).toEqual(second);
  expect(csg).not.toEqual(best);
  expect(header[0]).toMatch(/chosen by a user/);
  expect((await call('workings', first(ids[0]))).sides).toHaveLength(3);
});

test('the cleaned drawing has the corrections in it', async () => {
  const [id] = (await open({ 'a.dxf': shaftDxf({ stray: true }) })).ids;
  const linesIn = async () => (await call('cleanedDxf', first(id))).text.match(/^LINE\r?$/gm).length;
  const before = await linesIn();
  await call('correct', first(id), ERASE, 'Delete line');
  expect(await linesIn()).toBe(before - 1);
  expect(await call('underlay', first(id))).toBeNull();
});

test('a zip is a project, and saves every format to a chosen folder', async () => {
  const zip = zipSync({ 'in/a.dxf': Buffer.from(shaftDxf()), 'empty.dxf': new Uint8Array() });
  const [folder, out] = [folderWith({ 'old.zip': zip }), folderWith()];
  const project = await call('openProject', path.join(folder, 'old.zip'));
  expect(project).toMatchObject({ kind: 'zip', results: path.join(folder, 'old-solids') });
  const { skipped } = await save({ formats: ['step', 'stl', 'glb', 'json'], folder: out });
  expect(skipped).toMatchObject([{ path: 'empty.dxf', reason: expect.stringContaining('empty') }]);
  expect(filesIn(out)).toEqual(['in/a.glb', 'in/a.json', 'in/a.step', 'in/a.stl']);
  const tree = JSON.parse(readFileSync(path.join(out, 'in/a.json'), 'utf8'));
  expect(tree.features.map(({ parameters }) => parameters.diameter)).toEqual([20, 30]);
});

test.skipIf(process.platform === 'win32')(
  'a read-only archive works, with its store and results elsewhere',
  async () => {
    const folder = folderWith({ 'a.dxf': shaftDxf() });
    chmodSync(home, 0o777);
    const project = await whileReadOnly(folder, () => call('openProject', folder));
    const { written } = await save();
    expect(project.readOnly).toBe(true);
    expect(written.map(({ file }) => file)).toEqual([path.join(project.results, 'a.step')]);
    expect(project.results.startsWith(home)).toBe(true);
    expect(existsSync(path.join(folder, '.orthosolid'))).toBe(false);
    await reopen(folder);
    expect(await statuses()).toEqual({ 'a.dxf': 'verified' });
  },
);

test('labels train a model that changes what is predicted, and both can be carried to another project', async () => {
  const files = Object.fromEntries([40, 44, 48, 52].map((length) => [`${length}.dxf`, shaftDxf({ length })]));
  const { ids } = await open(files);
  await expect(call('train')).rejects.toThrow(/at least 2 drawings, and none has any/);
  const misled = { labels: ['od', 'taper'], node: { band: [0, 0.3] }, edge: {} };
  const text = JSON.stringify({ format: 'orthosolid-model', version: 1, name: 'Misled', weights: misled });
  const imported = await call('importModel', { name: 'misled.json', text });
  await call('activateModel', imported.id);
  const loopsOf = async (id) => verdictOf(await call('openDrawing', id)).labelling.loops;
  const predicted = async () => (await loopsOf(ids[3])).map((loop) => loop.predicted);
  expect(await predicted()).toEqual(['taper', 'taper']);

  for (const id of ids.slice(0, 3)) {
    const labels = (await loopsOf(id)).map(({ anchor }) => ({ kind: 'label', loop: anchor, label: 'od' }));
    await call('correct', first(id), labels, 'Label');
  }
  expect((await call('annotationQueue')).map(({ labelled }) => labelled)).toEqual([0, 2, 2, 2]);
  const [cancelled] = await Promise.all([call('train'), call('cancelTraining')]);
  expect([cancelled, (await call('models')).length]).toEqual([null, 2]);

  const { id, active, metrics } = await call('train');
  expect(active).toBe(false);
  expect(metrics).toMatchObject({
    drawings: 3,
    loops: 6,
    trained: { accuracy: 1 },
    current: { accuracy: 0 },
  });
  expect(metrics.losses.at(-1)).toBeLessThan(metrics.losses[0]);
  expect(metrics.changes.map((change) => change.path)).toEqual(Object.keys(files));
  await call('activateModel', id);
  expect((await call('drawings')).every((row) => row.outdated)).toBe(true);
  expect(await predicted()).toEqual(['od', 'od']);
  await call('confirmLabels', first(ids[3]));

  const [model, labels] = [await call('exportModel', id), await call('exportLabels')];
  const other = await open({ 'renamed.dxf': files['52.dxf'] });
  expect(await call('importLabels', labels)).toEqual({
    imported: 1,
    unmatched: ['40.dxf', '44.dxf', '48.dxf'],
  });
  await call('importLabels', labels);
  await call('activateModel', (await call('importModel', model)).id);
  expect(await loopsOf(other.ids[0])).toMatchObject([0, 1].map(() => ({ given: 'od', predicted: 'od' })));
  expect((await call('drawings'))[0].edits).toBe(1);
  await expect(call('importModel', labels)).rejects.toThrow(/not a whole model file/);
  await expect(call('importModel', { name: 'm', text: text.replace('0,0.3', '0') })).rejects.toThrow(
    /do not match/,
  );
});

test('cancelling a batch leaves nothing queued', async () => {
  const { folder } = await open({ 'a.dxf': shaftDxf(), 'b.dxf': shaftDxf() });
  await Promise.all([call('convert', null), call('cancelBatch')]);
  await service.idle();
  expect((await call('drawings')).map((row) => [row.status, row.activity])).toEqual([
    ['new', null],
    ['new', null],
  ]);
  expect((await reopen(folder)).interrupted).toBe(0);
});

test('a project that cannot be opened leaves the present one open', async () => {
  const { folder } = await open({ 'a.dxf': '' });
  const other = folderWith({ '.orthosolid/project.sqlite': 'not a database', 'cut.zip': 'PK' });
  await expect(call('openProject', other)).rejects.toThrow(/damaged/);
  await expect(call('openProject', path.join(other, 'cut.zip'))).rejects.toThrow(/damaged or cut off/);
  await expect(call('openProject', path.join(other, 'missing'))).rejects.toThrow(/does not exist/);
  const { project, recent } = await call('session');
  expect([project.path, recent[0].path]).toEqual([folder, folder]);
});

test('a single drawing opens the project that it lies in, and a dropped one is copied into a new one', async () => {
  const { folder, ids } = await open({ 'deep/a.dxf': '' });
  expect(await reopen(path.join(folder, 'deep/a.dxf'))).toMatchObject({ path: folder, focus: ids[0] });
  const dropped = await call('openDropped', [{ name: '../../b.dxf', base64: btoa('x') }]);
  expect([path.dirname(dropped.path), filesIn(dropped.path)]).toEqual([home, ['b.dxf']]);
});

test('arguments are checked before anything is stored', async () => {
  const [id] = (await open({ 'a.dxf': '' })).ids;
  await expect(call('correct', first(id), [{ kind: 'scale', scale: 0 }], 'Scale')).rejects.toThrow(
    /as scale/,
  );
  await expect(call('correct', first(id + 1), ERASE, 'Delete')).rejects.toThrow(/not in the project/);
  await expect(save({ folder: '../elsewhere' })).rejects.toThrow(/not a full path/);
  await expect(call('constructor')).rejects.toThrow(/no such call/);
  expect((await call('drawings'))[0].edits).toBe(0);
});
