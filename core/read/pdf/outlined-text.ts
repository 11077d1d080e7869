import type { Point } from '../../geometry/point.ts';
import { scaling } from '../../geometry/transform.ts';
import { mapLettering } from '../cad/lettering.ts';
import type { Entity, Lettering } from '../drawing.ts';
import { resampled, shrinkFor } from '../scan/decode.ts';
import { inkOf } from '../scan/ink.ts';
import { liftLettering, withinAny } from '../scan/lift-lettering.ts';
import type { Ocr } from '../scan/ocr.ts';
import { printed } from '../scan/print.ts';
import { PIXELS_PER_MM } from '../scan/raster.ts';
import { trace } from '../scan/trace.ts';

/** Reads lettering that was plotted as strokes or outlines, as if it were scanned, and gives what else is drawn. */
export async function readOutlinedText(
  entities: readonly Entity[],
  size: Point,
  ocr: Ocr,
): Promise<{ drawn: Entity[]; words: Lettering[] }> {
  const resolution = PIXELS_PER_MM * shrinkFor(...size);
  const ink = inkOf(await resampled(printed(entities, size, resolution), ...size));
  const found = ink ? await liftLettering(ink, trace(ink), 0, ocr) : [];
  const words = found.map((word) => mapLettering(scaling(1 / resolution), word));
  const isWithin = withinAny(words);
  const isLetter = (entity: Entity): boolean =>
    entity.kind === 'curve'
      ? isWithin(entity.curve)
      : entity.kind === 'hatch' && entity.region.flat().every(isWithin);
  return { drawn: entities.filter((entity) => !isLetter(entity)), words };
}
