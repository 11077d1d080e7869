import { writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Page } from 'playwright-core';
import { serve } from '../cli/serve.ts';
import { median, quantile } from '../core/geometry/statistics.ts';
import { launchBrowser } from '../e2e/browser.ts';
import { PAPER_SCOPE } from '../generator/conventions.ts';
import { generate } from '../generator/generate.ts';
import { CROWDED_SHEETS } from './crowded-sheets.ts';
import { millisecondsOf, report, scratchFolder } from './figures.ts';
import { largeProject } from './large-project.ts';

/** Milliseconds: no frame of a 60 Hz screen is dropped, and at worst one. */
const [EVERY_FRAME, EVERY_OTHER_FRAME] = [17, 34];
/** A gesture ends after so many frames, or milliseconds. */
const [FRAMES, LONGEST] = [240, 15_000];

type Gesture = 'scroll' | 'pan' | 'zoom';

/** The times between frames, while the page is given one step of a gesture in each. */
function framesOf(page: Page, gesture: Gesture): Promise<number[]> {
  return page.evaluate(
    async ([kind, frames, longest]) => {
      const element = document.querySelector(
        kind === 'scroll' ? '[role=rowgroup]' : 'canvas[aria-label=Sheet]',
      )!;
      const { x, y, width, height } = element.getBoundingClientRect();
      const middle = { clientX: x + width / 2, clientY: y + height / 2, bubbles: true };
      const times: number[] = [];
      for (let i = 0; i <= frames && !(performance.now() - times[0] > longest); i++) {
        times.push(await new Promise<number>(requestAnimationFrame));
        const swing = Math.sin(i / 20);
        if (kind === 'scroll') element.scrollTop += 60;
        else if (kind === 'zoom')
          element.dispatchEvent(new WheelEvent('wheel', { ...middle, deltaY: -10 * swing }));
        else
          element.dispatchEvent(
            new PointerEvent('pointermove', { ...middle, clientX: middle.clientX + 250 * swing }),
          );
      }
      return times.slice(1).map((time, i) => time - times[i]);
    },
    [gesture, FRAMES, LONGEST] as const,
  );
}

/** The page's own processor time is reported too, since frames also wait for whatever else the machine is doing. */
async function reportFrames(what: string, page: Page, gesture: Gesture): Promise<void> {
  const devtools = await page.context().newCDPSession(page);
  await devtools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const frames = await framesOf(page, gesture);
  const { metrics } = await devtools.send('Performance.getMetrics');
  await devtools.detach();
  const seconds = metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN;
  report(`${what}: median frame`, median(frames), 'ms', EVERY_FRAME);
  report(`${what}: 95th percentile`, quantile(frames, 0.95), 'ms', EVERY_OTHER_FRAME);
  report(`${what}: page's CPU a frame`, (1000 * seconds) / frames.length, 'ms');
}

async function inApp(project: string, work: (page: Page) => Promise<void>): Promise<void> {
  const server = await serve({ home: scratchFolder(), project, jobs: 1 });
  const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
  page.setDefaultTimeout(300_000);
  try {
    await page.goto(server.url);
    await work(page);
  } finally {
    await page.close();
    await server.close();
  }
}

function drawingFile(content: Uint8Array): string {
  const file = path.join(scratchFolder(), 'drawing.dxf');
  writeFileSync(file, content);
  return file;
}

await using browser = await launchBrowser();

await inApp(await largeProject(), async (page) => {
  await page.getByRole('rowgroup').locator('img').first().waitFor();
  await reportFrames('scrolling 10,000 drawings', page, 'scroll');
});

await inApp(drawingFile(CROWDED_SHEETS['notes and a table'](10)), async (page) => {
  const sheet = page.locator('canvas[aria-label=Sheet][aria-busy=false]');
  await sheet.waitFor();
  await page.keyboard.press('z');
  await sheet.hover();
  await page.mouse.down();
  const before = await sheet.getAttribute('data-camera');
  await reportFrames('panning 50,000 entities', page, 'pan');
  await page.mouse.up();
  if ((await sheet.getAttribute('data-camera')) === before) throw new Error('The sheet did not move.');
  await reportFrames('zooming them', page, 'zoom');
});

await inApp(drawingFile(generate(1, PAPER_SCOPE).dxf), async (page) => {
  await page.getByRole('treeitem', { name: 'Diameter 1' }).click();
  const field = page.getByRole('textbox', { name: 'Length' });
  const length = Number(await field.inputValue());
  const times = [];
  for (let longer = 1; longer <= 9; longer++) {
    const before = await page.getByLabel('Overall size').innerText();
    await field.fill(String(length + longer));
    const shown = (size: string): boolean =>
      document.querySelector('[aria-label="Overall size"]')?.textContent?.trim() !== size &&
      document.querySelector('canvas[aria-label=Solid][aria-busy=false]') !== null;
    times.push(
      await millisecondsOf(() => Promise.all([field.press('Enter'), page.waitForFunction(shown, before)])),
    );
  }
  report('a correction, from Enter to the new solid (median)', median(times), 'ms', 1000);
});
