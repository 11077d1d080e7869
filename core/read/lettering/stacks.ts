import { grow } from '../../geometry/box.ts';
import { lengthOf, line } from '../../geometry/curve.ts';
import { add, cross, dot, midpoint, type Point, polar, subtract } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { least } from '../../geometry/statistics.ts';
import type { Entity, Lettering } from '../drawing.ts';
import { boxOfLettering } from '../lines-of-text.ts';
import type { Surroundings } from './surroundings.ts';

const NUMBER = /^\d*[.,]?\d+°?$/;
const DEVIATION = /^(?:[+−-]\d*[.,]?\d+|0?[.,]?0+)°?$/;
const FIT = /^[A-Za-z]{1,2}\d{1,2}$/;
const DENOMINATORS = ['2', '4', '8', '16', '32', '64'];

/** In capital heights: from one line of a stack to the other, and the widest gaps before a stack and after a sign. */
const STACK = { least: 0.95, most: 2.4, space: 1.6, afterSign: 0.8 };
/** Two limits differ by less than a share of their size, or some units of their last place, and never by `ever` of it. Two sizes differ by more. */
const WIDEST_LIMITS = { share: 0.005, units: 10.5, ever: 0.04 };

/** Where a word starts and ends along another's line, and how far above it it lies, in the other's capital heights. */
function placeOf(word: Lettering, from: Lettering): { start: number; end: number; up: number } {
  const [offset, along] = [subtract(word.centre, from.centre), polar(from.angle)];
  const [start, end] = [-1, 1].map((side) => (dot(offset, along) + (side * word.width) / 2) / from.height);
  return { start, end, up: cross(along, offset) / from.height };
}

/** One word that spans some others, on the line of `level`. */
function spanning<Word extends Lettering>(words: readonly Word[], text: string, level: Lettering): Word {
  const places = words.map((word) => placeOf(word, level));
  const [start, end] = [
    Math.min(...places.map(({ start }) => start)),
    Math.max(...places.map(({ end }) => end)),
  ];
  const { angle, height } = level;
  const centre = add(level.centre, polar(angle, ((start + end) / 2) * height));
  return { ...words[0], text, centre, width: (end - start) * height, height };
}

const endOf = ({ centre, angle, width }: Lettering, side: number): Point =>
  add(centre, polar(angle, (side * width) / 2));
const valueOf = ({ text }: Lettering): number => parseFloat(text.replace(',', '.').replace('−', '-'));

function areLimits(upper: Lettering, lower: Lettering): boolean {
  const [above, below] = [upper, lower].map(({ text }) => /^\d*[.,](\d{2,})$/.exec(text)?.[1].length);
  if (!above || above !== below) return false;
  const spread = valueOf(upper) - valueOf(lower);
  return (
    spread > 0 &&
    spread < WIDEST_LIMITS.ever * valueOf(upper) &&
    spread < Math.max(WIDEST_LIMITS.share * valueOf(upper), WIDEST_LIMITS.units / 10 ** above)
  );
}

/** Words that can be looked up by place, and replaced. */
class Words<Word extends Lettering> {
  readonly #index: SpatialIndex<Word>;
  readonly #changes = new Map<Word, Word | null>();
  readonly #all: readonly Word[];

  constructor(words: readonly Word[]) {
    this.#all = words;
    this.#index = new SpatialIndex(words, boxOfLettering);
  }

  isFree(word: Word): boolean {
    return !this.#changes.has(word);
  }

  /** The word that runs the same way nearby and is least far, where an infinite `farness` rules one out. */
  nearest(to: Lettering, farness: (word: Word) => number): Word | undefined {
    const near = this.#index.touching(grow(boxOfLettering(to), 3 * to.height));
    return least(
      near.filter((word) => word !== to && this.isFree(word) && Math.cos(word.angle - to.angle) > 0.999),
      farness,
    );
  }

  replace([first, ...rest]: readonly Word[], by: Word): void {
    this.#changes.set(first, by);
    for (const word of rest) this.#changes.set(word, null);
  }

  get left(): Word[] {
    return this.#all.flatMap((word) => (this.isFree(word) ? word : (this.#changes.get(word) ?? [])));
  }
}

/** SolidWorks and Inventor set the signs of a stack apart from its figures, to line them up. */
function withSignsJoined<Word extends Lettering>(all: readonly Word[]): Word[] {
  const words = new Words(all);
  for (const sign of all.filter(({ text }) => /^[+−-]$/.test(text))) {
    const figures = words.nearest(sign, (word) => {
      const { start, up } = placeOf(word, sign);
      const gap = start - sign.width / 2 / sign.height;
      const isDeviation = /^0?[.,]\d/.test(word.text) || gap < 0.25;
      return NUMBER.test(word.text) && isDeviation && Math.abs(up) < 0.3 && start > 0 && gap < STACK.afterSign
        ? gap
        : Infinity;
    });
    if (figures) words.replace([sign, figures], spanning([sign, figures], sign.text + figures.text, figures));
  }
  return words.left;
}

/** The word that ends just before a stack, at some level between its two lines. */
function wordBefore<Word extends Lettering>(
  words: Words<Word>,
  stack: Lettering,
  drop: number,
): Word | undefined {
  return words.nearest(stack, (word) => {
    const { end, up } = placeOf(word, stack);
    const gap = -stack.width / 2 / stack.height - end;
    const isBeside =
      gap > -0.4 &&
      gap < STACK.space * Math.max(1, word.height / stack.height) &&
      up < 0.3 &&
      up > -drop - 0.5;
    return isBeside && /[\p{L}\d°)"]$/u.test(word.text) ? gap : Infinity;
  });
}

/** Whether a table's rule runs between two words. A bracket does not part them. */
function isRuledOff(before: Lettering, stack: Lettering, around: Surroundings): boolean {
  const gap = line(endOf(before, 1), endOf(spanning([stack], '', before), -1));
  return around
    .crossing(gap)
    .some(({ curve }) => curve.kind === 'line' && lengthOf(curve) > 3 * stack.height);
}

/**
 * Makes one word, `upper/lower`, of two deviations, two limits or a fraction that are set one over the other.
 * It stands on the line of the size before it. Also gives the fractions' bars.
 */
export function withStacks<Word extends Lettering>(
  all: readonly Word[],
  around: Surroundings,
): { words: Word[]; bars: Entity[] } {
  const signed = withSignsJoined(all);
  const words = new Words(signed);
  const bars: Entity[] = [];
  const isFigures = ({ text }: Lettering): boolean => NUMBER.test(text) || DEVIATION.test(text);
  for (const upper of signed.filter(isFigures)) {
    const lower = words.nearest(upper, (word) => {
      const { start, end, up } = placeOf(word, upper);
      const isUnder =
        -up > STACK.least && -up < STACK.most && Math.max(start, -end) < upper.width / 2 / upper.height;
      return isUnder && isFigures(word) && Math.abs(word.height / upper.height - 1) < 0.15 ? -up : Infinity;
    });
    if (!lower || !words.isFree(upper)) continue;
    const [pair, text] = [[upper, lower], `${upper.text}/${lower.text}`];
    const stack = spanning(pair, text, upper);
    const drop = -placeOf(lower, upper).up;
    const before = wordBefore(words, stack, drop);
    if (pair.every((word) => DEVIATION.test(word.text)) && /[+−-]/.test(text)) {
      if (!(valueOf(upper) > valueOf(lower))) continue;
      // SolidWorks sets a hole's fit on the upper line, and the size on the lower.
      const isRaised = before && FIT.test(before.text) && Math.abs(placeOf(before, upper).up) < 0.3;
      const size = isRaised && wordBefore(words, before, drop);
      const head = [...(size && placeOf(size, upper).up < -0.5 ? [size] : []), ...(before ? [before] : [])];
      const whole = [...head.map((word) => word.text), text].join(' ');
      if (before && !isRuledOff(before, stack, around))
        words.replace([...head, ...pair], spanning([...head, ...pair], whole, head[0]));
      continue;
    }
    const isFraction =
      DENOMINATORS.includes(lower.text) && valueOf(upper) % 2 === 1 && valueOf(upper) < valueOf(lower);
    if (!isFraction && !areLimits(upper, lower)) continue;
    const between = around.crossing(line(upper.centre, lower.centre));
    const isBar = between.length === 1 && lengthOf(between[0].curve) < stack.width + 1.5 * upper.height;
    if (isFraction ? !isBar : between.length) continue;
    const middle = { ...upper, centre: midpoint(upper.centre, lower.centre) };
    words.replace(pair, spanning(pair, isFraction && before ? ` ${text}` : text, before ?? middle));
    bars.push(...between);
  }
  return { words: words.left, bars };
}
