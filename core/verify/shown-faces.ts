import { boxAt } from '../geometry/box.ts';
import { distanceTo, line } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { dot3, type Point3, subtract3 } from '../geometry/space.ts';
import { sum } from '../geometry/statistics.ts';
import { areaOfTriangle, type Mesh, type MeshEdge, trianglesOf, vectorAt } from '../solid/mesh.ts';
import { Cover } from './cover.ts';
import { boxOfPiece, middleOf, type Piece } from './piece.ts';
import { seenFrom } from './projecting/pose.ts';
import type { Trace } from './projecting/traces.ts';
import type { Scene } from './scene.ts';
import { isDepthStated } from './stated-faces.ts';

/**
 * Those of the `wanted` faces that a view has a line of. An edge may fall on another feature's line by chance, so one
 * that has no line to itself, in full or in dashes, counts only where all of its face's lines are drawn.
 */
export function facesShownIn(scene: Scene, wanted: (face: number) => boolean): Set<number> {
  const { strokes, frame, reach, legs } = scene;
  const { faces, deviation } = legs[0].pose.mesh;
  const [shown, underLines, undrawn] = [new Set<number>(), new Set<number>(), new Set<number>()];
  const isOpen = (face: number): boolean => wanted(face) && !shown.has(face);
  const inSight = (pieces: readonly Piece<Trace>[]): readonly Piece<Trace>[] =>
    frame.unbroken(pieces).filter((piece) => [middleOf(piece), piece.from, piece.to].some(scene.draws));
  const visible = inSight(scene.visible);
  const index = new SpatialIndex(visible, (piece) => boxOfPiece(piece, 2 * deviation));
  const isAlone = (point: Point, face: number): boolean =>
    !index.some(
      boxAt(point),
      ({ from, to, of }) =>
        of.faces.every((other) => faces[other].feature !== faces[face].feature) &&
        distanceTo(line(from, to), point) < 2 * deviation,
    );
  for (const piece of visible)
    for (const face of piece.of.faces)
      if (isOpen(face)) (isAlone(middleOf(piece), face) ? shown : underLines).add(face);
  const [solid, dashed] = [strokes.visible, [...strokes.hidden, ...strokes.thin]].map(
    (pieces) => new Cover(pieces, reach),
  );
  for (const piece of inSight(scene.hidden)) {
    const own = piece.of.faces.filter(isOpen);
    if (!own.length) continue;
    const kind = dashed.covers(piece)
      ? shown
      : solid.covers(piece)
        ? underLines
        : piece.of.kind === 'tangent'
          ? null
          : undrawn;
    for (const face of own) kind?.add(face);
  }
  for (const face of underLines) if (!undrawn.has(face)) shown.add(face);
  return shown;
}

/** The share by which the areas of two faces that are alike may differ, as their meshes do. */
const SAME_AREA = 0.02;

/** Whether two faces have one shape and lie at the same depths in some view, as the counterbores of a pattern do. */
export function areAlike(face: number, other: number, scenes: readonly Scene[]): boolean {
  const { mesh } = scenes[0].legs[0].pose;
  if (mesh.faces[face].surface !== mesh.faces[other].surface) return false;
  const [own, others] = [face, other].map((one) => trianglesOf(mesh, mesh.faces[one]));
  if (!(Math.abs(sum(own, areaOfTriangle) / sum(others, areaOfTriangle) - 1) < SAME_AREA)) return false;
  return scenes.some(({ placement: { plane }, reach }) => {
    const [a, b] = [own, others].map((triangles) =>
      triangles
        .flat()
        .map((corner) => seenFrom(plane, corner)[2])
        .sort((x, y) => x - y),
    );
    return Math.abs(a[0] - b[0]) < reach && Math.abs(a[a.length - 1] - b[b.length - 1]) < reach;
  });
}

/**
 * A flat or a drill's point that every view faces squarely could lie at any depth. `floors` close an opening or give
 * the part its thickness, and `ledges` are the others. Only a model has them: a reconstructor says what depths it chose.
 */
export function unshownDepths(scenes: readonly Scene[]): { floors: number[]; ledges: number[] } {
  const mesh = scenes.at(0)?.legs[0].pose.mesh;
  if (!mesh?.isImported) return { floors: [], ledges: [] };
  const rims = mesh.faces.map((): MeshEdge[] => []);
  for (const edge of mesh.edges) for (const face of edge.faces) rims[face].push(edge);
  const level = [...mesh.faces.keys()].filter(
    (face) =>
      rims[face].length &&
      (mesh.faces[face].surface === 'plane' ||
        (mesh.faces[face].surface === 'cone' && rims[face].length === 1)),
  );
  const open = new Set(level);
  const heightsIn = ({ placement }: Scene, face: number): number[] =>
    rims[face].flatMap(({ points }) => points.map((point) => seenFrom(placement.plane, point)[2]));
  const isSquareOn = (scene: Scene, face: number): boolean =>
    heightsIn(scene, face).every((height, _, [first]) => Math.abs(height - first) < scene.reach);
  for (const scene of scenes)
    for (const face of facesShownIn(scene, (one) => open.has(one)))
      if (open.has(face) && !isSquareOn(scene, face)) open.delete(face);
  for (const face of open) if (isDepthStated(face, scenes)) open.delete(face);
  // Of features that are alike, a section or a callout gives one for all.
  const left = [...open].filter(
    (face) => !level.some((other) => !open.has(other) && areAlike(face, other, scenes)),
  );
  const floors = left.filter((face) => isFloor(mesh, face, rims[face], scenes[0].reach));
  return { floors, ledges: left.filter((face) => !floors.includes(face)) };
}

/** A drill's point, a flat that all its neighbours rise from, or one that all of the part lies behind. */
function isFloor(mesh: Mesh, face: number, rim: readonly MeshEdge[], reach: number): boolean {
  const { surface, firstTriangle } = mesh.faces[face];
  if (surface === 'cone') return true;
  const normal = vectorAt(mesh.normals, mesh.triangles[3 * firstTriangle]);
  const heightOf = (point: Point3): number => dot3(subtract3(point, rim[0].points[0]), normal);
  const neighbours = rim.flatMap(({ faces }) => faces.filter((other) => other !== face));
  return (
    neighbours.every((other) =>
      trianglesOf(mesh, mesh.faces[other])
        .flat()
        .every((corner) => heightOf(corner) > -reach),
    ) || mesh.edges.every(({ points }) => points.every((point) => heightOf(point) < reach))
  );
}
