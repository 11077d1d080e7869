import { clusters, least, sum } from '../geometry/statistics.ts';
import { EXACT } from '../geometry/tolerance.ts';

/** Something drawn at a position along an axis. Its weight counts the stroke ends that it averages. */
export interface Sighting {
  readonly at: number;
  readonly weight: number;
}

/** A distance from a view's middle. Views in projection, and the two sides of a symmetric one, share it. */
export interface Distance {
  value: number;
  readonly drawn: number;
  weight: number;
  /** Whether it has been decided, and whether a dimension, an arc or the outline depends on it. */
  fixed: boolean;
  pinned: boolean;
}

/** A position along an axis where strokes lie or end. */
export interface Station extends Sighting {
  readonly side: number;
  distance: Distance;
}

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

function nearestOf<Item extends Sighting>(sorted: readonly Item[], at: number): Item {
  let [low, high] = [0, sorted.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (sorted[middle].at < at) low = middle;
    else high = middle;
  }
  return at - sorted[low].at < sorted[high].at - at ? sorted[low] : sorted[high];
}

/** In wobbles: how near two lines, an end and a line, and two ends are when they are meant to coincide. */
export const SAME = { lines: 1.45, endAndLine: 1.9, ends: 2 };
/** In wobbles: how far off the middle may be that distances are measured from. */
const ORIGIN_DOUBT = 0.6;
/** Sizes that drafters prefer, in millimetres, the roundest first. */
const STEPS = [1, 0.5, 0.1];

export interface Precision {
  /** How far an end may lie from its place along either axis, in the drawing's units. */
  readonly wobble: number;
  /** Millimetres to the drawing's unit, or null where sizes are not meant to be round in millimetres. */
  readonly millimetres: number | null;
}

/** The roundest value that a measured one may stand for. `offsets` are other zeros that it may be measured from. */
export function roundest(
  value: number,
  weight: number,
  { wobble, millimetres }: Precision,
  offsets: readonly number[] = [0],
): number {
  if (!millimetres) return value;
  const doubt = wobble * (ORIGIN_DOUBT + 0.9 / Math.sqrt(weight));
  // A step much finer than the doubt says nothing.
  const steps = STEPS.filter((step) => step > (2 / 3) * doubt * millimetres);
  const options = steps.flatMap((step) =>
    offsets.map((zero) => zero + (Math.round(((value - zero) * millimetres) / step) * step) / millimetres),
  );
  const nearest = steps.length < STEPS.length ? least(options, (option) => Math.abs(option - value)) : value;
  return options.find((option) => Math.abs(option - value) <= doubt) ?? nearest ?? value;
}

/** One axis of one view. */
export class Ruler {
  readonly stations: readonly Station[];
  readonly precision: Precision;
  origin: number;
  /** The stations of the outline that are furthest from the middle: both, unless a flat cuts one side of a circle. */
  readonly rims: readonly Station[];

  /** `middle` is given where the view has a centre that is not the middle of its extent. */
  constructor(
    lines: readonly Sighting[],
    ends: readonly number[],
    extent: readonly [number, number],
    precision: Precision,
    middle?: number,
  ) {
    const { wobble } = precision;
    const sure = gather(lines, SAME.lines * wobble).map(blend);
    const loose = ends.filter(
      (at) => !sure.length || Math.abs(nearestOf(sure, at).at - at) > SAME.endAndLine * wobble,
    );
    const places = [
      ...sure,
      ...gather(
        loose.map((at) => ({ at, weight: 1 })),
        SAME.ends * wobble,
      ).map(blend),
    ].sort((a, b) => a.at - b.at);
    const [low, high] = [extent[0] + wobble / 2, extent[1] - wobble / 2].map(
      (at) => nearestOf(places, at).at,
    );
    const half = nearestOf(places, middle ?? (low + high) / 2);
    const centred =
      middle !== undefined || (half.weight > 4 && Math.abs(half.at - (low + high) / 2) < 0.7 * wobble);
    this.origin = centred ? half.at : (low + high) / 2;
    this.precision = precision;
    this.stations = places.map(({ at, weight }) => {
      const value = Math.abs(at - this.origin);
      const isMiddle = at === half.at && value < wobble;
      return {
        at,
        weight,
        side: Math.sign(at - this.origin),
        distance: { value: isMiddle ? 0 : value, drawn: value, weight, fixed: isMiddle, pinned: isMiddle },
      };
    });
    const outer = [low, high]
      .map((at) => this.stationAt(at))
      .sort((a, b) => b.distance.value - a.distance.value);
    this.rims = outer.filter(
      ({ distance }) => distance.value > outer[0].distance.value - SAME.lines * wobble,
    );
  }

  /** From the middle to the outline. */
  get half(): number {
    return this.rims[0].distance.value;
  }

  stationAt(at: number): Station {
    return nearestOf(this.stations, at);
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

  /** A station's final position: where it was fixed, or else a round distance from the outline or the middle. */
  settle(station: Station): number {
    const { distance } = station;
    if (!distance.fixed) {
      const isRim = distance === this.rims[0].distance;
      if (!isRim) this.settle(this.rims[0]);
      distance.value = isRim
        ? roundest(2 * distance.value, distance.weight / 4, this.precision) / 2
        : roundest(distance.value, distance.weight, this.precision, [this.half, 0]);
      distance.fixed = true;
      distance.pinned = isRim;
    }
    return this.positionOf(station);
  }

  /** Whether a station lies a whole number of millimetres from the outline. */
  isWhole({ distance }: Station): boolean {
    const size = (this.half - distance.value) * (this.precision.millimetres ?? NaN);
    return Math.abs(size - Math.round(size)) < EXACT;
  }
}
