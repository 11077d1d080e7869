import { grow } from '../../geometry/box.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import type { Lettering } from '../drawing.ts';
import { boxOfLettering } from '../lines-of-text.ts';
import { UNREAD } from './alphabet.ts';
import type { Figure } from './figures.ts';
import { isConvex } from './paths.ts';
import { windingOf } from './seeds.ts';
import { seenFrom } from './signs.ts';

/** In capital heights, from a word's end. */
const GAP = { least: -0.25, most: 0.25 };
/** Two letters together have at least this much line for their size. */
const TANGLED = 2.2;

/**
 * A digit that runs into other lettering is left behind with it. The rest of its number must not pass for the whole,
 * so it gets the mark of an unread letter.
 */
export function markedWhereCutShort<Word extends Lettering>(
  words: readonly Word[],
  left: readonly Figure[],
): Word[] {
  const tangles = left.filter(
    (figure) =>
      windingOf(figure) > TANGLED && !figure.paths.every((path) => path.length < 6 && isConvex(path)),
  );
  const index = new SpatialIndex(tangles, ({ box }) => box);
  return words.map((word) => {
    const boxes = seenFrom(word, index.touching(grow(boxOfLettering(word), word.height)))
      .map(({ box }) => box)
      .filter(({ minY, maxY }) => minY < 0.1 && maxY > 0.9);
    const markAt = (end: RegExp, gaps: readonly number[]): string =>
      end.test(word.text) && gaps.some((gap) => gap > GAP.least && gap < GAP.most) ? UNREAD : '';
    const before = markAt(
      /^\d/,
      boxes.map(({ maxX }) => -maxX),
    );
    const after = markAt(
      /\d$/,
      boxes.map(({ minX }) => minX - word.width / word.height),
    );
    return { ...word, text: before + word.text + after };
  });
}
