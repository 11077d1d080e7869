import {
  AnnotationMode,
  getDocument,
  type PDFDocumentProxy,
  type PDFPageProxy,
} from 'pdfjs-dist/legacy/build/pdf.mjs';
import { inTurn, scaling, translation } from '../../geometry/transform.ts';
import { LIMITS } from '../../limits.ts';
import { Refusal } from '../../problem.ts';
import type { Drawing, Entity } from '../drawing.ts';
import { linesOfText } from '../lines-of-text.ts';
import { damaged, tooManyPages } from '../refusals.ts';
import { drawnSigns } from './drawn-signs.ts';
import { mendFills } from './fills.ts';
import { precisionOf } from './grid.ts';
import { Plotter, type Resources } from './plotter.ts';
import { transformOf } from './state.ts';

const POINT = 25.4 / 72;

function refusalFor(error: unknown): Refusal {
  if (error instanceof Error && error.name === 'PasswordException')
    return new Refusal({
      code: 'encrypted-file',
      message: 'The PDF file needs a password. Open it in a viewer and save a copy without one.',
    });
  return damaged('PDF', 'its pages cannot be read, so it may be cut off');
}

async function plot(document: PDFDocumentProxy, page: PDFPageProxy): Promise<Plotter> {
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const layers = await document.getOptionalContentConfig();
  const resources: Resources = {
    fontOf: (id) => {
      const font = page.commonObjs.has(id) ? page.commonObjs.get(id) : null;
      return { name: font?.name ?? '', unit: font?.fontMatrix?.[0] ?? 0.001, isByGlyph: !!font?.composite };
    },
    layerOf: (group) => ({ name: layers.getGroup(group.id)?.name ?? '0', shows: layers.isVisible(group) }),
  };
  // The viewport turns a rotated page upright, with y running down.
  const { transform, height } = page.getViewport({ scale: POINT });
  const plotter = new Plotter(
    inTurn(transformOf(transform), scaling(1, -1), translation([0, height])),
    resources,
  );
  fnArray.forEach((operator, i) => plotter.obey(operator, argsArray[i] ?? []));
  return plotter;
}

async function readPage(document: PDFDocumentProxy, number: number): Promise<Drawing> {
  const page = await document.getPage(number);
  const plotter = await plot(document, page);
  const drawn = mendFills(plotter.entities);
  const curves = drawn.flatMap((entity) => (entity.kind === 'curve' ? entity.curve : []));
  const words = plotter.typesetter.words();
  const signs = drawnSigns(words, curves);
  const lettered = new Set([...signs.values()].flat());
  const strokes = curves.filter((curve) => !lettered.has(curve));
  const texts = linesOfText([...words, ...signs.keys()], strokes).map((lettering, i): Entity => ({
    kind: 'text',
    source: `text ${i + 1}`,
    layer: '0',
    blocks: [],
    ...lettering,
  }));
  const entities = [
    ...drawn.filter((entity) => entity.kind !== 'curve' || !lettered.has(entity.curve)),
    ...texts,
  ];
  return {
    name: `Page ${number}`,
    unit: 1,
    precision: precisionOf(strokes),
    entities,
    viewports: [],
    notices: [],
  };
}

export async function readPdf(bytes: Uint8Array): Promise<Drawing[]> {
  // PDF.js takes over the buffer that it is given.
  const task = getDocument({
    data: new Uint8Array(bytes),
    verbosity: 0,
    isEvalSupported: false,
    fontExtraProperties: true,
  });
  try {
    const document = await task.promise.catch((error) => Promise.reject(refusalFor(error)));
    if (document.numPages > LIMITS.pages) throw tooManyPages();
    const pages: Drawing[] = [];
    for (let number = 1; number <= document.numPages; number++) pages.push(await readPage(document, number));
    return pages;
  } finally {
    await task.destroy();
  }
}
