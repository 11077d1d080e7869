import { expect, test } from 'vitest';
import { countOf, textOf, useApp } from './app.fixture.ts';
import { pin } from './drawings.fixture.ts';

const app = useApp();

const verdict = () => textOf(app.status('Verdict'));
const overall = () => textOf(app.field('Overall size'));
const selectedFeature = () => textOf(app.page.getByRole('treeitem', { selected: true }));

async function openPin(options = {}) {
  await app.open({ 'pin.dxf': pin(options) });
  await app.show('pin.dxf');
}

async function undo() {
  await app.settled();
  await app.press('Control+z');
  await app.settled();
}

const pixelsLike = (canvas, colour) => expect.poll(() => app.pixelsLike(canvas, colour));

/** Clicks the solid, seen from the front, at a point of its main view. */
async function clickSolid([x, y]) {
  const { x: left, y: top, width, height } = await (await app.solid()).boundingBox();
  const zoom = 0.74 * Math.min(width / 70, height / 30);
  await app.page.mouse.click(left + width / 2 + (x - 35) * zoom, top + height / 2 - y * zoom);
}

test('the sheet, the solid and the tree share one selection', async () => {
  const SELECTED = [0x4f, 0x93, 0xff];
  await openPin();
  await verdict().toBe('Verified');
  await app.solid();
  await pixelsLike('Solid', SELECTED).toBe(0);

  await app.clickSheet([8, 5]);
  await selectedFeature().toBe('Diameter 1 Ø20 k6 × 40');
  await textOf(app.region('Properties')).toContain('Fit k6');
  await pixelsLike('Solid', SELECTED).toBeGreaterThan(2000);

  await app.press('Shift+F');
  await clickSolid([55, 5]);
  await selectedFeature().toContain('Diameter 2');
  await app.press('Shift+Tab');
  await selectedFeature().toContain('Hole 1');
  await pixelsLike('Sheet', [0x1f, 0x6b, 0xff]).toBeGreaterThan(50);
});

test('the solid is measured and cut open', async () => {
  const CUT = [0xe3, 0xc7, 0x9a];
  await openPin();
  await app.solid();
  await app.press('Shift+F');
  await app.press('d');
  await clickSolid([0.3, 9.5]);
  await clickSolid([69.7, 14.5]);
  await textOf(app.field('Measurement')).toBe('70 mm X 70 · Y 0 · Z 0 Ø20 to Ø30');

  await pixelsLike('Solid', CUT).toBe(0);
  await app.press('s');
  const { width, height } = await (await app.solid()).boundingBox();
  const area = (40 * 20 + 30 * 30 - Math.PI * 3 ** 2) * (0.74 * Math.min(width / 70, height / 30)) ** 2;
  await pixelsLike('Solid', CUT).toSatisfy((count) => Math.abs(count / area - 1) < 0.06);
});

test('a problem leads to its place, and each way of correcting it is undone and redone', async () => {
  await openPin({ stray: true });
  await verdict().toBe('Review');
  await app.press('o');
  await pixelsLike('Sheet', [0xe0, 0x2d, 0x30]).toBeGreaterThan(50);
  await app.press('o');
  await app.region('Problems').getByRole('button').first().click();
  await expect.poll(async () => Math.round((await app.camera()).x)).toBe(55);
  await app.press('f');

  await app.clickSheet([52, -5.2]);
  await app.field('Role').selectOption('Annotation');
  await verdict().toBe('Verified');
  await undo();
  await verdict().toBe('Review');

  await app.tab('Sheet');
  await app.button('Exclude layer scribbles').click();
  await verdict().toBe('Verified');
  await undo();

  await app.press('x');
  await app.clickSheet([47, -11]);
  await app.clickSheet([63, 9]);
  await verdict().toBe('Verified');
  await undo();

  await app.clickSheet([52, -5.2]);
  await app.press('Delete');
  await verdict().toBe('Verified');
  await undo();
  await verdict().toBe('Review');
  await app.press('Control+Shift+z');
  await verdict().toBe('Verified');

  await app.visit();
  await textOf(app.row('pin.dxf')).toContain('1 correction Verified');
});

test('strokes are drawn and moved with snapping, and the solid follows', async () => {
  await openPin();
  await app.press('c');
  await app.clickSheet([55, 0]);
  await app.field('Radius').fill('4');
  await app.field('Radius').press('Enter');
  await textOf(app.feature('Hole 2')).toContain('Ø8');
  await undo();
  await countOf(app.feature('Hole 2')).toBe(0);

  await app.press('v');
  await app.clickSheet([62, 15]);
  await app.press('Delete');
  await textOf(app.status('Verdict')).not.toMatch(/Rebuilding/);
  await app.press('l');
  await app.clickSheet([40, 15], 3);
  await app.clickSheet([70, 15], -3);
  await verdict().toBe('Verified');
  await overall().toBe('70 × 30 × 30 mm');

  await app.press('a');
  for (const point of [
    [70, 15],
    [70, -15],
    [76, 6],
  ])
    await app.clickSheet(point);
  await verdict().not.toMatch(/Verified|Rebuilding/);
  await undo();

  await app.press('Escape');
  await app.clickSheet([22.1, 2.1]);
  await app.press('m');
  await app.clickSheet([20, 0], 2);
  await app.clickSheet([30, 0], 2);
  await app.settled();
  await app.feature('Hole 1').click();
  await expect.poll(async () => Math.round(Number(await app.field('Position').inputValue()))).toBe(30);
  await app.tab('Edits');
  await textOf(app.page.getByRole('list', { name: 'Corrections' })).toMatch(
    /Delete a stroke.*Draw a stroke.*Move a stroke/,
  );
});

test('a changed parameter is checked against the drawing, and an accepted solid never reads verified', async () => {
  await openPin();
  await app.feature('Diameter 2').click();
  await app.field('Diameter').fill('36,5');
  await app.press('Enter');
  await overall().toBe('70 × 36.5 × 36.5 mm');
  await verdict().toBe('Review');
  await app.button('Accept this solid').click();
  await verdict().toBe('Accepted');
  await app.go('Archive');
  await textOf(app.row('pin.dxf')).toContain('Accepted');
  await app.go('Drawing');
  await app.button('Withdraw').click();
  await verdict().toBe('Review');
});

test('the scale is typed, or set from two clicks and a length', async () => {
  await openPin();
  await app.tab('Sheet');
  await app.field('Scale').fill('1:2');
  await app.press('Enter');
  await overall().toBe('140 × 60 × 60 mm');
  await undo();
  await overall().toBe('70 × 30 × 30 mm');
  await app.press('k');
  await app.clickSheet([40, 15], 2);
  await app.clickSheet([70, 15], 2);
  await app.field('True length').fill('15');
  await app.field('True length').press('Enter');
  await overall().toBe('35 × 15 × 15 mm');
  await expect.poll(() => app.field('Scale').inputValue()).toBe('2:1');
});

test('a section is tied to another place, and another view is made the main one', async () => {
  await openPin({ section: true });
  await verdict().toBe('Verified');
  await app.tab('Sheet');
  await app.region('Views').getByRole('button', { name: 'Section' }).click();
  await app.button('Re-tie').click();
  await app.clickSheet([8, 10]);
  await textOf(app.region('Properties')).toMatch(/Tied at \((7\.\d|8\.\d), .* Tied by you/);
  await verdict().not.toMatch(/Verified|Rebuilding/);
  await undo();
  await verdict().toBe('Verified');
  await app.button('Make main view').click();
  await textOf(app.region('Main view')).toContain('30 × 30 mm');
});

test('a relabelled loop changes the solid', async () => {
  await openPin();
  await app.feature('Hole 1').click();
  await app.field('Label').selectOption('No feature');
  await countOf(app.feature('Hole 1')).toBe(0);
  await verdict().toBe('Review');
  await app.press('3');
  await verdict().toBe('Verified');
});

test('one click settles a typed value that contradicts the geometry', async () => {
  await openPin({ typed: '75' });
  await verdict().toBe('Review');
  await app.button('Use 75, as typed').click();
  await overall().toBe('75 × 30 × 30 mm');
  await undo();
  await app.button('Use 70, as drawn').click();
  await countOf(app.region('Problems')).toBe(0);
  await overall().toBe('70 × 30 × 30 mm');
});

test('a file that is no drawing says why', async () => {
  await app.open({ 'letter.dxf': 'Dear Sir' });
  await app.show('letter.dxf');
  await verdict().toBe('Failed');
  await textOf(app.field('Workspace')).toMatch(/could not be read .*DXF/);
});

test('in the smallest window no toolbar hides another', async () => {
  await app.page.setViewportSize({ width: 960, height: 600 });
  await openPin();
  const boxOf = (name) => app.page.getByRole('toolbar', { name, exact: true }).boundingBox();
  const [tools, display] = [await boxOf('Tools'), await boxOf('Sheet display')];
  expect(display.y).toBeGreaterThanOrEqual(tools.y + tools.height);
});
