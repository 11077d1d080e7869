import { type Curve, lengthOf, line } from '../../geometry/curve.ts';
import { sum } from '../../geometry/statistics.ts';
import { inTurn, rotation, translation } from '../../geometry/transform.ts';
import { mapLettering } from '../cad/lettering.ts';
import type { Drawing } from '../drawing.ts';
import { withText } from '../lines-of-text.ts';
import { NOT_A_DRAWING } from '../refusals.ts';
import { type Scan, scansIn } from './decode.ts';
import { entitiesOf, TO_MILLIMETRES } from './entities.ts';
import { inkOf } from './ink.ts';
import { liftLettering, unreadNotices, withinAny } from './lift-lettering.ts';
import { Ocr } from './ocr.ts';
import { turnedUpright } from './orientation.ts';
import { tidied } from './tidy.ts';
import { trace, type Tracing } from './trace.ts';
import { underlayOf } from './underlay.ts';

/** Millimetres on the paper. Tracing adds a tenth to what pen and paper were out by. */
const PRECISION = 0.25;

/** A drawing has more than this share of its strokes' length in long ones. Prose and pictures have not. */
const LONG = { share: 0.15, pixels: 150 };

function isDrawing({ strokes }: Tracing): boolean {
  const lengths = strokes.filter(({ style }) => style === 'continuous').map(({ curve }) => lengthOf(curve));
  return sum(lengths, (length) => (length > LONG.pixels ? length : 0)) >= LONG.share * sum(lengths, Number);
}

/** Where a line ran through lettering, scraps of the letters are left on it. */
function withoutScraps({ strokes, arrowheads, pens }: Tracing, isScrap: (curve: Curve) => boolean): Tracing {
  return {
    pens,
    strokes: strokes.filter(({ curve }) => !isScrap(curve)),
    arrowheads: arrowheads.filter(({ tip, base }) => !isScrap(line(tip, base))),
  };
}

export async function readScan({ grey, isToSize }: Scan, name: string, ocr: Ocr): Promise<Drawing> {
  const blank = {
    name,
    unit: isToSize ? 1 : null,
    precision: PRECISION,
    entities: [],
    viewports: [],
    notices: [],
  };
  const asFed = inkOf(grey);
  // Lettering is told from the drawing by the lines round it, and the lines are traced better without it.
  const traced = asFed && trace(asFed);
  if (!traced || !isDrawing(traced)) return { ...blank, notices: [NOT_A_DRAWING] };
  const { ink, rough, rows, skew } = await turnedUpright(asFed, traced, ocr);
  const underlay = await underlayOf(ink, skew);
  const letterings = await liftLettering(ink, rough, skew, ocr, rows);
  const [x, y] = [ink.width / 2, ink.height / 2];
  const upright = inTurn(translation([-x, -y]), rotation(-skew), translation([x, y]));
  const isLettered = withinAny(letterings);
  const fine = withoutScraps(trace(ink), isLettered);
  const drawn = entitiesOf(tidied(fine, ink, (point) => isLettered(line(point, point)), upright));
  const words = letterings.map((word) => mapLettering(inTurn(upright, TO_MILLIMETRES), word));
  return { ...blank, entities: withText(drawn, words), underlay, notices: unreadNotices(letterings) };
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
