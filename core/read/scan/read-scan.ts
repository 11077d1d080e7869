import { boxOf, type Curve, line, pointAt } from '../../geometry/curve.ts';
import { subtract } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { inTurn, mapDirection, rotation, translation } from '../../geometry/transform.ts';
import type { Problem } from '../../problem.ts';

import { mapLettering } from '../cad/lettering.ts';
import type { Drawing, Entity, Lettering } from '../drawing.ts';
import { boxOfLettering, linesOfText } from '../lines-of-text.ts';
import { type Scan, scansIn } from './decode.ts';
import { entitiesOf, TO_MILLIMETRES } from './entities.ts';
import { inkOf, notADrawing } from './ink.ts';
import { Ocr } from './ocr.ts';
import { type Raster } from './raster.ts';
import { readWord } from './read-words.ts';
import { skewOf } from './square-up.ts';
import { tidied } from './tidy.ts';
import { trace, type Tracing } from './trace.ts';
import { underlayOf } from './underlay.ts';
import { linedPixels, wordsOf } from './words.ts';

/** Millimetres on the paper. Tracing adds a tenth to what pen and paper were out by. */
const PRECISION = 0.25;

/** Reads the lettering, and takes it out of the ink. */
async function liftLettering(ink: Raster, tracing: Tracing, skew: number, ocr: Ocr): Promise<Lettering[]> {
  const letterings: Lettering[] = [];
  const lined = linedPixels(ink, tracing, true);
  for (const { glyphs, angles } of wordsOf(ink, tracing)) {
    const lettering = await readWord(ink, { glyphs, angles: angles.map((angle) => angle + skew) }, ocr);
    if (!lettering) continue;
    letterings.push(lettering);
    for (const { pixels, isFree } of glyphs)
      for (const pixel of pixels) if (isFree || !lined.has(pixel)) ink.data[pixel] = 0;
  }
  return letterings;
}

/** Where a line ran through lettering, scraps of the letters are left on it. */
function withoutStumps(tracing: Tracing, letterings: readonly Lettering[]): Tracing {
  const index = new SpatialIndex(letterings, boxOfLettering);
  const isWithin = (curve: Curve): boolean =>
    index.touching(boxOf(curve)).some(({ centre, width, height, angle }) =>
      [0, 0.5, 1].every((t) => {
        const [along, up] = mapDirection(rotation(-angle), subtract(pointAt(curve, t), centre));
        return Math.abs(along) < width / 2 + 0.2 * height && Math.abs(up) < 0.7 * height;
      }),
    );
  const arrowheads = tracing.arrowheads.filter(({ tip, base }) => !isWithin(line(tip, base)));
  return { ...tracing, arrowheads, strokes: tracing.strokes.filter(({ curve }) => !isWithin(curve)) };
}

function noticesOf(letterings: readonly Lettering[]): Problem[] {
  const unread = letterings.filter(({ text }) => !text).length;
  return unread ? [{ code: 'text-unread', message: `${unread} of the scan's texts could not be read.` }] : [];
}

export async function readScan({ grey, isToSize }: Scan, name: string, ocr: Ocr): Promise<Drawing> {
  const ink = inkOf(grey);
  // Lettering is told from the drawing by the lines round it, and the lines are traced better without it.
  const rough = trace(ink);
  const skew = skewOf(rough.strokes);
  const underlay = await underlayOf(ink, skew);
  const letterings = await liftLettering(ink, rough, skew, ocr);
  const [x, y] = [ink.width / 2, ink.height / 2];
  const upright = inTurn(translation([-x, -y]), rotation(-skew), translation([x, y]));
  const drawn = entitiesOf(tidied(withoutStumps(trace(ink), letterings), ink, upright));
  const words = letterings
    .filter(({ text }) => text)
    .map((word) => mapLettering(inTurn(upright, TO_MILLIMETRES), word));
  const texts = linesOfText(
    words,
    drawn.flatMap((entity) => (entity.kind === 'curve' ? entity.curve : [])),
  ).map((lettering, i): Entity => ({
    kind: 'text',
    source: `text ${i + 1}`,
    layer: '0',
    blocks: [],
    ...lettering,
  }));
  return {
    name,
    unit: isToSize ? 1 : null,
    precision: PRECISION,
    entities: [...drawn, ...texts],
    viewports: [],
    underlay,
    notices: noticesOf(letterings),
  };
}

/** The pages of a PNG, JPEG or TIFF file. */
export async function readScans(bytes: Uint8Array): Promise<Drawing[]> {
  const ocr = new Ocr();
  const pages: Drawing[] = [];
  try {
    for await (const scan of scansIn(bytes))
      pages.push(await readScan(scan, `Page ${pages.length + 1}`, ocr));
  } finally {
    await ocr.stop();
  }
  return pages;
}
