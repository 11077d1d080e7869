import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { type Source, stemOf } from '../archive/source.ts';
import { digest } from '../digest.ts';
import { isAbandonedDraft } from './atomic.ts';
import { EXTENSIONS } from './formats.ts';
import { shortHash } from './stamp.ts';

/** Where one drawing's files go. */
export interface Destination {
  readonly folder: string;
  /** What its stamps say of the drawing. */
  readonly source: string;
  /** The stems to try, from attempt 0: `shaft`, `shaft.dxf`, `shaft.dxf.2`, … */
  stem(attempt: number): string;
  /** How many drawings come before it that want the same stem in the same folder. */
  readonly rank: number;
  /** The names in the folder that may be results of a drawing with this stem. Whoever writes keeps it true. */
  neighbours(): Set<string>;
}

/** Names that differ only in case or in the spelling of accents are one file on some systems. */
export const folded = (name: string): string => name.normalize().toLowerCase();

const familyOf = (name: string): string => folded(name.split('.', 1)[0]);

const RESULTS = new Set(Object.values(EXTENSIONS));

/**
 * Hands out the destinations of one batch, in the order of its drawings, so that names never depend on which
 * worker is quicker. Each folder is listed once, which keeps a folder of thousands linear.
 */
export class Destinations {
  readonly #wanted = new Map<string, number>();
  readonly #listings = new Map<string, Map<string, Set<string>>>();

  of(source: Source, root: string): Destination {
    const folder = path.join(root, source.folder);
    const name = path.basename(source.file);
    const stem = stemOf(name);
    const key = folded(path.join(folder, stem));
    const rank = this.#wanted.get(key) ?? 0;
    this.#wanted.set(key, rank + 1);
    return {
      folder,
      rank,
      source: shortHash(digest(path.relative(folder, source.file).replaceAll(path.sep, '/').normalize())),
      stem: (attempt) => [stem, name][attempt] ?? `${name}.${attempt}`,
      neighbours: () => family(this.#listing(folder), name),
    };
  }

  #listing(folder: string): Map<string, Set<string>> {
    const known = this.#listings.get(folder);
    if (known) return known;
    const listing = new Map<string, Set<string>>();
    this.#listings.set(folder, listing);
    for (const name of namesIn(folder)) {
      if (RESULTS.has(path.extname(name).toLowerCase())) family(listing, name).add(name);
      else if (isAbandonedDraft(name)) sweep(path.join(folder, name));
    }
    return listing;
  }
}

function family(listing: Map<string, Set<string>>, name: string): Set<string> {
  const names = listing.get(familyOf(name)) ?? new Set();
  listing.set(familyOf(name), names);
  return names;
}

/** A folder that is missing is made by the first write, and any other fault is reported by it. */
function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

function sweep(draft: string): void {
  try {
    rmSync(draft);
  } catch {
    // It is hidden and harms nothing.
  }
}
