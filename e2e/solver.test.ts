import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { filesIn } from '../electron/service/disk.fixture.ts';
import { countOf, textOf, useApp } from './app.fixture.ts';
import { notchedBlock, pin } from './drawings.fixture.ts';

const app = useApp();

const verdict = () => textOf(app.status('Verdict'));
const chosenIn = (name) => textOf(app.field(name).locator('option:checked'));
const solved = () => app.page.locator('[aria-label=Solver][aria-busy=false]').waitFor();

test('an alternative is picked from the gallery, kept and saved', async () => {
  const folder = await app.open({
    'block.dxf': readFileSync(path.join(import.meta.dirname, '../examples/ambiguous-block.dxf')),
  });
  await app.show('block.dxf');
  await verdict().toBe('Ambiguous');
  const cards = app.page.getByRole('listbox', { name: 'Alternatives' }).getByRole('option');
  const pictureOf = (i) => cards.nth(i).locator('img').getAttribute('src');
  expect(await pictureOf(0)).not.toBe(await pictureOf(1));

  await app.press('Control+s');
  await app.button('Done').click();
  const solidIn = (name) =>
    readFileSync(path.join(folder, name), 'utf8')
      .split('DATA;')[1]
      .match(/CARTESIAN_POINT[^;]*/g)
      .sort();
  const [first, second] = [solidIn('block.alt1.step'), solidIn('block.alt2.step')];
  expect(first).not.toEqual(second);

  await cards.nth(1).click();
  await app.button('Choose alternative 2').click();
  await verdict().toBe('Accepted');
  await app.visit();
  await app.show('block.dxf');
  await textOf(cards.and(app.page.getByRole('option', { selected: true }))).toBe('2 Chosen');
  await app.press('Control+s');
  await app.page.getByText('Saved block.step').waitFor();
  expect(filesIn(folder)).toEqual(['block.dxf', 'block.step']);
  expect(solidIn('block.step')).toEqual(second);
});

test('views are reassigned, and cells are split, filled and given back', async () => {
  await app.open({ 'block.dxf': notchedBlock() });
  await app.show('block.dxf');
  await app.tab('Solver');
  await chosenIn('Projection').toBe('Third angle');
  await textOf(app.field('Overall size')).toBe('60 × 30 × 40 mm');
  await app.field('Side of Main view').selectOption('Top');
  await app.field('Side of View 2').selectOption('Front');
  await textOf(app.field('Overall size')).toBe('60 × 40 × 30 mm');
  await app.menu('Edit', 'Revert all corrections');
  await textOf(app.field('Overall size')).toBe('60 × 30 × 40 mm');

  await app.button('Wireframe').click();
  await textOf(app.status('Workings')).toMatch(/^\d\d edges/);
  await app.button('Cells').click();
  const cells = app.page.getByRole('group', { name: 'Cells' }).getByRole('checkbox');
  await countOf(cells).toBe(2);
  await app.page.getByRole('checkbox', { name: 'empty' }).click();
  await app.settled();
  await verdict().not.toMatch(/Verified|Rebuilding/);
  await app.press('Control+z');
  await app.page.getByRole('checkbox', { name: 'empty' }).waitFor();

  await app.button('Draw a box').click();
  await app.clickSheet([0, 55], 2);
  await app.clickSheet([18, 95]);
  await countOf(cells).toBeGreaterThan(2);

  await app.field('Storeys').selectOption('Along Y');
  await app.settled();
  await solved();
  await app.field('Symmetry').fill('1');
  await app.field('Projection').selectOption('First angle');
  await app.tab('Edits');
  await textOf(app.page.getByRole('list', { name: 'Corrections' })).toBe(
    'Draw a cell box Sweep along Y Set the ranking weights Read in first angle',
  );
});

test('the choice of reconstructor is overridden, and left to the program again', async () => {
  await app.open({ 'pin.dxf': pin() });
  await app.show('pin.dxf');
  await app.tab('Solver');
  await chosenIn('Read as').toBe('Auto: shaft');
  await app.field('Read as').selectOption('Several views');
  await app.field('Projection').waitFor();
  await app.field('Read as').selectOption('Automatic');
  await chosenIn('Read as').toBe('Auto: shaft');
  await verdict().toBe('Verified');
});
