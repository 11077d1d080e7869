import { type Box, boxAround, grow } from '../../geometry/box.ts';
import { type Arc, boxOf, isCircle, pointAt } from '../../geometry/curve.ts';
import { add, type Point, polar } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { endsOf, type Trace } from '../draft/draft.ts';
import { varianceOf } from './round-sizes.ts';
import {
  type Axis,
  axisHeldBy,
  isWellDefined,
  QUARTER,
  sidesReached,
  type Sketch,
  squared,
} from './sketch.ts';
import { blend, type DrawnSighting, Ruler } from './stations.ts';

/** A part of the view where a sighting was made. */
interface Contact {
  readonly sighting: DrawnSighting;
  readonly box: Box;
}

/** In stroke ends. Centre lines and dimensions are drawn with more care than the rest, or at least speak for the intent. */
const WEIGHT = { end: 1, line: 2, centre: 1, rim: 2, intent: 5 };
/** In standard deviations: how near two sightings are to be one beyond doubt: any two, and a lone end and what it touches. */
const SURE = { any: 1, touching: 2.3 };

const sighted = (at: number, weight: number): DrawnSighting => ({ at, weight, drawn: at });
const contactAt = (point: Point, sighting: DrawnSighting): Contact => ({ sighting, box: boxAround([point]) });

/** Sightings that are known to be of one position. */
class Bundles {
  readonly #wobble: number;
  readonly #bundles = new Map<DrawnSighting, DrawnSighting[]>();

  constructor(wobble: number) {
    this.#wobble = wobble;
  }

  get all(): DrawnSighting[][] {
    return [...new Set(this.#bundles.values())];
  }

  of(sighting: DrawnSighting): DrawnSighting[] {
    const bundle = this.#bundles.get(sighting) ?? [sighting];
    this.#bundles.set(sighting, bundle);
    return bundle;
  }

  joinTouching(contacts: readonly Contact[]): void {
    const index = new SpatialIndex([...contacts.keys()], (i) => contacts[i].box);
    const pairs = contacts.flatMap(({ sighting, box }, i) =>
      index
        .touching(grow(box, 2 * this.#wobble))
        .filter((j) => j >= i)
        .map((j) => [sighting, contacts[j].sighting]),
    );
    this.#join(pairs, SURE.touching);
  }

  joinNeighbours(): void {
    const sorted = this.all
      .map((bundle) => ({ first: bundle[0], at: blend(bundle).at }))
      .sort((a, b) => a.at - b.at);
    this.#join(
      sorted.slice(1).map(({ first }, i) => [sorted[i].first, first]),
      SURE.any,
    );
  }

  /** The nearest first, so that an end between two lines goes to the nearer, and does not draw the two together. */
  #join(pairs: readonly DrawnSighting[][], loneReach: number): void {
    const apart = (pair: readonly DrawnSighting[]): { gap: number; reach: number } => {
      const [a, b] = pair.map((sighting) => blend(this.of(sighting)));
      const spread = Math.sqrt(varianceOf(a.weight, this.#wobble) + varianceOf(b.weight, this.#wobble));
      return {
        gap: Math.abs(a.at - b.at) / spread,
        reach: Math.min(a.weight, b.weight) > WEIGHT.end ? SURE.any : loneReach,
      };
    };
    const sorted = pairs.map((pair) => ({ pair, ...apart(pair) })).sort((a, b) => a.gap - b.gap);
    for (const { pair } of sorted) {
      const [small, large] = pair.map((sighting) => this.of(sighting)).sort((a, b) => a.length - b.length);
      if (small === large) continue;
      const { gap, reach } = apart(pair);
      if (gap >= reach) continue;
      for (const sighting of small) this.#bundles.set(sighting, large);
      large.push(...small);
    }
  }
}

/** A level or upright line is one sighting across its run. Any other stroke is seen at its ends. */
function contactsOf({ curve, role }: Trace, axis: Axis, wobble: number): Contact[] {
  const weight = role === 'centre' ? WEIGHT.intent : WEIGHT.line;
  if (axisHeldBy(curve, wobble) === axis)
    return [{ sighting: sighted(pointAt(curve, 0.5)[axis], weight), box: boxOf(curve) }];
  return role === 'centre' ? [] : endsOf(curve).map((end) => contactAt(end, sighted(end[axis], WEIGHT.end)));
}

/** An arc's rims and ends, measured from where its centre is now known to be. An end at a quarter point is a rim or the centre. */
function contactsOfArc(
  round: Arc,
  centre: DrawnSighting,
  axis: Axis,
  bundles: Bundles,
  wobble: number,
): Contact[] {
  const shift = blend(bundles.of(centre)).at - centre.at;
  const shifted = (drawn: number, weight: number): DrawnSighting => ({ at: drawn + shift, weight, drawn });
  const rims = new Map(
    sidesReached(round, axis, wobble).map((side) => [
      side,
      shifted(centre.at + side * round.radius, WEIGHT.rim),
    ]),
  );
  for (const rim of rims.values()) bundles.of(rim);
  return (isCircle(round) ? [] : [round.start, round.start + round.sweep]).map((drawn) => {
    const angle = squared(drawn, round.radius, wobble);
    const end = add(round.centre, polar(angle, round.radius));
    const side = Math.round(polar(angle)[axis]);
    const own = Math.round(angle / QUARTER) * QUARTER !== angle ? undefined : side ? rims.get(side) : centre;
    return contactAt(end, own ?? shifted(end[axis], WEIGHT.end));
  });
}

/** The stations of a view along an axis. What is not one beyond doubt stays apart, for matching to decide. */
export function rulerOf({ box, traces, sizes, centre, precision }: Sketch, axis: Axis): Ruler {
  const { wobble } = precision;
  const bundles = new Bundles(wobble);
  const arcs = traces
    .map(({ curve }) => curve)
    .filter(isWellDefined)
    .map((round) => ({ round, middle: sighted(round.centre[axis], WEIGHT.centre) }));
  const contactsWith = (isCentre: boolean): Contact[] =>
    traces
      .filter(({ role, curve }) => (role === 'centre') === isCentre && !isWellDefined(curve))
      .flatMap((trace) => contactsOf(trace, axis, wobble));
  bundles.joinTouching([
    ...contactsWith(true),
    ...arcs.map(({ round, middle }) => contactAt(round.centre, middle)),
  ]);
  bundles.joinTouching([
    ...contactsWith(false),
    ...arcs.flatMap(({ round, middle }) => contactsOfArc(round, middle, axis, bundles, wobble)),
  ]);
  for (const { from, to } of sizes.filter((size) => size.axis === axis))
    for (const at of [from, to]) bundles.of(sighted(at, WEIGHT.intent));

  const extent = axis ? ([box.minY, box.maxY] as const) : ([box.minX, box.maxX] as const);
  // The outline may be furthest out part-way along a spline or a short arc.
  const seen = bundles.all.flat();
  for (const at of extent)
    if (seen.every(({ drawn }) => Math.abs(drawn - at) > 2 * wobble)) bundles.of(sighted(at, WEIGHT.end));
  bundles.joinNeighbours();
  return new Ruler(bundles.all, extent, precision, centre?.[axis]);
}
