import { angleOf, degrees, distance, type Point, subtract } from '../../geometry/point.ts';
import { areParallel, distance3, drop, normalOf } from '../../geometry/space.ts';
import { distinctValues, most } from '../../geometry/statistics.ts';
import type { Size, SizeStatement } from '../../statements/statement.ts';
import type { Scene } from '../scene.ts';
import { hasChamfer, hasRadius } from './edges.ts';
import { allows } from './finding.ts';
import type { Gauge } from './gauge.ts';
import { type Ground, hasLevel } from './ground.ts';

/** Degrees. */
export const ANGLE_SLACK = 0.5;
const LEVEL_AND_UPRIGHT: readonly Point[] = [
  [1, 0],
  [0, 1],
];

const halved = ({ value, least, most }: Size): Size => ({
  value: value / 2,
  least: least / 2,
  most: most / 2,
});

function hasSpan({ least, most }: Size, scene: Scene, ground: Ground): boolean {
  const [middle, reach] = [(least + most) / 2, (most - least) / 2 + scene.reach];
  const isLong = ({ from, to }: { from: Point; to: Point }): boolean =>
    Math.abs(distance(from, to) - middle) <= reach;
  return (
    LEVEL_AND_UPRIGHT.map((direction) => ground.allLevelsAlong(direction)).some((levels) =>
      levels.some((level) => hasLevel(levels, level + middle, reach)),
    ) || scene.visible.some(isLong)
  );
}

/** The lines from the widest round face's axis to the holes round it, which a bolt circle's angles are taken between. */
function spokesIn({ placement: { plane } }: Scene, { axes, slack }: Gauge): { from: Point; to: Point }[] {
  const endOn = axes.filter(({ direction }) => areParallel(direction, normalOf(plane)));
  const hub = most(endOn, ({ faces }) => Math.max(...faces.map(({ lowRadius }) => lowRadius)));
  if (!hub) return [];
  const from = drop(plane, hub.origin);
  return endOn
    .map(({ origin }) => ({ from, to: drop(plane, origin) }))
    .filter(({ to }) => distance(from, to) > slack);
}

function hasAngle(angle: Size, scene: Scene, gauge: Gauge): boolean {
  const straight = [
    ...Object.values(scene.strokes).flatMap((pieces) => pieces.filter(({ of }) => of.curve.kind === 'line')),
    ...spokesIn(scene, gauge),
  ];
  const slants = distinctValues(
    [0, 90, ...straight.map(({ from, to }) => (degrees(angleOf(subtract(to, from))) + 180) % 180)],
    ANGLE_SLACK / 5,
  );
  return slants.some((a) =>
    slants.some((b) =>
      [b - a, 180 + b - a, 360 + b - a].some((between) => allows(angle, between, ANGLE_SLACK)),
    ),
  );
}

/** Whether two axes or more stand at a radius from a third. */
function hasPitchCircle(radius: Size, { axes, slack }: Gauge): boolean {
  return axes.some(
    (middle) =>
      axes.filter(
        ({ origin, direction }) =>
          areParallel(direction, middle.direction) && allows(radius, distance3(origin, middle.origin), slack),
      ).length > 1,
  );
}

/** Whether the solid has a size anywhere. It is all that can be asked where the dimension's arrows were not found. */
export function hasSize(
  { of, size }: Pick<SizeStatement, 'of' | 'size'>,
  grounds: ReadonlyMap<Scene, Ground>,
  gauge: Gauge,
): boolean {
  const views = [...grounds];
  if (of === 'angle') return views.some(([scene]) => hasAngle(size, scene, gauge));
  if (of === 'chamfer') return hasChamfer({ length: size, angle: 45 }, null, gauge);
  const radius = of === 'radius' ? size : halved(size);
  const isDrawn = views.some(([{ strokes, view, reach }]) =>
    strokes.centre.some(
      ({ of: { curve } }) => curve.kind === 'arc' && allows(radius, curve.radius / view.magnification, reach),
    ),
  );
  return (
    isDrawn ||
    hasPitchCircle(radius, gauge) ||
    (of !== 'radius' && views.some(([scene, ground]) => hasSpan(size, scene, ground))) ||
    hasRadius(radius, null, gauge)
  );
}
