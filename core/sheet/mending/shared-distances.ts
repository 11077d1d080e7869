import { connected, sum } from '../../geometry/statistics.ts';
import type { Matcher } from './matching.ts';
import { varianceOf } from './round-sizes.ts';
import { blend, distanceOf, gather, type Ruler, type Sighting, type Station } from './stations.ts';

/** Stations that are known to match, at their distance from the middle. */
interface Match extends Sighting {
  readonly members: readonly { readonly ruler: Ruler; readonly station: Station }[];
}

/** In wobbles: how alike things are that are meant to be equal. `byChance` is for distances that nothing but their size links. */
const SAME = { extents: 1.2, stations: 1.45, rims: 2, middle: 1, byChance: 0.5 };
/** Views along one axis of the part, and the halves of a symmetric one, have this share of their stations in common. */
const IN_COMMON = { views: 0.5, halves: 0.8 };

/** The share of one ruler's inner stations that another has too, read forwards (1) or backwards (-1). */
function likeness(a: Ruler, b: Ruler, way: number): number {
  const inner = a.stations.slice(1, -1);
  const isMatched = ({ at }: Station): boolean => {
    const expected = b.origin + way * (at - a.origin);
    return Math.abs(b.stationAt(expected).at - expected) < SAME.stations * a.precision.wobble;
  };
  return inner.length
    ? sum(inner.filter(isMatched), ({ weight }) => weight) / sum(inner, ({ weight }) => weight)
    : 1;
}

const join = (group: readonly Match[]): Match => ({
  ...blend(group),
  members: group.flatMap(({ members }) => members),
});

/** Two stations on one side of one view are distinct, however near. */
const areApart = (a: readonly Match[], b: readonly Match[]): boolean =>
  !join(a).members.some((one) =>
    join(b).members.some((other) => one.ruler === other.ruler && one.station.side === other.station.side),
  );

/** The stations that rulers along one axis of the part have in common. */
function matchesAlong(rulers: readonly Ruler[], match: Matcher): Match[] {
  const [richest] = rulers.toSorted((a, b) => b.stations.length - a.stations.length);
  const isSymmetric = likeness(richest, richest, -1) >= IN_COMMON.halves;
  const marks = rulers.flatMap((ruler, i) => {
    const forwards = likeness(ruler, richest, 1) >= likeness(ruler, richest, -1) ? 1 : -1;
    return ruler.stations.map((station) => {
      const way = isSymmetric ? station.side || 1 : forwards;
      return {
        view: isSymmetric ? 2 * i + Number(way < 0) : i,
        at: way * (station.at - ruler.origin),
        weight: station.weight,
        variance: varianceOf(station.weight, ruler.precision.wobble),
        ruler,
        station,
      };
    });
  });
  return match(marks, rulers.length * (isSymmetric ? 2 : 1)).map((members) => {
    const { at, weight } = blend(members);
    return { at: Math.abs(at), weight, members };
  });
}

/** Gives one distance to the stations that match: in views that share an axis, and on either side of a middle. */
export function shareDistances(rulers: readonly Ruler[], match: Matcher): void {
  const wobble = rulers[0]?.precision.wobble ?? 0;
  const shareAxis = (a: Ruler, b: Ruler): boolean =>
    [1, -1].some((way) => likeness(a, b, way) >= IN_COMMON.views);
  for (const sized of gather(
    rulers.map((ruler) => ({ at: ruler.half, weight: 1, ruler })),
    SAME.extents * wobble,
  )) {
    const alike = sized.map(({ ruler }) => ruler);
    const matches = connected(alike, () => alike, shareAxis).flatMap((group) => matchesAlong(group, match));
    const isRim = ({ members }: Match): boolean =>
      members.some(({ ruler, station }) => ruler.rims.includes(station));
    const [rims, inner] = [matches.filter(isRim), matches.filter((one) => !isRim(one))];
    for (const group of [
      ...gather(rims, SAME.rims * wobble, areApart),
      ...gather(inner, SAME.byChance * wobble, areApart),
    ]) {
      const { at, weight, members } = join(group);
      const isMiddle = at < SAME.middle * wobble;
      const distance = {
        ...distanceOf({ at: isMiddle ? 0 : at, weight }),
        fixed: isMiddle,
        pinned: isMiddle,
      };
      for (const { station } of members) station.distance = distance;
    }
  }
}
