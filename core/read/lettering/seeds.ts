import { type Box, centreOf, gapBetween, heightOf, unite, widthOf } from '../../geometry/box.ts';
import { angleOf, subtract } from '../../geometry/point.ts';
import { sum } from '../../geometry/statistics.ts';
import { HAN, NO_LETTER, TELLING } from './alphabet.ts';
import {
  type Baseline,
  baselineUnder,
  boxAlong,
  type Classifier,
  givesHeight,
  QUARTER,
  turned,
} from './classifier.ts';
import { type Figure, FILLED } from './figures.ts';
import { MOST_FIGURES } from './glyphs.ts';
import { isConvex, lengthOfPath } from './paths.ts';
import type { Surroundings } from './surroundings.ts';

/** Radians. */
const [NEARLY_LEVEL, ROUGHLY_LEVEL] = [0.05, 0.55];
/** A figure's length for each unit of its size: of the straightest letter that tells a line, and of one that tells writing. */
const WINDING = { any: 1.1, telling: 1.35 };
/** The probability of a letter from which a line is tried. */
const WORTH_TRYING = 0.15;

export const windingOf = ({ paths, size }: Figure): number => sum(paths, lengthOfPath) / size;

/** The direction of the ruler that two figures would stand on. */
function tangentUnder(a: Figure, b: Figure, roughly: number): number {
  let angle = roughly;
  for (let round = 0; round < 3; round++) {
    const [from, to] = [a, b].map(({ paths }) =>
      turned(paths, angle)
        .flat()
        .reduce((lowest, point) => (point[1] < lowest[1] ? point : lowest)),
    );
    angle += angleOf(subtract(to, from));
  }
  return angle;
}

/** The nearest figure of about the same size that is drawn just after a figure, or just before it. */
function peerOf(figures: readonly Figure[], at: number, step: number): Figure | undefined {
  const { size, box } = figures[at];
  return [figures[at + step], figures[at + 2 * step]].find(
    (other) =>
      other && other.size > 0.5 * size && other.size < 2 * size && gapBetween(box, other.box) < 1.2 * size,
  );
}

const directionOf = (a: Figure, b: Figure): number => angleOf(subtract(centreOf(b.box), centreOf(a.box)));
const squared = (angle: number): number => Math.round(angle / QUARTER) * QUARTER;

/** The directions of a line on which `b` would follow `a`. */
function anglesFrom(a: Figure, b: Figure): number[] {
  const roughly = directionOf(a, b);
  const square = squared(roughly);
  const exactly = tangentUnder(a, b, roughly);
  const angle = Math.abs(exactly - roughly) < 0.3 ? exactly : roughly;
  return [
    ...(Math.abs(roughly - square) < ROUGHLY_LEVEL ? [square] : []),
    ...(Math.abs(angle - square) > NEARLY_LEVEL ? [angle] : []),
  ];
}

function standTogether(a: Box, b: Box): boolean {
  const height = Math.max(heightOf(a), heightOf(b));
  return (
    Math.abs(a.minY - b.minY) < 0.08 * height &&
    Math.min(heightOf(a), heightOf(b)) > 0.6 * height &&
    Math.max(widthOf(a), widthOf(b)) < 1.5 * height &&
    b.minX > a.maxX - 0.25 * height
  );
}

/**
 * Whether a pen has drawn any unmistakable letter beside another, along the sheet or up it.
 * This is quick, so a page with none costs little.
 */
export const showsWriting = (
  figures: readonly Figure[],
  classifier: Classifier,
  around: Surroundings,
): boolean =>
  figures.some((first, at) => {
    const second = peerOf(figures, at, 1);
    if (!second) return false;
    const angle = squared(directionOf(first, second));
    if (!standTogether(boxAlong(first, angle), boxAlong(second, angle))) return false;
    // Holes in a row are all alike.
    if (Math.abs(windingOf(first) / windingOf(second) - 1) < 0.01) return false;
    return [first, second].some(
      (figure) =>
        windingOf(figure) > WINDING.telling &&
        TELLING.test(classifier.guess([figure], angle)[0]?.[0] ?? '') &&
        !around.jointsOf(figure),
    );
  });

/** A Chinese character is many figures, of which none looks like a letter. */
function underHan(
  figures: readonly Figure[],
  at: number,
  angles: readonly number[],
  classifier: Classifier,
): Baseline[] {
  return angles.flatMap((angle) => {
    let box = boxAlong(figures[at], angle);
    for (let end = at + 1; end < Math.min(figures.length, at + MOST_FIGURES); end++) {
      const own = boxAlong(figures[end], angle);
      if (gapBetween(box, own) > 0.6 * Math.max(heightOf(box), heightOf(own))) break;
      box = unite([box, own]);
      const next = figures[end + 1] && boxAlong(figures[end + 1], angle);
      const shape = widthOf(box) / heightOf(box);
      if (shape < 0.55 || shape > 1.25 || (next && gapBetween(box, next) === 0)) continue;
      const [[letter, probability] = ['', 0]] = classifier.guess(figures.slice(at, end + 1), angle);
      if (letter === HAN && probability > 0.8) return baselineUnder(HAN, box, angle);
    }
    return [];
  });
}

export const differ = (a: Baseline, b: Baseline, share: number): boolean =>
  a.angle !== b.angle || Math.abs(a.level - b.level) + Math.abs(a.height - b.height) > share * a.height;

/** Each baseline that a figure suggests by looking like a letter. */
export function baselinesAt(
  figures: readonly Figure[],
  at: number,
  classifier: Classifier,
  around: Surroundings,
): Baseline[] {
  const seed = figures[at];
  const isBlot = seed.ink === FILLED && seed.paths.length === 1 && isConvex(seed.paths[0]);
  if (isBlot || windingOf(seed) < WINDING.any || around.jointsOf(seed)) return [];
  const [next, last] = [1, -1].map((step) => peerOf(figures, at, step));
  const angles = [
    ...(next ? anglesFrom(seed, next) : []),
    ...(last ? anglesFrom(last, seed) : []),
    ...around.anglesOf(seed),
  ];
  const baselines: Baseline[] = [];
  for (const angle of new Set(angles))
    for (const [letter, probability] of classifier.guess([seed], angle)) {
      if (probability < WORTH_TRYING || letter === NO_LETTER || !givesHeight(letter)) continue;
      const baseline = baselineUnder(letter, boxAlong(seed, angle), angle);
      if (baseline.height > 0 && baselines.every((other) => differ(other, baseline, 0.1)))
        baselines.push(baseline);
    }
  return [...baselines, ...underHan(figures, at, around.squareAngles, classifier)];
}
