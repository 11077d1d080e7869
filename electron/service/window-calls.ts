import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { z } from 'zod';
import type { Menu, SaveOutcome, TextFile } from './api.ts';
import { statsOf } from './archive/file.ts';
import { DRAWING_EXTENSIONS } from './archive/source.ts';
import { ABSOLUTE_PATH, MENUS } from './arguments.ts';
import { problemOf, reasonOf, refusal } from './failure.ts';
import type { LocalService } from './service.ts';

/** An error would lose its message on the way to the page. */
export type Reply = { readonly value: unknown } | { readonly failure: string };

/** A dialog's title, and the files that it lists. */
interface Filter {
  readonly title: string;
  readonly name: string;
  readonly extensions: string[];
}

const DRAWINGS: Filter = {
  title: 'Open a zip or a drawing',
  name: 'Drawings and zips',
  extensions: [...DRAWING_EXTENSIONS, 'zip'],
};
const JSON_FILES: Filter = { title: 'Import', name: 'Labels and models', extensions: ['json'] };

/** What only Electron can do. */
interface Shell {
  documents(): string;
  chooseFolder(startIn: string): Promise<string | null>;
  chooseFile(startIn: string, filter: Filter): Promise<string | null>;
  showInFolder(file: string): void;
  setMenus(menus: readonly Menu[]): void;
}

const isWithin = (folder: string, file: string): boolean => {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
};

/** Where a dialog can start: a zip is no folder, and the folder for its solids may not be made yet. */
export const nearestFolder = (place: string): string =>
  statsOf(place)?.isDirectory() || path.dirname(place) === place ? place : nearestFolder(path.dirname(place));

async function textFileOf(file: string): Promise<TextFile> {
  try {
    return { name: path.basename(file), text: await readFile(file, 'utf8') };
  } catch (error) {
    throw refusal('unreadable', `${file} cannot be read: ${reasonOf(error)}.`);
  }
}

/** Answers the window's page, whose arguments are trusted no more than a browser's. */
export function windowCalls(
  service: LocalService,
  shell: Shell,
): (name: unknown, args: unknown) => Promise<Reply> {
  const justSaved = new Set<string>();

  async function mayShow(file: string): Promise<boolean> {
    const { project, recent } = await service.call('session');
    const folders = [...recent.map((one) => one.path), ...(project ? [project.path, project.results] : [])];
    if (folders.some((folder) => isWithin(folder, file)) || justSaved.has(path.dirname(file))) return true;
    return justSaved.has(file) || (await service.call('drawings')).some(({ saved }) => saved === file);
  }

  async function lastFolder(): Promise<string> {
    const { project, recent } = await service.call('session');
    return nearestFolder(project?.path ?? recent.find(({ exists }) => exists)?.path ?? shell.documents());
  }

  async function answer(name: unknown, args: unknown): Promise<unknown> {
    const only = <Value>(schema: z.ZodType<Value>): Value => z.tuple([schema]).parse(args)[0];
    if (name === 'desktop.choose')
      return only(z.enum(['folder', 'file'])) === 'folder'
        ? shell.chooseFolder(await lastFolder())
        : shell.chooseFile(await lastFolder(), DRAWINGS);
    if (name === 'desktop.chooseJson') {
      const file = await shell.chooseFile(await lastFolder(), JSON_FILES);
      return file && textFileOf(file);
    }
    if (name === 'desktop.setMenus') return shell.setMenus(only(MENUS));
    if (name === 'desktop.showInFolder') {
      const file = only(ABSOLUTE_PATH);
      if (!(await mayShow(file))) throw refusal('outside-project', `${file} is not part of the project.`);
      return shell.showInFolder(file);
    }
    const value = await service.answer(name, args);
    if (name === 'save')
      for (const { file } of (value as SaveOutcome).written) justSaved.add(path.dirname(file));
    return value;
  }

  return (name, args) =>
    answer(name, args).then(
      (value) => ({ value }),
      (error) => ({ failure: problemOf(error).message }),
    );
}

/** The window's own arguments. Chromium's switches stand among them, and in a checkout so does its script. */
export function launchOf(args: readonly string[], startedIn: string): { project?: string; jobs?: number } {
  const withScript = /^electron\b/i.test(path.basename(args[0]));
  const project = args.filter((arg) => !arg.startsWith('-')).at(withScript ? 2 : 1);
  const jobs = args.map((arg) => /^--jobs=([1-9]\d?)$/.exec(arg)?.[1]).find(Boolean);
  // Some file managers on Linux give a file's address.
  const file = project?.startsWith('file:///') ? fileURLToPath(project) : project;
  return { ...(file && { project: path.resolve(startedIn, file) }), ...(jobs && { jobs: Number(jobs) }) };
}
