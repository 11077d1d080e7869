import { AnnotationMode, type PDFDocumentProxy, type PDFPageProxy } from 'pdfjs-dist/legacy/build/pdf.mjs';
import type { Point } from '../../geometry/point.ts';
import { sum } from '../../geometry/statistics.ts';
import { determinantOf, inTurn, scaling, translation } from '../../geometry/transform.ts';
import type { Drawing } from '../drawing.ts';
import { curvesAmong, withText } from '../lines-of-text.ts';
import type { Ocr } from '../scan/ocr.ts';
import { upright } from '../upright.ts';
import { DAMAGED } from './damage.ts';
import { precisionOf } from './grid.ts';
import { masksAmong } from './images.ts';
import { readPlottedText } from './plotted-text.ts';
import { Plotter, type Resources } from './plotter.ts';
import { transformOf } from './state.ts';

const POINT = 25.4 / 72;

/** A page is a scan if images cover this share of it, and it has no more strokes than a stamp would add. */
const SCANNED = { share: 0.3, strokes: 20 };

async function plot(document: PDFDocumentProxy, page: PDFPageProxy): Promise<[Plotter, size: Point]> {
  const { fnArray, argsArray } = await page.getOperatorList({ annotationMode: AnnotationMode.DISABLE });
  const layers = await document.getOptionalContentConfig();
  const resources: Resources = {
    fontOf: (id) => {
      const font = page.commonObjs.has(id) ? page.commonObjs.get(id) : null;
      const stepsOf = (glyph: string): ArrayLike<number> | undefined =>
        page.commonObjs.has(`${id}_path_${glyph}`)
          ? page.commonObjs.get(`${id}_path_${glyph}`)?.path
          : undefined;
      return {
        id,
        name: font?.name ?? '',
        unit: font?.fontMatrix?.[0] ?? 0.001,
        isByGlyph: !!font?.composite,
        stepsOf,
      };
    },
    layerOf: (group) => ({ name: layers.getGroup(group.id)?.name ?? '0', shows: layers.isVisible(group) }),
  };
  // The viewport turns a rotated page upright, with y running down.
  const { transform, width, height } = page.getViewport({ scale: POINT });
  const plotter = new Plotter(
    inTurn(transformOf(transform), scaling(1, -1), translation([0, height])),
    [width, height],
    resources,
  );
  fnArray.forEach((operator, i) => plotter.obey(operator, argsArray[i] ?? []));
  return [plotter, [width, height]];
}

export async function readPage(document: PDFDocumentProxy, page: PDFPageProxy, ocr: Ocr): Promise<Drawing> {
  const name = `Page ${page.pageNumber}`;
  const [{ canvas, typesetter }, size] = await plot(document, page);
  const { entities, words: typeset } = canvas.shown(
    typesetter.words(),
    await masksAmong(page, canvas.images),
  );
  const covered =
    sum(canvas.images, ({ transform }) => Math.abs(determinantOf(transform))) / (size[0] * size[1]);
  if (covered > SCANNED.share && entities.length <= SCANNED.strokes) {
    const [{ scanOf }, { readScan }] = await Promise.all([
      import('./scanned-page.ts'),
      import('../scan/read-scan.ts'),
    ]);
    return readScan(await scanOf(page, canvas, size), name, ocr);
  }
  const { drawn, words, notices } = readPlottedText(entities, typeset);
  return {
    name,
    unit: 1,
    precision: precisionOf(curvesAmong(drawn)),
    entities: upright(withText(drawn, words), size),
    viewports: [],
    notices: [...notices, ...(canvas.hasLost ? [DAMAGED] : [])],
  };
}
