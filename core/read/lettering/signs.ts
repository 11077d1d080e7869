import { type Box, grow, heightOf, overlaps, unite, widthOf } from '../../geometry/box.ts';
import { add, dot, polar } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected } from '../../geometry/statistics.ts';
import type { Lettering } from '../drawing.ts';
import { boxOfLettering } from '../lines-of-text.ts';
import { boxAlong, type Classifier } from './classifier.ts';
import type { Figure } from './figures.ts';
import type { Seen } from './glyphs.ts';
import type { Surroundings } from './surroundings.ts';

/** A sign, and the figures that drew it. */
export interface Sign {
  readonly word: Lettering;
  readonly figures: readonly Figure[];
}

/** What a sign may stand before. */
const FOLLOWS_SIGN = /^(?:[.,]?\d|[Ø⌴⌵↧□]|S?R ?\d|THRU|FOR)/;
/** The signs that each of the classifier's letters may be, before a word and after one. */
const BEFORE: Readonly<Record<string, string>> = {
  ...Object.fromEntries([...'Ø⌴⌵↧□±×'].map((sign) => [sign, sign])),
  ...{ Ф: 'Ø', ф: 'Ø', V: '⌵', v: '⌵', x: '×', X: '×' },
};
const AFTER: Readonly<Record<string, string>> = { '°': '°', o: '°', O: '°', 0: '°' };

/** In capital heights: where signs lie from a word, the widest space, and the gaps within one. */
const ROOM = { along: 3.8, below: 0.5, above: 1.55, space: 1.25, gap: 0.16 };
const SURE = 0.6;

/** Whether a box, in capital heights from a word's baseline, stands as a sign does. */
function standsAs(sign: string, box: Box): boolean {
  if (sign === '°')
    return (
      box.minY > 0.35 &&
      heightOf(box) > 0.2 &&
      heightOf(box) < 0.65 &&
      Math.abs(widthOf(box) / heightOf(box) - 1) < 0.2
    );
  return box.minY < 0.4 && box.maxY > 0.55 && heightOf(box) > 0.4 && widthOf(box) > 0.3;
}

function signOf(
  group: readonly Seen[],
  signs: typeof BEFORE,
  angle: number,
  classifier: Classifier,
): string | undefined {
  const shares = new Map<string, number>();
  for (const [letter, probability] of classifier.guess(
    group.map(({ figure }) => figure),
    angle,
  ))
    if (signs[letter]) shares.set(signs[letter], probability + (shares.get(signs[letter]) ?? 0));
  return [...shares].find(([, share]) => share > SURE)?.[0];
}

/** The signs that are drawn beside words, as SolidWorks, Fusion and NX do with those that their fonts lack. */
export function signsBeside(
  words: readonly Lettering[],
  figures: readonly Figure[],
  classifier: Classifier,
  around: Surroundings,
): Sign[] {
  const index = new SpatialIndex(figures, ({ box }) => box);
  const taken = new Set<Figure>();

  function signAt(word: Lettering, side: number, signs: typeof BEFORE): Sign | undefined {
    const { angle, centre, height } = word;
    const [along, up] = [polar(angle), polar(angle + Math.PI / 2)];
    const level = dot(centre, up) - height / 2;
    const end = dot(centre, along) + (side * word.width) / 2;
    const spaceOf = (box: Box): number => (side > 0 ? box.minX : -box.maxX);
    const seen = index
      .touching(
        grow(boxOfLettering(word), ROOM.along * height),
        (figure) => figure.size < ROOM.along * height && !taken.has(figure),
      )
      .map((figure): Seen => {
        const { minX, minY, maxX, maxY } = boxAlong(figure, angle);
        const [left, right] = [minX, maxX].map((x) => (x - end) / height);
        return {
          figure,
          box: { minX: left, maxX: right, minY: (minY - level) / height, maxY: (maxY - level) / height },
        };
      })
      .filter(
        ({ box }) =>
          box.minY > -ROOM.below &&
          box.maxY < ROOM.above &&
          spaceOf(box) > -0.3 &&
          spaceOf(box) + widthOf(box) < ROOM.along,
      );
    const areOne = (a: Seen, b: Seen): boolean =>
      a.figure.ink === b.figure.ink && overlaps(grow(a.box, ROOM.gap), b.box);
    // A piece of a leader may lie against a sign, so each figure is also tried alone.
    for (const group of [
      ...connected(seen, () => seen, areOne).filter(({ length }) => length > 1),
      ...seen.map((one) => [one]),
    ]) {
      const box = unite(group.map((one) => one.box));
      if (spaceOf(box) > (side > 0 ? 0.4 : ROOM.space) || !standsAs(side > 0 ? '°' : 'Ø', box)) continue;
      const text = signOf(group, signs, angle, classifier);
      const own = group.map(({ figure }) => figure);
      if (!text || (/[⌴⌵□×]/.test(text) && own.length === 1 && around.joins(own[0]))) continue;
      // It is taken to reach to the word, since a space after a sign means nothing.
      const far = side * (spaceOf(box) + widthOf(box)) * height;
      const middle = add(centre, polar(angle, (side * word.width + far) / 2));
      return { word: { text, centre: middle, width: Math.abs(far), height, angle }, figures: own };
    }
  }

  const found: Sign[] = [];
  const keep = (sign: Sign | undefined): Lettering | undefined => {
    for (const figure of sign?.figures ?? []) taken.add(figure);
    return sign && found.push(sign) ? sign.word : undefined;
  };
  for (const word of words) {
    if (/\d$/.test(word.text)) keep(signAt(word, 1, AFTER));
    let next: Lettering | undefined = word;
    while (next && FOLLOWS_SIGN.test(next.text)) next = keep(signAt(next, -1, BEFORE));
  }
  return found;
}
