import { setImmediate as yieldToOthers } from 'node:timers/promises';
import type { StoredDrawing } from '../../store/drawings.ts';
import type { Store } from '../../store/store.ts';
import type { Source } from '../archive/source.ts';
import { digest } from '../digest.ts';
import { sideBySide } from '../workers/side-by-side.ts';

const READS_AT_ONCE = 8;

export async function hashesOf(sources: Iterable<Source>): Promise<Map<Source, string>> {
  const hashes = new Map<Source, string>();
  await sideBySide(sources, READS_AT_ONCE, async (source) => {
    // One that cannot be read says so when it is converted.
    const bytes = await source.read().catch(() => null);
    if (bytes) hashes.set(source, digest(bytes));
    await yieldToOthers();
  });
  return hashes;
}

/**
 * Brings the store's drawings into line with the files, and gives each id's file. A file is the same drawing as a
 * record by path and content, or else by content (it was renamed), or else by path (it was edited).
 */
export async function reconcile(store: Store, sources: readonly Source[]): Promise<Map<number, Source>> {
  const records = store.drawings.all();
  const atPath = new Map(records.toReversed().map((record) => [record.path, record]));
  const [looseRecords, looseFiles] = [new Set(records), new Set(sources)];
  const pairs = new Map<StoredDrawing, Source>();
  const pairBy = (recordOf: (source: Source) => StoredDrawing | false | undefined): void => {
    for (const source of looseFiles) {
      const record = recordOf(source);
      if (!record || !looseRecords.delete(record)) continue;
      looseFiles.delete(source);
      pairs.set(record, source);
    }
  };
  const inPlace = (isSame: (record: StoredDrawing, source: Source) => boolean): void =>
    pairBy((source) => {
      const record = atPath.get(source.path);
      return record && isSame(record, source) && record;
    });

  inPlace(isUntouched);
  // Only a file that may be a known drawing is read, so a new archive opens without reading any.
  const sizes = new Set([...looseRecords].flatMap(({ hash, bytes }) => (hash ? [bytes] : [])));
  const hashes = await hashesOf(
    [...looseFiles].filter(({ path, bytes }) => sizes.has(bytes) || atPath.get(path)?.hash),
  );
  inPlace((record, source) => record.hash === hashes.get(source));
  const byHash = Map.groupBy(looseRecords, ({ hash }) => hash);
  pairBy((source) => takeClosest(byHash.get(hashes.get(source) ?? ''), source));
  inPlace(() => true);

  return store.transaction(() => {
    const files = new Map<number, Source>();
    for (const source of looseFiles) {
      const id = store.drawings.add(source, hashes.get(source) ?? null);
      // The old edition was put aside under another name, and the new one needs the corrections as much.
      const before = atPath.get(source.path);
      if (before) store.edits.copy(before.id, id);
      files.set(id, source);
    }
    for (const [record, source] of pairs) {
      files.set(record.id, source);
      if (isUntouched(record, source) && !record.missing) continue;
      store.drawings.update(record.id, source, hashes.get(source) ?? null);
      if (record.hash === null) store.results.forget(record.id);
    }
    for (const { id } of looseRecords) store.drawings.lose(id);
    return files;
  });
}

const isUntouched = (record: StoredDrawing, { path, bytes, mark }: Source): boolean =>
  record.path === path && record.bytes === bytes && record.mark === mark;

const nameIn = (file: string): string => file.slice(file.lastIndexOf('/') + 1);

/** Among copies of one drawing, a file that was moved keeps its own record. */
function takeClosest(copies: StoredDrawing[] | undefined, { path }: Source): StoredDrawing | undefined {
  const named = copies?.findIndex((copy) => nameIn(copy.path) === nameIn(path)) ?? 0;
  return copies?.splice(Math.max(named, 0), 1)[0];
}
