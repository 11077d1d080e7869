import { arc, arcBetween, type Curve, endOf, line, reversed, startOf } from '../geometry/curve.ts';
import { add, distance, type Point, polar, radians } from '../geometry/point.ts';
import { EXACT } from '../geometry/tolerance.ts';
import { mapCurve, translation } from '../geometry/transform.ts';
import { Refusal } from '../problem.ts';
import type { Revolution } from './body.ts';
import type { Chamfer, End, Fillet, Groove, ShaftFeature, Step } from './shaft-features.ts';
import { endOfSpan, isInside, radiusAt } from './step.ts';

type Profile = Revolution['profile'];

/** Curves that take the place of a stretch of their step, from left to right. */
interface Inset {
  readonly feature: ShaftFeature;
  readonly curves: readonly Curve[];
}

const edgeOf = (step: Step, end: End): number => (end === 'start' ? step.parameters.start : endOfSpan(step));
const onStep = (step: Step, x: number): Point => [x, radiusAt(step, x)];
/** Along the axis, towards that end. */
const towards = (end: End): number => (end === 'start' ? -1 : 1);
/** Along the radius, out of the material. */
const outwards = (step: Step): number => (isInside(step) ? -1 : 1);

function chamferCurve(step: Step, { end, parameters: { length, angle } }: Chamfer): Curve {
  const from = onStep(step, edgeOf(step, end) - towards(end) * length);
  return line(from, add(from, [towards(end) * length, -outwards(step) * length * Math.tan(radians(angle))]));
}

function filletCurve(step: Step, { end, concave, parameters: { radius, sweepAngle } }: Fillet): Curve {
  const side = outwards(step) * (concave ? 1 : -1);
  const start = Math.atan(radiusAt(step, 1) - radiusAt(step, 0)) - (side * Math.PI) / 2;
  const sweep = side * towards(end) * radians(sweepAngle);
  const run = radius * (Math.cos(start + sweep) - Math.cos(start));
  return arc(add(onStep(step, edgeOf(step, end) - run), polar(start, -radius)), radius, start, sweep);
}

function grooveCurves({ flanks, parameters: { start, width, diameter } }: Groove): Curve[] {
  const corners: Point[] = [start, start + width].map((x) => [x, diameter / 2]);
  const [left, right] = flanks.map((flank, i) =>
    flank.map((curve) => mapCurve(translation(corners[i]), curve)),
  );
  const floor = line(
    left.length ? endOf(left[left.length - 1]) : corners[0],
    right.length ? startOf(right[0]) : corners[1],
  );
  return distance(floor.from, floor.to) > EXACT ? [...left, floor, ...right] : [...left, ...right];
}

function insetOf(step: Step, feature: ShaftFeature): Inset[] {
  if (feature.kind === 'groove') return [{ feature, curves: grooveCurves(feature) }];
  if (!('end' in feature)) return [];
  const curve = feature.kind === 'chamfer' ? chamferCurve(step, feature) : filletCurve(step, feature);
  return [{ feature, curves: [feature.end === 'start' ? reversed(curve) : curve] }];
}

function plainStretch(step: Step, from: number, to: number, next: ShaftFeature): Profile {
  if (to < from - EXACT) {
    const message = `${next.name} does not fit on its step: it runs into a neighbour or past the end.`;
    throw new Refusal({ code: 'feature-overlap', message, feature: next.id });
  }
  if (to - from < EXACT) return [];
  const radius = step.kind === 'taper' ? step.parameters.radius : undefined;
  const ends = [onStep(step, from), onStep(step, to)] as const;
  return [{ feature: step.id, curve: radius ? arcBetween(...ends, -radius) : line(...ends) }];
}

function withDrillPoint(step: Step, profile: Profile): Profile {
  if (step.kind !== 'bore' || !step.closed || !step.parameters.pointAngle) return profile;
  const rim = step.closed === 'start' ? startOf(profile[0].curve) : endOf(profile[profile.length - 1].curve);
  const tip: Point = [
    rim[0] + (towards(step.closed) * rim[1]) / Math.tan(radians(step.parameters.pointAngle / 2)),
    0,
  ];
  return step.closed === 'start'
    ? [{ feature: step.id, curve: line(tip, rim) }, ...profile]
    : [...profile, { feature: step.id, curve: line(rim, tip) }];
}

function profileOfStep(step: Step, features: readonly ShaftFeature[]): Profile {
  const insets = features
    .flatMap((feature) => (feature.parent === step.id ? insetOf(step, feature) : []))
    .sort((a, b) => startOf(a.curves[0])[0] - startOf(b.curves[0])[0]);
  const profile: Profile[number][] = [];
  let x = step.parameters.start;
  for (const { feature, curves } of insets) {
    profile.push(...plainStretch(step, x, startOf(curves[0])[0], feature));
    profile.push(...curves.map((curve) => ({ feature: feature.id, curve })));
    x = endOf(curves[curves.length - 1])[0];
  }
  return withDrillPoint(step, [
    ...profile,
    ...plainStretch(step, x, endOfSpan(step), insets.at(-1)?.feature ?? step),
  ]);
}

/**
 * The closed profile of consecutive steps on one axis, with square faces between them.
 * A groove owns its walls, and any other face belongs to the step that it rises to.
 */
export function turnedProfile(steps: readonly Step[], features: readonly ShaftFeature[]): Profile {
  const pieces = steps.flatMap((step) =>
    profileOfStep(step, features).map((piece) => ({ ...piece, step: step.id })),
  );
  if (!pieces.length)
    throw new Refusal({
      code: 'bad-parameter',
      message: 'The shaft has no length. Give a step one, or relabel its loop.',
      feature: steps.at(0)?.id,
    });
  const grooves = new Set(features.filter(({ kind }) => kind === 'groove').map(({ id }) => id));
  const profile: Profile[number][] = [];
  const join = (from: Point, to: Point, feature: string): void => {
    if (distance(from, to) > EXACT) profile.push({ feature, curve: line(from, to) });
  };
  const [first, last] = [startOf(pieces[0].curve), endOf(pieces[pieces.length - 1].curve)];
  join([first[0], 0], first, pieces[0].step);
  pieces.forEach((piece, i) => {
    const next = pieces[i + 1];
    profile.push({ feature: piece.feature, curve: piece.curve });
    if (!next) return join(last, [last[0], 0], piece.step);
    const [from, to] = [endOf(piece.curve), startOf(next.curve)];
    const groove = piece.step === next.step && [piece, next].find(({ feature }) => grooves.has(feature));
    join(from, to, groove ? groove.feature : (from[1] > to[1] ? piece : next).step);
  });
  join([last[0], 0], [first[0], 0], pieces[0].step);
  return profile;
}
