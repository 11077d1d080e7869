import { EXACT } from '../geometry/tolerance.ts';
import { Refusal } from '../problem.ts';
import type { Feature, Part } from './part.ts';
import { endOfSpan, isInside, isStep } from './step.ts';

type Parameters = Readonly<Record<string, number>>;

export const withParameters = <Edited extends Feature>(feature: Edited, changes: Parameters): Edited => ({
  ...feature,
  parameters: { ...feature.parameters, ...changes },
});

/** Moves every station of a shaft's features to where `moved` says, which lengthens those that span a change. */
export function withStations(features: readonly Feature[], moved: (x: number) => number): Feature[] {
  const onCrossHole = (feature: Feature): boolean =>
    features.some(({ id, kind }) => id === feature.parent && kind === 'hole');
  return features.map((feature) => {
    const { start, position, ...sizes }: Partial<Parameters> = feature.parameters;
    if (position !== undefined) return withParameters(feature, { position: moved(position) });
    if (start === undefined || onCrossHole(feature)) return feature;
    const size = feature.kind === 'groove' ? 'width' : 'length';
    return withParameters(feature, {
      start: moved(start),
      [size]: moved(start + (sizes[size] ?? 0)) - moved(start),
    });
  });
}

/** A step cannot change alone: a new length pushes on all that lies beyond it, and a new start moves its shoulder. */
function withStepMoved(
  features: readonly Feature[],
  edited: Feature,
  parameter: string,
  by: number,
): Feature[] | null {
  if (!isStep(edited) || isInside(edited) || (parameter !== 'start' && parameter !== 'length')) return null;
  const station = parameter === 'start' ? edited.parameters.start : endOfSpan(edited);
  const follows = (x: number): boolean =>
    Math.abs(x - station) < EXACT || (parameter === 'length' && x > station);
  // An undercut keeps its width, and goes with its shoulder.
  const undercuts = features.flatMap(
    ({ kind, parameters: { start, width } }: { kind: string; parameters: Partial<Parameters> }) =>
      kind === 'groove' &&
      start !== undefined &&
      width !== undefined &&
      (follows(start) || follows(start + width))
        ? [start, start + width]
        : [],
  );
  return withStations(features, (x) => (follows(x) || undercuts.includes(x) ? x + by : x));
}

const MAY_BE_ZERO_OR_LESS = /^(start|position|angle|eccentricity|eccentricAngle|[xyz])$/;

/** The part with one parameter changed. A feature or parameter that it no longer has is passed over. */
export function withParameter(part: Part, id: string, parameter: string, value: number): Part {
  const edited = part.features.find((feature) => feature.id === id);
  const old: Partial<Parameters> = edited?.parameters ?? {};
  const was = old[parameter];
  if (!edited || was === undefined) return part;
  if (was > 0 && !(value > 0) && !MAY_BE_ZERO_OR_LESS.test(parameter)) {
    const message = `The ${parameter} of ${edited.name} must be more than 0.`;
    throw new Refusal({ code: 'bad-parameter', message, feature: id });
  }
  const features =
    withStepMoved(part.features, edited, parameter, value - was) ??
    part.features.map((feature) =>
      feature === edited ? withParameters(feature, { [parameter]: value }) : feature,
    );
  return { ...part, features };
}
