import { EXACT } from '../geometry/tolerance.ts';
import { withParameters } from './parameters.ts';
import type { ShaftFeature } from './shaft-features.ts';

/** Where a feature starts and ends along the shaft. A chamfer or fillet has no place of its own: it goes with its step. */
export function stationsOf(feature: ShaftFeature): [from: number, to: number] | null {
  if (feature.kind === 'chamfer' || feature.kind === 'fillet') return null;
  if (feature.kind === 'hole') return [feature.parameters.position, feature.parameters.position];
  const length = feature.kind === 'groove' ? feature.parameters.width : feature.parameters.length;
  return [feature.parameters.start, feature.parameters.start + length];
}

/** Moves every station to where `moved` says, which lengthens the features that span a change. */
export function withStations(
  features: readonly ShaftFeature[],
  moved: (x: number) => number,
): ShaftFeature[] {
  const holes = new Set(features.flatMap(({ id, kind }) => (kind === 'hole' ? [id] : [])));
  return features.map((feature) => {
    const stations = stationsOf(feature);
    if (!stations || holes.has(feature.parent ?? '')) return feature;
    const [start, end] = stations.map((x) => Number(moved(x).toFixed(6)));
    if (feature.kind === 'hole') return withParameters(feature, { position: start });
    return withParameters(feature, {
      start,
      [feature.kind === 'groove' ? 'width' : 'length']: Number((end - start).toFixed(6)),
    });
  });
}

/** Moves a shoulder, alone or with all that lies beyond it. An undercut keeps its width and goes with its shoulder. */
export function withShoulderMoved(
  features: readonly ShaftFeature[],
  station: number,
  by: number,
  andBeyond: boolean,
): ShaftFeature[] {
  const follows = (x: number): boolean => Math.abs(x - station) < EXACT || (andBeyond && x > station);
  const carried = features.flatMap((feature) => {
    const ends = feature.kind === 'groove' ? stationsOf(feature) : null;
    return ends?.some(follows) ? ends : [];
  });
  return withStations(features, (x) =>
    follows(x) || carried.some((end) => Math.abs(end - x) < EXACT) ? x + by : x,
  );
}
