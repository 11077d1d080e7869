import { connected, groupBy, sum } from '../geometry/statistics.ts';
import { blend, gather, type Ruler, SAME, type Sighting, type Station } from './stations.ts';

/** Stations that are known to match, at their distance from the middle. */
interface Match extends Sighting {
  readonly members: readonly { readonly ruler: Ruler; readonly station: Station }[];
}

/** In wobbles: how alike two extents are that views share, and two distances that nothing but their size links. */
const SAME_EXTENT = 1.2;
const SAME_BY_CHANCE = 0.5;
/** Views along one axis of the part, and the halves of a symmetric one, have this share of their stations in common. */
const IN_COMMON = { views: 0.5, halves: 0.8 };

/** The share of one ruler's inner stations that another has too, read forwards (1) or backwards (-1). */
function likeness(a: Ruler, b: Ruler, way: number): number {
  const inner = a.stations.slice(1, -1);
  const isMatched = ({ at }: Station): boolean => {
    const expected = b.origin + way * (at - a.origin);
    return Math.abs(b.stationAt(expected).at - expected) < SAME.lines * a.precision.wobble;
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
function matchesAlong(rulers: readonly Ruler[], wobble: number): Match[] {
  const [richest] = rulers.toSorted((a, b) => b.stations.length - a.stations.length);
  const isSymmetric = likeness(richest, richest, -1) >= IN_COMMON.halves;
  const singles = rulers.flatMap((ruler) => {
    const way = isSymmetric ? 0 : likeness(ruler, richest, 1) >= likeness(ruler, richest, -1) ? 1 : -1;
    const open = ruler.stations.filter(({ distance }) => !distance.fixed);
    return open.map((station) => ({
      side: way * station.side,
      at: station.distance.value,
      weight: station.weight,
      members: [{ ruler, station }],
    }));
  });
  // The fewer strokes two stations rest on, the further apart they may have come out.
  const match = (a: Match[], b: Match[]): boolean => {
    const [one, other] = [blend(a), blend(b)];
    return (
      Math.abs(one.at - other.at) < wobble * (1 + Math.sqrt(1 / one.weight + 1 / other.weight)) &&
      areApart(a, b)
    );
  };
  return [...groupBy(singles, ({ side }) => side).values()].flatMap((side) =>
    gather<Match>(side, 3 * wobble, match).map(join),
  );
}

/** Gives one distance to the stations that match: in views that share an axis, and on either side of a middle. */
export function shareDistances(rulers: readonly Ruler[]): void {
  const wobble = rulers[0]?.precision.wobble ?? 0;
  const shareAxis = (a: Ruler, b: Ruler): boolean =>
    [1, -1].some((way) => likeness(a, b, way) >= IN_COMMON.views);
  for (const sized of gather(
    rulers.map((ruler) => ({ at: ruler.half, weight: 1, ruler })),
    SAME_EXTENT * wobble,
  )) {
    const alike = sized.map(({ ruler }) => ruler);
    const matches = connected(alike, () => alike, shareAxis).flatMap((group) => matchesAlong(group, wobble));
    const isRim = ({ members }: Match): boolean =>
      members.some(({ ruler, station }) => ruler.rims.includes(station));
    const [rims, inner] = [matches.filter(isRim), matches.filter((match) => !isRim(match))];
    for (const group of [
      ...gather(rims, SAME.ends * wobble, areApart),
      ...gather(inner, SAME_BY_CHANCE * wobble, areApart),
    ]) {
      const { at, weight, members } = join(group);
      const distance = { value: at, drawn: at, weight, fixed: false, pinned: false };
      for (const { station } of members) station.distance = distance;
    }
  }
}
