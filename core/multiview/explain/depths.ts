import { sidesOf } from '../../geometry/curve.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { areParallel, AXES, dot3, drop, type Point3 } from '../../geometry/space.ts';
import { formatPlace, formatSize, type Problem } from '../../problem.ts';
import type { Callout, Sheet } from '../../sheet/sheet.ts';
import { threadIn } from '../../sheet/wording/thread-callout.ts';
import { standsFor } from '../../sheet/wording/thread-sizes.ts';
import { heartOf } from '../propose/patches.ts';
import { edgesOf } from '../shell.ts';
import { pointAlong } from '../space/path.ts';
import { areSquare, mirrored } from '../space/surface.ts';
import { SHARES } from '../views/drawn.ts';
import { OUTLINE } from '../views/ink.ts';
import { type Scene, type Sight, speaksFor } from '../views/sight.ts';
import type { Shape, Turning } from './family.ts';
import { asTurning } from './forms.ts';
import type { Operation } from './peeling.ts';

const directionOf = (shape: Shape): Point3 | null =>
  shape.kind === 'prism' ? AXES[shape.axis] : shape.kind === 'turning' ? shape.frame.x : null;

/** Whether some view draws a line that runs down the feature's side, or its floor. */
function isSeenFromTheSide({ faces }: Operation, along: Point3, { sights, tolerance }: Scene): boolean {
  const falling = edgesOf(faces).filter(
    ({ points }) => Math.abs(dot3(along, points[0]) - dot3(along, points[points.length - 1])) > tolerance,
  );
  const draws = (sight: Sight, point: Point3): boolean =>
    [point, ...(sight.opening?.mirror ? [mirrored(point, sight.opening.mirror)] : [])]
      .map((image) => drop(sight.plane, image))
      .some((at) => speaksFor(sight, at) && sight.ink.has(at, 3 * tolerance, OUTLINE));
  return sights
    .filter(({ towards }) => areSquare(towards, along))
    .some(
      (sight) =>
        sight.complete ||
        falling.some((edge) => SHARES.every((share) => draws(sight, pointAlong(edge, share)))),
    );
}

/** The callout of a hole of this size. One that points at another hole of the size speaks for this one too. */
function calloutOf(diameter: number, { dimensions, notes, tolerance }: Sheet): Callout | undefined {
  return [...dimensions, ...notes]
    .flatMap(({ callout }) => callout ?? [])
    .find(
      (callout) =>
        callout.depth !== undefined &&
        (callout.kind === 'thread'
          ? diameter < callout.size && standsFor(threadIn(callout), diameter, tolerance.gap)
          : Math.abs(callout.size - diameter) < tolerance.gap),
    );
}

/** The hole drilled to a depth, from the end that faces the viewer. */
function drilledTo(depth: number, { frame, contour }: Turning, { towards }: Sight): Turning {
  const { minX, maxX, maxY } = boxOfCurves(contour);
  const [from, to] =
    dot3(towards, frame.x) > 0 ? [Math.max(minX, maxX - depth), maxX] : [minX, Math.min(maxX, minX + depth)];
  return {
    kind: 'turning',
    frame,
    contour: sidesOf({ minX: from, minY: 0, maxX: to, maxY }),
  };
}

/**
 * Settles the cuts that no view shows from the side. A hole is as deep as its callout says or as its like is drawn, and
 * otherwise goes through, which is a convention. For any other cut there is none, so its depth is a guess.
 */
export function withDepths(
  given: readonly Operation[],
  scene: Scene,
  sheet: Sheet,
): { operations: Operation[]; assumptions: Problem[]; guesses: Problem[] } {
  const assumed = new Map<string, Problem>();
  const guesses: Problem[] = [];
  const operations = given.map((operation) => {
    const shape = asTurning(operation.shapes[0]);
    const along = directionOf(shape);
    const end = along && scene.sights.find(({ towards }) => areParallel(towards, along));
    if (
      operation.adds ||
      !along ||
      !end ||
      !operation.faces.length ||
      isSeenFromTheSide(operation, along, scene)
    )
      return operation;
    if (shape.kind !== 'turning') {
      const at = drop(end.plane, heartOf(operation.faces[0].patches[0]));
      const message = `No view shows how deep the cut at ${formatPlace(at)} goes. It is taken to go through: enter its depth.`;
      guesses.push({ code: 'open-depth', message, at });
      return operation;
    }
    const radii = shape.contour.flatMap((curve) =>
      curve.kind === 'line' && curve.from[1] > scene.tolerance ? [curve.from[1]] : [],
    );
    const [at, diameter] = [drop(end.plane, shape.frame.origin), 2 * Math.min(...radii)];
    const depth = calloutOf(diameter, sheet)?.depth;
    if (typeof depth === 'number' && shape.contour.length === 4)
      return { ...operation, shapes: [drilledTo(depth, shape, end)] };
    const message = `No view shows how deep the Ø${formatSize(diameter)} hole at ${formatPlace(at)} goes. It is taken to be like the others of its size, or else to go through.`;
    if (!depth && !assumed.has(formatSize(diameter)))
      assumed.set(formatSize(diameter), { code: 'through-hole', message, at });
    return operation;
  });
  return { operations, assumptions: [...assumed.values()], guesses };
}
