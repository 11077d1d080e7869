import { clusters, least, sum } from '../../geometry/statistics.ts';
import { type Precision, roundest, type Rounding, varianceOf } from './round-sizes.ts';

/** Something drawn at a position along an axis. Its weight counts the stroke ends that it averages. */
export interface Sighting {
  readonly at: number;
  readonly weight: number;
}

/** A sighting, with the coordinate that it was read from. `at` may be better, as where a circle's centre lines correct its rim. */
export interface DrawnSighting extends Sighting {
  readonly drawn: number;
}

/** A distance from a view's middle. Views in projection, and the two sides of a symmetric one, share it. */
export interface Distance {
  value: number;
  readonly drawn: number;
  readonly weight: number;
  /** Whether it has been decided, and whether a dimension, an arc or the outline depends on it. */
  fixed: boolean;
  pinned: boolean;
  /** Set where nothing but its roundness decided it. */
  rounding?: Rounding;
}

/** A position along an axis where strokes lie or end. */
export interface Station extends Sighting {
  side: number;
  distance: Distance;
}

export const distanceOf = ({ at, weight }: Sighting): Distance => ({
  value: at,
  drawn: at,
  weight,
  fixed: false,
  pinned: false,
});

export const blend = (group: readonly Sighting[]): Sighting => {
  const weight = sum(group, (sighting) => sighting.weight);
  return { at: sum(group, (sighting) => sighting.at * sighting.weight) / weight, weight };
};

/** Joins the nearest neighbours first, so that a row of close sightings does not run together. */
export function gather<Item extends Sighting>(
  items: readonly Item[],
  reach: number,
  mayJoin: (a: Item[], b: Item[]) => boolean = () => true,
): Item[][] {
  return clusters(items, ({ at }) => at, reach).flatMap((run) => {
    const groups = clusters(run, ({ at }) => at, reach / 20).flatMap((same) =>
      same.every((item, i) => !i || mayJoin(same.slice(i - 1, i), [item]))
        ? [same]
        : same.map((item) => [item]),
    );
    const means = groups.map((group) => blend(group).at);
    const gapAfter = (i: number): number =>
      i + 1 < means.length && means[i + 1] - means[i] < reach && mayJoin(groups[i], groups[i + 1])
        ? means[i + 1] - means[i]
        : Infinity;
    for (let i = least(means.keys(), gapAfter); i !== undefined; i = least(means.keys(), gapAfter)) {
      groups.splice(i, 2, [...groups[i], ...groups[i + 1]]);
      means.splice(i, 2, blend(groups[i]).at);
    }
    return groups;
  });
}

/** In wobbles: how near the middle of a view a station must be to be taken for it, and two rims to be equally far out. */
const SAME = { middle: 0.7, rims: 1.45 };

/** One axis of one view. */
export class Ruler {
  /** In order. Those that matching finds to be one come to share their side and distance. */
  readonly stations: readonly Station[];
  readonly precision: Precision;
  readonly origin: number;
  /** The stations of the outline that are furthest from the middle: both, unless a flat cuts one side of a circle. */
  readonly rims: readonly Station[];
  readonly #drawn: readonly { readonly at: number; readonly station: Station }[];

  /** `middle` is given where the view has a centre that is not the middle of its extent. */
  constructor(
    bundles: readonly (readonly DrawnSighting[])[],
    extent: readonly [number, number],
    precision: Precision,
    middle?: number,
  ) {
    const { wobble } = precision;
    const stations = bundles.map(blend).map(({ at, weight }): Station => {
      return { at, weight, side: 0, distance: distanceOf({ at: 0, weight }) };
    });
    this.precision = precision;
    this.stations = stations.toSorted((a, b) => a.at - b.at);
    this.#drawn = bundles
      .flatMap((bundle, i) => bundle.map(({ drawn }) => ({ at: drawn, station: stations[i] })))
      .sort((a, b) => a.at - b.at);

    const outer = extent.map((at) => this.stationAt(at));
    const halfway = (outer[0].at + outer[1].at) / 2;
    const half = this.stationAt(middle ?? halfway);
    const isCentred =
      middle !== undefined || (half.weight > 4 && Math.abs(half.at - halfway) < SAME.middle * wobble);
    this.origin = isCentred ? half.at : halfway;
    for (const station of stations) {
      station.side = Math.sign(station.at - this.origin);
      station.distance = distanceOf({ at: Math.abs(station.at - this.origin), weight: station.weight });
    }
    const furthest = Math.max(...outer.map(({ distance }) => distance.value));
    this.rims = outer.filter(({ distance }) => distance.value > furthest - SAME.rims * wobble);
  }

  /** From the middle to the outline. */
  get half(): number {
    return this.rims[0].distance.value;
  }

  /** The station of whatever was drawn nearest to a position. So a stroke finds its own, even where another's is nearer. */
  stationAt(at: number): Station {
    const drawn = this.#drawn;
    let [low, high] = [0, drawn.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (drawn[middle].at < at) low = middle;
      else high = middle;
    }
    return drawn[at - drawn[low].at < drawn[high].at - at ? low : high].station;
  }

  positionOf({ side, distance }: Station): number {
    return this.origin + side * distance.value;
  }

  /** Puts a station at a position, unless it has been placed already or was drawn too far from there. */
  fix(station: Station, position: number): void {
    const { distance } = station;
    if (Math.abs(position - this.positionOf(station)) > 2 * this.precision.wobble) return;
    if (!distance.fixed) distance.value = Math.abs(position - this.origin);
    distance.fixed = distance.pinned = true;
  }

  /** The same, but a station that is drawn there leaves those that it was matched with, if they plainly are not. */
  fixAlone(station: Station, position: number): void {
    const { drawn, weight } = station.distance;
    const [value, own] = [position, station.at].map((at) => Math.abs(at - this.origin));
    const drag = Math.abs(value - drawn);
    if (drag ** 2 > 9 * varianceOf(weight, this.precision.wobble) && Math.abs(value - own) < drag / 2)
      station.distance = distanceOf({ at: own, weight: station.weight });
    this.fix(station, position);
  }

  /** A station's final position: where it was fixed, or else a round distance from the outline or the middle. */
  settle(station: Station): number {
    const { distance } = station;
    if (!distance.fixed) {
      const isRim = distance === this.rims[0].distance;
      if (!isRim) this.settle(this.rims[0]);
      if (!isRim)
        distance.rounding = roundest(distance.value, distance.weight, this.precision, [this.half, 0]);
      distance.value =
        distance.rounding?.size ?? roundest(2 * distance.value, distance.weight / 4, this.precision).size / 2;
      distance.fixed = true;
      distance.pinned = isRim;
    }
    return this.positionOf(station);
  }
}
