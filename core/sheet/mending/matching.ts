import { connected, groupBy, least, sum } from '../../geometry/statistics.ts';
import { type Chromosome, evolve } from './genetic.ts';

/** Where one view shows something along an axis that it shares with others. Each half of a symmetric view counts as a view. */
export interface Mark {
  readonly view: number;
  readonly at: number;
  readonly variance: number;
}

/** Says which marks are one level of the part. `views` is how many might show each. */
export type Matcher = <Item extends Mark>(marks: readonly Item[], views: number) => Item[][];

/** In standard deviations: how far apart two marks of one level may be, in one view and in two. */
const REACH = { within: 3, between: 4.2 };
/** In the units of a log-likelihood: what one more level costs, and one that half of the views lack. */
const PRICE = { level: 4.5, lacking: 2 };
/** A gene chooses among this many of its nearest neighbours, and a search decides this many genes together. */
const MOST_SCHEMES = 5;
const MOST_GENES = 16;
/** More marks in doubt than this are a scribble or a texture, on which a search would only spend time. */
const MOST_DOUBTFUL = 800;

/** In standard deviations. */
const gapBetween = (a: Mark, b: Mark): number => Math.abs(a.at - b.at) / Math.sqrt(a.variance + b.variance);
const mayMatch = (a: Mark, b: Mark): boolean => gapBetween(a, b) < REACH.between;

/** The most likely place of a level, and how sure that is. */
function meanOf(level: readonly Mark[]): Mark {
  const sureness = sum(level, ({ variance }) => 1 / variance);
  return {
    view: level[0].view,
    at: sum(level, ({ at, variance }) => at / variance) / sureness,
    variance: 1 / sureness,
  };
}

/** Of marks in order, the nearest before one that it may match. */
const partnersOf = <Item extends Mark>(sorted: readonly Item[], i: number): Item[] =>
  sorted.slice(Math.max(0, i - MOST_SCHEMES), i).filter((other) => mayMatch(other, sorted[i]));

/** The nearest two marks become one level, then the next nearest, and no choice is ever taken back. */
export const matchGreedily: Matcher = (marks) => {
  const sorted = marks.toSorted((a, b) => a.at - b.at);
  const levels = new Map(sorted.map((mark) => [mark, [mark]]));
  const pairs = sorted.flatMap((mark, i) => partnersOf(sorted, i).map((other) => [other, mark] as const));
  for (const pair of pairs.sort((a, b) => gapBetween(...a) - gapBetween(...b))) {
    const [one, other] = pair.map((mark) => levels.get(mark) ?? []);
    const shareView = one.some((a) => other.some((b) => a.view === b.view));
    if (one === other || gapBetween(meanOf(one), meanOf(other)) >= REACH[shareView ? 'within' : 'between'])
      continue;
    const level = [...one, ...other];
    for (const mark of level) levels.set(mark, level);
  }
  return [...new Set(levels.values())];
};

/** How hard each view's marks pull on it to be shifted, and how stiffly they hold it. */
interface Strain {
  readonly error: number;
  readonly pulls: readonly number[];
  readonly holds: readonly number[];
}

function strainOf(levels: readonly (readonly Mark[])[], views: number, known?: Strain): Strain {
  const none = new Array<number>(views).fill(0);
  const [pulls, holds] = [[...(known?.pulls ?? none)], [...(known?.holds ?? none)]];
  let error = known?.error ?? 0;
  for (const level of levels) {
    if (level.length === 1) continue;
    const mean = meanOf(level).at;
    for (const { view, at, variance } of level) {
      error += (at - mean) ** 2 / variance;
      pulls[view] += (at - mean) / variance;
      holds[view] += 1 / variance;
    }
  }
  return { error, pulls, holds };
}

/**
 * How unlikely a matching is: the squared projective error that is left when each view has been shifted into line as
 * well as it can be, and a price for each level and for each view that lacks one. `known` is from levels already settled.
 */
export function costOf(levels: readonly (readonly Mark[])[], views: number, known?: Strain): number {
  const { error, pulls, holds } = strainOf(levels, views, known);
  const misalignment = pulls.reduce((total, pull, view) => total + (pull && pull ** 2 / holds[view]), 0);
  const lacking = sum(levels, (level) => 1 - new Set(level.map(({ view }) => view)).size / views);
  return (error - misalignment) / 2 + PRICE.level * levels.length + 2 * PRICE.lacking * lacking;
}

/** Each mark is a gene. Its schemes are to begin a level, or to join that of a mark before it. */
function search<Item extends Mark>(sorted: readonly Item[], views: number, known: Strain): Item[][] {
  const schemes = sorted.map((mark, i) => [
    i,
    ...partnersOf(sorted, i).map((other) => sorted.indexOf(other)),
  ]);
  const levelsOf = (chromosome: Chromosome): Item[][] => {
    const firsts: number[] = [];
    chromosome.forEach((scheme, i) => firsts.push(scheme ? firsts[schemes[i][scheme]] : i));
    return [...groupBy(firsts.keys(), (i) => firsts[i]).values()].map((level) => level.map((i) => sorted[i]));
  };
  const greedy = matchGreedily(sorted, views);
  const areOne = (a: Item, b: Item): boolean =>
    greedy.some((level) => level.includes(a) && level.includes(b));
  const fittest = evolve({
    genes: schemes.map((partners, i) =>
      partners.map((j) => 1 / (j === i ? REACH.within : Math.max(1, gapBetween(sorted[i], sorted[j])))),
    ),
    costOf: (chromosome) => costOf(levelsOf(chromosome), views, known),
    start: schemes.map((partners, i) => partners.findLastIndex((j) => areOne(sorted[i], sorted[j]))),
  });
  return levelsOf(fittest);
}

/** Marks in order, cut where they lie furthest apart until one search can take each piece. */
function batchesOf<Item extends Mark>(sorted: readonly Item[]): (readonly Item[])[] {
  if (sorted.length <= MOST_GENES) return [sorted];
  const margin = Math.floor(sorted.length / 4);
  const middle = [...sorted.keys()].slice(margin, -margin);
  const cut = least(middle, (i) => -gapBetween(sorted[i - 1], sorted[i])) ?? margin;
  return [...batchesOf(sorted.slice(0, cut)), ...batchesOf(sorted.slice(cut))];
}

/** Marks that can be read in only one way are settled first. The genetic search decides the rest together. */
export const matchGenetically: Matcher = (marks, views) => {
  // One search must be able to hold a whole level.
  if (views > MOST_GENES) return matchGreedily(marks, views);
  const sorted = marks.toSorted((a, b) => a.at - b.at);
  const partners = new Map(sorted.map((mark, i) => [mark, partnersOf(sorted, i)]));
  const isPlain = (knot: readonly Mark[]): boolean =>
    knot.every((a, i) => knot.slice(0, i).every((b) => a.view !== b.view && gapBetween(a, b) < REACH.within));
  const knots = connected(sorted, (mark) => partners.get(mark) ?? []);
  const levels = knots.filter(isPlain);
  const doubtful = knots.filter((knot) => !isPlain(knot)).flat();
  if (doubtful.length > MOST_DOUBTFUL) return [...levels, ...matchGreedily(doubtful, views)];
  let known = strainOf(levels, views);
  for (const batch of batchesOf(doubtful.sort((a, b) => a.at - b.at))) {
    const found = search(batch, views, known);
    known = strainOf(found, views, known);
    levels.push(...found);
  }
  return levels;
};
