import { inverse } from '../../geometry/transform.ts';
import type { Lettering } from '../drawing.ts';
import { quarterTurnsOf, turningBack } from '../upright.ts';
import { shapedIn } from './glyphs.ts';
import type { Ocr } from './ocr.ts';
import type { Raster } from './raster.ts';
import { readAlong, SURE } from './read-words.ts';
import { skewOf } from './square-up.ts';
import { trace, type Tracing } from './trace.ts';
import { type Word, wordsOf } from './words.ts';

/** A page's ink with its strokes and its rows of glyphs. */
interface Survey {
  readonly ink: Raster;
  readonly rough: Tracing;
  readonly rows: readonly Word[];
  /** Radians. */
  readonly skew: number;
}

/** So many of the longest rows are read both ways. */
const SAMPLE = 8;

/** Tesseract's confidence. Figures such as 68 and 101 read nearly as well upside down. */
const CLEAR_LEAD = 15;

const surveyOf = (ink: Raster, rough: Tracing): Survey => ({
  ink,
  rough,
  rows: wordsOf(ink, rough),
  skew: skewOf(rough.strokes),
});

/** The rows that plainly read one way and not the other. It stops once two are seen to be upright and none otherwise. */
async function sampleOf({ ink, rows, skew }: Survey, ocr: Ocr): Promise<Pick<Lettering, 'text' | 'angle'>[]> {
  const longest = rows
    .filter(({ glyphs }) => shapedIn(glyphs).length > 1)
    .sort((a, b) => shapedIn(b.glyphs).length - shapedIn(a.glyphs).length);
  const read = [];
  for (const row of longest.slice(0, SAMPLE)) {
    const [angle] = row.angles;
    const forwards = await readAlong(ink, row, angle + skew, ocr);
    const backwards = await readAlong(ink, row, angle + skew + Math.PI, ocr);
    const [better, worse] =
      forwards.confidence >= backwards.confidence ? [forwards, backwards] : [backwards, forwards];
    if (better.confidence >= SURE && better.confidence - worse.confidence >= CLEAR_LEAD)
      read.push({ text: better.text, angle: better === forwards ? angle : angle + Math.PI });
    if (read.length === 2 && read.every((one) => one.angle === 0)) break;
  }
  return read;
}

function turnedBack({ width, height, data }: Raster, quarters: number): Raster {
  const [across, up] = quarters % 2 ? [height, width] : [width, height];
  const back = inverse(turningBack(quarters, [width - 1, height - 1]));
  const [start, right, above] = [back.origin, back.x, back.y].map(([x, y]) => x + y * width);
  const turned = new Uint8Array(data.length);
  for (let y = 0; y < up; y++)
    for (let x = 0; x < across; x++) turned[y * across + x] = data[start + x * right + y * above];
  return { width: across, height: up, data: turned };
}

/** A page that was fed sideways or upside down is turned until its lettering reads. */
export async function turnedUpright(ink: Raster, rough: Tracing, ocr: Ocr): Promise<Survey> {
  const asFed = surveyOf(ink, rough);
  const quarters = quarterTurnsOf(await sampleOf(asFed, ocr));
  if (!quarters) return asFed;
  const turned = turnedBack(ink, quarters);
  return surveyOf(turned, trace(turned));
}
