import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { filesIn } from '../electron/service/drawings.fixture.ts';
import { textOf, useApp } from './app.fixture.ts';
import { pin } from './drawings.fixture.ts';

const app = useApp();

const read = (...names) => readFileSync(path.join(...names), 'utf8');

test('STEP is saved next to its drawing, and takes the plain name only once it is accepted', async () => {
  const folder = await app.open({ 'parts/pin.dxf': pin({ stray: true }) });
  await app.show('parts/pin.dxf');
  await app.button('Save STEP').click();
  await app.page.getByText('Saved pin.review.step').waitFor();
  expect(read(folder, 'parts/pin.review.step')).toMatch(/^ISO-10303-21;[^]*CYLINDRICAL_SURFACE/);

  await app.button('Accept this solid').click();
  await textOf(app.status('Verdict')).toBe('Accepted');
  await app.press('Control+s');
  await app.page.getByText('Saved pin.step').waitFor();
  expect(filesIn(folder)).toEqual(['parts/pin.dxf', 'parts/pin.step']);
  expect(read(folder, 'parts/pin.step').split('DATA;')[0]).toMatch(/accepted/i);
  expect(read(folder, 'parts/pin.dxf')).toBe(pin({ stray: true }));
});

test('saving all leaves another program’s file alone, and says what was left out', async () => {
  const folder = await app.open({ 'a.dxf': pin(), 'b.dxf': pin(), 'b.step': 'Mine', 'c.dxf': 'No drawing' });
  await app.button('Save all…').click();
  await app.button('Save', app.page.getByRole('dialog')).click();
  const outcome = app.page.getByRole('dialog', { name: 'Saved 2 files' });
  await textOf(outcome).toMatch(/1 result could not be saved. c\.dxf .* not ours to overwrite.* a\.step/);
  expect(read(folder, 'b.step')).toBe('Mine');
  expect(filesIn(folder).filter((file) => file.endsWith('.step'))).toHaveLength(3);
  await app.button('Done').click();
  await textOf(app.row('a.dxf')).toContain('Saved');

  const csv = read(await app.download(() => app.menu('File', 'Report as CSV')));
  expect(csv).toMatch(/a\.dxf.*verified[^]*c\.dxf.*failed/);
  const page = read(await app.download(() => app.menu('File', 'Report as a web page')));
  expect(page).toMatch(/data:image\/png[^]*b\.dxf/);
});

test('a selection is saved in other formats, in a chosen folder', async () => {
  const elsewhere = app.folderWith({ 'note.txt': '' });
  const folder = await app.open({ 'a.dxf': pin(), 'b.dxf': pin() });
  await app.row('b.dxf').click();
  await app.button('Save…').click();
  for (const format of ['STEP', 'STL', 'GLB', 'Feature tree'])
    await app.page.getByRole('checkbox', { name: format }).click();
  await app.button('Choose…').click();
  await app.pickFolder(elsewhere, 'Choose this folder');
  await app.button('Save', app.page.getByRole('dialog')).click();
  await app.page.getByRole('dialog', { name: 'Saved 3 files' }).waitFor();
  expect(filesIn(folder)).toEqual(['a.dxf', 'b.dxf']);
  expect(filesIn(elsewhere)).toEqual(['b.glb', 'b.json', 'b.stl', 'note.txt']);
  expect(read(elsewhere, 'b.json')).toContain('"hole"');
});
