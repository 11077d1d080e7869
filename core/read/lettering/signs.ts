import { type Box, grow, heightOf, overlaps, unite, widthOf } from '../../geometry/box.ts';
import { add, dot, polar } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected } from '../../geometry/statistics.ts';
import type { Entity, Lettering } from '../drawing.ts';
import { boxOfLettering } from '../lines-of-text.ts';
import { bracketsOf } from './brackets.ts';
import { boxAlong, type Classifier, QUARTER } from './classifier.ts';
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
  return box.minY < 0.4 && box.maxY > 0.35 && heightOf(box) > 0.3 && widthOf(box) > 0.3;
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

/** The figures near a word, in its capital heights from the start of its baseline. */
export function seenFrom(word: Lettering, figures: readonly Figure[]): Seen[] {
  const { angle, centre, width, height } = word;
  const [start, level] = [
    dot(centre, polar(angle)) - width / 2,
    dot(centre, polar(angle + QUARTER)) - height / 2,
  ];
  return figures.map((figure) => {
    const { minX, minY, maxX, maxY } = boxAlong(figure, angle);
    const [left, right] = [minX, maxX].map((x) => (x - start) / height);
    return {
      figure,
      box: { minX: left, maxX: right, minY: (minY - level) / height, maxY: (maxY - level) / height },
    };
  });
}

/** A sign may touch an arrowhead or a line that is drawn with it. */
const strokesOf = (word: Lettering, near: readonly Seen[]): Seen[] =>
  near.flatMap((one) => (one.figure.strokes ? seenFrom(word, one.figure.strokes) : one));

const areOne = (a: Seen, b: Seen): boolean =>
  a.figure.ink === b.figure.ink && overlaps(grow(a.box, ROOM.gap), b.box);

/** The sign just before a word, or on its other `side`. */
function signAt(
  word: Lettering,
  side: number,
  near: readonly Seen[],
  classifier: Classifier,
  around: Surroundings,
): Sign | undefined {
  const { angle, centre, height } = word;
  const spaceOf = (box: Box): number => (side > 0 ? box.minX - word.width / height : -box.maxX);
  const isInRoom = ({ box }: Seen): boolean =>
    box.minY > -ROOM.below &&
    box.maxY > -0.05 &&
    box.maxY < ROOM.above &&
    spaceOf(box) > -0.3 &&
    spaceOf(box) + widthOf(box) < ROOM.along;
  const seen = strokesOf(word, near).filter(isInRoom);
  // A piece of a leader may lie against a sign, so each figure is also tried alone.
  const groups = [
    ...connected(seen, () => seen, areOne).filter(({ length }) => length > 1),
    ...near.filter(isInRoom).map((one) => [one]),
  ];
  for (const group of groups) {
    const box = unite(group.map((one) => one.box));
    if (spaceOf(box) > (side > 0 ? 0.4 : ROOM.space) || !standsAs(side > 0 ? '°' : 'Ø', box)) continue;
    const text = signOf(group, side > 0 ? AFTER : BEFORE, angle, classifier);
    const figures = group.map(({ figure }) => figure);
    if (!text || (/[⌴⌵□×]/.test(text) && figures.length === 1 && around.jointsOf(figures[0]))) continue;
    // It is taken to reach to the word, since a space after a sign means nothing.
    const width = (spaceOf(box) + widthOf(box)) * height;
    return {
      word: {
        text,
        centre: add(centre, polar(angle, (side * (word.width + width)) / 2)),
        width,
        height,
        angle,
      },
      figures,
    };
  }
}

/** The signs that are drawn beside words, as SolidWorks, Fusion and NX do with those that their fonts lack. */
export function signsBeside(
  words: readonly Lettering[],
  figures: readonly Figure[],
  classifier: Classifier,
  around: Surroundings,
): Sign[] {
  const index = new SpatialIndex(figures, ({ box }) => box);
  const taken = new Set<Entity>();
  const found: Sign[] = [];
  const keep = (sign: Sign | undefined): Lettering | undefined => {
    for (const entity of sign?.figures.flatMap(({ entities }) => entities) ?? []) taken.add(entity);
    return sign && found.push(sign) ? sign.word : undefined;
  };
  const nearTo = (word: Lettering): Seen[] => {
    const reach = ROOM.along * word.height;
    const near = index.touching(
      grow(boxOfLettering(word), reach),
      ({ strokes, size }) => size < reach || !!strokes,
    );
    const isFree = (figure: Figure): boolean => !taken.has(figure.entities[0]);
    return seenFrom(
      word,
      near
        .flatMap((figure) => (figure.strokes && !figure.strokes.every(isFree) ? figure.strokes : figure))
        .filter(isFree),
    );
  };
  for (const word of words.filter(({ text }) => /\d/.test(text) || FOLLOWS_SIGN.test(text))) {
    const near = nearTo(word);
    if (!near.length) continue;
    if (/\d$/.test(word.text)) keep(signAt(word, 1, near, classifier, around));
    let first = word;
    while (FOLLOWS_SIGN.test(first.text)) {
      const sign = keep(signAt(first, -1, first === word ? near : nearTo(first), classifier, around));
      if (!sign) break;
      first = {
        ...sign,
        centre: add(first.centre, polar(word.angle, -sign.width / 2)),
        width: first.width + sign.width,
      };
    }
    bracketsOf(first, strokesOf(first, first === word ? near : nearTo(first)), around).forEach(keep);
  }
  return found;
}
