import { lstatSync, rmSync } from 'node:fs';
import path from 'node:path';
import { reasonOf, refusal } from '../failure.ts';
import type { Outcome, Written } from '../workers/outcome.ts';
import { writeAtomically } from './atomic.ts';
import { type Destination, folded } from './destination.ts';
import { EXTENSIONS } from './formats.ts';
import { shortHash, type Stamp, stamped, stampOf } from './stamp.ts';

export interface Delivery {
  readonly files: readonly (Omit<Written, 'content'> & {
    readonly file: string;
    readonly renamed: boolean;
  })[];
  readonly removed: readonly string[];
}

/** What a file name may have between a stem and its extension. */
const SUFFIX = /^(\.p\d+)?(\.review|\.alt\d+)?$/;

const suffixOf = (name: string, stem: string): string | null => {
  const bare = folded(path.parse(name).name);
  const rest = bare.slice(folded(stem).length);
  return bare.startsWith(folded(stem)) && SUFFIX.test(rest) ? rest : null;
};

/** A copy under a name that we never give is one that the user has put by. */
const isResultName = (name: string, { stem }: Destination): boolean =>
  suffixOf(name, stem(0)) !== null || suffixOf(name, stem(1)) !== null || isNumbered(name, stem(1));

const isNumbered = (name: string, stem: string): boolean =>
  suffixOf(name, `${stem}.${parseInt(folded(name).slice(folded(stem).length + 1))}`) !== null;

/**
 * Writes a drawing's files and removes its outdated ones, touching nothing that is not ours and unchanged.
 * Without the project, what a user corrected or accepted cannot be made again, so that is then left alone too.
 */
export function deliver(outcome: Outcome, destination: Destination, withProject: boolean): Delivery {
  // Nothing is known of a drawing that could not be read from the disk.
  if (outcome.hash === null) return { files: [], removed: [] };
  const { folder, source } = destination;
  const edition = shortHash(outcome.hash);
  const neighbours = destination.neighbours();
  const stamps = new Map([...neighbours].map((name) => [name, stampOf(path.join(folder, name))]));
  const ours = new Map<string, Stamp>();
  for (const [name, stamp] of stamps) {
    if (!stamp?.intact || stamp.source !== source || !isResultName(name, destination)) continue;
    if (withProject || !stamp.curated || stamp.edition !== edition) ours.set(name, stamp);
  }

  const nameOf = (stem: string, { suffix, format }: Written): string => stem + suffix + EXTENSIONS[format];
  const isFree = (stem: string): boolean =>
    ![...stamps].some(([name, stamp]) => stamp && stamp.source !== source && suffixOf(name, stem) !== null) &&
    outcome.files.every((file) => ours.has(nameOf(stem, file)) || isVacant(folder, nameOf(stem, file)));
  let attempt = destination.rank;
  while (!isFree(destination.stem(attempt))) attempt++;
  const stem = destination.stem(attempt);

  const files = outcome.files.map((written) => {
    const { content, ...described } = written;
    const name = nameOf(stem, written);
    const file = path.join(folder, name);
    const shape = shortHash(written.shape);
    writeAtomically(file, stamped(content, { source, edition, shape, curated: outcome.curated }));
    neighbours.add(name);
    ours.delete(name);
    return { ...described, file, renamed: attempt > destination.rank };
  });

  // A file in a format that was not asked for this time stays while it shows the same solid under the same verdict.
  const isCurrent = (name: string, stamp: Stamp): boolean =>
    outcome.interrupted
      ? stamp.edition === edition
      : !files.some(({ format }) => name.endsWith(EXTENSIONS[format])) &&
        files.some(({ suffix, shape }) => suffix === suffixOf(name, stem) && shape.startsWith(stamp.shape));
  const outdated = [...ours].filter(([name, stamp]) => !isCurrent(name, stamp)).map(([name]) => name);
  for (const name of outdated) {
    remove(path.join(folder, name));
    neighbours.delete(name);
  }
  return { files, removed: outdated.map((name) => path.join(folder, name)) };
}

/** A name that cannot even be looked at counts as vacant: writing to it then fails, and says why. */
function isVacant(folder: string, name: string): boolean {
  try {
    return !lstatSync(path.join(folder, name));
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
