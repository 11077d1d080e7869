import { lstatSync, rmSync } from 'node:fs';
import path from 'node:path';
import { reasonOf, refusal } from '../failure.ts';
import type { Outcome, SavedSolid, Written } from '../workers/outcome.ts';
import { writeAtomically } from './atomic.ts';
import type { Destination } from './destination.ts';
import { EXTENSIONS } from './formats.ts';
import { shortHash, type Stamp, stamped, stampOf } from './stamp.ts';

type Delivered = Omit<Written, 'content'> & { readonly file: string; readonly renamed: boolean };

export interface Delivery {
  readonly files: readonly Delivered[];
  readonly removed: readonly string[];
}

/** A file that we wrote for a drawing, and that has not changed since. */
interface Found extends Stamp {
  readonly file: string;
  readonly attempt: number;
  readonly suffix: string;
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
  const { own, taken } = survey(destination);
  const ours = own.filter((one) => withProject || !one.curated || one.edition !== edition);

  const isFree = (attempt: number): boolean =>
    !taken.has(attempt) &&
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
    destination.listing().add(path.basename(file), source);
    return { ...described, file, renamed: attempt > rank };
  });

  const stands = (old: Found): boolean =>
    files.some(({ file }) => file === old.file) ||
    (outcome.interrupted ? old.edition === edition : old.attempt === attempt && isAmong(old, files));
  return { files, removed: ours.filter((old) => !stands(old)).map(remove) };
}

/** Removes the files that no longer show a drawing's solids, and writes none. Gives those that it removed. */
export function removeOutdated(
  { hash, interrupted, solids = [] }: Outcome,
  destination: Destination,
): string[] {
  if (hash === null) return [];
  const stands = (old: Found): boolean =>
    interrupted ? old.edition === shortHash(hash) : isAmong(old, solids);
  return survey(destination)
    .own.filter((old) => !stands(old))
    .map(remove);
}

/** Whether a file, in whatever format, shows one of these solids under the same verdict. */
const isAmong = (old: Found, solids: readonly SavedSolid[]): boolean =>
  solids.some(({ suffix, shape }) => suffix === old.suffix && shape.startsWith(old.shape));

/**
 * A drawing's own files, and the attempts whose stems other drawings have taken. Stems are taken in order, so the
 * search ends at the first that is unused, past those that are often skipped.
 */
function survey({ folder, source, stem, rank, listing }: Destination): { own: Found[]; taken: Set<number> } {
  const [own, taken] = [new Array<Found>(), new Set<number>()];
  for (let attempt = 0; ; attempt++) {
    const names = listing().under(stem(attempt));
    if (!names.length && attempt > rank + 1) return { own, taken };
    for (const { name, suffix } of names) {
      const file = path.join(folder, name);
      // Each of the drawings that share a stem would otherwise read the files of all the others.
      const writtenFor = listing().writtenFor(name);
      const stamp = writtenFor && writtenFor !== source ? null : stampOf(file);
      if (stamp?.source === source && stamp.intact) own.push({ ...stamp, file, attempt, suffix });
      if (stamp) listing().add(name, stamp.source);
      if ((stamp?.source ?? writtenFor ?? source) !== source) taken.add(attempt);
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

function remove({ file }: Found): string {
  try {
    rmSync(file, { force: true });
    return file;
  } catch (error) {
    throw refusal('unwritable', `${file} is outdated, but cannot be removed: ${reasonOf(error)}.`);
  }
}
