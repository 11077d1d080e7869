import { type Box, boxAround, centreOf, grow, heightOf, holds, widthOf } from '../geometry/box.ts';
import { distance } from '../geometry/point.ts';
import { standsFor } from '../sheet/wording/thread-sizes.ts';
import { vectorAt } from '../solid/mesh.ts';
import type { HoleStatement, Size, Statement } from '../statements/statement.ts';
import { statementsOf } from '../statements/statements.ts';
import type { Pose } from './projecting/pose.ts';
import type { Scene } from './scene.ts';

// Which floors the sheet's words speak for. Whether the solid has the sizes that they give is the ledger's matter.

function pointsOf({ mesh, points }: Pose, face: number): (readonly [number, number, number])[] {
  const { firstTriangle, triangleCount } = mesh.faces[face];
  const vertices = new Set(mesh.triangles.subarray(3 * firstTriangle, 3 * (firstTriangle + triangleCount)));
  return [...vertices].map((vertex) => vectorAt(points, vertex));
}

const boxOfFace = ({ legs: [{ pose }] }: Scene, face: number): Box =>
  boxAround(pointsOf(pose, face).map(([x, y]) => [x, y]));

const fits = (size: Size | undefined, measure: number, slack: number): boolean =>
  !!size && measure > size.least - slack && measure < size.most + slack;

/** Whether a face is one of a hole's, seen along its axis: round one of its sites or, where it has none, of its size. */
function isOfHole(hole: HoleStatement, face: number, scene: Scene): boolean {
  const { frame, reach, view } = scene;
  const box = boxOfFace(scene, face);
  const width = widthOf(box);
  if (Math.abs(width - heightOf(box)) > 2 * reach) return false;
  const isAtSite =
    hole.view === view.id &&
    hole.sites.some(({ centre }) => distance(frame.fromSheet(centre), centreOf(box)) < 2 * reach);
  if (isAtSite || hole.sites.length >= (hole.count ?? 1)) return isAtSite;
  const sizes = [hole, ...hole.counterbores, ...hole.countersinks].map(({ diameter }) => diameter);
  return (
    sizes.some((size) => fits(size, width, 2 * reach)) ||
    (!!hole.thread && standsFor(hole.thread, width, 2 * reach))
  );
}

const anyStatement = (
  scenes: readonly Scene[],
  speaks: (statement: Statement, scene: Scene) => boolean,
): boolean => scenes.some((scene) => statementsOf(scene.sheet).some((statement) => speaks(statement, scene)));

/** The floor of a pocket that a note puts on the far side. */
export const isStatedBehind = (face: number, scenes: readonly Scene[]): boolean =>
  anyStatement(
    scenes,
    (statement, scene) =>
      statement.kind === 'depth' &&
      (statement.side === 'far' || statement.side === 'both') &&
      isLikePointedAt(statement, face, scene),
  );

/** The floor of a hole or a pocket whose depth is written, or either side of a part whose thickness is. */
export function isDepthStated(face: number, scenes: readonly Scene[]): boolean {
  return anyStatement(scenes, (statement, scene) => {
    if (statement.kind === 'thickness') return isOutermost(face, scene);
    if (statement.kind === 'depth')
      return statement.depth !== 'through' && isLikePointedAt(statement, face, scene);
    if (statement.kind !== 'hole') return false;
    const depths = [statement, statement.thread, ...statement.counterbores].map((one) => one?.depth);
    return depths.some((depth) => typeof depth === 'object') && isOfHole(statement, face, scene);
  });
}

function isOutermost(face: number, { legs: [{ pose }], reach }: Scene): boolean {
  const [[, , level]] = pointsOf(pose, face);
  const heights = pose.points.filter((_, i) => i % 3 === 2);
  return (
    heights.every((height) => height < level + reach) || heights.every((height) => height > level - reach)
  );
}

/** A note that points at one pocket serves those that are as deep. */
function isLikePointedAt(
  { view, target }: Statement & { kind: 'depth' },
  face: number,
  scene: Scene,
): boolean {
  const { pose } = scene.legs[0];
  const levelOf = (other: number): number => pointsOf(pose, other)[0][2];
  return (
    view === scene.view.id &&
    pose.mesh.faces.some(
      ({ surface, triangleCount }, other) =>
        surface === 'plane' &&
        triangleCount > 0 &&
        Math.abs(levelOf(other) - levelOf(face)) < scene.reach &&
        holds(grow(boxOfFace(scene, other), scene.slip), scene.frame.fromSheet(target.point)),
    )
  );
}
