import { shallowReactive } from 'vue';
import type { DrawingRow, Thumbnail } from '../../electron/service/api.ts';
import { service } from '../shell/service.ts';

/** Milliseconds. Rows that fly past in a scroll are gone before they are asked for. */
const GATHERING = 40;
/** Of the latest rows wanted: a tall screen's worth. */
const MOST_ASKED = 60;
const MOST_KEPT = 1500;

/** Null where a drawing has none at that revision. */
const kept = shallowReactive(new Map<number, { revision: number; thumbnail: Thumbnail | null }>());
const wanted = new Map<number, number>();
let asking = false;
let generation = 0;

/** The thumbnail at hand, which is fetched, or fetched again, if need be. */
export function thumbnailOf({ id, revision, status }: DrawingRow): Thumbnail | null {
  if (status === 'new') return null;
  const entry = kept.get(id);
  if (entry?.revision !== revision) {
    wanted.delete(id);
    wanted.set(id, revision);
    askSoon();
  }
  return entry?.thumbnail ?? null;
}

function askSoon(): void {
  if (asking || !wanted.size) return;
  asking = true;
  setTimeout(async () => {
    // A row without a picture is still of use, and a lost connection is reported elsewhere.
    await ask().catch(() => {});
    asking = false;
    askSoon();
  }, GATHERING);
}

async function ask(): Promise<void> {
  const [asked, when] = [[...wanted].slice(-MOST_ASKED), generation];
  wanted.clear();
  const found = await service.call(
    'thumbnails',
    asked.map(([id]) => id),
  );
  if (when !== generation) return;
  for (const [id, revision] of asked) {
    kept.set(id, { revision, thumbnail: found.find(({ drawing }) => drawing === id) ?? null });
    if (wanted.get(id) === revision) wanted.delete(id);
  }
  for (const id of [...kept.keys()].slice(0, -MOST_KEPT)) kept.delete(id);
}

export function forgetThumbnails(): void {
  generation++;
  kept.clear();
  wanted.clear();
}
