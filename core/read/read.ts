import { LIMITS, pastLimit } from '../limits.ts';
import { Refusal } from '../problem.ts';
import type { CadDocument } from './cad/document.ts';
import { pagesOf } from './cad/pages.ts';
import type { Drawing } from './drawing.ts';
import { readDxf } from './dxf/read-dxf.ts';
import { type Format, formatOf } from './format.ts';
import { withExplodedText } from './lettering/exploded-text.ts';
import { NOT_A_DRAWING } from './refusals.ts';

const cadPagesOf = (document: CadDocument): Drawing[] => pagesOf(document).map(withExplodedText);

/** The readers that are slow to load are loaded when a file needs them. */
const READERS: Record<Format, (bytes: Uint8Array) => Drawing[] | Promise<Drawing[]>> = {
  dxf: (bytes) => cadPagesOf(readDxf(bytes, 'text')),
  'binary-dxf': (bytes) => cadPagesOf(readDxf(bytes, 'binary')),
  dwg: async (bytes) => cadPagesOf((await import('./dwg/read-dwg.ts')).readDwg(bytes)),
  pdf: async (bytes) => (await import('./pdf/read-pdf.ts')).readPdf(bytes),
  image: async (bytes) => (await import('./scan/read-scan.ts')).readScans(bytes),
};

/** A file's pages. Throws a `Refusal` where the file cannot be read, or has nothing drawn on it. */
export async function readDrawings(bytes: Uint8Array): Promise<Drawing[]> {
  if (bytes.length > LIMITS.fileBytes)
    throw pastLimit('MB', LIMITS.fileBytes / 2 ** 20, 'Save the part on a drawing of its own.');
  const pages = await READERS[formatOf(bytes)](bytes);
  if (pages.some(({ entities }) => entities.length)) return pages;
  const notices = pages[0]?.notices ?? [];
  if (notices.includes(NOT_A_DRAWING)) throw new Refusal(NOT_A_DRAWING);
  const reasons = notices.map(({ message }) => message);
  throw new Refusal({
    code: 'nothing-drawn',
    message: ['The file is blank: nothing flat is drawn in it.', ...reasons].join(' '),
  });
}
