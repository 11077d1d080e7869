import { centreOf, unite, widthOf } from '../../geometry/box.ts';
import { median, sum } from '../../geometry/statistics.ts';
import { HAN } from './alphabet.ts';
import {
  type Baseline,
  baselineUnder,
  boxAlong,
  type Classifier,
  givesHeight,
  QUARTER,
} from './classifier.ts';
import type { Figure } from './figures.ts';
import { type Glyph, glyphsOf, likeliest, SCORE, type Seen, worthOf } from './glyphs.ts';
import { baselinesAt, differ } from './seeds.ts';
import type { Surroundings } from './surroundings.ts';

/** Letters on one baseline. */
export interface Row {
  readonly baseline: Baseline;
  readonly glyphs: readonly Glyph[];
}

/** A row that may be there, and the place of its first figure among those of its pen. */
export interface Trial extends Row {
  readonly start: number;
}

/** In capital heights: how far letters reach below and above the baseline, and step on or back. */
const BAND = { below: 0.55, above: 1.5, on: 1.5, back: 1.25, width: 2.4 };
const LONGEST_ROW = 400;
/** What a new row costs, in a glyph's score. */
const NEW_ROW = 2.5;
/** What a letter gains by standing among several others, so that an odd g is not a 9 on a line of its own. */
const IN_PHRASE = 1.2;
/** A figure that scores this on one row is not tried as the start of another. */
const WELL_READ = 3;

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
  const clear = glyphs.filter((glyph) => glyph.score > 1 && givesHeight(likeliest(glyph)));
  if (clear.length < 3) return baseline;
  const under = (own: readonly Glyph[], angle: number): Baseline[] =>
    own.map((glyph) =>
      baselineUnder(likeliest(glyph), unite(glyph.figures.map((figure) => boxAlong(figure, angle))), angle),
    );
  const levels = under(clear, baseline.angle).map(({ level }) => level);
  const half = Math.ceil(clear.length / 2);
  const slopes = clear
    .slice(half)
    .map(({ box }, i) => (levels[half + i] - levels[i]) / (centreOf(box)[0] - centreOf(clear[i].box)[0]));
  const angle = baseline.angle + (baseline.angle % QUARTER ? Math.atan(median(slopes)) || 0 : 0);
  // Fonts differ in the height of their small letters, and of their Chinese ones.
  const tall = clear.filter((glyph) => /[A-Z\dbdhk]/.test(likeliest(glyph)));
  const lines = under(tall.length > 1 ? tall : clear, angle);
  return {
    angle,
    level: median(lines.map(({ level }) => level)),
    height: median(lines.map(({ height }) => height)),
  };
}

/**
 * The rows that may be among the figures of one pen. Every program draws a text's letters one after another,
 * so a row is grown both ways from a figure that looks like a letter.
 */
export function trialsOf(figures: readonly Figure[], classifier: Classifier, around: Surroundings): Trial[] {
  const trials: Trial[] = [];
  const wellRead = new Set<Figure>();
  figures.forEach((seed, at) => {
    for (const baseline of wellRead.has(seed) ? [] : baselinesAt(figures, at, classifier, around)) {
      const first = trialFrom(figures, at, baseline, classifier);
      const truer = settled(first);
      const trial = differ(baseline, truer, 0.03) ? trialFrom(figures, at, truer, classifier) : first;
      trials.push(trial);
      const clear = trial.glyphs.filter((glyph) => glyph.score > (likeliest(glyph) === HAN ? 2 : WELL_READ));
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
export function rowsOf(trials: readonly Trial[]): Row[] {
  const count = trials.reduce(
    (last, { start, glyphs }) => Math.max(last, start + sum(glyphs, ({ figures }) => figures.length)),
    0,
  );
  const endingAt = Array.from({ length: count + 1 }, (): [Trial, Glyph][] => []);
  for (const trial of trials) {
    let end = trial.start;
    for (const glyph of trial.glyphs) endingAt[(end += glyph.figures.length)].push([trial, glyph]);
  }
  const phrases = new Set(
    trials.filter(
      ({ glyphs }) =>
        glyphs.filter((glyph) => glyph.score > WELL_READ && /[a-z]/i.test(likeliest(glyph))).length > 3,
    ),
  );
  const best: Account[] = [{ total: 0 }];
  const running = new Map<Trial, Account>();
  for (let end = 1; end <= count; end++) {
    best.push(best[end - 1]);
    for (const [trial, glyph] of endingAt[end]) {
      const prior = best[end - glyph.figures.length];
      const afresh = { total: prior.total - NEW_ROW, before: prior };
      const onward = running.get(trial);
      const before = onward && onward.total >= afresh.total ? onward : afresh;
      const account = {
        total:
          before.total + worthOf(glyph) + (phrases.has(trial) && glyph.score > SCORE.unread ? IN_PHRASE : 0),
        trial,
        glyph,
        before,
      };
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
