import { type Dirent, existsSync, readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import path from 'node:path';
import type { Listing, Place } from './api.ts';
import { isFolder } from './archive/search.ts';
import { isDrawing, isHidden, isZip } from './archive/source.ts';
import { reasonOf, refusal } from './failure.ts';

const inOrder = new Intl.Collator(undefined, { numeric: true }).compare;

function placeOf(entry: Dirent): Place[] {
  const { name, parentPath } = entry;
  const kind = isFolder(entry) ? 'folder' : isZip(name) ? 'zip' : isDrawing(name) ? 'drawing' : null;
  return kind && !isHidden(name) ? [{ name, path: path.join(parentPath, name), kind }] : [];
}

function places(): Place[] {
  const roots =
    process.platform === 'win32' ? [...'CDEFGHIJKLMNOPQRSTUVWXYZ'].map((drive) => `${drive}:\\`) : ['/'];
  const named = [
    ['Home', homedir()],
    ...['Desktop', 'Documents', 'Downloads'].map((name) => [name, path.join(homedir(), name)]),
    ['Working folder', process.cwd()],
    ...roots.map((root) => [root, root]),
  ];
  return named
    .filter(([, folder], i) => existsSync(folder) && named.findIndex(([, other]) => other === folder) === i)
    .map(([name, folder]) => ({ name, path: folder, kind: 'folder' }));
}

/** Names only, and only of what can be opened. */
export function browse(wanted: string | null): Listing {
  const folder = path.resolve(wanted ?? homedir());
  try {
    const entries = readdirSync(folder, { withFileTypes: true })
      .flatMap(placeOf)
      .sort((a, b) => Number(b.kind === 'folder') - Number(a.kind === 'folder') || inOrder(a.name, b.name));
    const parent = path.dirname(folder);
    return { path: folder, parent: parent === folder ? null : parent, entries, places: places() };
  } catch (error) {
    throw refusal('unreadable-folder', `${folder} cannot be listed: ${reasonOf(error)}.`);
  }
}
