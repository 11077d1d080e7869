import { appendFileSync, readFileSync, rmSync, symlinkSync, truncateSync } from 'node:fs';
import path from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { LIMITS } from '../../../core/limits.ts';
import { folderWith } from '../disk.fixture.ts';
import { ZIP_LIMITS } from './limits.ts';
import { search } from './search.ts';

const zipOf = (files, options) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)])),
      options,
    ),
  );
const inZip = async (bytes) => (await search(path.join(folderWith({ 'a.zip': bytes }), 'a.zip'))).sources;
const refusalOf = (source) => source.read().catch((error) => error.problem.code);

test('a folder is searched through all its levels and zips, past hidden files and links that loop', async () => {
  const folder = folderWith({
    'B.DXF': 'b',
    'deep/er/вал "1".dwg': 'v',
    'deep/notes.txt': '',
    '.git/x.dxf': '',
    'old.zip': zipOf({ 'in/c.dxf': 'c', '__MACOSX/in/._c.dxf': '' }),
  });
  symlinkSync(folder, path.join(folder, 'deep/loop'), 'junction');
  const { sources } = await search(folder);
  expect(sources.map((source) => [source.path, source.folder])).toEqual([
    ['B.DXF', '.'],
    ['deep/er/вал "1".dwg', 'deep/er'],
    ['old.zip/in/c.dxf', path.join('old-solids', 'in')],
  ]);
  expect(await Promise.all(sources.map(async (source) => String(await source.read())))).toEqual([
    'b',
    'v',
    'c',
  ]);
});

test('no entry of a zip leads out of its folder, and none is lost to another of its name', async () => {
  const sources = await inZip(zipOf({ '../../a.dxf': '1', '/a.dxf': '2', 'C:\\x\\..\\b.dxf': '3' }));
  expect(sources.map((source) => source.path)).toEqual(['C_/x/b.dxf', 'a (2).dxf', 'a.dxf']);
});

test.each([
  ['Chinese', [0xca, 0xe4, 0xb3, 0xf6], '输出'],
  ['Russian', [0xa2, 0xa0, 0xab, 0xeb], 'валы'],
  ['Western', [0x42, 0x81, 0x67, 0x6c], 'Bügl'],
  ['unflagged UTF-8', [0xd0, 0xb2, 0xd0, 0xb0], 'ва'],
])('names in a zip from a %s system are read', async (_, bytes, name) => {
  const zip = zipOf({ 'NAME.dxf': '' })
    .toString('latin1')
    .replaceAll('NAME', String.fromCharCode(...bytes));
  expect((await inZip(Buffer.from(zip, 'latin1')))[0].path).toBe(`${name}.dxf`);
});

test('a zip that is cut off, a spoilt entry and one that unpacks without end are each refused', async () => {
  const stored = zipOf({ 'a.dxf': 'sound', 'b.dxf': 'other' }, { level: 0 });
  expect(await refusalOf((await inZip(stored.subarray(0, 60)))[0])).toBe('damaged-zip');
  stored.write('S', stored.indexOf('sound'));
  const [spoilt, other] = await inZip(stored);
  expect([await refusalOf(spoilt), String(await other.read())]).toEqual(['damaged-zip', 'other']);
  expect(await refusalOf((await inZip(zipOf({ 'a.dxf': ' '.repeat(12e6) })))[0])).toBe('zip-ratio');
});

test('a zip past a limit is refused from its directory alone, and the limit is named', async () => {
  const folder = folderWith({ 'vast.zip': '' });
  truncateSync(path.join(folder, 'vast.zip'), ZIP_LIMITS.bytes + 1);
  await expect((await search(folder)).sources[0].read()).rejects.toThrow(/16,384 MB, which is the limit/);

  // The end of a Zip64 file: its record, the pointer to that, and the older record, which defers to them.
  const end = Buffer.alloc(56 + 20 + 22);
  end.write('PK\x06\x06');
  end.writeUInt32LE(ZIP_LIMITS.entries + 1, 32);
  end.write('PK\x06\x07', 56);
  end.write('PK\x05\x06', 76);
  end.fill(0xff, 84, 96);
  await expect((await inZip(end))[0].read()).rejects.toThrow(/200,000 entries, which is the limit/);
});

test('an entry is held to the limit for files, and to the size that it declares', async () => {
  const declaring = async (bytes) => {
    const zip = zipOf({ 'a.dxf': 'x'.repeat(5000) });
    zip.writeUInt32LE(bytes, zip.indexOf('PK\x01\x02') + 24);
    return (await inZip(zip))[0].read();
  };
  await expect(declaring(LIMITS.fileBytes + 1)).rejects.toThrow(/128 MB, which is the limit/);
  await expect(declaring(10)).rejects.toThrow(/damaged/);
});

test('a file that vanishes, or is past the limit, says so', async () => {
  const folder = folderWith({ 'gone.dxf': 'x', 'huge.dxf': '' });
  truncateSync(path.join(folder, 'huge.dxf'), LIMITS.fileBytes + 1);
  const [gone, huge] = (await search(folder)).sources;
  rmSync(gone.file);
  await expect(gone.read()).rejects.toThrow('it does not exist');
  await expect(huge.read()).rejects.toThrow(/128 MB, which is the limit/);
});

test('a file that changes while it is read is read again, and refused if that goes on', async () => {
  const [source] = (await search(folderWith({ 'a.dxf': 'x'.repeat(3e6) }))).sources;
  let additions = Infinity;
  const grow = () => additions-- > 0 && (appendFileSync(source.file, 'y'), setImmediate(grow));
  grow();
  expect(await refusalOf(source)).toBe('changing-file');
  additions = 3;
  const whole = readFileSync(source.file).length + additions;
  expect((await source.read()).length).toBe(whole);
});
