import { type Box, boxAround, diagonalOf, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { type Point, TURN } from '../../geometry/point.ts';
import { sum } from '../../geometry/statistics.ts';
import { LOOK_ALIKES, NO_LETTER, SAME_SHAPES } from './alphabet.ts';
import { featuresOf, type Path } from './features.ts';
import type { Figure } from './figures.ts';
import model from './model.json' with { type: 'json' };
import { type Layer, probabilitiesOf, unpacked } from './network.ts';

/** The letters that a shape may be, each with its probability, the likeliest first. */
export type Guesses = readonly (readonly [letter: string, probability: number])[];

export const QUARTER = TURN / 4;

/** Anything less likely is left out. */
const FAINT = 0.002;
/** How likely a small letter is beside the capital of the same shape. */
const SMALL_TWIN = 0.8;
/** In capital heights. No font keeps closer than this to the usual measures. */
const LEAST_DEVIATION = { level: 0.035, mark: 0.08, sign: 0.13, width: 0.12 };

const METRICS = new Map(model.letters.map((letter, i) => [letter, model.metrics[i]]));
let layers: Layer[] | undefined;

export function guessesAt(paths: readonly Path[]): Guesses {
  const probabilities = probabilitiesOf((layers ??= model.layers.map(unpacked)), featuresOf(paths));
  const guesses = new Map<string, number>();
  probabilities.forEach(
    (probability, i) => probability > FAINT && guesses.set(model.letters[i], probability),
  );
  const shareOf = (letter: string): number => guesses.get(letter) ?? 0;
  const pool = (letters: string, total: number): void =>
    [...letters].forEach(
      (letter, i) =>
        total > FAINT && guesses.set(letter, Math.max(shareOf(letter), total * (i ? SMALL_TWIN : 1))),
    );
  for (const letters of SAME_SHAPES) pool(letters, sum([...letters], shareOf));
  const passed = LOOK_ALIKES.map(([, like, share]) => share * Math.max(...[...like].map(shareOf)));
  LOOK_ALIKES.forEach(([letter], i) => pool(letter, passed[i]));
  return [...guesses].sort((a, b) => b[1] - a[1]);
}

/** As they look to someone who reads along `angle`. */
export function turned(paths: readonly Path[], angle: number): readonly Path[] {
  if (!angle) return paths;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return paths.map((path) => path.map((at): Point => [at[0] * cos + at[1] * sin, at[1] * cos - at[0] * sin]));
}

export function boxAlong({ box, paths }: Figure, angle: number): Box {
  if (!angle) return box;
  const corners: Path = [
    [box.minX, box.minY],
    [box.maxX, box.maxY],
  ];
  return unite(turned(angle % QUARTER ? paths : [corners], angle).map(boxAround));
}

/** The same for the same shape, wherever and however large it is drawn. */
function keyOf(paths: readonly Path[]): string {
  const box = unite(paths.map(boxAround));
  const step = diagonalOf(box) / 23.3;
  let key = '';
  for (const path of paths) {
    for (const point of path)
      key += String.fromCharCode(
        1 + Math.round((point[0] - box.minX) / step) * 32 + Math.round((point[1] - box.minY) / step),
      );
    key += '\0';
  }
  return key;
}

/** Asks the network once for each shape on a page. */
export class Classifier {
  readonly #known = new Map<string, Guesses>();

  guess(figures: readonly Figure[], angle: number): Guesses {
    const paths = turned(
      figures.flatMap((figure) => figure.paths),
      angle,
    );
    const key = keyOf(paths);
    const guesses = this.#known.get(key) ?? guessesAt(paths);
    this.#known.set(key, guesses);
    return guesses;
  }
}

/** Where a line of lettering lies: its direction, its baseline's distance from the origin, and its capitals' height. */
export interface Baseline {
  readonly angle: number;
  readonly level: number;
  readonly height: number;
}

/** The line on which a letter in this box would stand. */
export function baselineUnder(letter: string, box: Box, angle: number): Baseline {
  const [bottom = 0, , top = 1] = METRICS.get(letter) ?? [];
  const height = heightOf(box) / (top - bottom);
  return { angle, level: box.minY - bottom * height, height };
}

/** Whether a letter is tall enough, and alike enough in all fonts, to give its line's height. */
export function givesHeight(letter: string): boolean {
  const [bottom = 0, , top = 0] = METRICS.get(letter) ?? [];
  return top - bottom > 0.6;
}

/** Student's t, as a logarithm: an odd font is unlikely, but not ruled out. */
const fitOf = (value: number, mean: number, deviation: number): number =>
  -2.5 * Math.log(1 + ((value - mean) / deviation) ** 2 / 4);

/** How well a box suits a letter on a line, as a logarithm that is 0 at best. */
export function placeFit(letter: string, box: Box, { level, height }: Baseline): number {
  if (letter === NO_LETTER) return -Infinity;
  const [bottom, low, top, high, width, wide] = METRICS.get(letter) ?? [];
  const [below, above] = [low, high].map((deviation) =>
    Math.max(
      deviation,
      'Ø⌴⌵↧□'.includes(letter)
        ? LEAST_DEVIATION.sign
        : top - bottom > 0.6 && letter !== ':'
          ? LEAST_DEVIATION.level
          : LEAST_DEVIATION.mark,
    ),
  );
  return (
    fitOf((box.minY - level) / height, bottom, below) +
    fitOf((box.maxY - level) / height, top, above) +
    fitOf(widthOf(box) / height, width, Math.max(2 * wide, LEAST_DEVIATION.width)) -
    Math.log((below * above) / LEAST_DEVIATION.level ** 2) / 4
  );
}
