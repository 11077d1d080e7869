import {
  type Arc,
  distanceTo,
  isCircle,
  lengthOf,
  type Line,
  line,
  tangentAt,
} from '../../geometry/curve.ts';
import { distance, dot, TURN } from '../../geometry/point.ts';
import { drop, lift, normalOf, type Plane } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { boxAround } from '../../geometry/box.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import type { Sheet, Stroke } from '../../sheet/sheet.ts';
import { LEAST_MINOR } from '../../sheet/wording/thread-sizes.ts';
import { areSquare, gapFrom } from '../space/surface.ts';

/** A view's strokes, and the plane that places them. */
export interface Drawn {
  readonly plane: Plane;
  readonly strokes: readonly Stroke[];
}

const isThreeQuarters = ({ sweep }: Arc): boolean =>
  Math.abs(sweep) > 0.65 * TURN && Math.abs(sweep) < 0.85 * TURN;

/** The dashed circles that are a thread's root: three quarters round, or of the size that a thread's callout gives. */
function rootCirclesIn(
  strokes: readonly Stroke[],
  { dimensions, notes, tolerance }: Sheet,
): (Stroke & { curve: Arc })[] {
  const sizes = [...dimensions, ...notes].flatMap(({ callout }) =>
    callout?.kind === 'thread' ? [callout.size] : [],
  );
  const isCalled = ({ radius }: Arc): boolean =>
    sizes.some((size) => Math.abs(2 * radius - size) < tolerance.gap);
  const arcs = strokes.flatMap((stroke) =>
    stroke.curve.kind === 'arc' && stroke.role !== 'centre' ? [{ ...stroke, curve: stroke.curve }] : [],
  );
  const index = new SpatialIndex(
    arcs.filter(({ curve, role }) => isCircle(curve) && role !== 'thin'),
    ({ curve }) => boxAround([curve.centre]),
  );
  const isExternal = (crest: Arc): boolean =>
    arcs.some(
      ({ curve, role }) =>
        role === 'thin' &&
        curve.radius < crest.radius &&
        distance(curve.centre, crest.centre) < tolerance.gap,
    );
  return arcs.filter(
    ({ curve: root, role }) =>
      role !== 'visible' &&
      index.near(root.centre, tolerance.point).some(({ curve: crest, role: crestRole }) => {
        const [minor, major] = [root.radius, crest.radius].sort((a, b) => a - b);
        if (minor < LEAST_MINOR * major || major - minor < tolerance.point) return false;
        const isCalledOut =
          root.radius > crest.radius
            ? isCalled(root) || (isCalled(crest) && !isExternal(crest))
            : crestRole === 'visible' && isCalled(crest);
        return isThreeQuarters(root) || (isCircle(root) && isCalledOut);
      }),
  );
}

/** The ids of the dashed strokes that show a thread's root, from the end or from the side. They are no edges. */
export function dashedRootsIn(views: readonly Drawn[], sheet: Sheet): Set<number> {
  const roots = new Set<number>();
  for (const end of views)
    for (const { id, curve: root } of rootCirclesIn(end.strokes, sheet)) {
      roots.add(id);
      for (const side of views.filter(({ plane }) => areSquare(normalOf(plane), normalOf(end.plane)))) {
        const axis = line(
          drop(side.plane, lift(end.plane, root.centre)),
          drop(side.plane, lift(end.plane, root.centre, 1)),
        );
        for (const { id: other, curve, role } of side.strokes)
          if (
            role === 'hidden' &&
            curve.kind === 'line' &&
            [curve.from, curve.to].every(
              (at) => Math.abs(Math.abs(gapFrom(axis, at)) - root.radius) < 2 * sheet.tolerance.point,
            ) &&
            gapFrom(axis, curve.from) * gapFrom(axis, curve.to) > 0
          )
            roots.add(other);
      }
    }
  return roots;
}

/** The ids of the lines across a thread at which its two root lines end. Such a line may be an edge, but need not. */
export function threadLimitsIn(strokes: readonly Stroke[], tolerance: number): number[] {
  const roots = strokes.flatMap(({ role, curve }): Line[] =>
    role === 'thin' && curve.kind === 'line' ? [curve] : [],
  );
  const isLimit = (limit: Line): boolean => {
    const ends = roots
      .filter((root) => Math.abs(dot(tangentAt(root, 0), tangentAt(limit, 0))) < PARALLEL)
      .flatMap(({ from, to }) => [from, to].filter((end) => distanceTo(limit, end) < 2 * tolerance));
    return ends.some((a) => ends.some((b) => distance(a, b) > LEAST_MINOR * lengthOf(limit)));
  };
  return roots.length < 2
    ? []
    : strokes
        .filter(({ role, curve }) => role !== 'thin' && curve.kind === 'line' && isLimit(curve))
        .map(({ id }) => id);
}
