import { type Point, polar, radians } from '../geometry/point.ts';
import type { Plane, Point3 } from '../geometry/space.ts';
import type { ShaftFeature, Step } from './shaft-features.ts';

export const isStep = (feature: ShaftFeature): feature is Step =>
  feature.kind === 'od' || feature.kind === 'taper' || feature.kind === 'bore';

export const isInside = (step: Step): boolean =>
  step.kind === 'bore' || (step.kind === 'taper' && step.inside);

export const endOfSpan = ({ parameters }: { parameters: { start: number; length: number } }): number =>
  parameters.start + parameters.length;

/** Of the step's plain cylinder or cone, which goes on past its ends. */
export function radiusAt(step: Step, x: number): number {
  if (step.kind !== 'taper') return step.parameters.diameter / 2;
  const { start, length, startDiameter, endDiameter } = step.parameters;
  return (startDiameter + ((endDiameter - startDiameter) * (x - start)) / length) / 2;
}

/** The direction at an angle round the shaft. */
export function radial(angle: number): Point3 {
  const [z, y] = polar(radians(angle));
  return [0, y, z];
}

/** Where the step's own axis lies, as (y, z). */
export function centreOfStep({ parameters: { eccentricity = 0, eccentricAngle = 0 } }: Step): Point {
  const [, y, z] = radial(eccentricAngle);
  return [y * eccentricity, z * eccentricity];
}

/** The plane through the step's axis, whose y points out at an angle round it. */
export const meridian = (step: Step, angle: number): Plane => ({
  origin: [0, ...centreOfStep(step)],
  x: [1, 0, 0],
  y: radial(angle),
});
