import { endOf, type Line, startOf } from '../../geometry/curve.ts';
import { distance } from '../../geometry/point.ts';
import { areParallel, drop, lift, moved, type Plane } from '../../geometry/space.ts';
import { most } from '../../geometry/statistics.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import type { Drilled, MachinedFeature, Tapping, Turned } from '../../part/machined-features.ts';
import type { Problem } from '../../problem.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { areCoaxial, areSquare, gapFrom, meridianOf } from '../space/surface.ts';
import { tidy } from '../tidy.ts';
import type { Scene, Sight } from '../views/sight.ts';
import { LEAST_MINOR } from '../../sheet/wording/thread-sizes.ts';
import { type Span, spanOver } from './spans.ts';

const frameOf = ({ axes, parameters: { x, y, z } }: Drilled | Turned): Plane => ({
  origin: [x, y, z],
  ...axes,
});

/** The cylinders of a feature, each as its radius and its span. */
function wallsOf(feature: Drilled | Turned): { radius: number; span: Span }[] {
  if (feature.form === 'drilled') {
    const { diameter, depth, counterboreDiameter = diameter, counterboreDepth = 0 } = feature.parameters;
    const mouth = counterboreDepth
      ? [{ radius: counterboreDiameter / 2, span: [0, counterboreDepth] as const }]
      : [];
    return [{ radius: diameter / 2, span: [counterboreDepth, depth] }, ...mouth];
  }
  return feature.profile.flatMap((curve) => {
    const [from, to] = [startOf(curve), endOf(curve)];
    return curve.kind === 'line' && from[1] > 0 && Math.abs(from[1] - to[1]) < EXACT
      ? [{ radius: from[1], span: spanOver([from, to], (end) => end[0]) }]
      : [];
  });
}

/** The root that some lines draw in the material beside a cylinder, unless one of the `rivals` among the radii is nearer. */
function rootAmong(
  feature: Drilled | Turned,
  rivals: readonly number[],
  linesIn: (sight: Sight) => readonly Line[],
  { sights, tolerance }: Scene,
): Tapping['parameters'] | null {
  const frame = frameOf(feature);
  const beside = sights
    .filter(({ towards }) => areSquare(towards, frame.x))
    .flatMap((sight) => {
      const axis: Line = {
        kind: 'line',
        from: drop(sight.plane, frame.origin),
        to: drop(sight.plane, moved(frame.origin, frame.x, 1)),
      };
      return linesIn(sight).flatMap(({ from, to }) => {
        const span = spanOver([from, to], (end) => meridianOf(frame, lift(sight.plane, end))[0]);
        return Math.abs(gapFrom(axis, from) - gapFrom(axis, to)) < tolerance
          ? [{ root: Math.abs(gapFrom(axis, from)), span }]
          : [];
      });
    });
  const along = wallsOf(feature).flatMap(({ radius, span }) =>
    beside.filter((line) => {
      const share = feature.adds ? line.root / radius : radius / line.root;
      const isNearest = rivals.every(
        (other) => Math.abs(other - line.root) > Math.abs(radius - line.root) - tolerance,
      );
      return (
        isNearest &&
        share > LEAST_MINOR &&
        Math.abs(line.root - radius) > tolerance &&
        share < 1 &&
        line.span[0] < span[1] &&
        line.span[1] > span[0]
      );
    }),
  );
  const best = most(along, ({ span }) => span[1] - span[0]);
  return best
    ? {
        start: tidy(best.span[0]),
        length: tidy(best.span[1] - best.span[0]),
        rootDiameter: tidy(2 * best.root),
      }
    : null;
}

/** A thread that only an end view shows runs the length of its cylinder. */
function rootFromTheEnd(
  feature: Drilled | Turned,
  { sights, tolerance }: Scene,
): Tapping['parameters'] | null {
  const frame = frameOf(feature);
  for (const { plane, thin } of sights.filter(({ towards }) => areParallel(towards, frame.x)))
    for (const curve of thin) {
      if (
        curve.kind !== 'arc' ||
        distance(curve.centre, drop(plane, frame.origin)) > 2 * tolerance ||
        feature.adds
      )
        continue;
      const wall = wallsOf(feature).find(
        ({ radius }) => radius < curve.radius && radius > LEAST_MINOR * curve.radius,
      );
      if (wall)
        return {
          start: wall.span[0],
          length: wall.span[1] - wall.span[0],
          rootDiameter: tidy(2 * curve.radius),
        };
    }
  return null;
}

function designationOf(
  feature: Drilled | Turned,
  { rootDiameter }: Tapping['parameters'],
  { dimensions, notes, tolerance }: Sheet,
): string | undefined {
  const sizes = [rootDiameter, ...wallsOf(feature).map(({ radius }) => 2 * radius)];
  return [...dimensions, ...notes].find(
    ({ callout }) =>
      callout?.kind === 'thread' && sizes.some((size) => Math.abs(size - callout.size) < tolerance.gap),
  )?.callout?.designation;
}

/** Adds the threads and teeth that convention draws on the features, and notes the patterns that are drawn only in part. */
export function withConventions(
  features: readonly MachinedFeature[],
  scene: Scene,
  sheet: Sheet,
): MachinedFeature[] {
  const counts = { thread: 0, gear: 0 };
  const omitted = scene.sights.flatMap(({ plane, omitted: circles }) =>
    circles.map((circle) => ({ plane, circle })),
  );
  const thinLinesIn = ({ thin }: Sight): Line[] => thin.filter((curve) => curve.kind === 'line');
  const round = features.filter((feature) => feature.form === 'drilled' || feature.form === 'turned');
  const rivalsOf = (feature: Drilled | Turned): number[] =>
    (scene.sights.some(({ thin }) => thin.length) ? round : [])
      .filter((other) => areCoaxial(frameOf(other), frameOf(feature), scene.tolerance))
      .flatMap((other) => wallsOf(other).map(({ radius }) => radius));
  return features.flatMap((feature): MachinedFeature[] => {
    if (feature.form === 'circle') {
      const isSparse = omitted.some(
        ({ plane, circle }) =>
          Math.abs(distance(drop(plane, feature.centre), circle) - feature.parameters.pitchDiameter / 2) <
          sheet.tolerance.gap,
      );
      return [isSparse ? { ...feature, sparse: true } : feature];
    }
    if (feature.form !== 'drilled' && feature.form !== 'turned') return [feature];
    const roots = {
      thread: rootAmong(feature, rivalsOf(feature), thinLinesIn, scene) ?? rootFromTheEnd(feature, scene),
      gear: feature.adds ? rootAmong(feature, [], ({ toothRoots }) => toothRoots, scene) : null,
    };
    const drawn = (['thread', 'gear'] as const).flatMap((kind): Tapping[] => {
      const parameters = roots[kind];
      if (!parameters) return [];
      const [number, designation] = [
        ++counts[kind],
        kind === 'thread' && designationOf(feature, parameters, sheet),
      ];
      const name = `${kind === 'gear' ? 'Gear' : 'Thread'} ${number}`;
      return [
        {
          id: `${kind}${number}`,
          kind,
          name,
          form: 'root',
          parent: feature.id,
          parameters,
          properties: designation ? { designation } : {},
          loops: [],
          strokes: [],
        },
      ];
    });
    return [feature, ...drawn];
  });
}

/** What `verified` rests on for those. */
export function conventionsIn(features: readonly MachinedFeature[]): Problem[] {
  return features.flatMap(({ id: feature, name, ...rest }): Problem[] => {
    if (rest.form !== 'root') return [];
    return [
      {
        code: rest.kind === 'gear' ? 'plain-teeth' : 'plain-thread',
        message: `${name} is drawn by convention, and is modelled as a plain cylinder.`,
        feature,
      },
    ];
  });
}
