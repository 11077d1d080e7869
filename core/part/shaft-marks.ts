import { type Curve, line } from '../geometry/curve.ts';
import { lift } from '../geometry/space.ts';
import type { FlatMark, Mark } from './candidate.ts';
import { anglesOfFlat, holePlane } from './shaft-cutters.ts';
import type { Flat, Gear, ShaftFeature, Step, Thread } from './shaft-features.ts';
import { endOfSpan, isStep, meridian, radiusAt } from './step.ts';

/** The root's line, and those that close it off against the surface. */
function rootProfile(feature: Thread | Gear, root: number, surface: number): Curve[] {
  const [start, end] = [feature.parameters.start, endOfSpan(feature)];
  return [
    line([start, surface], [start, root]),
    line([start, root], [end, root]),
    line([end, root], [end, surface]),
  ];
}

function flatMarks(flat: Flat, step: Step): FlatMark[] {
  const [start, end] = [flat.parameters.start, endOfSpan(flat)];
  const surface = radiusAt(step, (start + end) / 2);
  const floor = surface - flat.parameters.depth;
  const count = flat.parameters.count ?? 1;
  const half = Math.min(
    Math.sqrt(surface ** 2 - floor ** 2),
    count > 2 ? floor * Math.tan(Math.PI / count) : Infinity,
  );
  return anglesOfFlat(flat).map((angle) => ({
    feature: flat.id,
    corners: [
      [start, -half],
      [end, -half],
      [end, half],
      [start, half],
    ].map(([x, across]) => lift(meridian(step, angle), [x, floor], across)),
  }));
}

function marksOn(
  feature: ShaftFeature,
  parent: ShaftFeature,
  features: readonly ShaftFeature[],
): (Mark | FlatMark)[] {
  if (feature.kind === 'flat') return isStep(parent) ? flatMarks(feature, parent) : [];
  if (feature.kind !== 'thread' && feature.kind !== 'gear') return [];

  const step = features.filter(isStep).find(({ id }) => id === parent.id || id === parent.parent);
  if (!step) return [];
  const [plane, surface] =
    parent.kind === 'hole'
      ? [holePlane(parent, step), parent.parameters.diameter / 2]
      : [meridian(step, 90), radiusAt(step, feature.parameters.start)];
  const root = (feature.parameters.rootDiameter ?? 2 * surface) / 2;
  const unhatched = feature.kind === 'gear' && !feature.gap;
  const [start, end] = [feature.parameters.start, endOfSpan(feature)];
  // Teeth that are cut are still drawn from the side as their tip cylinder.
  const tip = feature.kind === 'gear' && feature.gap ? [line([start, surface], [end, surface])] : [];
  return [
    { feature: feature.id, plane, profile: [...rootProfile(feature, root, surface), ...tip], unhatched },
  ];
}

export function shaftMarks(features: readonly ShaftFeature[]): (Mark | FlatMark)[] {
  return features.flatMap((feature) => {
    const parent = features.find(({ id }) => id === feature.parent);
    return parent ? marksOn(feature, parent, features) : [];
  });
}
