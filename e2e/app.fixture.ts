import { rmSync } from 'node:fs';
import path from 'node:path';
import type { Locator, Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { serve } from '../cli/serve.ts';
import { fill, newFolder } from '../electron/service/disk.fixture.ts';
import { installedBrowser, launchBrowser, NO_BROWSER } from './browser.ts';

/** Milliseconds. Tests wait for states, so this is spent only on a failure. */
export const PATIENCE = 90_000;

export const textOf = (locator: Locator) =>
  expect.poll(async () => (await locator.innerText()).replace(/\s+/g, ' ').trim());
export const countOf = (locator: Locator) => expect.poll(() => locator.count());

/** The app as a user has it: the real service, store and kernel behind a real browser. */
export class App {
  page: Page;
  readonly scratch = newFolder();
  #server;
  #projects = 0;

  async start() {
    this.#server = await serve({ home: path.join(this.scratch, 'home'), jobs: 1 });
  }

  async stop() {
    await this.#server?.close();
    this.#server = null;
  }

  async visit() {
    if (!this.#server) await this.start();
    await this.page.goto(this.#server.url);
    await this.page.locator('main > *').waitFor();
  }

  button = (name, within: Locator | Page = this.page) => within.getByRole('button', { name, exact: true });
  region = (name) => this.page.getByRole('region', { name, exact: true });
  status = (name) => this.page.getByRole('status', { name, exact: true });
  field = (name) => this.page.getByLabel(name, { exact: true }).and(this.page.locator(':not(section)'));
  row = (name) => this.page.getByRole('row', { name, exact: true });
  feature = (name) => this.page.getByRole('treeitem', { name });
  tab = (name) => this.page.getByRole('tab', { name }).click();
  press = (keys) => this.page.keyboard.press(keys);
  go = (screen) => this.button(screen, this.page.getByRole('navigation', { name: 'Screens' })).click();

  async menu(title, item) {
    await this.button(title, this.page.getByRole('menubar')).click();
    await this.page.getByRole('menu', { name: title }).getByLabel(item, { exact: true }).click();
  }

  folderWith(files) {
    return fill(path.join(this.scratch, `archive ${++this.#projects}`), files);
  }

  async pickFolder(folder, action) {
    const field = this.page.getByRole('textbox', { name: 'Folder', exact: true });
    await expect.poll(() => field.inputValue()).not.toBe('');
    await field.fill(folder);
    await this.button(action).click();
  }

  /** Opens a new folder with these files as the project. */
  async open(files) {
    const folder = this.folderWith(files);
    await this.press('Control+o');
    await this.pickFolder(folder, 'Open this folder');
    await this.page
      .getByTitle(folder, { exact: true })
      .filter({ has: this.page.locator('svg') })
      .waitFor();
    await this.page.getByRole('grid').waitFor();
    return folder;
  }

  async convertAll() {
    await this.button('Convert all').click();
    await countOf(this.page.getByRole('row').getByText(/Not converted|Queued|Converting|Outdated/)).toBe(0);
    await textOf(this.status('Activity')).toBe('Ready');
  }

  async show(name) {
    await this.row(name).dblclick();
    await this.page.getByRole('heading', { name: path.basename(name) }).waitFor();
    await this.settled();
  }

  /** Until the drawing in hand is converted, and all steps are rebuilt. */
  settled = () => this.page.locator('[aria-label=Workspace][aria-busy=false]').waitFor();

  async solid() {
    const canvas = this.page.locator('canvas[aria-label=Solid][aria-busy=false]');
    await canvas.waitFor();
    return canvas;
  }

  /** The sheet's point in the middle of the canvas, and the pixels to the millimetre, once they are at rest. */
  async camera() {
    const canvas = this.page.locator('canvas[aria-label=Sheet][aria-busy=false]');
    const [x, y, zoom] = (await canvas.getAttribute('data-camera')).split(' ').map(Number);
    return { x, y, zoom, box: await canvas.boundingBox() };
  }

  /** Clicks a point of the sheet, a little beside it where a snap is to do the rest. */
  async clickSheet([u, v], miss = 0) {
    const { x, y, zoom, box } = await this.camera();
    await this.page.mouse.click(
      box.x + box.width / 2 + (u - x) * zoom + miss,
      box.y + box.height / 2 - (v - y) * zoom + miss,
    );
  }

  /** How many pixels of a canvas have about this colour's hue. */
  pixelsLike(name, colour) {
    return this.page.locator(`canvas[aria-label=${name}]`).evaluate((canvas: HTMLCanvasElement, wanted) => {
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext('2d');
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(0, 0, canvas.width, canvas.height);
      const sum = wanted[0] + wanted[1] + wanted[2];
      let count = 0;
      for (let i = 0; i < data.length; i += 4) {
        const own = data[i] + data[i + 1] + data[i + 2];
        if (wanted.every((part, j) => Math.abs(data[i + j] / own - part / sum) < 0.03)) count++;
      }
      return count;
    }, colour);
  }

  async download(start) {
    const [download] = await Promise.all([this.page.waitForEvent('download'), start()]);
    const file = path.join(this.scratch, download.suggestedFilename());
    await download.saveAs(file);
    return file;
  }

  async upload(start, file) {
    const [chooser] = await Promise.all([this.page.waitForEvent('filechooser'), start()]);
    await chooser.setFiles(file);
  }
}

/**
 * One app for a file's tests. Each gets a new page, and fails on any error in it or any request that leaves it. With no
 * browser they are skipped.
 */
export function useApp() {
  const app = new App();
  let browser, faults;

  afterAll(() => rmSync(app.scratch, { recursive: true, force: true, maxRetries: 5 }));

  if (!installedBrowser()) {
    beforeEach(({ skip }) => skip(NO_BROWSER));
    return app;
  }

  beforeAll(async () => {
    [browser] = await Promise.all([launchBrowser(), app.start()]);
  });

  beforeEach(async () => {
    faults = [];
    app.page = await browser.newPage({ viewport: { width: 1280, height: 720 }, reducedMotion: 'reduce' });
    app.page.setDefaultTimeout(PATIENCE);
    app.page.on('pageerror', (error) => faults.push(error.stack));
    app.page.on(
      'request',
      (request) => /^(data:|blob:|http:\/\/127\.0\.0\.1:)/.test(request.url()) || faults.push(request.url()),
    );
    // A call that the service refuses is logged by the browser as a failed load, and shown by the app.
    app.page.on(
      'console',
      (entry) =>
        entry.type() === 'error' && !entry.text().startsWith('Failed to load') && faults.push(entry.text()),
    );
    await app.visit();
  });

  afterEach(async () => {
    await app.page.close();
    expect(faults).toEqual([]);
  });

  afterAll(async () => {
    await Promise.all([browser?.close(), app.stop()]);
  });

  return app;
}
