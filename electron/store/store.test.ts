import { readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test, vi } from 'vitest';
import { folderWith, runScript } from '../service/disk.fixture.ts';
import { openDatabase } from './database.ts';
import { MIGRATIONS } from './format.ts';
import { Store } from './store.ts';

const SCALE = { kind: 'correct', page: 0, corrections: [{ kind: 'scale', scale: 2 }] };

function storeWithEdit() {
  const file = path.join(folderWith(), 'project.sqlite');
  using store = Store.open(file);
  store.edits.add(
    store.drawings.add({ path: `o'; DROP TABLE edits; --.dxf`, bytes: 1, mark: 1 }, 'h'),
    'Scale',
    [SCALE],
  );
  return file;
}

function changesIn(file) {
  using store = Store.open(file);
  return store.edits.changes(1);
}

const alter = (file, sql) => new Sqlite(file).exec(sql).close();

test('a project of format 1, as the first release wrote it, opens with its work', () => {
  const file = path.join(folderWith(), 'project.sqlite');
  alter(file, readFileSync(path.join(import.meta.dirname, 'format-1.fixture.sql'), 'utf8'));
  using store = Store.open(file);
  expect(store.edits.changes(1)).toEqual([SCALE]);
  expect(store.edits.titles(1)).toEqual({ undo: 'Scale', redo: 'Revert' });
  expect(store.models.weights(store.models.active()).labels).toEqual(['od']);
});

test.each([
  ['newer', (file) => alter(file, 'PRAGMA user_version = 999'), /newer Orthosolid/],
  ['foreign', (file) => alter(file, 'PRAGMA application_id = 7'), /not an Orthosolid project/],
  ['overwritten', (file) => writeFileSync(file, 'notes '.repeat(500)), /damaged/],
  ['cut off', (file) => writeFileSync(file, readFileSync(file).subarray(0, 9000)), /damaged/],
  [
    'spoilt within',
    (file) => writeFileSync(file, readFileSync(file).fill(0xff, 3 * 4096, 7 * 4096)),
    /damaged/,
  ],
])('a database that is %s is refused and left untouched', (_, spoil, message) => {
  const file = storeWithEdit();
  spoil(file);
  const before = readFileSync(file);
  expect(() => Store.open(file)).toThrow(message);
  expect(() => Store.copyOf(file)).toThrow(message);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test('results of another version are dropped, and the work stays', () => {
  const file = storeWithEdit();
  alter(
    file,
    `UPDATE settings SET value = 0 WHERE name = 'resultsVersion'; INSERT INTO result_queue VALUES (1)`,
  );
  using store = Store.open(file);
  expect([store.results.queued(), store.edits.changes(1)]).toEqual([[], [SCALE]]);
});

test.each([
  ['verified', {}, false],
  ['verified', { model: null }, false],
  ['verified', { model: 1 }, true],
  ['verified', { engine: 'later' }, true],
  ['accepted', { engine: 'later', model: 1 }, false],
  ['accepted', { edit: 2 }, true],
  ['accepted', { hash: 'edited' }, true],
])(
  'whether other solids outdate the files of a result that is %s, given %j: %s',
  (status, change, outdates) => {
    using store = Store.open(storeWithEdit());
    const recipe = { engine: 'first', hash: 'h', edit: 1, model: 0 };
    const thumbnail = { sheet: '', solid: null };
    store.results.put(1, {
      recipe,
      revision: 1,
      solids: 'a',
      summary: { status },
      parts: [],
      thumbnail,
      loops: [],
    });
    const outdatedBy = (solids) =>
      store.results.isSupersededBy(1, { recipe: { ...recipe, ...change }, solids });
    expect([outdatedBy('a'), outdatedBy('b')]).toEqual([false, outdates]);
  },
);

test('a migration keeps the work, and one that fails leaves the old format', () => {
  const file = storeWithEdit();
  const added = [...MIGRATIONS, 'ALTER TABLE edits ADD COLUMN author TEXT'];
  expect(() => openDatabase(file, [...added, 'NOT SQL'])).toThrow(/cannot be used/);
  expect(changesIn(file)).toEqual([SCALE]);
  const migrated = openDatabase(file, added);
  expect(migrated.prepare('SELECT title, author FROM edits').all()).toEqual([
    { title: 'Scale', author: null },
  ]);
  migrated.close();
  expect(() => Store.open(file)).toThrow(/newer/);
});

test('a kill during a migration leaves the old format', async () => {
  const file = storeWithEdit();
  const size = statSync(file).size;
  // It writes more than SQLite holds in memory, and then counts for ever.
  const endless = `DELETE FROM edits; CREATE TABLE padding AS SELECT zeroblob(30000000);
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) FROM n`;
  const child = runScript(`
    import { openDatabase } from '~/electron/store/database.ts';
    openDatabase(...${JSON.stringify([file, [...MIGRATIONS, endless]])});`);
  await vi.waitFor(() => expect(statSync(file).size).toBeGreaterThan(size), { timeout: 60_000 });
  await child.kill();
  expect(changesIn(file)).toEqual([SCALE]);
});

const editing = (file, then) => `
  import { Store } from '~/electron/store/store.ts';
  const store = Store.open(${JSON.stringify(file)});
  let count = 1;
  const edit = () => (store.edits.add(1, 'x'.repeat(2000), [{ kind: 'revert' }]), count++);
  ${then}`;

test('a second instance is refused but may read, and a kill frees the project with all that was confirmed', async () => {
  const file = storeWithEdit();
  const first = runScript(editing(file, `edit(); edit(); console.log('stored'); setInterval(edit, 20);`));
  await first.nextLine();
  expect(() => Store.open(file)).toThrow(/open in another/);
  using copy = Store.copyOf(file);
  const confirmed = copy.edits.changes(1);
  await first.kill();
  expect(confirmed.length).toBeGreaterThanOrEqual(3);
  expect(changesIn(file).slice(0, confirmed.length)).toEqual(confirmed);
});

test.skipIf(process.platform === 'win32')(
  'a full disk refuses the step, and keeps every one before',
  async () => {
    const file = storeWithEdit();
    const script = editing(
      file,
      'try { for (;;) edit(); } catch ({ message }) { console.log(JSON.stringify({ count, message })); }',
    );
    const child = runScript(script, { largestFile: 100_000 });
    const { count, message } = JSON.parse(await child.nextLine());
    await child.ended;
    expect(message).toMatch(/database cannot be used/);
    expect(changesIn(file)).toHaveLength(count);
  },
);
