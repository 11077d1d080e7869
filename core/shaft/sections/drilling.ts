import { type Curve, distanceTo, type Line, pointAt } from '../../geometry/curve.ts';
import { degrees } from '../../geometry/point.ts';
import type { Tolerance } from '../../geometry/tolerance.ts';
import type { Hole } from '../../part/shaft-features.ts';
import { isLevel, isUpright } from '../side-view.ts';
import { tidy, tidyAngle } from '../tidy.ts';

/** A cross hole's shape, apart from where it is. */
export interface Drilling {
  readonly sizes: Omit<Hole['parameters'], 'position' | 'angle'>;
  readonly bothEnds: boolean;
}

/** A wall or a cone, from its depth and radius nearer the mouth to those further in. */
interface Stage {
  readonly top: number;
  readonly bottom: number;
  readonly wide: number;
  readonly narrow: number;
}

/** The lines on one side of the hole's axis that have a twin on the other, from the mouth inwards. */
function stagesOf(lines: readonly Line[], surface: number, reach: number): Stage[] {
  const hasTwin = (curve: Line): boolean => {
    const [x, y] = pointAt(curve, 0.5);
    return y > reach && lines.some((other) => distanceTo(other, [x, -y]) <= reach);
  };
  return lines
    .filter((curve) => !isUpright(curve) && hasTwin(curve))
    .map(({ from, to }) => (from[0] > to[0] ? [from, to] : [to, from]))
    .map(([near, far]) => ({
      top: surface - near[0],
      bottom: surface - far[0],
      wide: near[1],
      narrow: far[1],
    }))
    .sort((a, b) => a.top - b.top);
}

const isWall = (stage: Stage, reach: number): boolean => Math.abs(stage.wide - stage.narrow) <= reach;
const angleOfCone = ({ top, bottom, wide, narrow }: Stage): number =>
  tidyAngle(2 * degrees(Math.atan2(wide - narrow, bottom - top)));

/** A hidden thread's major diameter is drawn like a wall, but runs beside the narrower true one. */
const withoutThreads = (stages: readonly Stage[], reach: number): Stage[] =>
  stages.filter(
    (stage) =>
      !stages.some(
        (wall) =>
          isWall(wall, reach) &&
          wall.wide < stage.narrow - reach &&
          Math.min(wall.bottom, stage.bottom) - Math.max(wall.top, stage.top) >
            (stage.bottom - stage.top) / 2,
      ),
  );

/** Follows the stages in from the mouth while the hole narrows. Walls of one radius are one, also across a bore. */
function descent(stages: readonly Stage[], reach: number): Stage[] {
  const chain = stages.slice(0, 1);
  for (const stage of stages.slice(1)) {
    const last = chain[chain.length - 1];
    if (isWall(last, reach) && isWall(stage, reach) && Math.abs(stage.wide - last.wide) <= reach)
      chain[chain.length - 1] = { ...last, bottom: Math.max(last.bottom, stage.bottom) };
    else if (
      Math.abs(stage.top - last.bottom) <= reach &&
      stage.wide <= last.narrow + reach &&
      stage.narrow <= stage.wide + reach
    )
      chain.push(stage);
  }
  return chain;
}

/**
 * Reads a hole from the lines of its side view. It runs along y = 0, and comes in from +x, where the shaft's surface
 * is at `surface`. Null where no hole opens on that side, or where it has a wider mouth on the other.
 */
export function drillingIn(curves: readonly Curve[], surface: number, tolerance: Tolerance): Drilling | null {
  const reach = tolerance.match;
  const lines = curves.filter((curve) => curve.kind === 'line');
  const stages = withoutThreads(stagesOf(lines, surface, reach), reach);
  const chain = descent(stages, reach);
  const walls = chain.filter((stage) => isWall(stage, reach));
  const wall = walls.at(-1);
  if (!wall || chain[0].top > surface || chain[0].narrow > chain[0].wide + reach) return null;
  const floorAt = (depth: number): boolean =>
    lines.some((curve) => !isLevel(curve) && distanceTo(curve, [surface - depth, wall.wide / 2]) <= reach);
  const opens =
    Math.hypot(surface - chain[0].top, chain[0].wide) > surface - 2 * reach || !floorAt(chain[0].top);
  const tip = stages.find((stage) => stage.wide <= reach && Math.abs(stage.bottom - chain[0].top) <= reach);
  const beyond = stages.filter(
    (stage) => stage.top >= wall.bottom - reach && stage.narrow > wall.wide + reach,
  );
  const exit = Math.max(0, ...beyond.map(({ narrow }) => narrow));
  const bothEnds = exit > 0 && Math.abs(exit - chain[0].wide) <= 2 * reach;
  if (!opens || tip || (exit > 0 && !bothEnds && beyond.some(({ bottom }) => bottom > surface))) return null;

  const point = chain.find((stage) => stage.top >= wall.bottom - reach && stage.narrow <= reach);
  const comesOut =
    wall.bottom > surface && Math.hypot(wall.bottom - surface, wall.wide) > surface - 2 * reach;
  const isBlind = !!point || (!comesOut && !bothEnds && floorAt(wall.bottom));
  const endsInBore = !isBlind && wall.bottom < surface;
  const [sink] = isWall(chain[0], reach) ? [] : chain;
  const size = (value: number): number => tidy(value, tolerance);
  const sizes = {
    diameter: size(2 * wall.wide),
    ...(isBlind || endsInBore ? { depth: size(isBlind ? wall.bottom : surface) } : {}),
    ...(point ? { pointAngle: angleOfCone(point) } : {}),
    ...(walls.length > 1
      ? { counterboreDiameter: size(2 * walls[0].wide), counterboreDepth: size(walls[0].bottom) }
      : {}),
    ...(sink && {
      countersinkDiameter: size(
        2 * (sink.narrow + ((sink.wide - sink.narrow) * sink.bottom) / (sink.bottom - sink.top)),
      ),
      countersinkAngle: angleOfCone(sink),
    }),
  };
  return { sizes, bothEnds };
}
