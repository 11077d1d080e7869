import { boxOf, lengthOf } from '../../geometry/curve.ts';
import { add, polar } from '../../geometry/point.ts';
import { cross3, distance3, dot3, drop, lift, norm3, type Point3, scale3 } from '../../geometry/space.ts';
import { sum } from '../../geometry/statistics.ts';
import { middleOf, reachOf, sizeOf } from '../space/bounds.ts';
import { areSquare, flatThrough, mirrored } from '../space/surface.ts';
import { heightIn, type Scene, type Sight } from './sight.ts';

/*
 * Views read in third angle show the mirror image of what they show in first angle, seen the same way. So they show the
 * same edges and faces, each view looking at them from behind.
 */

export const fromBehind = (scene: Scene): Scene => ({
  ...scene,
  sights: scene.sights.map((sight) => ({ ...sight, towards: scale3(sight.towards, -1) })),
});

/** Whether one scene is the other reflected from front to back, as it is unless arrows or the user have placed a view. */
export function areMirrorImages(a: Scene, b: Scene): boolean {
  const mirror = flatThrough(middleOf(a.bounds), a.sights[0].towards);
  const size = norm3(sizeOf(a.bounds));
  const isImage = ({ view, plane, window }: Sight, i: number): boolean =>
    view === b.sights[i].view &&
    !window === !b.sights[i].window &&
    [0, 1, 2].every((turn) => {
      const at = add(drop(plane, middleOf(a.bounds)), polar(2 * turn, size));
      return distance3(mirrored(lift(plane, at), mirror), lift(b.sights[i].plane, at)) < a.tolerance / 10;
    });
  return a.sights.length === b.sights.length && a.sights.every(isImage);
}

/** How much of what one sight draws is visible, less how much is hidden, at each level along a direction. */
function visibilityIn({ plane, strokes }: Sight, along: Point3, grain: number): Map<number, number> {
  const levels = new Map<number, number>();
  for (const { curve, role } of strokes) {
    const { minX, minY, maxX, maxY } = boxOf(curve);
    const [low, high] = [lift(plane, [minX, minY]), lift(plane, [maxX, maxY])].map((corner) =>
      Math.round(dot3(corner, along) / grain),
    );
    const weight = role === 'hidden' ? -lengthOf(curve) : lengthOf(curve);
    if (low === high || curve.kind === 'arc')
      for (const level of [low, high]) levels.set(level, (levels.get(level) ?? 0) + weight);
  }
  return levels;
}

/**
 * Above 0 where the walls that are drawn visible tend to lie near the viewer and the hidden ones far off, as they do in
 * the right angle. It is only a guess, for which angle to try first.
 */
export function plausibilityOf({ sights, bounds, slack }: Scene): number {
  const grain = 7.3 * slack;
  const across = (sight: Sight, other: Sight): number => {
    const along = cross3(sight.towards, other.towards);
    const visibility = visibilityIn(sight, along, grain);
    for (const side of reachOf(bounds, along, [0, 0, 0])) visibility.delete(Math.round(side / grain));
    const [far, near] = reachOf(bounds, sight.towards, sight.plane.origin);
    return sum(other.strokes, ({ curve, role }) => {
      if (curve.kind !== 'line') return 0;
      const ends = [lift(other.plane, curve.from), lift(other.plane, curve.to)];
      const [level, otherLevel] = ends.map((end) => Math.round(dot3(end, along) / grain));
      const nearness = (heightIn(sight, ends[0]) + heightIn(sight, ends[1]) - near - far) / (near - far);
      const seen = level === otherLevel ? Math.sign(visibility.get(level) ?? 0) : 0;
      // A hole is seen from the end whichever storey it is in.
      return seen > 0 && role === 'hidden' ? 0 : seen * nearness;
    });
  };
  return sum(sights, (sight) =>
    sum(sights, (other) =>
      !sight.opening && areSquare(sight.towards, other.towards) ? across(sight, other) : 0,
    ),
  );
}
