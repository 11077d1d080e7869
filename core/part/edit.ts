import { Refusal } from '../problem.ts';
import { parameterOf, withParameters } from './parameters.ts';
import type { Part } from './part.ts';
import { shaftFeaturesOf } from './shape.ts';
import { withShoulderMoved } from './stations.ts';
import { endOfSpan, isInside, isStep } from './step.ts';

const MAY_BE_ZERO_OR_LESS = /^(start|position|angle|eccentricity|eccentricAngle|[xyz])$/;

/**
 * The part with one parameter changed. A feature or parameter that it no longer has is passed over. A shaft's step
 * cannot change alone: a new length pushes on all that lies beyond it, and a new start moves its shoulder.
 */
export function withParameter(part: Part, id: string, parameter: string, value: number): Part {
  const edited = part.features.find((feature) => feature.id === id);
  const was = edited && parameterOf(edited, parameter);
  if (!edited || was === undefined) return part;
  if (was > 0 && !(value > 0) && !MAY_BE_ZERO_OR_LESS.test(parameter)) {
    const message = `The ${parameter} of ${edited.name} must be more than 0.`;
    throw new Refusal({ code: 'bad-parameter', message, feature: id });
  }
  const shaft = shaftFeaturesOf(part);
  const step = shaft.filter(isStep).find((feature) => feature === edited && !isInside(feature));
  if (step && parameter === 'start')
    return { ...part, features: withShoulderMoved(shaft, was, value - was, false) };
  if (step && parameter === 'length')
    return { ...part, features: withShoulderMoved(shaft, endOfSpan(step), value - was, true) };
  const features = part.features.map((feature) =>
    feature === edited ? withParameters(feature, { [parameter]: value }) : feature,
  );
  return { ...part, features };
}
