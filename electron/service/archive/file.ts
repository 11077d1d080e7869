import { readFileSync, type Stats, statSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import path from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { Refusal } from '../../../core/problem.ts';
import { reasonOf, refusal } from '../failure.ts';
import { checkFileSize } from './limits.ts';
import type { Source } from './source.ts';

/** Enough to outlast one save by a CAD program. */
const [ATTEMPTS, PAUSE_MS] = [3, 200];

/**
 * A file up to this size is read in one go. Through Node's threads it takes seven hand-overs, and while the workers
 * fill the cores each waits longer than the whole read does.
 */
const SMALL_BYTES = 2 * 2 ** 20;

export function fileSource(file: string, within: string): Source {
  const stats = statsOf(file);
  return {
    path: within,
    file,
    onDisk: file,
    folder: path.dirname(within),
    bytes: stats?.size ?? 0,
    mark: stats?.mtimeMs ?? 0,
    read: () => readSettled(file).catch((error) => Promise.reject(unreadable(file, error))),
  };
}

/** Stands for a folder or a zip that cannot be searched, so that it is reported in its place. */
export const unreadableSource = (file: string, within: string, error: unknown): Source => ({
  ...fileSource(file, within),
  read: () => Promise.reject(unreadable(file, error)),
});

/** Null where there is nothing that can be looked at. */
export function statsOf(file: string): Stats | null {
  try {
    return statSync(file);
  } catch {
    return null;
  }
}

function unreadable(file: string, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  // A name in an old code page is listed with replacement characters, by which it cannot be found.
  const why = file.includes('\uFFFD') ? 'its name is not UTF-8, so rename it' : reasonOf(error);
  return refusal('unreadable-file', `${path.basename(file)} cannot be read: ${why}.`);
}

async function readSettled(file: string): Promise<Uint8Array> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    if (attempt) await pause(PAUSE_MS);
    const before = statSync(file);
    // Reading a pipe or a device could wait for ever.
    if (!before.isFile()) throw refusal('unreadable-file', 'It is not an ordinary file.');
    checkFileSize(before.size);
    const bytes = before.size <= SMALL_BYTES ? readFileSync(file) : await readFile(file);
    const after = statSync(file);
    if (after.mtimeMs === before.mtimeMs && after.size === bytes.length) return bytes;
  }
  throw refusal(
    'changing-file',
    'The file keeps changing while it is read. Try again once it has been saved.',
  );
}
