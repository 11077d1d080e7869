import { centreOf, diagonalOf, grow, overlaps } from '../geometry/box.ts';
import { boxOf, circle, distanceTo } from '../geometry/curve.ts';
import { areaOf, boxOfCurves, regionHolds } from '../geometry/region.ts';
import {
  add3,
  cross3,
  dot3,
  drop,
  lift,
  norm3,
  normalOf,
  scale3,
  subtract3,
  unit3,
} from '../geometry/space.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { CAD_TOLERANCE, EXACT } from '../geometry/tolerance.ts';
import { mapCurve } from '../geometry/transform.ts';
import type { Body, Extrusion } from '../part/body.ts';
import type { Scope, Shape } from './occt.ts';
import { prismOf } from './shape.ts';

/** Below this many, a Boolean is quick enough. Its time and memory grow with the square of their number. */
const MANY_POCKETS = 16;
/** Millimetres within which a pocket's end lies in the plate's face, as it would for a Boolean. */
const FLUSH = 10 * EXACT;

/** A cutter trimmed to run up through the plate, and whether it opens in the plate's start and end faces. */
interface Pocket {
  readonly prism: Extrusion;
  readonly opens: readonly [start: boolean, end: boolean];
}

const alone = (body: Body): Body => ('of' in body && body.of.length === 1 ? alone(body.of[0]) : body);

/** A plain drilled hole is also a circle swept along its axis. */
function asSwept(body: Body): Body {
  if (body.kind !== 'revolution') return body;
  const { plane, profile } = body;
  const [{ feature }] = profile;
  const contour = profile.map(({ curve }) => curve);
  const { minX, minY, maxX, maxY } = boxOfCurves(contour);
  const isCylinder = minY < EXACT && Math.abs(Math.abs(areaOf(contour)) - (maxX - minX) * maxY) < EXACT;
  if (!isCylinder || profile.some((side) => side.feature !== feature)) return body;
  return {
    kind: 'extrusion',
    feature,
    plane: { origin: lift(plane, [minX, 0]), x: plane.y, y: normalOf(plane) },
    region: [[circle([0, 0], maxY)]],
    by: scale3(plane.x, maxX - minX),
  };
}

const isUpright = (body: Body): body is Extrusion =>
  body.kind === 'extrusion' &&
  ![...(body.rounds ?? []), ...(body.chamfers ?? [])].some(Boolean) &&
  norm3(cross3(body.by, normalOf(body.plane))) < EXACT;

/**
 * A plate with many pockets or holes that touch neither each other nor its sides, put together face by face. It is
 * sound by construction. Null for any other body.
 */
export function pocketedPlate(scope: Scope, body: Body): Shape | null {
  if (body.kind !== 'difference' || body.of.length <= MANY_POCKETS) return null;
  const [plate, ...cutters] = body.of.map(alone).map(asSwept);
  if (!isUpright(plate) || !cutters.every(isUpright) || !areClear(plate, cutters)) return null;
  const pockets = cutters.flatMap((cutter) => pocketIn(plate, cutter) ?? []);
  if (pockets.length < cutters.length) return null;

  const { solid, ends } = prismOf(scope, plate);
  if (!scope.isValid(solid)) return null;
  const builder = scope.own(new scope.oc.TopoDS_Builder());
  const add = (whole: Shape, part: Shape): void => {
    whole.Free(true);
    builder.Add(whole, part);
  };
  const [shell] = scope.partsOf(solid, 'SHELL');
  const faces = scope.partsOf(solid, 'FACE');
  const caps = ends.map((end) => faces.find((face) => face.IsSame(end)) ?? end);
  for (const { prism, opens } of pockets) {
    const hollow = prismOf(scope, prism);
    if (!scope.isValid(hollow.ends[0])) return null;
    for (const face of scope.partsOf(scope.own(hollow.solid.Reversed()), 'FACE')) {
      const mouth = hollow.ends.findIndex((end, i) => opens[i] && face.IsSame(end));
      if (mouth < 0) add(shell, face);
      else add(caps[mouth], scope.partsOf(face, 'WIRE')[0]);
    }
  }
  return solid;
}

function pocketIn(plate: Extrusion, cutter: Extrusion): Pocket | null {
  const [up, thickness] = [unit3(plate.by), norm3(plate.by)];
  if (cutter.region.length > 1 || norm3(cross3(cutter.by, up)) > EXACT) return null;
  const base = dot3(subtract3(cutter.plane.origin, plate.plane.origin), up);
  const heights = [base, base + dot3(cutter.by, up)];
  const opens = [Math.min(...heights) < FLUSH, Math.max(...heights) > thickness - FLUSH] as const;
  const [low, high] = [opens[0] ? 0 : Math.min(...heights), opens[1] ? thickness : Math.max(...heights)];
  if (!opens.includes(true) || high - low < CAD_TOLERANCE.point) return null;
  const plane = { ...cutter.plane, origin: add3(cutter.plane.origin, scale3(up, low - base)) };
  return { prism: { ...cutter, plane, by: scale3(up, high - low) }, opens };
}

function areClear(plate: Extrusion, cutters: readonly Extrusion[]): boolean {
  const axes = { ...plate.plane, origin: [0, 0, 0] } as const;
  const boxes = cutters.map(({ plane, region }) => {
    const onto = { origin: drop(plate.plane, plane.origin), x: drop(axes, plane.x), y: drop(axes, plane.y) };
    return grow(boxOfCurves(region.flat().map((curve) => mapCurve(onto, curve))), CAD_TOLERANCE.point);
  });
  const index = new SpatialIndex(boxes, (box) => box);
  const sides = plate.region.flat();
  return boxes.every(
    (box) =>
      index.touching(box).length === 1 &&
      regionHolds(plate.region, centreOf(box)) &&
      sides.every(
        (side) => !overlaps(boxOf(side), box) || distanceTo(side, centreOf(box)) > diagonalOf(box) / 2,
      ),
  );
}
