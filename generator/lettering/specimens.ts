import { arc, flatten } from '../../core/geometry/curve.ts';
import { add, distance, type Point, polar, TURN } from '../../core/geometry/point.ts';
import { inTurn, mapPoint, rotation, type Transform, translation } from '../../core/geometry/transform.ts';
import {
  ACCENTED,
  CYRILLIC,
  DIGITS,
  HAN,
  inCyrillic,
  NO_LETTER,
  PLAIN_LETTERS,
  PUNCTUATION,
  SIGNS,
} from '../../core/read/lettering/alphabet.ts';
import type { Path } from '../../core/read/lettering/features.ts';
import type { Random } from '../random.ts';
import type { Font, Glyph } from './font.ts';
import { outlineOf, strokeFont } from './stroke-font.ts';

export interface Specimen {
  readonly letter: string;
  readonly paths: readonly Path[];
}

/** About as often as a drawing has them, but with enough of the rare ones to learn. */
const LETTERS = [
  ...(DIGITS.repeat(10) + 'ØØØØ' + SIGNS.repeat(3) + PLAIN_LETTERS.repeat(4) + '.,-+/():'.repeat(2)),
  ...(PUNCTUATION + ACCENTED + CYRILLIC),
];
/** Turned, these are still letters. */
const ROUND = /[0Oo°□×xX+.,'*\-_/Il1=:Ø]/;
const STRANGERS = [...'½¼¾§¶£¥©®ΩΣπλδαβγΔ√∞≈≤≥←→↑{}~^$'];

const mapped = (transform: Transform, paths: readonly Path[]): Path[] =>
  paths.map((path) => path.map((point) => mapPoint(transform, point)));

/** Stretched, slanted, a little turned and bent, and sometimes plotted coarsely. */
function distorted(paths: readonly Path[], random: Random): Path[] {
  const slant = random.chance(0.25) ? random.between(0.1, 0.32) : random.between(-0.03, 0.03);
  const linear: Transform = { x: [Math.exp(random.between(-0.45, 0.25)), 0], y: [slant, 1], origin: [0, 0] };
  const whole = inTurn(linear, rotation(random.between(-0.04, 0.04)));
  const [sway, lift, squeeze] = [0.03, 0.06, 0.035].map(
    (most) => random.between(-most, most) * random.pick([1, 1, 1.7]),
  );
  const phase = random.between(0, TURN);
  const grid = random.chance(0.2) ? random.between(0.01, 0.045) : 1e-4;
  const chord = random.chance(0.2) ? random.between(0.05, 0.16) : 0;
  const moved = ([x, y]: Point): Point => {
    const bent = mapPoint(whole, [
      x + sway * Math.sin(5 * y + phase) * (x - 0.2) + squeeze * Math.sin(5 * x + phase),
      y + lift * Math.sin(Math.PI * y),
    ]);
    return [Math.round(bent[0] / grid) * grid, Math.round(bent[1] / grid) * grid];
  };
  return paths.map((path) => {
    const kept = [path[0]];
    for (let i = 1; i < path.length; i++)
      if (i === path.length - 1 || path.length < 14 || distance(kept[kept.length - 1], path[i + 1]) > chord)
        kept.push(path[i]);
    return kept.map(moved);
  });
}

/** What else is small on a drawing: arrowheads, centre marks, holes with their marks, corners, bits of hatch. */
function scrap(random: Random): Path[] {
  const anywhere = (): Point => [random.next(), random.next()];
  const onGrid = (): Point => [random.size(0, 1, 0.25), random.size(0, 1, 0.25)];
  const some = <Item>(least: number, most: number, make: (i: number) => Item): Item[] =>
    Array.from({ length: random.size(least, most) }, (_, i) => make(i));
  const ring = (radius: number, sweep = TURN): Path => flatten(arc([0, 0], radius, 0, sweep), 0.01);
  const [half, reach] = [random.between(0.1, 0.6), random.between(0.6, 1.6)];
  // prettier-ignore
  const paths = random.pick<() => Path[]>([
    () => [[[0, 0], [1, half], [1, -half], [0, 0]]],
    () => [[[0, 0], [1, half], [1, -half], [0, 0]], [[0, 0], [1 + 2 * reach, 0]]],
    () => [[[1, half / 2], [0, 0], [1, -half / 2]], [[0, 0], [1 + reach, 0]]],
    () => [ring(half + 0.3), [[-1, 0], [1, 0]], [[0, -1], [0, 1]]],
    () => [ring(1), ring(1.2, 0.75 * TURN)],
    () => [[[-half, 0.8 * reach], [0, 0], [2 * half, 1.6 * reach]], [[-half, 0.8 * reach], [half, 0.8 * reach]]],
    () => [some(6, 6, (i) => polar((i * TURN) / 6)).concat([[1, 0]]), ring(half + 0.2)],
    () => some(3, 9, (i) => [[i * half, 0], [i * half + reach, reach]]),
    () => some(1, 3, () => some(3, 6, anywhere)),
    () => some(2, 5, () => some(2, 3, onGrid)),
    () => some(2, 4, () => ring(random.between(0.1, 0.6), random.between(1, TURN)).map(add.bind(null, anywhere()))),
  ])();
  return mapped(
    rotation(random.chance(0.6) ? (random.size(0, 3) * TURN) / 4 : random.between(0, TURN)),
    paths,
  );
}

/** An endless supply of labelled shapes. */
export class Specimens {
  readonly #files: readonly Font[];
  readonly #stroked: readonly Font[];
  readonly #own = Array.from({ length: 400 }, (_, seed) => strokeFont(seed));
  readonly #chinese: readonly Font[];
  readonly #random: Random;

  constructor(fonts: readonly Font[], random: Random) {
    this.#files = fonts;
    this.#stroked = fonts.filter(({ isOutlined }) => !isOutlined);
    this.#chinese = fonts.filter(({ glyphOf }) => glyphOf(HAN));
    this.#random = random;
  }

  font(): Font {
    const share = this.#random.next();
    return this.#random.pick(share < 0.25 ? this.#own : share < 0.4 ? this.#stroked : this.#files);
  }

  /** A letter in some font that has it. */
  glyph(letter: string): Glyph {
    for (;;) {
      const { glyphOf, isOutlined } = this.font();
      const form = this.#random.chance(0.1) ? inCyrillic(letter) : letter;
      const glyph = glyphOf(form === 'Ø' ? this.#random.pick([...'ØØ⌀∅ø']) : form);
      if (!glyph?.paths.length) continue;
      if (isOutlined || this.#random.chance(0.8)) return glyph;
      const width = this.#random.between(0.06, 0.12);
      return { ...glyph, paths: glyph.paths.map((path) => outlineOf(path, width)) };
    }
  }

  next(): Specimen {
    const random = this.#random;
    const share = random.next();
    const letter = share < 0.2 ? NO_LETTER : share < 0.23 ? HAN : random.pick(LETTERS);
    const paths =
      letter === NO_LETTER ? this.#noLetter() : letter === HAN ? this.#han().paths : this.glyph(letter).paths;
    return { letter, paths: distorted(paths, random) };
  }

  #han(): Glyph {
    for (;;) {
      const letter = String.fromCharCode(this.#random.size(0x4e00, 0x9fa5));
      const glyph = this.#random.pick(this.#chinese).glyphOf(letter);
      if (glyph?.paths.length) return glyph;
    }
  }

  #noLetter(): readonly Path[] {
    const random = this.#random;
    const share = random.next();
    if (share < 0.35) return scrap(random);
    if (share < 0.4) return this.glyph(random.pick(STRANGERS)).paths;
    const [first, second] = [random.pick(LETTERS), random.pick(LETTERS)];
    const { glyphOf } = this.font();
    const [a, b] = [first, second].map((letter) =>
      share < 0.48 && random.chance(0.6) ? this.#han() : glyphOf(letter),
    );
    if (!a?.paths.length || !b) return this.#noLetter();
    if (share < 0.65)
      return [...a.paths, ...mapped(translation([a.advance * random.between(0.8, 1), 0]), b.paths)];
    const turn = random.chance(0.5) ? TURN / 4 : random.between(0.55, 2.6);
    return ROUND.test(first)
      ? this.#noLetter()
      : mapped(rotation(random.chance(0.5) ? turn : -turn), a.paths);
  }
}
