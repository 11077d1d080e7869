import { readFileSync } from 'node:fs';
import { statsOf } from '../archive/file.ts';
import { digest } from '../digest.ts';

/** What each of our files says of itself, near its start. The first three are the beginnings of hashes. */
export interface Stamp {
  /** Of the drawing's path, from the file's folder. */
  readonly source: string;
  /** Of the drawing's content. */
  readonly edition: string;
  /** Of the solid's features. */
  readonly shape: string;
  /** Whether a user's corrections or choice went into it. */
  readonly curated: boolean;
}

const SEAL_LENGTH = 24;
const UNSEALED = '0'.repeat(SEAL_LENGTH);
const PATTERN = /Orthosolid ([\da-f]{8})\.([\da-f]{8})\.([\da-f]{8})\.([au])\.([\da-f]{24})/;
const HEAD_BYTES = 4096;

/** No solid of ours is this large, so a larger file need not be read. */
const LARGEST = 2 ** 30;

export const shortHash = (hash: string): string => hash.slice(0, 8);

/** What the writers put in, to keep the place. Its 64 characters fit the header of an STL file. */
export const BLANK_STAMP = `Orthosolid 00000000.00000000.00000000.a.${UNSEALED}`;

/** Fills in the blank stamp, and seals it with a hash of the whole content. */
export function stamped(content: Uint8Array, { source, edition, shape, curated }: Stamp): Buffer {
  const bytes = Buffer.from(content);
  const at = bytes.subarray(0, HEAD_BYTES).indexOf(BLANK_STAMP);
  if (at < 0) throw new Error('The writer left out the stamp');
  const length = bytes.write(`Orthosolid ${source}.${edition}.${shape}.${curated ? 'u' : 'a'}.`, at);
  bytes.write(digest(bytes).slice(0, SEAL_LENGTH), at + length);
  return bytes;
}

/** Null for a file that we did not write. `intact` is false where it has changed since. */
export function stampOf(file: string): (Stamp & { readonly intact: boolean }) | null {
  const bytes = contentOf(file);
  const found = bytes && PATTERN.exec(bytes.toString('latin1', 0, HEAD_BYTES));
  if (!found) return null;
  const [whole, source, edition, shape, author, seal] = found;
  bytes.write(UNSEALED, found.index + whole.length - SEAL_LENGTH);
  return { source, edition, shape, curated: author === 'u', intact: digest(bytes).startsWith(seal) };
}

function contentOf(file: string): Buffer | null {
  const stats = statsOf(file);
  try {
    return stats?.isFile() && stats.size < LARGEST ? readFileSync(file) : null;
  } catch {
    return null;
  }
}
