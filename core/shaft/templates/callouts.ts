import { withParameters } from '../../part/parameters.ts';
import type { ShaftFeature } from '../../part/shaft-features.ts';
import { withShoulderMoved } from '../../part/stations.ts';
import type { Callout } from '../../sheet/sheet.ts';
import type { SectionFit } from '../sections/section-fit.ts';
import { type Measure, measuresOf, measureUnder, reachOfDimension } from './measures.ts';
import type { Tree } from './tree.ts';

const signed = (deviation: number): string => `${deviation > 0 ? '+' : ''}${Number(deviation.toFixed(4))}`;

function toleranceOf({ upper = 0, lower = 0 }: Callout): string | null {
  if (!upper && !lower) return null;
  return upper === -lower ? `±${signed(upper).slice(1)}` : `${signed(upper)}/${signed(lower)}`;
}

/** A diameter's are plain `fit` and `tolerance`. Any other size's have its name before them. */
function propertiesOf({ parameter, over, size }: Measure, callout: Callout): Record<string, string> {
  const prefix = parameter === 'diameter' ? '' : `${parameter} `;
  const tolerance = toleranceOf(callout);
  const measured = over === undefined ? '' : ` on ${Number(size.toFixed(4))}`;
  return {
    ...(callout.fit && { [`${prefix}fit`]: callout.fit }),
    ...(tolerance && { [`${prefix}tolerance`]: tolerance + measured }),
  };
}

const changed = (
  features: readonly ShaftFeature[],
  id: string,
  change: (feature: ShaftFeature) => ShaftFeature,
): ShaftFeature[] => features.map((feature) => (feature.id === id ? change(feature) : feature));

/** The features with the fits and tolerances of their dimensions, and with the typed sizes that the user trusts. */
export function withCallouts(tree: Tree, fits: readonly SectionFit[]): ShaftFeature[] {
  const { shaft } = tree;
  let features: ShaftFeature[] = tree.features;
  const measures = features.flatMap((feature) => measuresOf(feature, tree.features));
  const moves: { station: number; by: number }[] = [];
  for (const dimension of shaft.sheet.dimensions) {
    const { callout, trust, drawn } = dimension;
    if (!callout) continue;
    const measure = measureUnder(shaft, fits, tree.features, measures, dimension);
    const reach = reachOfDimension(shaft, fits, dimension);
    if (measure && callout.kind !== 'thread')
      features = changed(features, measure.feature.id, (feature) => ({
        ...feature,
        properties: { ...feature.properties, ...propertiesOf(measure, callout) },
      }));
    if (trust !== 'typed') continue;
    const isStepLength = measure?.parameter === 'length' && !measure.feature.parent;
    if (measure && !isStepLength) {
      const value = measure.over === undefined ? callout.size : measure.over - callout.size;
      features = changed(features, measure.feature.id, (feature) =>
        withParameters(feature, { [measure.parameter]: value }),
      );
    } else if (reach?.way === 'along') {
      // The shoulder moves, not the shaft's end, unless the dimension is the overall length.
      const length = Math.max(...shaft.loops.map(({ box }) => box.maxX));
      const fromFarEnd =
        reach.to > length - shaft.side.tolerance.match && reach.from > shaft.side.tolerance.match;
      moves.push({
        station: tree.size(fromFarEnd ? reach.from : reach.to),
        by: (fromFarEnd ? -1 : 1) * (callout.size - drawn),
      });
    }
  }
  return moves.reduce((moved, { station, by }) => withShoulderMoved(moved, station, by, false), features);
}
