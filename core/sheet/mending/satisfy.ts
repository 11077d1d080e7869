import { connected, groupBy, sum } from '../../geometry/statistics.ts';
import type { Incidence } from './incidences.ts';
import { isOdd, varianceOf } from './round-sizes.ts';
import type { Distance } from './stations.ts';

/** In wobbles: when an incidence is met, and when it is near enough if it will not come nearer. */
const MET = 1e-7;
const NEARLY_MET = 1e-3;
/** Sweeps go on while each ten of them take a tenth off the misses. */
const PROGRESS = { sweeps: 10, left: 0.9 };
/** An incidence that no free station has more effect on than this is left as it is. */
const LEAST_EASE = 1e-3;
/** In standard deviations: how far a station may go from where it was drawn. */
const FURTHEST = 3.5;
/** In the units of a log-likelihood: what a round size is worth. */
const ROUND_WORTH = 3.5;
/** No more incidences or sizes than this are tried one by one. */
const MOST_TRIED = 40;
/** More incidences than this that hang together are those of a drawn thread, a knurl or a mesh, and no part's faces. */
const MOST_TOGETHER = 150;
/** Each stage of meeting a group of incidences takes no more steps than this: some tens of milliseconds. */
const MOST_STEPS = 60_000;

/** How far ends may stray, and the steps that are left to spend. */
interface Effort {
  readonly wobble: number;
  steps: number;
}

/** How much each distance changes an incidence's miss. */
function slopesOf({ miss }: Incidence, distances: readonly Distance[], step: number): number[] {
  const before = miss();
  return distances.map((distance) => {
    const { value } = distance;
    distance.value += step;
    const slope = (miss() - before) / step;
    distance.value = value;
    return slope;
  });
}

const movableIn = (incidences: readonly Incidence[]): Distance[] =>
  [...new Set(incidences.flatMap(({ nodes }) => nodes.flat().map(({ station }) => station.distance)))].filter(
    ({ pinned }) => !pinned,
  );

/** One step of Kaczmarz's method: the likeliest move of some distances that meets one incidence. */
function meet(incidence: Incidence, free: readonly Distance[], wobble: number): void {
  const miss = incidence.miss();
  if (Math.abs(miss) < MET * wobble) return;
  const slopes = slopesOf(incidence, free, wobble / 1000);
  if (sum(slopes, (slope) => slope ** 2) <= LEAST_EASE) return;
  const gives = free.map(({ weight }, i) => slopes[i] * varianceOf(weight, wobble));
  const ease = gives.reduce((total, give, i) => total + give * slopes[i], 0);
  free.forEach((distance, i) => (distance.value -= (miss * gives[i]) / ease));
}

/** Meets the incidences by moving the distances that are not held, and says whether it could. */
function relax(incidences: readonly Incidence[], held: ReadonlySet<Distance>, effort: Effort): boolean {
  const { wobble } = effort;
  const frees = incidences.map((incidence) => movableIn([incidence]).filter((one) => !held.has(one)));
  const missed = (): number => sum(incidences, ({ miss }) => Math.abs(miss())) / wobble;
  let [before, now] = [Infinity, missed()];
  for (; now > MET * incidences.length && now < PROGRESS.left * before; [before, now] = [now, missed()])
    for (let sweep = 0; sweep < PROGRESS.sweeps && effort.steps > 0; sweep++) {
      effort.steps -= incidences.length;
      incidences.forEach((incidence, i) => meet(incidence, frees[i], wobble));
    }
  return now < NEARLY_MET;
}

/** The square of how many standard deviations a distance lies from where it was drawn. */
const strainOf = ({ value, drawn, weight }: Distance, wobble: number): number =>
  (value - drawn) ** 2 / varianceOf(weight, wobble);

/** Makes a change to some distances, and takes it back if it fails. */
function attempt(distances: readonly Distance[], change: () => boolean): boolean {
  const before = distances.map(({ value }) => value);
  if (change()) return true;
  distances.forEach((distance, i) => (distance.value = before[i]));
  return false;
}

/** Whether incidences can be met within the drawing's precision. If so, they are, as near to the drawn as can be. */
function meetAsDrawn(incidences: readonly Incidence[], effort: Effort): boolean {
  const distances = movableIn(incidences);
  return attempt(distances, () => {
    for (const distance of distances) distance.value = distance.drawn;
    return (
      relax(incidences, new Set(), effort) &&
      distances.every((one) => strainOf(one, effort.wobble) < FURTHEST ** 2)
    );
  });
}

/** Gives back their round sizes to the distances that the incidences leave free, the surest first. */
function roundAgain(incidences: readonly Incidence[], effort: Effort): void {
  const distances = movableIn(incidences);
  const cost = (): number => sum(distances, (one) => strainOf(one, effort.wobble)) / 2;
  const held = new Set<Distance>();
  const roundings = distances
    .flatMap((distance) =>
      distance.rounding && !isOdd(distance.rounding) ? [{ distance, ...distance.rounding }] : [],
    )
    .sort((a, b) => b.odds - a.odds);
  for (const { distance, size } of roundings.slice(0, MOST_TRIED)) {
    const before = cost();
    held.add(distance);
    const isKept = attempt(distances, () => {
      distance.value = size;
      return relax(incidences, held, effort) && cost() < before + ROUND_WORTH;
    });
    if (!isKept) held.delete(distance);
  }
}

function satisfyTogether(incidences: readonly Incidence[], wobble: number): void {
  if (incidences.every(({ miss }) => Math.abs(miss()) < MET * wobble)) return;
  const effort = (): Effort => ({ wobble, steps: MOST_STEPS });
  const singly = effort();
  const met =
    incidences.length <= MOST_TOGETHER && meetAsDrawn(incidences, effort())
      ? incidences
      : incidences
          .slice(0, MOST_TRIED)
          .reduce<Incidence[]>(
            (kept, next) => (meetAsDrawn([...kept, next], singly) ? [...kept, next] : kept),
            [],
          );
  roundAgain(met, effort());
}

/**
 * Moves stations until the incidences of all views hold together, which rounding each on its own cannot bring about.
 * Some only seem to be meant. Where they cannot all be met, the earlier ones count for more.
 */
export function satisfy(incidences: readonly Incidence[], wobble: number): void {
  for (const { nodes } of incidences) for (const { ruler, station } of nodes.flat()) ruler.settle(station);
  const uses = incidences.flatMap((incidence) =>
    movableIn([incidence]).map((distance) => ({ distance, incidence })),
  );
  const users = groupBy(uses, ({ distance }) => distance);
  const linked = (incidence: Incidence): Incidence[] =>
    movableIn([incidence]).flatMap((distance) => users.get(distance)?.[0].incidence ?? []);
  for (const group of connected(incidences, linked)) satisfyTogether(group, wobble);
}
