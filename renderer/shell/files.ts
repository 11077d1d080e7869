import type { TextFile } from '../../electron/service/api.ts';
import { service } from './service.ts';

/** A browser downloads it, and the window asks where it goes. */
export function offerFile({ name, text }: TextFile): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The window's dialog may stay open for a long time before the text is read.
  setTimeout(() => URL.revokeObjectURL(href), 600_000);
}

/** Null where the user picks none. */
export function askForJson(): Promise<TextFile | null> {
  if (service.desktop) return service.desktop.chooseJson();
  const input = Object.assign(document.createElement('input'), {
    type: 'file',
    accept: '.json,application/json',
  });
  return new Promise((resolve, reject) => {
    input.oncancel = (): void => resolve(null);
    input.onchange = (): void => {
      const [file] = input.files ?? [];
      if (file) file.text().then((text) => resolve({ name: file.name, text }), reject);
      else resolve(null);
    };
    input.click();
  });
}
