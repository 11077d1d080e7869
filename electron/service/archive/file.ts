import { type Stats, statSync } from 'node:fs';
import { readFile, stat } from 'node:fs/promises';
import path from 'node:path';
import { Refusal } from '../../../core/problem.ts';
import { reasonOf, refusal } from '../failure.ts';
import { ARCHIVE_LIMITS, inMegabytes } from './limits.ts';
import type { Source } from './source.ts';

/** Enough to outlast one save by a CAD program. */
const ATTEMPTS = 3;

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

export function checkSize(bytes: number): void {
  if (bytes <= ARCHIVE_LIMITS.fileBytes) return;
  const limit = inMegabytes(ARCHIVE_LIMITS.fileBytes);
  throw refusal('file-too-large', `The file holds ${inMegabytes(bytes)}, and the limit is ${limit}.`);
}

async function readSettled(file: string): Promise<Uint8Array> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const before = await stat(file);
    // Reading a pipe or a device could wait for ever.
    if (!before.isFile()) throw refusal('unreadable-file', 'It is not an ordinary file.');
    checkSize(before.size);
    const bytes = await readFile(file);
    const after = await stat(file);
    if (after.mtimeMs === before.mtimeMs && after.size === bytes.length) return bytes;
  }
  throw refusal(
    'changing-file',
    'The file keeps changing while it is read. Try again once it has been saved.',
  );
}
