import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { LIMITS } from '../../limits.ts';
import { Refusal } from '../../problem.ts';
import type { Drawing } from '../drawing.ts';
import { cutOff, damaged, tooManyPages } from '../refusals.ts';
import { Ocr } from '../scan/ocr.ts';
import { readPage } from './read-page.ts';

/** A folder of PDF.js's own data, as the path that it wants. */
function dataFolder(name: string): string {
  const { pathname } = new URL(`${name}/`, import.meta.resolve('pdfjs-dist/package.json'));
  return decodeURIComponent(pathname).replace(/^\/(?=[A-Za-z]:)/, '');
}

function refuse(error: unknown): Promise<never> {
  const isLocked = error instanceof Error && error.name === 'PasswordException';
  const message =
    'The PDF file is encrypted and needs a password. Open it in a viewer and save a copy without one.';
  return Promise.reject(
    isLocked ? new Refusal({ code: 'encrypted-file', message }) : damaged('PDF', 'its pages cannot be read'),
  );
}

export async function readPdf(bytes: Uint8Array): Promise<Drawing[]> {
  // PDF.js would show what it can of half a file, and a part may be missing from that.
  if (!new TextDecoder().decode(bytes.subarray(-65536)).includes('%%EOF'))
    throw cutOff('PDF', 'without its closing mark');
  const task = getDocument({
    // It takes over the buffer that it is given.
    data: new Uint8Array(bytes),
    verbosity: 0,
    isEvalSupported: false,
    fontExtraProperties: true,
    maxImageSize: LIMITS.pixels,
    cMapUrl: dataFolder('cmaps'),
    wasmUrl: dataFolder('wasm'),
  });
  const ocr = new Ocr();
  try {
    const document = await task.promise.catch(refuse);
    if (document.numPages > LIMITS.pages) throw tooManyPages();
    const pages: Drawing[] = [];
    for (let number = 1; number <= document.numPages; number++) {
      const page = await document.getPage(number).catch(refuse);
      pages.push(await readPage(document, page, ocr));
      page.cleanup();
    }
    return pages;
  } finally {
    await Promise.all([task.destroy(), ocr.stop()]);
  }
}
