import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { filesIn } from '../electron/service/disk.fixture.ts';
import { countOf, textOf, useApp } from './app.fixture.ts';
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
  await app.page.getByText('Removed pin.review.step').waitFor();
  expect(filesIn(folder)).toEqual(['parts/pin.dxf']);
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
  for (const format of ['STEP', 'IGES', 'STL', 'GLB', 'Feature tree'])
    await app.page.getByRole('checkbox', { name: format }).click();
  await app.button('Choose…').click();
  await app.pickFolder(elsewhere, 'Choose this folder');
  await app.button('Save', app.page.getByRole('dialog')).click();
  await app.page.getByRole('dialog', { name: 'Saved 4 files' }).waitFor();
  expect(filesIn(folder)).toEqual(['a.dxf', 'b.dxf']);
  expect(filesIn(elsewhere)).toEqual(['b.glb', 'b.igs', 'b.json', 'b.stl', 'note.txt']);
  expect(read(elsewhere, 'b.json')).toContain('"hole"');
  // Entity 186 is a manifold solid, and the last record counts those of each section.
  expect(read(elsewhere, 'b.igs')).toMatch(/^ +186 .*D *\d+$[^]*^S *\d+G *\d+D *\d+P *\d+ +T *0*1$/m);
});

test('markup, a formula and quotes in a drawing and its name stay text in the app, the reports and the STEP file', async () => {
  const [layer, name] = ['<img src=x id=planted>', `=1+1 <i id=planted>'a'`];
  const file = `"it's" <b id=planted> 轴`;
  const example = read(import.meta.dirname, '../examples/drive-shaft.dxf');
  const folder = await app.open({
    [`${file}.dxf`]: example.replace('Drive shaft', name).replace(/^Border$/gm, layer),
  });
  await app.convertAll();
  await textOf(app.row(`${file}.dxf`)).toContain(`${file}.dxf ${name}`);
  await countOf(app.page.locator('#planted')).toBe(0);
  await app.show(`${file}.dxf`);
  await textOf(app.region('Properties')).toContain(name);
  await app.tab('Sheet');
  await textOf(app.region('Layers')).toContain(layer);
  await app.press('Control+s');
  await app.page.getByText(`Saved ${file}.step`).waitFor();
  await countOf(app.page.locator('#planted')).toBe(0);

  expect(read(folder, `${file}.step`)).toContain(String.raw`PRODUCT('=1+1 <i id=planted>\X\27a\X\27'`);
  expect(read(await app.download(() => app.menu('File', 'Report as CSV')))).toContain(`,'${name},`);
  const report = read(await app.download(() => app.menu('File', 'Report as a web page')));
  const parsed = await app.page.evaluate((text) => {
    const { body } = new DOMParser().parseFromString(text.replace(/<style>[^]*<\/style>/, ''), 'text/html');
    return [body.querySelector('#planted'), body.textContent];
  }, report);
  expect(parsed).toEqual([null, expect.stringContaining(name)]);
});
