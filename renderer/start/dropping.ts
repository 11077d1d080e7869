import { service } from '../shell/service.ts';
import { open, openPath } from './opening.ts';

/** What a browser copies through memory. A larger archive is opened where it lies. */
const [MOST_BYTES, MOST_FILES] = [100 * 2 ** 20, 2000];

interface Dropped {
  readonly name: string;
  readonly file: File;
}

type Source = Iterable<Dropped> | AsyncIterable<Dropped>;

async function* filesIn(entry: FileSystemEntry): AsyncGenerator<Dropped> {
  if (entry.name.startsWith('.')) return;
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return yield { name: entry.fullPath.slice(1), file };
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (!batch.length) return;
    for (const inner of batch) yield* filesIn(inner);
  }
}

const inBase64 = (file: File): Promise<string> =>
  new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = (): void => resolve(String(reader.result).replace(/^[^,]*,?/, ''));
    reader.onerror = (): void => reject(new Error(`${file.name} could not be read.`));
    reader.readAsDataURL(file);
  });

async function gather(sources: readonly Source[]): Promise<{ name: string; base64: string }[]> {
  const files = [];
  let bytes = 0;
  for (const source of sources) {
    for await (const { name, file } of source) {
      bytes += file.size;
      if (bytes > MOST_BYTES || files.length >= MOST_FILES)
        throw new Error(
          'That is too much to copy through a browser. Use “Open a folder” to open it where it lies.',
        );
      files.push({ name, base64: await inBase64(file) });
    }
  }
  return files;
}

/** The window opens what is dropped where it lies. A browser is told no paths, so it makes a project of copies. */
export function openDropped({ files, items }: DataTransfer): Promise<void> | undefined {
  if (!files.length) return;
  if (service.desktop) return openPath(service.desktop.pathOf(files[0]));
  // The items are gone once the event is over, so their entries are taken first.
  const sources = [...items].flatMap((item): Source[] => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry ? [filesIn(entry)] : file ? [[{ name: file.name, file }]] : [];
  });
  return open(files[0].name, async () => service.call('openDropped', await gather(sources)));
}
