import { dot3, drop, type Point3 } from '../../geometry/space.ts';
import { NEARLY_PARALLEL } from '../../geometry/tolerance.ts';
import { pointAlong, type Stretch } from '../space/path.ts';
import { normalAt, radiusOf, type Surface } from '../space/surface.ts';
import { CURVED, OUTLINE } from './ink.ts';
import { type Scene, seenEdgeOn, type Sight, speaksFor } from './sight.ts';

/** Where along an edge it is compared with the views. */
export const SHARES = [0.5, 0.09, 0.91, 0.29, 0.71];

/** A drafter's arc may miss the intersection that it stands for by this share of the smaller radius. */
const FREEHAND = 0.08;

/** How far an edge's projection may lie from its stroke. A plotted ellipse or intersection is looser than a line or an arc. */
export function slackOf({ path }: Stretch, sight: Sight, { slack, freehand }: Scene): number {
  if (path.kind === 'straight') return slack;
  const plotted = Math.max(slack, PLOTTED);
  if (path.kind === 'round') {
    const tilt = dot3(path.plane.x, sight.towards) ** 2 + dot3(path.plane.y, sight.towards) ** 2;
    return tilt < NEARLY_PARALLEL ** 2 || tilt > 1 - NEARLY_PARALLEL ** 2 ? slack : plotted;
  }
  const radii = path.surfaces.map((surface) => (surface.kind === 'cylinder' ? radiusOf(surface) : Infinity));
  if (path.surfaces.some((surface) => seenEdgeOn(surface, sight))) return slack;
  return freehand && Math.max(...radii) < Infinity
    ? Math.max(plotted, FREEHAND * Math.min(...radii))
    : plotted;
}

/** Millimetres by which the chords of a plotted curve may miss it. */
export const PLOTTED = 0.1;

export function isDrawnAt(sight: Sight, point: Point3, reach: number, { slack }: Scene): boolean {
  const at = drop(sight.plane, point);
  if (!speaksFor(sight, at) || sight.ink.has(at, slack, OUTLINE)) return true;
  return reach > slack && sight.ink.has(at, reach, reach > PLOTTED ? CURVED : OUTLINE);
}

/** Whether a surface turns away from the viewer all along a stretch, so that it is seen as a line. */
export const isSilhouette = (stretch: Stretch, surface: Surface, { towards }: Sight): boolean =>
  [0.25, 0.75].every(
    (share) => Math.abs(dot3(normalAt(surface, pointAlong(stretch, share)), towards)) < NEARLY_PARALLEL / 4,
  );
