import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDrawings } from '../core/read/read.ts';
import { PAPER, PLATE, scanned } from '../core/read/scan/paper.fixture.ts';
import { useApp } from './app.fixture.ts';

const app = useApp();

/** The share of the canvas that is not bare paper, once the frame that is due has been painted. */
const inked = () =>
  app.page.locator('canvas[aria-label=Sheet]').evaluate(async (canvas: HTMLCanvasElement) => {
    await new Promise(requestAnimationFrame);
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.filter((level, i) => i % 4 === 0 && level < 225).length / (data.length / 4);
  });

test('a scan lies under its traced strokes, and the cleaned drawing is saved as DXF', async () => {
  const scan = await scanned(PLATE, PAPER, { dpi: 200, skew: 1 });
  await app.open({ 'plate.png': await scan.png().toBuffer() });
  await app.show('plate.png');
  await app.button('Show the scan').waitFor();
  await app.press('w');
  await app.tab('Sheet');
  for (const hide of await app.region('Roles').getByRole('button').all()) await hide.click();
  await app.press('u');
  const without = await inked();
  await app.press('u');
  await expect.poll(inked).toBeGreaterThan(without + 0.004);

  const saved = await app.download(() => app.menu('File', 'Save the cleaned drawing as DXF'));
  const [{ entities }] = await readDrawings(readFileSync(saved));
  const radii = entities.flatMap(({ curve }) => (curve?.kind === 'arc' ? [curve.radius] : []));
  expect(radii).toContainEqual(expect.closeTo(7, 0));
});
