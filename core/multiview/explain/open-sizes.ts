import { areParallel, drop, type Point3 } from '../../geometry/space.ts';
import { formatPlace, type Problem } from '../../problem.ts';
import { pointAlong } from '../space/path.ts';
import { heartOf } from '../propose/patches.ts';
import type { Face, Shell } from '../shell.ts';
import { SHARES } from '../views/drawn.ts';
import { HIDDEN, VISIBLE } from '../views/ink.ts';
import { heightIn, type Scene, seenEdgeOn, type Sight, speaksFor, stateAt } from '../views/sight.ts';

/** Whether a view draws a point of an edge, and not merely some other line in front of it. */
function shows(sight: Sight, point: Point3, shell: Shell): boolean {
  const [at, height, reach] = [drop(sight.plane, point), heightIn(sight, point), 3 * shell.tolerance];
  const state = stateAt(sight, at);
  if (!speaksFor(sight, at) || (state === 'cut' && height > reach)) return false;
  if (sight.ink.has(at, reach, HIDDEN)) return true;
  if (!sight.ink.has(at, reach, VISIBLE)) return false;
  const end = state === 'whole' ? Infinity : -height;
  return !shell.atlas
    .hitsAlong(point, sight.towards)
    .some((hit) => hit.at > reach && hit.at < end && !hit.grazing);
}

/** Whether some view that sees a flat face edge-on says where it lies. */
function isPlaced({ surface, border }: Face, shell: Shell, { sights }: Scene): boolean {
  const seeing = sights.filter((sight) => seenEdgeOn(surface, sight));
  const isCutThrough = (sight: Sight): boolean => {
    const points = border
      .flatMap(({ edge }) => edge.points)
      .filter(
        (point) =>
          stateAt(sight, drop(sight.plane, point)) !== 'whole' && speaksFor(sight, drop(sight.plane, point)),
      );
    return (
      points.some((point) => heightIn(sight, point) > 0) && points.some((point) => heightIn(sight, point) < 0)
    );
  };
  const isShown = (sight: Sight): boolean =>
    border.some(({ edge }) => SHARES.some((share) => shows(sight, pointAlong(edge, share), shell)));
  return !seeing.length || seeing.some((sight) => sight.complete || isCutThrough(sight) || isShown(sight));
}

/** A guess for a flat face that no view places, and that is not the like of one that is placed. */
export function openSizesOf(shell: Shell, scene: Scene): Problem[] {
  const isLike = (a: Face, b: Face): boolean =>
    a.surface === b.surface && Math.abs(a.area / b.area - 1) < 0.01;
  return shell.faces
    .filter((face) => face.surface.kind === 'plane' && !isPlaced(face, shell, scene))
    .filter((face) => !shell.faces.some((other) => isLike(face, other) && isPlaced(other, shell, scene)))
    .slice(0, 1)
    .map(({ surface, patches }) => {
      const facing = scene.sights.find(
        ({ towards }) => surface.kind === 'plane' && areParallel(towards, surface.normal),
      );
      const at = drop((facing ?? scene.sights[0]).plane, heartOf(patches[0]));
      const message = `No view shows how high or deep the face at ${formatPlace(at)} lies. Enter its size, or add a view or a section.`;
      return { code: 'open-size', message, at };
    });
}
