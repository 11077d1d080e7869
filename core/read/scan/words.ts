import { type Box, centreOf, grow, heightOf, overlaps, unite, widthOf } from '../../geometry/box.ts';
import { boxOf, distanceTo } from '../../geometry/curve.ts';
import { lineAlong } from '../../geometry/fit.ts';
import { angleOf, subtract } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected } from '../../geometry/statistics.ts';
import { boxOfPixels } from './blobs.ts';
import { type Glyph, glyphsOf, indexOfGlyphs, shapedIn, sizeOf } from './glyphs.ts';
import { knownLetters, standsOut } from './known-letters.ts';
import { INKED, type Raster } from './raster.ts';
import { extents, standsBeside, STRUCK_GAP, WIDEST_GAP } from './rows.ts';
import type { Tracing } from './trace.ts';

/** Glyphs in a row, which may prove to be lettering. */
export interface Word {
  readonly glyphs: readonly Glyph[];
  /** The directions in which it may read, the likeliest first. */
  readonly angles: readonly number[];
}

/** The ink in those gaps of a row that are wide enough for a letter. */
function hiddenIn(ink: Raster, row: readonly Glyph[], upright: boolean): Glyph[] {
  const spans = row.map(({ box }) => extents(box, upright)).sort((a, b) => a[0] - b[0]);
  const [, , low, high] = extents(unite(row.map(({ box }) => box)), upright);
  return spans.slice(1).flatMap(([end], i) => {
    const start = Math.max(...spans.slice(0, i + 1).map((span) => span[1]));
    const pixels: number[] = [];
    for (let along = start + 1; end - start > WIDEST_GAP * (high - low) && along < end; along++)
      for (let across = low; across <= high; across++)
        pixels.push(upright ? along * ink.width + across : across * ink.width + along);
    const inked = pixels.filter((pixel) => ink.data[pixel] >= INKED);
    return inked.length
      ? [
          {
            pixels: inked,
            box: boxOfPixels(ink, inked),
            isShaped: true,
            isFree: false,
          },
        ]
      : [];
  });
}

/** Rows that might be lettering: level, upright, then sloping, and last the letters that stand alone. */
export function wordsOf(ink: Raster, tracing: Tracing): Word[] {
  const glyphs = glyphsOf(ink, tracing, (free, tangled) => knownLetters(ink, tracing, free, tangled));
  const index = indexOfGlyphs(glyphs);
  const near = ({ box }: Glyph): Glyph[] => index.touching(grow(box, STRUCK_GAP * sizeOf(box)));
  const lines = new SpatialIndex(
    tracing.strokes.filter(({ isThick }) => !isThick),
    ({ curve }) => boxOf(curve),
  );
  const isStruck = (box: Box): boolean =>
    lines
      .touching(box)
      .some(({ curve }) => distanceTo(curve, centreOf(box)) < Math.min(widthOf(box), heightOf(box)) / 2);
  const rows = [false, true].flatMap((upright) =>
    connected(glyphs, near, (a, b) => standsBeside(a, b, upright, isStruck)).map((row) => ({
      glyphs: row,
      angles: upright ? [Math.PI / 2, -Math.PI / 2] : [0],
    })),
  );
  const worth = ({ glyphs: row }: Word): number => row.length + 2 * shapedIn(row).length;
  const taken = new Set<Glyph>();
  const words: Word[] = [];
  for (const row of rows.sort((a, b) => worth(b) - worth(a))) {
    const left = row.glyphs.filter((glyph) => !taken.has(glyph));
    if (
      left.length < 2 ||
      !shapedIn(left).length ||
      (!shapedIn(left).some(({ isFree, isKnown }) => isFree || isKnown) && !isLikeFree(left, words))
    )
      continue;
    for (const glyph of left) taken.add(glyph);
    words.push({ ...row, glyphs: [...left, ...hiddenIn(ink, left, row.angles[0] !== 0)] });
  }
  const alone = shapedIn(glyphs).filter((glyph) => !taken.has(glyph));
  const slopes = connected(
    alone.filter(({ isFree }) => isFree),
    near,
    (a, b) => overlaps(grow(a.box, 0.3 * sizeOf(a.box)), b.box),
  ).map((row): Word => {
    const { from, to } = lineAlong(row.map(({ box }) => centreOf(box)).sort((a, b) => a[0] - b[0]));
    return { glyphs: row, angles: row.length > 1 ? [angleOf(subtract(to, from))] : [0, Math.PI / 2] };
  });
  const struck = alone.filter(
    (glyph) =>
      !glyph.isFree && standsOut(ink, glyph) && (glyph.isKnown || isLikeFree([glyph], [...words, ...slopes])),
  );
  return [...words, ...slopes, ...struck.map((glyph) => ({ glyphs: [glyph], angles: [0] }))];
}

/** What touches lines is mostly the drawing's own detail, unless it has the size and weight of a letter elsewhere. */
function isLikeFree(row: readonly Glyph[], words: readonly Word[]): boolean {
  const isLike = (a: Glyph, b: Glyph): boolean =>
    b.isFree &&
    Math.abs(sizeOf(a.box) / sizeOf(b.box) - 1) < 0.08 &&
    Math.abs(a.pixels.length / b.pixels.length - 1) < 0.2;
  return shapedIn(row).every((glyph) =>
    words.some(({ glyphs }) => shapedIn(glyphs).some((other) => isLike(glyph, other))),
  );
}
