import path from 'node:path';
import { z } from 'zod';
import type { Menu, SaveOutcome } from './api.ts';
import { DRAWING_EXTENSIONS } from './archive/source.ts';
import { ABSOLUTE_PATH, MENUS } from './arguments.ts';
import { problemOf, refusal } from './failure.ts';
import type { LocalService } from './service.ts';

/** An error would lose its message on the way to the page. */
export type Reply = { readonly value: unknown } | { readonly failure: string };

/** What only Electron can do. */
interface Shell {
  choose(what: 'folder' | 'file', extensions: string[]): Promise<string | null>;
  showInFolder(file: string): void;
  setMenus(menus: readonly Menu[]): void;
}

const isWithin = (folder: string, file: string): boolean => {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
};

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

  async function answer(name: unknown, args: unknown): Promise<unknown> {
    const only = <Value>(schema: z.ZodType<Value>): Value => z.tuple([schema]).parse(args)[0];
    if (name === 'desktop.choose')
      return shell.choose(only(z.enum(['folder', 'file'])), [...DRAWING_EXTENSIONS, 'zip']);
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
export function launchOf(args: readonly string[], withScript: boolean): { project?: string; jobs?: number } {
  const project = args.filter((arg) => !arg.startsWith('-')).at(withScript ? 2 : 1);
  const jobs = args.map((arg) => /^--jobs=([1-9]\d?)$/.exec(arg)?.[1]).find(Boolean);
  return { ...(project && { project: path.resolve(project) }), ...(jobs && { jobs: Number(jobs) }) };
}
