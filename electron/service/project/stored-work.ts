import { realpathSync } from 'node:fs';
import path from 'node:path';
import { Store } from '../../store/store.ts';
import { statsOf } from '../archive/file.ts';
import { searchProject } from '../archive/search.ts';
import type { Source } from '../archive/source.ts';
import { refusal } from '../failure.ts';
import { defaultHome } from '../home.ts';
import type { Order } from '../workers/outcome.ts';
import { workOf } from './history.ts';
import { findStore, projectPathOf } from './location.ts';
import { reconcile } from './reconcile.ts';

/** The same for a drawing however its path is spelt. */
const identityOf = ({ file, onDisk }: Source): string =>
  statsOf(onDisk) ? path.join(realpathSync.native(onDisk), path.relative(onDisk, file)) : file;

/** A project's corrections, choices and active model, read without holding or changing it. */
export async function storedWork(input: string): Promise<(source: Source) => Pick<Order, 'work' | 'model'>> {
  const project = projectPathOf(input);
  const file = findStore(project, defaultHome());
  if (!file) throw refusal('no-project', `${project} is not a project yet. Open it in the app first.`);
  using store = Store.copyOf(file);
  const files = await reconcile(store, await searchProject(project));
  const model = store.models.weights(store.models.active());
  const edited = new Set(store.edits.drawings());
  const work = new Map(
    [...files]
      .filter(([id]) => edited.has(id))
      .map(([id, source]) => [identityOf(source), workOf(store.edits.changes(id))]),
  );
  return (source) => ({ model, work: work.get(identityOf(source)) });
}
