import { distanceTo, line, pointAt } from '../../geometry/curve.ts';
import { cross, distance, type Point, radians, subtract } from '../../geometry/point.ts';
import { distance3 } from '../../geometry/space.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { areaOfTriangle, cornersOf, type MeshFace } from '../../solid/mesh.ts';
import type { ChamferStatement, Size } from '../../statements/statement.ts';
import { Cover } from '../cover.ts';
import type { Scene } from '../scene.ts';
import { allows } from './finding.ts';
import type { Gauge } from './gauge.ts';
import type { TurnedFace } from './turned-faces.ts';

/** A point of the sheet, with the view that it is in. Without one, all of the solid is searched. */
export interface Spot {
  readonly scene: Scene;
  readonly point: Point;
}

function isSeenAt(triangle: number, spot: Spot | null, reach: number): boolean {
  if (!spot) return true;
  const point = spot.scene.frame.fromSheet(spot.point);
  return spot.scene.legs.some(({ pose: { points, mesh } }) => {
    const corners = [0, 1, 2].map((corner): Point => {
      const vertex = 3 * mesh.triangles[3 * triangle + corner];
      return [points[vertex], points[vertex + 1]];
    });
    const sides = corners.map((corner, i) => line(corner, corners[(i + 1) % 3]));
    const turns = sides.map(({ from, to }) => Math.sign(cross(subtract(to, from), subtract(point, from))));
    return (
      (turns[0] !== 0 && turns.every((turn) => turn === turns[0])) ||
      sides.some((side) => distanceTo(side, point) <= reach)
    );
  });
}

function someTriangle(
  { firstTriangle, triangleCount }: MeshFace,
  test: (triangle: number) => boolean,
): boolean {
  for (let i = firstTriangle; i < firstTriangle + triangleCount; i++) if (test(i)) return true;
  return false;
}

/** Whether the solid's lines follow a stroke. */
export function isOnSolid({ curve }: Stroke, { visible, hidden, marks, frame, reach }: Scene): boolean {
  const lines = new Cover<unknown>([...visible, ...hidden, ...marks], reach);
  return [0.1, 0.5, 0.9].every((t) => lines.holds(frame.fromSheet(pointAt(curve, t))));
}

/** The drawn arcs of a radius whose circle runs through a spot. */
function arcsAt(radius: Size, { scene: { strokes, view, reach, slip }, point }: Spot): Stroke[] {
  const drawn = new Set(Object.values(strokes).flatMap((pieces) => pieces.map(({ of }) => of)));
  return [...drawn].filter(
    ({ curve }) =>
      curve.kind === 'arc' &&
      allows(radius, curve.radius / view.magnification, reach) &&
      Math.abs(distance(curve.centre, point) - curve.radius) <= slip * view.magnification,
  );
}

/** Whether a face bends with a radius at a spot, or an edge does, or a pitch circle or a thread's root has it. */
export function hasRadius(radius: Size, spot: Spot | null, gauge: Gauge): boolean {
  const isDrawn = (arc: Stroke): boolean =>
    arc.role === 'centre' || arc.role === 'thin' || (!!spot && isOnSolid(arc, spot.scene));
  if (spot && arcsAt(radius, spot).some(isDrawn)) return true;
  // An arrow may point at the corner that the round takes away.
  const reach = (spot?.scene.slip ?? 0) + radius.value * (Math.SQRT2 - 1);
  return gauge.mesh.faces.some(
    (face) =>
      face.surface !== 'plane' &&
      someTriangle(
        face,
        (i) =>
          gauge.radiiOf(i).some((measure) => allows(radius, measure, gauge.slack)) &&
          isSeenAt(i, spot, reach),
      ),
  );
}

/** Whether a cone at a spot has a chamfer's length and angle, or a flat strip there has its width. */
export function hasChamfer(
  { length, angle }: Pick<ChamferStatement, 'length' | 'angle'>,
  spot: Spot | null,
  gauge: Gauge,
): boolean {
  const { mesh, slack } = gauge;
  const reach = (spot?.scene.slip ?? 0) + length.value;
  const [sin, cos] = [Math.sin(radians(angle)), Math.cos(radians(angle))];
  // Either leg may be the one that is given, and the angle may be taken from either face.
  const isWide = (width: number): boolean => [sin, cos].some((share) => allows(length, width * share, slack));
  const isSloped = (a: number, b: number): boolean =>
    Math.min(Math.abs(a * sin - b * cos), Math.abs(a * cos - b * sin)) <= slack;
  const cones = gauge.axes
    .flatMap(({ faces }) => faces)
    .filter(({ isCone, low, high, lowRadius, highRadius }) => {
      const legs = [high - low, Math.abs(highRadius - lowRadius)] as const;
      return isCone && isSloped(...legs) && isWide(Math.hypot(...legs));
    });
  // Flats part a chamfer, and its note may point at where it would have run. Four leave it a square's corners.
  const reachOf = (cone: TurnedFace): number =>
    cones.some((other) => other !== cone && Math.abs(other.low - cone.low) < slack)
      ? reach + (1 - Math.SQRT1_2) * Math.max(cone.lowRadius, cone.highRadius)
      : reach;
  if (cones.some((cone) => someTriangle(mesh.faces[cone.face], (i) => isSeenAt(i, spot, reachOf(cone)))))
    return true;
  const isStrip = (triangle: number): boolean => {
    const corners = cornersOf(mesh, triangle);
    return corners.some((corner, i) =>
      isWide((2 * areaOfTriangle(corners)) / distance3(corner, corners[(i + 1) % 3])),
    );
  };
  // A chamfer that runs round a corner is partly a cone, and a strip has few triangles.
  return mesh.faces.some(
    (face) =>
      (face.surface === 'plane' ? face.triangleCount <= STRIP_TRIANGLES : face.surface === 'other') &&
      someTriangle(face, (i) => isStrip(i) && isSeenAt(i, spot, reach)),
  );
}

const STRIP_TRIANGLES = 12;
