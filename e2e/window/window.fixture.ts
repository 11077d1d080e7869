import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright-core';
import { expect, onTestFailed, onTestFinished } from 'vitest';
import { electronBinary, hasDisplay, SWITCHES } from '../../cli/window.ts';
import { App, PATIENCE } from '../app.fixture.ts';

/** Whether tests are skipped for want of something. Where they are required, as in CI, that is a failure. */
export function lacking(what, isThere) {
  if (!isThere && process.env.ORTHOSOLID_WINDOW_TESTS === 'required')
    throw new Error(`The window's tests need ${what}.`);
  return !isThere;
}

export const lacksWindow = () => lacking('Electron', electronBinary()) || lacking('a display', hasDisplay());

/** The app in a real Electron. Its page is reached by Chromium's debugging port, which no fuse shuts. */
class Window extends App {
  process;
  /** What it and its workers have printed. */
  output = '';
  faults = [];
  #command;
  #ended;

  constructor(command) {
    super();
    this.#command = command;
  }

  get env() {
    return {
      ...process.env,
      ORTHOSOLID_HOME: path.join(this.scratch, 'home'),
      ORTHOSOLID_DEBUG: '1',
      ELECTRON_RUN_AS_NODE: undefined,
      // On Linux: X11 and GTK's own dialogs, in English, with none of the user's settings or recent files.
      WAYLAND_DISPLAY: undefined,
      XDG_SESSION_TYPE: 'x11',
      DBUS_SESSION_BUS_ADDRESS: 'disabled:',
      GSETTINGS_BACKEND: 'memory',
      LANGUAGE: 'en',
      XDG_DATA_HOME: path.join(this.scratch, 'data'),
    };
  }

  async launch(...args) {
    const [binary, ...script] = this.#command;
    const switches = [...SWITCHES, '--remote-debugging-port=0', '--jobs=1'];
    this.output = '';
    this.process = spawn(binary, [...script, ...switches, ...args], {
      env: this.env,
      stdio: ['ignore', 'ignore', 'pipe'],
    });
    this.#ended = once(this.process, 'exit');
    this.process.stderr.on('data', (text) => (this.output += text));
    const listening = /listening on ws:\/\/(127\.0\.0\.1:\d+)\//;
    await expect.poll(() => this.output).toMatch(listening);
    const address = `http://${listening.exec(this.output)[1]}`;
    // Playwright hangs if it attaches to a page that is still blank.
    await expect
      .poll(async () => (await (await fetch(`${address}/json/list`)).json())[0]?.title)
      .toMatch(/Orthosolid$/);
    const browser = await chromium.connectOverCDP(address, { noDefaults: true, timeout: PATIENCE });
    [this.page] = browser.contexts()[0].pages();
    this.page.setDefaultTimeout(PATIENCE);
    this.page.on('pageerror', (error) => this.faults.push(error.stack));
    await this.page.locator('main > *').waitFor();
  }

  call = (name, ...args) => this.page.evaluate((call) => window.orthosolid.call(...call), [name, ...args]);

  exitCode = async () => (await this.#ended)[0];

  async kill() {
    this.process?.kill('SIGKILL');
    await this.#ended;
  }
}

/** For the length of one test, which fails on any error in the page. */
export function windowOf(...command) {
  const window = new Window(command);
  onTestFailed(() => console.error(window.output.replace(/^.*:dbus\/.*\n/gm, '')));
  onTestFinished(async () => {
    await window.kill();
    // Chromium's other processes write for a moment longer.
    rmSync(window.scratch, { recursive: true, force: true, maxRetries: 10, retryDelay: 200 });
    expect(window.faults).toEqual([]);
  });
  return window;
}
