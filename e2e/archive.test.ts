import { expect, test } from 'vitest';
import { countOf, textOf, useApp } from './app.fixture.ts';
import { pin } from './drawings.fixture.ts';

const app = useApp();

const listed = () =>
  expect.poll(() =>
    app.page.locator('[role=row][aria-label]').evaluateAll((rows) => rows.map((row) => row.ariaLabel)),
  );

test('a first start offers the examples, which convert by themselves', async () => {
  await textOf(app.region('Recent projects')).toContain('Projects that you open are listed here');
  await app.page.getByRole('button', { name: 'Open the examples' }).click();
  await app.page.getByRole('row').getByText('Verified').first().waitFor();
  await app.page.getByRole('row').locator('img').first().waitFor();
});

test('an archive is opened, converted, searched, filtered and sorted, and is as it was after a restart', async () => {
  const odd = 'sub/&lt;b&gt; Wälzlager 轴.dxf';
  const folder = await app.open({
    'pin-10.dxf': pin(),
    'pin-9.dxf': pin({ stray: true }),
    [odd]: 'No drawing at all',
  });
  await listed().toEqual(['pin-9.dxf', 'pin-10.dxf', odd]);

  await app.row('pin-10.dxf').click();
  await app.press('Shift+Enter');
  await textOf(app.row('pin-10.dxf')).toMatch(/Verified 2 diameters, 1 hole [\d.]+ s/);
  await textOf(app.row('pin-9.dxf')).toContain('Not converted');
  await app.convertAll();
  await textOf(app.row('pin-9.dxf')).toContain('Review');
  await textOf(app.row(odd)).toMatch(/^&lt;b&gt; Wälzlager 轴.dxf sub Failed \w+/);

  const summary = app.page.getByRole('complementary', { name: 'Summary' });
  await textOf(summary).toMatch(/^33% .* Verified 1 Accepted 0 Ambiguous 0 Review 1 Failed 1/);
  await summary.getByRole('button', { name: 'Failed' }).click();
  await listed().toEqual([odd]);
  await app.region('Causes').getByRole('button', { name: 'Strokes not explained' }).click();
  await listed().toEqual(['pin-9.dxf']);
  await summary.getByRole('button', { name: 'All drawings' }).click();
  await app.page.getByRole('columnheader', { name: 'Status' }).click();
  await listed().toEqual(['pin-10.dxf', 'pin-9.dxf', odd]);
  await app.press('/');
  await app.page.getByRole('textbox', { name: 'Search' }).pressSequentially('WÄLZ');
  await listed().toEqual([odd]);
  await app.page.keyboard.type(' nothing');
  await app.page.getByText('No drawing matches').waitFor();

  await app.stop();
  await textOf(app.page.getByRole('alert')).toContain('no longer running');
  await app.visit();
  await app.region('Recent projects').getByTitle(folder, { exact: true }).click();
  await textOf(app.row('pin-10.dxf')).toContain('Verified');
  await expect.poll(() => app.button('Convert all').isDisabled()).toBe(true);
});

test('a long batch shows its progress, is resumed after a restart, and can be stopped', async () => {
  const files = Array.from({ length: 2000 }, (_, i) => [`pin-${i}.dxf`, `999\ncopy ${i}\n${pin()}`]);
  const folder = await app.open(Object.fromEntries(files));
  await countOf(app.page.getByRole('row')).toBeLessThan(40);
  await app.press('End');
  await app.row('pin-1999.dxf').waitFor();
  await app.button('Convert all').click();
  await textOf(app.status('Activity')).toMatch(/Converting: [1-9]\d* of 2,000 About .* left/);

  await app.stop();
  await app.visit();
  await app.region('Recent projects').getByTitle(folder, { exact: true }).click();
  await app.button('Resume').click();
  await textOf(app.status('Activity')).toMatch(/Converting: \d+ of 1,\d{3}/);
  await app.button('Stop', app.status('Activity')).click();
  await textOf(app.status('Activity')).toBe('Ready');
  await app.press('End');
  await textOf(app.row('pin-1999.dxf')).toContain('Not converted');
});

test('a folder that does not exist is refused in the picker', async () => {
  await app.press('Control+o');
  await app.pickFolder(`${app.scratch}/nowhere`, 'Open this folder');
  await textOf(app.page.getByRole('dialog').getByRole('alert')).toContain('cannot be listed');
});

test('dropped drawings become a project', async () => {
  const dataTransfer = await app.page.evaluateHandle((text) => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([text], 'dropped.dxf'));
    return dropped;
  }, pin());
  await app.page.dispatchEvent('main', 'dragover', { dataTransfer });
  await app.field('Drop zone').dispatchEvent('drop', { dataTransfer });
  await app.page.getByText('dropped.dxf').waitFor();
});

test('the keymap lists a command with the keys that its menu shows, and runs it', async () => {
  await app.button('File', app.page.getByRole('menubar')).click();
  await textOf(app.page.getByRole('menuitem', { name: 'Open a folder…' })).toMatch(/(Ctrl\+|⌘)O$/);
  await app.press('Escape');
  await app.press('?');
  await textOf(app.page.getByRole('dialog').getByRole('button', { name: 'Open a folder…' })).toMatch(
    /(Ctrl\+|⌘)O$/,
  );
  await app.field('Find a command').fill('dark');
  await app.press('Enter');
  await expect.poll(() => app.page.locator('html').getAttribute('data-theme')).toBe('dark');
});
