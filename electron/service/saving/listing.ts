import { readdirSync, rmSync } from 'node:fs';
import path from 'node:path';
import { isAbandonedDraft } from './atomic.ts';
import { EXTENSIONS } from './formats.ts';

/** What a result's name may have between its stem and its extension. */
const SUFFIX = /^(\.p\d+)?(\.review|\.alt\d+)?$/;

const RESULTS = new Set(Object.values(EXTENSIONS));

/** Names that differ only in case or in the spelling of accents are one file on some systems. */
export const folded = (name: string): string => name.normalize().toLowerCase();

/** A stem may itself end like a suffix, so all such endings go. */
const familyOf = (bare: string): string => folded(bare).replace(/(\.(p\d+|review|alt\d+))+$/, '');

/** The files of one folder that may be results. It is listed once a batch, which keeps a folder of thousands linear. */
export class Listing {
  readonly #families = new Map<string, Set<string>>();
  readonly #sources = new Map<string, string>();

  constructor(folder: string) {
    for (const name of namesIn(folder))
      if (RESULTS.has(path.extname(name).toLowerCase())) this.add(name);
      else if (isAbandonedDraft(name)) sweep(path.join(folder, name));
  }

  /** The names that a drawing with this stem could have been given. */
  under(stem: string): { name: string; suffix: string }[] {
    const start = folded(stem);
    return [...(this.#families.get(familyOf(stem)) ?? [])].flatMap((name) => {
      const bare = folded(path.parse(name).name);
      const suffix = bare.slice(start.length);
      return bare.startsWith(start) && SUFFIX.test(suffix) ? [{ name, suffix }] : [];
    });
  }

  /** The `source` of a file's stamp, where this batch has read or written it. */
  writtenFor(name: string): string | undefined {
    return this.#sources.get(name);
  }

  add(name: string, source?: string): void {
    if (source) this.#sources.set(name, source);
    const family = familyOf(path.parse(name).name);
    this.#families.set(family, (this.#families.get(family) ?? new Set<string>()).add(name));
  }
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
