import { getDocument, VerbosityLevel } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { LIMITS } from '../../limits.ts';
import { Refusal } from '../../problem.ts';
import type { Drawing } from '../drawing.ts';
import { cutOff, damaged, tooManyPages } from '../refusals.ts';
import { Ocr } from '../scan/ocr.ts';
import { DAMAGED, hasDamagedStream, watchingForLoss } from './damage.ts';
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

const asDamaged = (page: Drawing): Drawing =>
  page.notices.includes(DAMAGED) ? page : { ...page, notices: [...page.notices, DAMAGED] };

async function pagesIn(bytes: Uint8Array, hasLost: () => boolean): Promise<Drawing[]> {
  const task = getDocument({
    // It takes over the buffer that it is given.
    data: new Uint8Array(bytes),
    verbosity: VerbosityLevel.WARNINGS,
    isEvalSupported: false,
    fontExtraProperties: true,
    // Makes it hand over the glyphs' outlines.
    disableFontFace: true,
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
      const drawing = await readPage(document, page, ocr);
      pages.push(hasLost() ? asDamaged(drawing) : drawing);
      page.cleanup();
    }
    return pages;
  } finally {
    await Promise.all([task.destroy(), ocr.stop()]);
  }
}

export async function readPdf(bytes: Uint8Array): Promise<Drawing[]> {
  // PDF.js would show what it can of half a file, and a part may be missing from that.
  if (!new TextDecoder().decode(bytes.subarray(-65536)).includes('%%EOF'))
    throw cutOff('PDF', 'without its closing mark');
  const read = await watchingForLoss((hasLost) => pagesIn(bytes, hasLost));
  const isScanned = read.some(({ underlay }) => underlay);
  const pages = (await hasDamagedStream(bytes, isScanned)) ? read.map(asDamaged) : read;
  if (
    pages.every(({ entities }) => !entities.length) &&
    pages.some(({ notices }) => notices.includes(DAMAGED))
  )
    throw damaged('PDF', 'what is drawn on its pages cannot be read');
  return pages;
}
