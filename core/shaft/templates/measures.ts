import { least } from '../../geometry/statistics.ts';
import { mapPoint } from '../../geometry/transform.ts';
import type { ShaftFeature } from '../../part/shaft-features.ts';
import { stationsOf } from '../../part/stations.ts';
import { isStep, radiusAt } from '../../part/step.ts';
import type { Dimension } from '../../sheet/sheet.ts';
import type { SectionFit } from '../sections/section-fit.ts';
import type { ShaftView } from '../shaft-view.ts';

/** A size of a feature that a dimension can give. */
export interface Measure {
  readonly feature: ShaftFeature;
  readonly parameter: string;
  readonly size: number;
  /** Whether it is measured along the axis, across it, or either way. */
  readonly way: 'along' | 'across' | 'any';
  /** Where the size is taken over the rest of the shaft, as a keyway's depth is: the parameter is this less the size. */
  readonly over?: number;
}

export function measuresOf(feature: ShaftFeature, features: readonly ShaftFeature[]): Measure[] {
  const sizes: Readonly<Partial<Record<string, number>>> = feature.parameters;
  const own = (way: Measure['way'], ...names: string[]): Measure[] =>
    names.flatMap((parameter) => {
      const size = sizes[parameter];
      return size ? [{ feature, parameter, size, way }] : [];
    });
  if (feature.kind === 'hole')
    return own('any', 'diameter', 'counterboreDiameter', 'countersinkDiameter', 'depth', 'counterboreDepth');
  if (feature.kind === 'groove') return [...own('across', 'diameter'), ...own('along', 'width')];
  if (feature.kind === 'chamfer') return own('along', 'length');
  if (feature.kind === 'fillet') return own('any', 'radius');
  if (feature.kind !== 'keyway' && feature.kind !== 'flat')
    return [
      ...own('across', 'diameter', 'startDiameter', 'endDiameter', 'innerDiameter', 'outerDiameter'),
      ...own('along', 'length'),
    ];
  const step = features.filter(isStep).find(({ id }) => id === feature.parent);
  const over = step ? 2 * radiusAt(step, feature.parameters.start + feature.parameters.length / 2) : 0;
  const remaining: Measure = {
    feature,
    parameter: 'depth',
    size: over - feature.parameters.depth,
    way: 'across',
    over,
  };
  return [...own('across', 'width', 'depth'), remaining, ...own('along', 'length')];
}

/** The stretch of the shaft that a dimension lies on, and which way it measures. Null in a view that has no place on the shaft. */
export function reachOfDimension(
  { side }: ShaftView,
  fits: readonly SectionFit[],
  dimension: Dimension,
): { from: number; to: number; way: Measure['way'] } | null {
  const fit = fits.find(({ section }) => section.view.id === dimension.view);
  if (fit) return { from: fit.station ?? -Infinity, to: fit.station ?? Infinity, way: 'across' };
  if (dimension.view !== side.view.id) return null;
  const [a, b] = [dimension.from, dimension.to].map((end) => mapPoint(side.toShaft, end)[0]);
  const along =
    Math.abs(Math.abs(a - b) - dimension.drawn) <= side.tolerance.match && dimension.type === 'linear';
  return {
    from: Math.min(a, b),
    to: Math.max(a, b),
    way: along ? 'along' : dimension.type === 'linear' ? 'across' : 'any',
  };
}

/** What a dimension measures: of the sizes that equal it, that of the nearest feature. */
export function measureUnder(
  shaft: ShaftView,
  fits: readonly SectionFit[],
  features: readonly ShaftFeature[],
  measures: readonly Measure[],
  dimension: Dimension,
): Measure | undefined {
  const reach = reachOfDimension(shaft, fits, dimension);
  if (!reach || dimension.type === 'angular') return undefined;
  const { match } = shaft.side.tolerance;
  const apart = ({ feature, way }: Measure): number => {
    const own = stationsOf(feature);
    const parent = own ? undefined : features.find(({ id }) => id === feature.parent);
    const [from, to] = own ?? (parent && stationsOf(parent)) ?? [0, 0];
    if (way === 'along' && own) return Math.abs(from - reach.from) <= match ? 0 : Infinity;
    return Math.max(from - reach.to, reach.from - to, 0);
  };
  const matching = measures.filter(
    (measure) =>
      Math.abs(measure.size - dimension.drawn) <= match &&
      (measure.way === reach.way || measure.way === 'any' || reach.way === 'any') &&
      apart(measure) <= measure.size,
  );
  return least(matching, apart);
}
