import { lstatSync, rmSync } from 'node:fs';
import path from 'node:path';
import { reasonOf, refusal } from '../failure.ts';
import type { Outcome, Written } from '../workers/outcome.ts';
import { writeAtomically } from './atomic.ts';
import type { Destination } from './destination.ts';
import { EXTENSIONS } from './formats.ts';
import { shortHash, type Stamp, stamped, stampOf } from './stamp.ts';

type Delivered = Omit<Written, 'content'> & { readonly file: string; readonly renamed: boolean };

export interface Delivery {
  readonly files: readonly Delivered[];
  readonly removed: readonly string[];
}

/** A stamped file that lies under one of a drawing's stems. */
interface Found extends Stamp {
  readonly file: string;
  readonly attempt: number;
  readonly suffix: string;
  readonly intact: boolean;
}

const fileOf = ({ folder, stem }: Destination, attempt: number, { suffix, format }: Written): string =>
  path.join(folder, stem(attempt) + suffix + EXTENSIONS[format]);

/**
 * Writes a drawing's files and removes its outdated ones, touching nothing that is not ours and unchanged.
 * Without the project, what a user corrected or accepted cannot be made again, so that is then left alone too.
 */
export function deliver(outcome: Outcome, destination: Destination, withProject: boolean): Delivery {
  // Nothing is known of a drawing that could not be read from the disk.
  if (outcome.hash === null) return { files: [], removed: [] };
  const { source, rank } = destination;
  const edition = shortHash(outcome.hash);
  const found = stampedFiles(destination);
  const ours = found.filter(
    (one) => one.intact && one.source === source && (withProject || !one.curated || one.edition !== edition),
  );

  const isFree = (attempt: number): boolean =>
    !found.some((one) => one.attempt === attempt && one.source !== source) &&
    outcome.files
      .map((written) => fileOf(destination, attempt, written))
      .every((file) => ours.some((one) => one.file === file) || isVacant(file));
  // A drawing keeps its name when another with the same stem joins it.
  let attempt = Math.min(rank, ...ours.map((one) => one.attempt));
  while (!isFree(attempt)) attempt++;

  const files = outcome.files.map((written) => {
    const { content, ...described } = written;
    const file = fileOf(destination, attempt, written);
    const stamp = { source, edition, shape: shortHash(written.shape), curated: outcome.curated };
    writeAtomically(file, stamped(content, stamp));
    destination.listing().add(path.basename(file));
    return { ...described, file, renamed: attempt > rank };
  });

  const stands = (old: Found): boolean =>
    files.some(({ file }) => file === old.file) ||
    (outcome.interrupted ? old.edition === edition : old.attempt === attempt && accompanies(old, files));
  const removed = ours.filter((old) => !stands(old)).map(({ file }) => file);
  removed.forEach(remove);
  return { files, removed };
}

/** A file in a format that was not asked for this time, of the same solid under the same verdict. */
const accompanies = (old: Found, files: readonly Delivered[]): boolean =>
  files.some(({ suffix, shape }) => suffix === old.suffix && shape.startsWith(old.shape));

/** Stems are taken in order, so the search ends at the first that is unused, past those that are often skipped. */
function stampedFiles({ folder, stem, rank, listing }: Destination): Found[] {
  const found: Found[] = [];
  for (let attempt = 0; ; attempt++) {
    const names = listing().under(stem(attempt));
    if (!names.length && attempt > rank + 1) return found;
    for (const { name, suffix } of names) {
      const file = path.join(folder, name);
      const stamp = stampOf(file);
      if (stamp) found.push({ ...stamp, file, attempt, suffix });
    }
  }
}

/** A name that cannot even be looked at counts as vacant: writing to it then fails, and says why. */
function isVacant(file: string): boolean {
  try {
    return !lstatSync(file);
  } catch {
    return true;
  }
}

function remove(file: string): void {
  try {
    rmSync(file, { force: true });
  } catch (error) {
    throw refusal('unwritable', `${file} is outdated, but cannot be removed: ${reasonOf(error)}.`);
  }
}
