import { type Dirent, readdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import { fileSource, statsOf, unreadableSource } from './file.ts';
import { besideZip, isDrawing, isHidden, isZip, type Source } from './source.ts';

interface Search {
  readonly kind: 'file' | 'folder' | 'zip';
  /** Where the solids go when no folder is chosen. Each source's `folder` starts here. */
  readonly beside: string;
  /** By path. */
  readonly sources: readonly Source[];
}

/** The drawings of a folder or a zip. Any other file is taken for a drawing, whatever its name. */
export async function search(input: string, isWanted = isDrawing): Promise<Search> {
  const root = path.resolve(input);
  const name = path.basename(root);
  const stats = statsOf(root);
  const kind = stats?.isDirectory() ? 'folder' : isZip(root) && stats?.isFile() ? 'zip' : 'file';
  if (kind === 'file') return { kind, beside: path.dirname(root), sources: [fileSource(root, name)] };
  const found = kind === 'zip' ? unzip(root, isWanted) : walk(root, '', [], isWanted);
  const sources = await found.catch((error) => [unreadableSource(root, name, error)]);
  return { kind, beside: kind === 'zip' ? besideZip(root) : root, sources: byPath(sources) };
}

/** A project's drawings. Rejects where the folder or zip itself cannot be searched. */
export async function searchProject(project: string): Promise<readonly Source[]> {
  const { sources } = await search(project);
  // It then stands for itself, and says why when it is read.
  if (sources.at(0)?.file === project) await sources[0].read();
  return sources;
}

const byPath = (sources: Source[]): Source[] => sources.sort((a, b) => (a.path < b.path ? -1 : 1));

const unzip = async (zip: string, isWanted: typeof isDrawing): Promise<Source[]> =>
  (await import('./zip.ts')).zipSources(zip, isWanted);

export const isFolder = (entry: Dirent): boolean =>
  entry.isDirectory() ||
  (entry.isSymbolicLink() && statsOf(path.join(entry.parentPath, entry.name))?.isDirectory() === true);

/** `above` holds the real paths of the folders that led here, so that a link back to one is not followed. */
async function walk(
  folder: string,
  within: string,
  above: readonly string[],
  isWanted: typeof isDrawing,
): Promise<Source[]> {
  const real = realpathSync.native(folder);
  if (above.includes(real)) return [];
  const found: Source[][] = [];
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    if (isHidden(entry.name)) continue;
    const file = path.join(folder, entry.name);
    const inner = within + entry.name;
    try {
      if (isFolder(entry)) found.push(await walk(file, `${inner}/`, [...above, real], isWanted));
      else if (isWanted(entry.name)) found.push([fileSource(file, inner)]);
      else if (isZip(entry.name) && statsOf(file)?.isFile())
        found.push((await unzip(file, isWanted)).map((source) => inZipAt(inner, source)));
    } catch (error) {
      found.push([unreadableSource(file, inner, error)]);
    }
  }
  return found.flat();
}

const inZipAt = (zip: string, source: Source): Source => ({
  ...source,
  path: `${zip}/${source.path}`,
  folder: path.join(besideZip(zip), source.folder),
});
