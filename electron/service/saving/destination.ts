import path from 'node:path';
import { type Source, stemOf } from '../archive/source.ts';
import { digest } from '../digest.ts';
import { folded, Listing } from './listing.ts';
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
  listing(): Listing;
}

/** Hands out the destinations of one batch in the order of its drawings, so that the quicker worker takes no name. */
export class Destinations {
  readonly #wanted = new Map<string, number>();
  readonly #listings = new Map<string, Listing>();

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
      listing: () => this.#listingOf(folder),
    };
  }

  #listingOf(folder: string): Listing {
    const listing = this.#listings.get(folder) ?? new Listing(folder);
    this.#listings.set(folder, listing);
    return listing;
  }
}
