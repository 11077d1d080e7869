import type { Box } from '../../geometry/box.ts';
import { type Arc, type Curve, endOf, isCircle, lengthOf, type Line, startOf } from '../../geometry/curve.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { add3, AXES, cross3, dot3, lift, type Point3, subtract3, unit3 } from '../../geometry/space.ts';
import { fileUnder } from '../maps.ts';
import { type Bounds, boundsAround, isEmpty, reachOf, shared, triple, widened } from '../space/bounds.ts';
import { Catalogue, numberOf } from '../space/catalogue.ts';
import {
  areCoaxial,
  areSquare,
  boundsOfDrum,
  cylinderAbout,
  type Flat,
  flatThrough,
  frameAlong,
  gapTo,
  radiusOf,
  type Surface,
} from '../space/surface.ts';
import { tidy } from '../tidy.ts';
import { type Scene, seenEdgeOn, type Sight } from '../views/sight.ts';
import type { Site } from './tracks.ts';

/** In slacks: how far a site reaches past its strokes. */
export const MARGIN = 1.5;

/** A surface that some view sees edge-on, and its strokes in each. */
interface Wall {
  readonly surface: Surface;
  readonly seen: Map<Sight, Curve[]>;
  given?: boolean;
}

function wallOfLine(walls: Catalogue<Wall>, sight: Sight, curve: Line, tolerance: number): Wall {
  const ends = [lift(sight.plane, curve.from), lift(sight.plane, curve.to)];
  const run = subtract3(ends[1], ends[0]);
  const [square] = AXES.filter(
    (axis) => areSquare(axis, sight.towards) && Math.abs(dot3(axis, run)) < tolerance,
  ).sort((a, b) => Math.abs(dot3(a, run)) - Math.abs(dot3(b, run)));
  const surface: Flat = square
    ? { kind: 'plane', normal: square, offset: tidy(dot3(square, add3(ends[0], ends[1])) / 2) }
    : flatThrough(ends[0], unit3(cross3(run, sight.towards)));
  const fits = ({ surface: known }: Wall): boolean =>
    known.kind === 'plane' &&
    areSquare(known.normal, sight.towards) &&
    (square
      ? known.normal[AXES.indexOf(square)] === 1 && Math.abs(known.offset - surface.offset) <= tolerance
      : ends.every((end) => Math.abs(gapTo(known, end)) <= tolerance));
  // A short sloping line gives its plane's offset too roughly to look it up by.
  return walls.enter(square ? surface.offset : -1, fits, () => ({ surface, seen: new Map() }));
}

function wallOfArc(walls: Catalogue<Wall>, sight: Sight, { centre, radius }: Arc, tolerance: number): Wall {
  const through = lift(sight.plane, centre);
  const frame = frameAlong(
    triple((i) => tidy(through[i])),
    sight.towards,
  );
  const fits = ({ surface: known }: Wall): boolean =>
    known.kind === 'cylinder' &&
    areCoaxial(known.frame, frame, tolerance) &&
    Math.abs(radiusOf(known) - radius) <= tolerance;
  return walls.enter(numberOf(frame.origin), fits, () => {
    const coaxial = walls.find(
      numberOf(frame.origin),
      ({ surface }) => surface.kind === 'cylinder' && areCoaxial(surface.frame, frame, tolerance),
    );
    const surface = cylinderAbout(
      coaxial?.surface.kind === 'cylinder' ? coaxial.surface.frame : frame,
      tidy(radius),
    );
    return { surface, seen: new Map() };
  });
}

/** The room behind a box on the sheet. */
function roomBehind({ plane, towards }: Sight, box: Box, bounds: Bounds): Bounds {
  const [far, near] = reachOf(bounds, towards, plane.origin);
  return boundsAround([lift(plane, [box.minX, box.minY], far), lift(plane, [box.maxX, box.maxY], near)]);
}

/** A view that draws every edge shows the whole extent of a surface that it sees edge-on. */
function roomOf({ surface, seen, given }: Wall, { sights, bounds, tolerance, slack }: Scene): Bounds | null {
  let room = bounds;
  if (surface.kind !== 'plane')
    room = shared(
      room,
      boundsOfDrum(surface, ...reachOf(bounds, surface.frame.x, surface.frame.origin), radiusOf(surface)),
    );
  else if (surface.normal.includes(1)) {
    const level = (corner: Point3): Point3 => triple((i) => (surface.normal[i] ? surface.offset : corner[i]));
    room = { min: level(room.min), max: level(room.max) };
  }
  room = widened(room, 3 * tolerance);
  for (const sight of sights) {
    if (!sight.complete || sight.window || !seenEdgeOn(surface, sight)) continue;
    const curves = seen.get(sight);
    if (!curves && given) continue;
    if (!curves) return null;
    room = shared(room, widened(roomBehind(sight, boxOfCurves(curves), bounds), MARGIN * slack));
  }
  return isEmpty(room) ? null : room;
}

/** The planes and cylinders that the views see edge-on: each stroke swept away from its viewer. */
export function wallsOf(scene: Scene, extra: readonly (readonly [Sight, Curve])[]): Site[] {
  const { sights, tolerance } = scene;
  const walls = new Catalogue<Wall>(tolerance);
  const drawn = sights.flatMap((sight) => sight.strokes.map(({ curve }) => [sight, curve] as const));
  for (const [sight, curve] of [...drawn.sort((a, b) => lengthOf(b[1]) - lengthOf(a[1])), ...extra]) {
    if (curve.kind === 'spline' || lengthOf(curve) <= tolerance) continue;
    const wall =
      curve.kind === 'line'
        ? wallOfLine(walls, sight, curve, tolerance)
        : wallOfArc(walls, sight, curve, tolerance);
    fileUnder(wall.seen, sight, curve);
    wall.given ||= extra.some(([, side]) => side === curve);
  }
  return walls.entries.flatMap((wall) => {
    const bounds = roomOf(wall, scene);
    const corners = [...wall.seen].flatMap(([{ plane, towards }, curves]) =>
      curves
        .flatMap((curve) => (isCircle(curve) ? [] : [startOf(curve), endOf(curve)]))
        .map((end) => [lift(plane, end), towards] as const),
    );
    return bounds ? [{ surface: wall.surface, bounds, corners, given: wall.given }] : [];
  });
}
