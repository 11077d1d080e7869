import {
  chmodSync,
  closeSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  openSync,
  renameSync,
  rmSync,
} from 'node:fs';
import path from 'node:path';
import type { Project } from '../api.ts';
import { statsOf } from '../archive/file.ts';
import { besideZip, isDrawing, isZip, stemOf } from '../archive/source.ts';
import { digest } from '../digest.ts';
import { codeOf, reasonOf, refusal } from '../failure.ts';

export interface Location extends Pick<Project, 'name' | 'path' | 'kind' | 'readOnly' | 'results'> {
  /** The database's file. */
  readonly store: string;
}

const STORE = path.join('.orthosolid', 'project.sqlite');

/** A single drawing belongs to the nearest project above it, or else makes its folder one. */
export function projectPathOf(input: string): string {
  const opened = path.resolve(input);
  const stats = statsOf(opened);
  if (!stats) throw refusal('no-project', `${opened} does not exist.`);
  if (stats.isDirectory() || isZip(opened)) return opened;
  if (!isDrawing(opened)) throw refusal('no-project', `${opened} is not a folder, a zip or a drawing.`);
  for (let folder = path.dirname(opened); folder !== path.dirname(folder); folder = path.dirname(folder))
    if (existsSync(path.join(folder, STORE))) return folder;
  return path.dirname(opened);
}

interface Places extends Pick<Location, 'name' | 'path' | 'kind'> {
  /** Where results and the store belong, and where they go if that cannot be written. */
  readonly beside: string;
  readonly away: string;
}

function placesOf(project: string, home: string): Places {
  const kind = statsOf(project)?.isDirectory() ? 'folder' : 'zip';
  const name = (kind === 'zip' ? stemOf(project) : path.basename(project)) || project;
  const label = `${name.replace(/[^\p{L}\p{N}]+/gu, '-').slice(0, 40)}-${digest(project).slice(0, 8)}`;
  const beside = kind === 'zip' ? besideZip(project) : project;
  return { name, path: project, kind, beside, away: path.join(home, 'projects', label) };
}

/** The project's database, where it has one. Nothing is written. */
export function findStore(project: string, home: string): string | undefined {
  const { beside, away } = placesOf(project, home);
  return [away, beside].map((folder) => path.join(folder, STORE)).find((file) => existsSync(file));
}

/** Settles where a project's store and results lie, and makes the folder for the store. */
export function settle(project: string, home: string): Location {
  const { beside, away, ...identity } = placesOf(project, home);
  const [own, elsewhere] = [path.join(beside, STORE), path.join(away, STORE)];
  try {
    const readOnly = !canWrite(own);
    if (readOnly) mkdirSync(path.dirname(elsewhere), { recursive: true });
    if (readOnly && existsSync(own) && !existsSync(elsewhere)) copyWhole(own, elsewhere);
    // Work that was done while the archive was read-only stays in use once it no longer is.
    const store = readOnly || existsSync(elsewhere) ? elsewhere : own;
    return { ...identity, readOnly, results: readOnly ? away : beside, store };
  } catch (error) {
    throw refusal('unwritable', `The project's store cannot be set up for ${project}: ${reasonOf(error)}.`);
  }
}

/** Only a real attempt tells, on a network share. */
function canWrite(store: string): boolean {
  const probe = path.join(path.dirname(store), `probe-${process.pid}`);
  try {
    mkdirSync(path.dirname(store), { recursive: true });
    closeSync(openSync(probe, 'w'));
    rmSync(probe);
    if (existsSync(store)) closeSync(openSync(store, constants.O_RDWR));
    return true;
  } catch (error) {
    if (['EACCES', 'EPERM', 'EROFS'].includes(codeOf(error))) return false;
    throw error;
  }
}

function copyWhole(from: string, to: string): void {
  copyFileSync(from, `${to}.copy`);
  chmodSync(`${to}.copy`, 0o644);
  renameSync(`${to}.copy`, to);
}
