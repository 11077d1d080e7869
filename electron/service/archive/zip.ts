import { statSync } from 'node:fs';
import path from 'node:path';
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import { pastLimit } from '../../../core/limits.ts';
import { Refusal } from '../../../core/problem.ts';
import { reasonOf, refusal } from '../failure.ts';
import { checkFileSize, MEGABYTE, ZIP_LIMITS } from './limits.ts';
import { isDrawing, isHidden, type Source } from './source.ts';
import { entryPath } from './zip-name.ts';

const UNPACK = 'Unpack the zip first.';

/** The drawings in a zip. Only its directory is read, and nothing is ever unpacked to disk. */
export async function zipSources(zip: string, isWanted = isDrawing): Promise<Source[]> {
  const sources = new Map<string, Source>();
  const copies = new Map<string, number>();
  for (const entry of await entriesOf(zip).catch(damaged)) {
    const named = entryPath(entry);
    if (!isWanted(named) || named.split('/').some(isHidden)) continue;
    let within = named;
    while (sources.has(within)) {
      copies.set(named, (copies.get(named) ?? 1) + 1);
      within = named.replace(/\.\w+$/, ` (${copies.get(named)})$&`);
    }
    sources.set(within, {
      path: within,
      file: path.join(zip, within),
      onDisk: zip,
      folder: path.dirname(within),
      bytes: entry.uncompressedSize,
      mark: entry.crc32,
      read: () => unpack(zip, entry).catch(damaged),
    });
  }
  return [...sources.values()];
}

function damaged(error: unknown): never {
  if (error instanceof Refusal) throw error;
  throw refusal(
    'damaged-zip',
    `The zip is damaged or cut off, or is no zip: ${reasonOf(error)}`.replace(/\.?$/, '.'),
  );
}

async function entriesOf(zip: string): Promise<Entry[]> {
  if (statSync(zip).size > ZIP_LIMITS.bytes) throw pastLimit('MB', ZIP_LIMITS.bytes / MEGABYTE, UNPACK);
  const archive = await yauzl.openPromise(zip, { decodeStrings: false, autoClose: false });
  try {
    if (archive.entryCount > ZIP_LIMITS.entries) throw pastLimit('entries', ZIP_LIMITS.entries, UNPACK);
    const entries = [];
    for await (const entry of archive.eachEntry()) entries.push(entry);
    return entries;
  } finally {
    archive.close();
  }
}

function checkEntry(entry: Entry): void {
  const { uncompressedSize, compressedSize } = entry;
  const { ratio, ratioFromBytes } = ZIP_LIMITS;
  checkFileSize(uncompressedSize);
  if (uncompressedSize > Math.max(ratioFromBytes, compressedSize * ratio))
    throw refusal('zip-ratio', `The entry unpacks to more than the limit of ${ratio} times its size.`);
  if (entry.isEncrypted()) throw refusal('encrypted-zip', `The entry needs a password. ${UNPACK}`);
  if (!entry.canDecodeFileData())
    throw refusal('zip-method', `The entry is packed by a method other than Deflate. ${UNPACK}`);
}

async function unpack(zip: string, entry: Entry): Promise<Uint8Array> {
  checkEntry(entry);
  const archive = await yauzl.openPromise(zip, { autoClose: false });
  try {
    // The stream fails as soon as it passes the size that the directory declared.
    const bytes = await buffer(await archive.openReadStreamPromise(entry));
    if (crc32(bytes) !== entry.crc32) throw new Error('the entry does not match its checksum');
    return bytes;
  } finally {
    archive.close();
  }
}
