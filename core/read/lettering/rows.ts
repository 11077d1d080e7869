import { centreOf, gapBetween, widthOf } from '../../geometry/box.ts';
import { angleOf, subtract, TURN } from '../../geometry/point.ts';
import { median } from '../../geometry/statistics.ts';
import { NO_LETTER } from './alphabet.ts';
import {
  type Baseline,
  baselineUnder,
  boxAlong,
  type Classifier,
  givesHeight,
  turned,
} from './classifier.ts';
import { type Figure, isStraight } from './figures.ts';
import { type Glyph, glyphsOf, type Seen, worthOf } from './glyphs.ts';
import type { Surroundings } from './surroundings.ts';

/** Letters on one baseline. */
export interface Row {
  readonly baseline: Baseline;
  readonly glyphs: readonly Glyph[];
}

/** A row, and the place of its first figure in the file's order. */
interface Trial extends Row {
  readonly start: number;
}

/** In capital heights: how far letters reach below and above the baseline, and step on or back. */
const BAND = { below: 0.55, above: 1.5, on: 1.5, back: 1.25, width: 2.4 };
const LONGEST_ROW = 400;
/** What a new row costs, in a glyph's score. */
const NEW_ROW = 2;
/** A figure that scores this on one row is not tried as the start of another. */
const WELL_READ = 3;
/** Radians. */
const [NEARLY_LEVEL, ROUGHLY_LEVEL] = [0.05, 0.55];

const QUARTER = TURN / 4;

/** The direction of the ruler that two figures would stand on. */
function tangentUnder(a: Figure, b: Figure, roughly: number): number {
  let angle = roughly;
  for (let round = 0; round < 4; round++) {
    const [from, to] = [a, b].map(({ paths }) =>
      turned(paths, angle)
        .flat()
        .reduce((lowest, point) => (point[1] < lowest[1] ? point : lowest)),
    );
    angle += angleOf(subtract(to, from));
  }
  return angle;
}

/** The directions in which a figure may be read, if the figure before or after it is its neighbour on a line. */
function anglesAt(figures: readonly Figure[], at: number): number[] {
  const seed = figures[at];
  const isPeer = (other: Figure | undefined): boolean =>
    !!other &&
    other.size > 0.5 * seed.size &&
    other.size < 2 * seed.size &&
    gapBetween(seed.box, other.box) < 1.2 * seed.size;
  const angles: number[] = [];
  for (const step of [1, -1]) {
    const peer = [at + step, at + 2 * step].map((i) => figures[i]).find(isPeer);
    if (!peer) continue;
    const [a, b] = step > 0 ? [seed, peer] : [peer, seed];
    const roughly = angleOf(subtract(centreOf(b.box), centreOf(a.box)));
    const square = Math.round(roughly / QUARTER) * QUARTER;
    if (Math.abs(roughly - square) < ROUGHLY_LEVEL) angles.push(square);
    const exactly = tangentUnder(a, b, roughly);
    const angle = Math.abs(exactly - roughly) < 0.3 ? exactly : roughly;
    if (Math.abs(angle - square) > NEARLY_LEVEL) angles.push(angle);
  }
  return angles;
}

/** The figures before and after one that keep to its line, and the place of the first. */
function grownFrom(
  figures: readonly Figure[],
  at: number,
  { angle, level, height }: Baseline,
): [Seen[], number] {
  const seenAt = (i: number): Seen => ({ figure: figures[i], box: boxAlong(figures[i], angle) });
  const seed = seenAt(at);
  const [before, after] = [-1, 1].map((step) => {
    const found: Seen[] = [];
    let reach = step > 0 ? seed.box.maxX : -seed.box.minX;
    for (let i = at + step; figures[i] && found.length < LONGEST_ROW; i += step) {
      const next = seenAt(i);
      const { box } = next;
      const [near, far] = step > 0 ? [box.minX, box.maxX] : [-box.maxX, -box.minX];
      const isInBand = box.minY > level - BAND.below * height && box.maxY < level + BAND.above * height;
      const isNext = near - reach < BAND.on * height && reach - near < BAND.back * height;
      if (!isInBand || !isNext || widthOf(box) > BAND.width * height) break;
      found.push(next);
      reach = Math.max(reach, far);
    }
    return found;
  });
  return [[...before.reverse(), seed, ...after], at - before.length];
}

function trialFrom(
  figures: readonly Figure[],
  at: number,
  baseline: Baseline,
  classifier: Classifier,
): Trial {
  const [row, start] = grownFrom(figures, at, baseline);
  return { start, baseline, glyphs: glyphsOf(row, baseline, classifier) };
}

/** The baseline that a row's clear letters agree on, which is truer than what one of them gave. */
function settled({ baseline, glyphs }: Row): Baseline {
  const clear = glyphs.filter(({ score, guesses }) => score > 1.5 && givesHeight(guesses[0][0]));
  if (clear.length < 3) return baseline;
  const under = (angle: number): Baseline[] =>
    clear.map(({ guesses, figures, box }) =>
      baselineUnder(
        guesses[0][0],
        figures.length > 1 && angle === baseline.angle ? box : boxAlong(figures[0], angle),
        angle,
      ),
    );
  const levels = under(baseline.angle).map(({ level }) => level);
  const half = Math.ceil(clear.length / 2);
  const slopes = clear
    .slice(half)
    .map(({ box }, i) => (levels[half + i] - levels[i]) / (centreOf(box)[0] - centreOf(clear[i].box)[0]));
  const angle = baseline.angle + (baseline.angle % QUARTER ? Math.atan(median(slopes)) || 0 : 0);
  const lines = under(angle);
  return {
    angle,
    level: median(lines.map(({ level }) => level)),
    height: median(lines.map(({ height }) => height)),
  };
}

const differ = (a: Baseline, b: Baseline, share: number): boolean =>
  a.angle !== b.angle || Math.abs(a.level - b.level) + Math.abs(a.height - b.height) > share * a.height;

/** Each baseline that a figure suggests by looking like a letter. */
function baselinesAt(seed: Figure, angles: readonly number[], classifier: Classifier): Baseline[] {
  const baselines: Baseline[] = [];
  for (const angle of angles)
    for (const [letter, probability] of classifier.guess([seed], angle)) {
      if (probability < 0.15 || letter === NO_LETTER || !givesHeight(letter)) continue;
      const baseline = baselineUnder(letter, boxAlong(seed, angle), angle);
      if (baseline.height > 0 && baselines.every((other) => differ(other, baseline, 0.1)))
        baselines.push(baseline);
    }
  return baselines;
}

function trialsOf(figures: readonly Figure[], classifier: Classifier, around: Surroundings): Trial[] {
  const trials: Trial[] = [];
  const wellRead = new Set<Figure>();
  figures.forEach((seed, at) => {
    if (wellRead.has(seed) || isStraight(seed) || around.joins(seed)) return;
    for (const baseline of baselinesAt(
      seed,
      [...anglesAt(figures, at), ...around.anglesOf(seed)],
      classifier,
    )) {
      const first = trialFrom(figures, at, baseline, classifier);
      const truer = settled(first);
      const trial = differ(baseline, truer, 0.03) ? trialFrom(figures, at, truer, classifier) : first;
      trials.push(trial);
      const clear = trial.glyphs.filter(({ score }) => score > WELL_READ);
      if (clear.length > 1)
        for (const figure of clear.flatMap((glyph) => glyph.figures)) wellRead.add(figure);
    }
  });
  return trials;
}

/** A way to account for the figures up to some place: its last glyph, if it ends in one, and what came before. */
interface Account {
  readonly total: number;
  readonly trial?: Trial;
  readonly glyph?: Glyph;
  readonly before?: Account;
}

/** The stretches of the trials that together score most, no figure being used twice. */
function bestOf(trials: readonly Trial[], count: number): Row[] {
  const endingAt = Array.from({ length: count + 1 }, (): [Trial, Glyph][] => []);
  for (const trial of trials) {
    let end = trial.start;
    for (const glyph of trial.glyphs) endingAt[(end += glyph.figures.length)].push([trial, glyph]);
  }
  const best: Account[] = [{ total: 0 }];
  const running = new Map<Trial, Account>();
  for (let end = 1; end <= count; end++) {
    best.push(best[end - 1]);
    for (const [trial, glyph] of endingAt[end]) {
      const prior = best[end - glyph.figures.length];
      const afresh = { total: prior.total - NEW_ROW, before: prior };
      const onward = running.get(trial);
      const before = onward && onward.total >= afresh.total ? onward : afresh;
      const account = { total: before.total + worthOf(glyph), trial, glyph, before };
      running.set(trial, account);
      if (account.total > best[end].total) best[end] = account;
    }
  }
  const rows: Row[] = [];
  let glyphs: Glyph[] = [];
  for (let step: Account | undefined = best[count]; step; step = step.before) {
    if (!step.trial || !step.glyph) continue;
    glyphs.push(step.glyph);
    if (step.before?.glyph) continue;
    rows.push({ baseline: step.trial.baseline, glyphs: glyphs.reverse() });
    glyphs = [];
  }
  return rows.reverse();
}

/**
 * The rows of letters among the figures of one pen. Every program draws a text's letters one after another,
 * which gives the way that it runs.
 */
export const rowsOf = (figures: readonly Figure[], classifier: Classifier, around: Surroundings): Row[] =>
  bestOf(trialsOf(figures, classifier, around), figures.length);
