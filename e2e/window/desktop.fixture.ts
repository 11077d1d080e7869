import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { MENUS } from '../../renderer/commands/keymap.ts';
import { lacking } from './window.fixture.ts';

/** Milliseconds. GTK passes over a click while it is still reading a folder, and a menu one that comes as it closes. */
const BEFORE_ANOTHER_CLICK = 4000;

/** Pixels. Less than the narrowest title in the menu bar. */
const TITLE_STEP = 22;

const xdotool = (...args) => spawnSync('xdotool', args.map(String), { encoding: 'utf8' }).stdout?.trim();

export const lacksDesktop = () => lacking('xdotool', process.platform === 'linux' && xdotool('version'));

function aboutProcess(pid, file) {
  try {
    return readFileSync(`/proc/${pid}/${file}`, 'utf8');
  } catch {
    return '';
  }
}

/** One that has ended has no command line, even while nothing has collected it. */
export const isWorker = (pid) => aboutProcess(pid, 'cmdline').includes('worker.js');

export const workersOf = (parent) =>
  readdirSync('/proc').filter(
    (pid) => isWorker(pid) && aboutProcess(pid, 'status').includes(`\nPPid:\t${parent}\n`),
  );

/** The X server's own keyboard and mouse, which reach the menus and dialogs that the page's do not. */
export class Desktop {
  #window;
  /** A point within each of the menu bar's titles, by where its menu begins. */
  #titles = new Map();
  #tried = 0;

  constructor(window) {
    this.#window = window;
  }

  #shown(title) {
    const found = xdotool(
      'search',
      '--all',
      '--onlyvisible',
      '--pid',
      this.#window.process.pid,
      '--name',
      title,
    );
    return found.split('\n').filter(Boolean);
  }

  async #focus(title) {
    await expect.poll(() => this.#shown(title)).toHaveLength(1);
    const [id] = this.#shown(title);
    await expect.poll(() => xdotool('windowfocus', id, 'getwindowfocus', '-f')).toBe(id);
    return id;
  }

  async #focusPage() {
    const id = await this.#focus('Orthosolid$');
    await expect.poll(() => this.#window.page.evaluate(() => document.hasFocus())).toBe(true);
    // Calls are answered in turn, so the menus are now as the page last set them.
    await this.#window.call('session');
    return id;
  }

  async press(keys) {
    await this.#focusPage();
    xdotool('key', keys);
  }

  /** A menu is a window without a title. */
  #menus = () => expect.poll(() => this.#shown('^$'));

  /** Gives where the menu begins on the screen. */
  async #openMenuAt(x) {
    const open = async () => {
      if (!this.#shown('^$').length)
        xdotool('mousemove', '--window', await this.#focusPage(), x, 12, 'click', 1);
      return vi.waitUntil(() => this.#shown('^$').length === 1, BEFORE_ANOTHER_CLICK);
    };
    await expect.poll(open).toBe(true);
    return /^X=(\d+)/m.exec(xdotool('getwindowgeometry', '--shell', this.#shown('^$')[0]))[1];
  }

  /** The titles' widths depend on the system's font, so the bar is tried from the left. */
  async #openMenu(column) {
    while (this.#titles.size <= column) {
      const x = (this.#tried += TITLE_STEP);
      const left = await this.#openMenuAt(x);
      if (!this.#titles.has(left)) this.#titles.set(left, x);
      xdotool('key', 'Escape');
      await this.#menus().toEqual([]);
    }
    await this.#openMenuAt([...this.#titles.values()][column]);
  }

  /** Arrow keys pass over disabled entries, so all those between the command and its menu's nearer end must be enabled. */
  async menu(command) {
    const menus = MENUS.map(({ title, groups }) => [...groups.flat(), ...(title === 'File' ? ['quit'] : [])]);
    const column = menus.findIndex((commands) => commands.includes(command));
    await this.#openMenu(column);
    const above = menus[column].indexOf(command);
    const below = menus[column].length - 1 - above;
    const steps =
      above <= below ? ['Home', ...Array(above).fill('Down')] : ['End', ...Array(below).fill('Up')];
    xdotool('key', ...steps, 'Return');
    await this.#menus().toEqual([]);
  }

  /** Accepts the one dialog of this title, with a name within the folder that it starts in, or else as it stands. */
  async answer(title, name) {
    const id = await this.#focus(title);
    if (name) {
      xdotool('key', 'ctrl+l');
      xdotool('type', '--delay', 40, name);
    }
    // Chromium gives its dialogs no default button. The one that accepts is in the lower right corner.
    const [, width, height] = /Geometry: (\d+)x(\d+)/.exec(xdotool('getwindowgeometry', id));
    const accept = () => {
      xdotool('mousemove', '--window', id, width - 45, height - 22, 'click', 1);
      return vi.waitUntil(() => this.#shown(title).length === 0, BEFORE_ANOTHER_CLICK);
    };
    await expect.poll(accept).toBe(true);
  }

  async dismiss(title) {
    await this.#focus(title);
    xdotool('key', 'Escape');
    await expect.poll(() => this.#shown(title)).toEqual([]);
  }
}
