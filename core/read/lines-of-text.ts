import { type Box, boxAround, grow } from '../geometry/box.ts';
import { boxOf, type Curve, line } from '../geometry/curve.ts';
import { intersections } from '../geometry/intersect.ts';
import { add, cross, distance, dot, midpoint, type Point, polar, subtract } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { EXACT } from '../geometry/tolerance.ts';
import { tidied } from './cad/text-codes.ts';
import type { Entity, Lettering } from './drawing.ts';

/** In capital heights. */
const NARROWEST_SPACE = 0.25;
const WIDEST_SPACE = 1.2;

const OPENS_SIZE = /^[ØR⌴⌵↧□]$/;
const SIZE = /^[ØR]?\d*[.,]?\d+°?$/;
/** A zero would be a deviation. */
const NEXT_SIZE = /^(?:\d+[-x×][ØRMC])?(?=.*[1-9])\d*[.,]?\d+°?$/;

const endOf = ({ centre, angle, width }: Lettering, side: number): Point =>
  add(centre, polar(angle, (side * width) / 2));

export const boxOfLettering = (word: Lettering): Box =>
  grow(boxAround([endOf(word, -1), endOf(word, 1)]), word.height / 2);

/** The space from one word to the next on its line, in capital heights. Infinite where it is not on the line. */
function spaceBetween(a: Lettering, b: Lettering): number {
  const along = polar(a.angle);
  const step = subtract(endOf(b, -1), endOf(a, 1));
  const isLevel = dot(along, polar(b.angle)) > 0.999 && Math.abs(cross(along, step)) < 0.3 * a.height;
  const follows = dot(along, subtract(b.centre, a.centre)) > 0 && dot(along, step) > -a.height / 2;
  return isLevel && follows && Math.abs(Math.log(b.height / a.height)) < 0.25
    ? dot(along, step) / a.height
    : Infinity;
}

/** The sizes of a chain of dimensions may stand as close as words. A number that is followed by a word is a phrase's. */
const areTwoSizes = (a: Lettering, b: Lettering, after: Lettering | undefined): boolean =>
  SIZE.test(a.text) &&
  NEXT_SIZE.test(b.text) &&
  !/^\p{L}{2}/u.test(after?.text ?? '') &&
  (a.text.endsWith('°') || spaceBetween(a, b) > NARROWEST_SPACE);

/** Joins words into lines, but not across a stroke, which parts the cells of a table or two dimensions. */
export function linesOfText<Word extends Lettering>(
  words: readonly Word[],
  curves: readonly Curve[],
): Word[] {
  const [wordIndex, curveIndex] = [new SpatialIndex(words, boxOfLettering), new SpatialIndex(curves, boxOf)];
  const next = new Map<Word, Word>();
  const followers = new Set<Lettering>();
  for (const word of words) {
    const [nearest] = wordIndex
      .near(endOf(word, 1), WIDEST_SPACE * word.height)
      .filter((other) => !followers.has(other) && spaceBetween(word, other) < WIDEST_SPACE)
      .sort((a, b) => spaceBetween(word, a) - spaceBetween(word, b));
    const gap = nearest && line(endOf(word, 1), endOf(nearest, -1));
    if (!gap) continue;
    const isOneSize =
      OPENS_SIZE.test(word.text) &&
      /^[.,]?\d/.test(nearest.text) &&
      spaceBetween(word, nearest) < WIDEST_SPACE / 2;
    if (
      !isOneSize &&
      curveIndex.touching(boxOf(gap)).some((curve) => intersections(gap, curve, EXACT).length)
    )
      continue;
    next.set(word, nearest);
    followers.add(nearest);
  }
  for (const [word, follower] of next)
    if (areTwoSizes(word, follower, next.get(follower))) {
      next.delete(word);
      followers.delete(follower);
    }
  return words
    .filter((word) => !followers.has(word))
    .map((first) => {
      let [text, last] = [first.text, first];
      for (let word = next.get(first); word; last = word, word = next.get(word))
        text += (spaceBetween(last, word) > NARROWEST_SPACE ? ' ' : '') + word.text;
      const ends = [endOf(first, -1), endOf(last, 1)] as const;
      text = tidied(text).replace(/([Ø±]|[+-](?= 0[.,]\d)) (?=\d)/g, '$1');
      return { ...first, text, centre: midpoint(...ends), width: distance(...ends) };
    });
}

export const curvesAmong = (entities: readonly Entity[]): Curve[] =>
  entities.flatMap((entity) => (entity.kind === 'curve' ? entity.curve : []));

/** What is drawn on a plot or a scan, and its words as lines of text. */
export function withText(drawn: readonly Entity[], words: readonly Lettering[]): Entity[] {
  const lines = linesOfText(
    words.filter(({ text }) => text),
    curvesAmong(drawn),
  );
  return [
    ...drawn,
    ...lines.map((lettering, i): Entity => ({
      kind: 'text',
      layer: '0',
      blocks: [],
      ...lettering,
      source: `text ${i + 1}`,
    })),
  ];
}
