import { boxAround } from '../geometry/box.ts';
import { polygon } from '../geometry/curve.ts';
import { contourHolds } from '../geometry/region.ts';
import { add3, dot3, drop, forwards, planeAcross, type Point3, scale3 } from '../geometry/space.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { clusters, groupBy } from '../geometry/statistics.ts';
import { PARALLEL } from '../geometry/tolerance.ts';
import { formatPlace } from '../problem.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { type Mesh, type MeshFace, trianglesOf, vectorAt } from '../solid/mesh.ts';
import type { Fault } from './report.ts';
import type { Scene } from './scene.ts';

interface Flat {
  readonly face: MeshFace;
  /** The same for faces that look opposite ways. */
  readonly axis: Point3;
  readonly facing: number;
  readonly level: number;
}

/**
 * Flat faces that lie back to back or face to face, nearer than the sheet can show. A film across an opening, or a
 * slit through a wall, adds no line to any view.
 */
export function filmFaults({ tolerance: { match } }: Sheet, mesh: Mesh, [scene]: readonly Scene[]): Fault[] {
  if (!scene) return [];
  const flats = mesh.faces.flatMap((face) => flatOf(mesh, face));
  const parallels = groupBy(flats, ({ axis }) => axis.map((share) => Math.round(share / PARALLEL)).join());
  return [...parallels.values()]
    .flatMap((set) => clusters(set, ({ level }) => level, match / 2))
    .flatMap((layer) => {
      const found = overlapIn(layer, mesh, match / 2);
      if (!found) return [];
      const at = scene.frame.toSheet(drop(scene.placement.plane, found.point));
      const message = `The solid has a film or a slit at ${formatPlace(at)} that is too thin for the sheet to show. Look for two cuts that all but meet.`;
      return [{ problem: { code: 'sliver', message, at, feature: found.face.feature }, weight: scene.slip }];
    });
}

function flatOf({ positions, normals, triangles }: Mesh, face: MeshFace): Flat[] {
  if (face.surface !== 'plane' || !face.triangleCount) return [];
  const vertex = triangles[3 * face.firstTriangle];
  const normal = vectorAt(normals, vertex);
  const axis = forwards(normal);
  return [
    { face, axis, facing: Math.sign(dot3(normal, axis)), level: dot3(axis, vectorAt(positions, vertex)) },
  ];
}

/** The middle of a triangle that has one of an opposite face over it. */
function overlapIn(
  layer: readonly Flat[],
  mesh: Mesh,
  reach: number,
): { point: Point3; face: MeshFace } | null {
  if (layer.every(({ facing }) => facing === layer[0].facing)) return null;
  const plane = planeAcross(layer[0].axis);
  const facets = layer.flatMap((flat) =>
    trianglesOf(mesh, flat.face).map((corners) => ({
      flat,
      middle: scale3(corners.reduce(add3), 1 / 3),
      shadow: corners.map((corner) => drop(plane, corner)),
    })),
  );
  const index = new SpatialIndex(facets, ({ shadow }) => boxAround(shadow));
  const covered = facets.find(({ flat, middle }) =>
    index
      .near(drop(plane, middle), 0)
      .some(
        (other) =>
          other.flat.facing !== flat.facing &&
          Math.abs(other.flat.level - flat.level) < reach &&
          contourHolds(polygon(other.shadow), drop(plane, middle)),
      ),
  );
  return covered ? { point: covered.middle, face: covered.flat.face } : null;
}
