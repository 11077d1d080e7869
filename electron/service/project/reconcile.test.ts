import { renameSync, rmSync, utimesSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Store } from '../../store/store.ts';
import { search } from '../archive/search.ts';
import { digest } from '../digest.ts';
import { fill, folderWith } from '../disk.fixture.ts';
import { reconcile } from './reconcile.ts';

/** Each drawing has one edit, titled with the path that it had at first. */
async function project(files) {
  const folder = folderWith(files);
  const store = Store.open(path.join(folderWith(), 'project.sqlite'));
  onTestFinished(() => store.close());
  const reads = [];
  const counted = (source) => ({ ...source, read: () => (reads.push(source.path), source.read()) });
  const scan = async () => reconcile(store, (await search(folder)).sources.map(counted));
  for (const [id, source] of await scan()) {
    store.drawings.setHash(id, digest(files[source.path]));
    store.edits.add(id, source.path, []);
  }
  const origins = async () =>
    Object.fromEntries([...(await scan())].map(([id, source]) => [source.path, store.edits.titles(id).undo]));
  const move = (from, to) => renameSync(path.join(folder, from), path.join(folder, to));
  return { folder, origins, move, reads };
}

test('only files that look changed are read', async () => {
  const { folder, origins, reads } = await project({ 'a.dxf': 'aa', 'b.dxf': 'bb' });
  utimesSync(path.join(folder, 'b.dxf'), 1, 1);
  fill(folder, { 'new.dxf': 'longer' });
  await origins();
  expect(await origins()).toEqual({ 'a.dxf': 'a.dxf', 'b.dxf': 'b.dxf', 'new.dxf': null });
  expect(reads).toEqual(['b.dxf']);
});

test('work follows a rename, a swap and an edit', async () => {
  const { folder, origins, move } = await project({
    'a.dxf': 'a',
    'b.dxf': 'bb',
    'c.dxf': 'ccc',
    'd.dxf': 'dddd',
  });
  move('a.dxf', 'renamed.dxf');
  move('b.dxf', 'x');
  move('c.dxf', 'b.dxf');
  move('x', 'c.dxf');
  fill(folder, { 'd.dxf': 'edited' });
  expect(await origins()).toEqual({
    'renamed.dxf': 'a.dxf',
    'b.dxf': 'c.dxf',
    'c.dxf': 'b.dxf',
    'd.dxf': 'd.dxf',
  });
});

test('both editions keep the work where the old one is put aside', async () => {
  const { folder, origins, move } = await project({ 'a.dxf': 'first' });
  move('a.dxf', 'a old.dxf');
  fill(folder, { 'a.dxf': 'second' });
  expect(await origins()).toEqual({ 'a old.dxf': 'a.dxf', 'a.dxf': 'a.dxf' });
});

test('copies of one drawing keep their own work when their folder is renamed', async () => {
  const { origins, move } = await project({ 'x/a.dxf': 'same', 'x/b.dxf': 'same' });
  move('x', 'y');
  expect(await origins()).toEqual({ 'y/a.dxf': 'x/a.dxf', 'y/b.dxf': 'x/b.dxf' });
});

test('work waits for a file that has gone to come back', async () => {
  const { folder, origins } = await project({ 'a.dxf': 'a' });
  rmSync(path.join(folder, 'a.dxf'));
  expect(await origins()).toEqual({});
  fill(folder, { 'back/again.dxf': 'a' });
  expect(await origins()).toEqual({ 'back/again.dxf': 'a.dxf' });
});
