import { distance3, drop } from '../geometry/space.ts';
import { most, sum } from '../geometry/statistics.ts';
import { CAD_TOLERANCE } from '../geometry/tolerance.ts';
import { formatPlace, formatSize } from '../problem.ts';
import type { Sheet } from '../sheet/sheet.ts';
import { areaOfTriangle, type Mesh, trianglesOf } from '../solid/mesh.ts';
import type { Fault } from './report.ts';
import type { Scene } from './scene.ts';

/** A face is a sliver if it is this many times as long as the sheet's tolerance, and under half as wide. */
const SLIVER_LENGTH = 4;

/**
 * Flat faces too narrow for an imprecise sheet to show. Both of their edges fall on one stroke, so a fin or a slit that
 * is not there can account for a line and seem to agree.
 */
export function sliverFaults(
  { tolerance: { match } }: Sheet,
  mesh: Mesh,
  [scene]: readonly Scene[],
): Fault[] {
  if (match <= CAD_TOLERANCE.match || !scene) return [];
  return mesh.faces.flatMap((face) => {
    if (face.surface !== 'plane' || !face.triangleCount) return [];
    const triangles = trianglesOf(mesh, face);
    const area = sum(triangles, areaOfTriangle);
    const corners = triangles.flat();
    const end = most(corners, (corner) => distance3(corner, corners[0])) ?? corners[0];
    const length = Math.max(...corners.map((corner) => distance3(corner, end)));
    if (length < SLIVER_LENGTH * match || area / length >= match / 2) return [];
    const at = scene.frame.toSheet(drop(scene.placement.plane, end));
    const message = `The solid has a face only ${formatSize(area / length)} mm wide at ${formatPlace(at)}, which this sheet is too imprecise to show. Look for a thin fin or slit there.`;
    return [{ problem: { code: 'sliver', message, at, feature: face.feature }, weight: length }];
  });
}
