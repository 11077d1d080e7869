import { cross, norm, type Point, subtract } from '../geometry/point.ts';
import { least, sum } from '../geometry/statistics.ts';
import type { Distance, Ruler, Station } from './stations.ts';

/** A point of a view, as its two stations. */
export type Node = readonly { readonly ruler: Ruler; readonly station: Station }[];

/** Something that must hold between some nodes: it does where `miss`, a length, is zero. */
export interface Incidence {
  readonly nodes: readonly Node[];
  readonly miss: () => number;
}

const pointOf = ([x, y]: Node): Point => [x.ruler.positionOf(x.station), y.ruler.positionOf(y.station)];
const runOf = (from: Node, to: Node): Point => subtract(pointOf(to), pointOf(from));

export const restingOn = (node: Node, from: Node, to: Node): Incidence => ({
  nodes: [node, from, to],
  miss: () => cross(runOf(from, to), runOf(from, node)) / (norm(runOf(from, to)) || 1),
});

export const parallel = ([a, b]: readonly Node[], [c, d]: readonly Node[]): Incidence => ({
  nodes: [a, b, c, d],
  miss: () => cross(runOf(a, b), runOf(c, d)) / (Math.max(norm(runOf(a, b)), norm(runOf(c, d))) || 1),
});

/** In wobbles: when an incidence is met, when the free stations cannot meet it, and how far a station may go to meet them. */
const MET = 1e-7;
const STUCK = 1e-3;
const FURTHEST = 1.8;
/** A station that more than one line rests on. */
const SURE_WEIGHT = 2;
const SWEEPS = 60;
const MOST_STEPS = 20_000;
/** An incidence that no free station has more effect on than this is left as it is. */
const LEAST_EASE = 1e-3;

/** How much each distance that an incidence depends on changes its miss. */
function slopesOf({ nodes, miss }: Incidence, step: number): { distance: Distance; slope: number }[] {
  const before = miss();
  return [...new Set(nodes.flat().map(({ station }) => station.distance))].map((distance) => {
    const { value } = distance;
    distance.value += step;
    const slope = (miss() - before) / step;
    distance.value = value;
    return { distance, slope };
  });
}

/** One step of Kaczmarz's method: the least move of the free distances that meets one incidence. */
function meet(incidence: Incidence, free: ReadonlySet<Distance>, wobble: number): void {
  const miss = incidence.miss();
  const slopes = slopesOf(incidence, wobble / 1000).filter(({ distance }) => free.has(distance));
  const ease = sum(slopes, ({ slope }) => slope ** 2);
  if (ease > LEAST_EASE) for (const { distance, slope } of slopes) distance.value -= (miss * slope) / ease;
}

/** Of the whole-numbered distances in an incidence, the one that meeting it would take least far from where it was drawn. */
function leastSure(incidence: Incidence, free: ReadonlySet<Distance>, wobble: number): Distance | undefined {
  const held = slopesOf(incidence, wobble / 1000).filter(
    ({ distance, slope }) => !distance.pinned && !free.has(distance) && slope ** 2 > LEAST_EASE,
  );
  return least(
    held,
    ({ distance: { value, drawn, weight }, slope }) =>
      weight * ((value - incidence.miss() / slope - drawn) ** 2 - (value - drawn) ** 2),
  )?.distance;
}

/** Meets the incidences by moving the free distances, and frees more where those cannot. */
function relax(incidences: readonly Incidence[], free: Set<Distance>, wobble: number): void {
  const unmet = (share: number): Incidence[] =>
    incidences.filter(({ miss }) => Math.abs(miss()) > share * wobble);
  for (let steps = 0; steps < MOST_STEPS && unmet(MET).length; steps += SWEEPS * incidences.length) {
    for (let sweep = 0; sweep < SWEEPS; sweep++)
      for (const incidence of incidences) meet(incidence, free, wobble);
    const stuck = unmet(STUCK).sort((a, b) => Math.abs(b.miss()) - Math.abs(a.miss()));
    const released = stuck.map((incidence) => leastSure(incidence, free, wobble)).find(Boolean);
    if (released) free.add(released);
    else if (stuck.length) return;
  }
}

/**
 * Moves stations until the incidences of all views hold together, which rounding each on its own cannot bring about.
 * A whole number was probably meant, so it gives way only where nothing else will do. Where the incidences cannot be
 * met within the drawing's precision, nothing moves.
 */
export function satisfy(incidences: readonly Incidence[], wobble: number): void {
  const stations = incidences.flatMap(({ nodes }) => nodes.flat());
  for (const { ruler, station } of stations) ruler.settle(station);
  const movable = stations.filter(({ station }) => !station.distance.pinned);
  const rounded = new Map(movable.map(({ station: { distance } }) => [distance, distance.value]));
  const isSure = ({ ruler, station }: Node[number]): boolean =>
    ruler.isWhole(station) && station.distance.weight > SURE_WEIGHT;
  const attempts = [
    movable.filter(({ ruler, station }) => !ruler.isWhole(station)),
    movable.filter((node) => !isSure(node)),
    movable,
  ];
  for (const loose of attempts) {
    relax(incidences, new Set(loose.map(({ station }) => station.distance)), wobble);
    if ([...rounded.keys()].every(({ value, drawn }) => Math.abs(value - drawn) <= FURTHEST * wobble)) return;
    for (const [distance, value] of rounded) distance.value = value;
  }
}
