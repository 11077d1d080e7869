import { distance } from '../geometry/point.ts';
import { EXACT } from '../geometry/tolerance.ts';
import { Refusal } from '../problem.ts';
import type { Body } from './body.ts';
import { withSeamsClear } from './seams.ts';
import {
  flatCutters,
  holeCutter,
  keywayCutter,
  recessCutter,
  type Seat,
  toothCutters,
} from './shaft-cutters.ts';
import type { ShaftFeature, Step } from './shaft-features.ts';
import { centreOfStep, endOfSpan, isInside, isStep, meridian, radiusAt } from './step.ts';
import { turnedProfile } from './turned-profile.ts';

/** One revolution for each run of steps that follow each other on one axis. */
function revolutionsOf(steps: readonly Step[], features: readonly ShaftFeature[]): Body[] {
  const runs: Step[][] = [];
  for (const step of steps.toSorted((a, b) => a.parameters.start - b.parameters.start)) {
    const leadsHere = (last: Step): boolean =>
      Math.abs(endOfSpan(last) - step.parameters.start) < EXACT &&
      distance(centreOfStep(last), centreOfStep(step)) < EXACT;
    const run = runs.find((known) => leadsHere(known[known.length - 1]));
    if (run) run.push(step);
    else runs.push([step]);
  }
  return runs.map((run) => ({
    kind: 'revolution',
    plane: meridian(run[0], 90),
    profile: turnedProfile(run, features),
  }));
}

function cuttersOf(feature: ShaftFeature, seat: Seat): Body[] {
  if (feature.kind === 'keyway') return [keywayCutter(feature, seat)];
  if (feature.kind === 'flat') return flatCutters(feature, seat);
  if (feature.kind === 'recess') return [recessCutter(feature, seat)];
  if (feature.kind === 'gear') return toothCutters(feature, seat);
  return feature.kind === 'hole' ? [holeCutter(feature, seat)] : [];
}

const reachOf = (step: Step): number =>
  Math.max(radiusAt(step, step.parameters.start), radiusAt(step, endOfSpan(step))) +
  (step.parameters.eccentricity ?? 0);

/** The steps turned, less the bores and all that is milled or drilled. */
export function shaftBody(features: readonly ShaftFeature[]): Body {
  const steps = features.filter(isStep);
  const turned = revolutionsOf(
    steps.filter((step) => !isInside(step)),
    features,
  );
  if (!turned.length) throw new Refusal({ code: 'no-step', message: 'The shaft has no outer diameter.' });
  const clear = 2 * Math.max(...steps.map(reachOf));
  const cutters = steps.flatMap((step) =>
    features.flatMap((feature) => (feature.parent === step.id ? cuttersOf(feature, { step, clear }) : [])),
  );
  const blank: Body = turned.length > 1 ? { kind: 'union', of: turned } : turned[0];
  const removed = withSeamsClear([...revolutionsOf(steps.filter(isInside), features), ...cutters]);
  return removed.length ? { kind: 'difference', of: [blank, ...removed] } : blank;
}
