import { diagonalOf, grow } from '../../geometry/box.ts';
import { type Arc, isCircle } from '../../geometry/curve.ts';
import { distance, type Point } from '../../geometry/point.ts';
import {
  areParallel,
  cross3,
  dot3,
  drop,
  lift,
  moved,
  type Point3,
  scale3,
  subtract3,
  unit3,
} from '../../geometry/space.ts';
import { clusters, most } from '../../geometry/statistics.ts';
import type { Sheet } from '../../sheet/sheet.ts';
import { areSquare } from '../space/surface.ts';
import { bandOf, framed, swung } from './sections.ts';
import { heightIn, type Sight } from './sight.ts';

/** In tolerances: how far past a turned hole its band of the view reaches. */
const MARGIN = 10;

interface Band {
  readonly limits: readonly number[];
  readonly sight: Sight;
}

/** The band of a section that shows a hole at `side` of the axis although the cutting plane misses every such hole. */
function bandAt(
  side: number,
  holes: readonly Arc[],
  hub: Point,
  section: Sight,
  end: Sight,
  tolerance: number,
): Band | null {
  const across = scale3(cross3(end.towards, section.towards), side);
  const [pivot, radius] = [lift(end.plane, hub), distance(holes[0].centre, hub)];
  const directionOf = ({ centre }: Arc): Point3 => unit3(subtract3(lift(end.plane, centre), pivot));
  const nearest = most(holes, (hole) => dot3(directionOf(hole), across)) ?? holes[0];
  if (Math.abs(heightIn(section, lift(end.plane, nearest.centre))) < nearest.radius / 2) return null;
  const level = areParallel(across, section.plane.x);
  const sheetOf = (out: number): Point => drop(section.plane, moved(pivot, across, radius + out));
  const rings = holes.filter(({ centre }) => distance(centre, nearest.centre) < tolerance);
  const isDrawn = (out: number): boolean =>
    section.strokes.some(
      ({ curve }) =>
        curve.kind === 'line' &&
        [curve.from, curve.to].every(
          (at) => Math.abs(at[level ? 0 : 1] - sheetOf(out)[level ? 0 : 1]) < 2 * tolerance,
        ),
    );
  if (!rings.some((ring) => isDrawn(ring.radius) && isDrawn(-ring.radius))) return null;
  const reach = Math.max(...rings.map((ring) => ring.radius)) + MARGIN * tolerance;
  const limits = [-reach, reach].map((out) => sheetOf(out)[level ? 0 : 1]).sort((a, b) => a - b);
  return { limits, sight: swung(section, pivot, across, directionOf(nearest)) };
}

/** Holes on a pitch circle are drawn in a section as if turned into its plane. Each then has a sight of its own. */
export function withHolesTurned(
  section: Sight,
  sights: readonly Sight[],
  { views, tolerance: { point: tolerance } }: Sheet,
): Sight[] {
  if (!section.opening || section.window) return [section];
  for (const end of sights.filter(({ towards }) => areSquare(towards, section.towards))) {
    const circles = end.strokes.flatMap(({ curve }) =>
      curve.kind === 'arc' && isCircle(curve) ? [curve] : [],
    );
    const hub = most(
      circles.filter(({ centre }) => Math.abs(heightIn(section, lift(end.plane, centre))) < tolerance),
      ({ radius }) => radius,
    )?.centre;
    if (!hub) continue;
    const pitched = clusters(
      circles.filter(({ centre, radius }) => distance(centre, hub) > radius),
      ({ centre }) => distance(centre, hub),
      tolerance,
    );
    const bands = pitched
      .flatMap((holes) => [-1, 1].flatMap((side) => bandAt(side, holes, hub, section, end, tolerance) ?? []))
      .sort((a, b) => a.limits[0] - b.limits[0])
      .filter(({ limits }, i, all) => !i || limits[0] > all[i - 1].limits[1]);
    if (!bands.length) continue;
    const level = areParallel(cross3(end.towards, section.towards), section.plane.x);
    const around = grow(views[section.view].box, diagonalOf(views[section.view].box));
    const limits = [
      level ? around.minX : around.minY,
      ...bands.flatMap((band) => band.limits),
      level ? around.maxX : around.maxY,
    ];
    return limits
      .slice(1)
      .map((limit, i) =>
        framed(i % 2 ? bands[i >> 1].sight : section, bandOf(around, level, [limits[i], limit])),
      );
  }
  return [section];
}
