import { appendFileSync, readFileSync, renameSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { fileSource } from '../archive/file.ts';
import { digest } from '../digest.ts';
import { filesIn, fill, folderWith, runScript, whileReadOnly } from '../disk.fixture.ts';
import { deliver, removeOutdated } from './deliver.ts';
import { Destinations } from './destination.ts';
import { BLANK_STAMP, stampOf } from './stamp.ts';

function outcomeOf(suffixes, { formats = ['step'], shape = 'one', content = 'drawing', ...rest } = {}) {
  const files = suffixes.flatMap((suffix) =>
    formats.map((format) => ({
      suffix,
      format,
      shape: digest(shape),
      content: Buffer.from(`${BLANK_STAMP} ${shape}`),
    })),
  );
  return { hash: digest(content), files, curated: false, interrupted: false, ...rest };
}

function save(folder, drawing, suffixes, { out = folder, withProject = false, ...options } = {}) {
  const source = fileSource(path.join(folder, drawing), path.basename(drawing));
  return deliver(outcomeOf(suffixes, options), new Destinations().of(source, out), withProject);
}

test('a new verdict replaces the files of the last', () => {
  const folder = folderWith();
  save(folder, 'a.dxf', ['.alt1', '.alt2', '.alt3']);
  save(folder, 'a.dxf', ['.alt1', '.alt2']);
  expect(filesIn(folder)).toEqual(['a.alt1.step', 'a.alt2.step']);
  save(folder, 'a.dxf', ['.p1', '.p2.review']);
  expect(filesIn(folder)).toEqual(['a.p1.step', 'a.p2.review.step']);
  save(folder, 'a.dxf', ['']);
  expect(save(folder, 'a.dxf', []).removed).toEqual([path.join(folder, 'a.step')]);
  expect(filesIn(folder)).toEqual([]);
});

test('a file that is not ours is neither overwritten nor removed', () => {
  const folder = folderWith({ 'a.step': 'my model', 'a.review.step': 'my notes' });
  expect(save(folder, 'a.dxf', ['']).files[0].renamed).toBe(true);
  save(folder, 'a.dxf', ['']);
  expect(filesIn(folder)).toEqual(['a.dxf.step', 'a.review.step', 'a.step']);
  save(folder, 'a.dxf', []);
  expect(filesIn(folder).map((name) => readFileSync(path.join(folder, name), 'utf8'))).toEqual([
    'my notes',
    'my model',
  ]);
});

test('our own file is theirs once it has been changed', () => {
  const folder = folderWith();
  save(folder, 'a.dxf', ['']);
  appendFileSync(path.join(folder, 'a.step'), ' and my boss');
  save(folder, 'a.dxf', [''], { shape: 'two' });
  save(folder, 'a.dxf', ['.review']);
  expect(filesIn(folder)).toEqual(['a.review.step', 'a.step']);
  expect(readFileSync(path.join(folder, 'a.step'), 'utf8')).toMatch(/one and my boss$/);
});

test('a copy that the user put by under a name of their own stays', () => {
  const folder = folderWith();
  save(folder, 'a.dxf', ['']);
  renameSync(path.join(folder, 'a.step'), path.join(folder, 'a.old.step'));
  save(folder, 'a.dxf', [''], { shape: 'two' });
  expect(filesIn(folder)).toEqual(['a.old.step', 'a.step']);
});

test('drawings with one stem keep their own results, whichever is done first', () => {
  const folder = folderWith();
  const destinations = new Destinations();
  const [dwg, dxf] = ['a.dwg', 'A.dxf'].map((name) =>
    destinations.of(fileSource(path.join(folder, name), name), folder),
  );
  deliver(outcomeOf(['']), dxf, false);
  deliver(outcomeOf(['.review']), dwg, false);
  expect(filesIn(folder)).toEqual(['A.dxf.step', 'a.review.step']);
  save(folder, 'A.dxf', ['']);
  expect(filesIn(folder)).toEqual(['A.dxf.step', 'a.review.step']);
});

test('a drawing keeps its name when one that sorts before it joins it', () => {
  const folder = folderWith();
  save(folder, 'a.dxf', ['']);
  const destinations = new Destinations();
  const [dwg, dxf] = ['a.dwg', 'a.dxf'].map((name) =>
    destinations.of(fileSource(path.join(folder, name), name), folder),
  );
  const saved = [dxf, dwg].map((destination) =>
    path.basename(deliver(outcomeOf(['']), destination, false).files[0].file),
  );
  expect(saved).toEqual(['a.step', 'a.dwg.step']);
});

test('a stem that ends like a suffix, or starts like another, disturbs no other drawing', () => {
  const folder = folderWith();
  for (const drawing of ['a.review.dxf', 'a.001.dxf', 'a.dxf', 'a.review.dxf']) save(folder, drawing, ['']);
  save(folder, 'a.001.dxf', []);
  expect(filesIn(folder)).toEqual(['a.dxf.step', 'a.review.step']);
});

test('drawings of one name in different folders, saved to one in separate runs, keep theirs too', () => {
  const [folder, out] = [folderWith(), folderWith()];
  for (const drawing of ['x/a.dxf', 'y/a.dxf', 'z/a.dxf', 'y/a.dxf']) save(folder, drawing, [''], { out });
  expect(filesIn(out)).toEqual(['a.dxf.2.step', 'a.dxf.step', 'a.step']);
});

test('files stay ours when their folder is moved', () => {
  const root = folderWith();
  save(path.join(root, 'old'), 'a.dxf', ['']);
  renameSync(path.join(root, 'old'), path.join(root, 'new'));
  save(path.join(root, 'new'), 'a.dxf', ['.review']);
  expect(filesIn(root)).toEqual(['new/a.review.step']);
});

test('another format stays only while it shows the same solid', () => {
  const folder = folderWith();
  save(folder, 'a.dxf', [''], { formats: ['stl', 'iges'] });
  save(folder, 'a.dxf', ['']);
  expect(filesIn(folder)).toEqual(['a.igs', 'a.step', 'a.stl']);
  save(folder, 'a.dxf', [''], { shape: 'two' });
  expect(filesIn(folder)).toEqual(['a.step']);
});

test('a time-out keeps the result of the same drawing, but not of an earlier edition', () => {
  const folder = folderWith();
  save(folder, 'a.dxf', ['']);
  save(folder, 'a.dxf', [], { interrupted: true });
  save(folder, 'a.dxf', [], { hash: null });
  expect(filesIn(folder)).toEqual(['a.step']);
  save(folder, 'a.dxf', [], { interrupted: true, content: 'edited' });
  expect(filesIn(folder)).toEqual([]);
});

test('a run without the project leaves what a user accepted', () => {
  const folder = folderWith();
  save(folder, 'a.dxf', [''], { curated: true, withProject: true });
  save(folder, 'a.dxf', ['.review']);
  expect(filesIn(folder)).toEqual(['a.review.step', 'a.step']);
  save(folder, 'a.dxf', ['.review'], { withProject: true });
  expect(filesIn(folder)).toEqual(['a.review.step']);
});

test('a folder that cannot be made is a clear refusal', () => {
  const folder = folderWith({ out: 'a file' });
  expect(() => save(folder, 'a.dxf', [''], { out: path.join(folder, 'out') })).toThrow(
    /a\.step cannot be written/,
  );
});

test.skipIf(process.platform === 'win32')('a read-only folder refuses, and keeps what it has', async () => {
  const folder = folderWith();
  save(folder, 'a.dxf', ['']);
  await whileReadOnly(folder, () => {
    expect(() => save(folder, 'a.dxf', ['.review'])).toThrow(/cannot be written: permission is denied/);
  });
  expect(filesIn(folder)).toEqual(['a.step']);
  expect(stampOf(path.join(folder, 'a.step')).intact).toBe(true);
});

test('without writing, only our own unchanged files of other solids are removed', () => {
  const folder = folderWith({ 'a.alt1.step': 'my model' });
  save(folder, 'a.dxf', ['.p1', '.p2', '.p3'], { formats: ['step', 'stl'] });
  appendFileSync(path.join(folder, 'a.p3.stl'), 'changed');
  const destination = new Destinations().of(fileSource(path.join(folder, 'a.dxf'), 'a.dxf'), folder);
  expect(removeOutdated(outcomeOf([], { interrupted: true }), destination)).toEqual([]);
  expect(removeOutdated(outcomeOf([], { hash: null }), destination)).toEqual([]);
  removeOutdated(outcomeOf([], { solids: outcomeOf(['.p1', '.p2.review']).files }), destination);
  expect(filesIn(folder)).toEqual(['a.alt1.step', 'a.p1.step', 'a.p1.stl', 'a.p3.stl']);
});

const writing = (file, then) => `
  import { writeAtomically } from '~/electron/service/saving/atomic.ts';
  const write = () => writeAtomically(${JSON.stringify(file)}, 'x'.repeat(4e6));
  ${then}`;

test.skipIf(process.platform === 'win32')(
  'a full disk leaves the earlier file whole, and no draft',
  async () => {
    const folder = folderWith();
    const { file } = save(folder, 'a.dxf', ['']).files[0];
    const child = runScript(writing(file, 'try { write(); } catch (error) { console.log(error.message); }'), {
      largestFile: 4096,
    });
    expect(await child.nextLine()).toMatch(/cannot be written/);
    expect(filesIn(folder)).toEqual(['a.step']);
    expect(stampOf(file).intact).toBe(true);
  },
);

test('a kill during a save leaves a whole file, and the next save clears the draft', async () => {
  const folder = folderWith();
  const file = path.join(folder, 'big.step');
  const child = runScript(writing(file, 'write(); console.log(String(process.pid)); for (;;) write();'));
  const pid = await child.nextLine();
  await child.kill();
  expect(readFileSync(file)).toHaveLength(4e6);
  fill(folder, { [`.orthosolid-${pid}-0a.tmp`]: 'half' });
  save(folder, 'a.dxf', ['']);
  expect(filesIn(folder)).toEqual(['a.step', 'big.step']);
});
