import { add, angleOf, dot, lerp, type Point, polar, subtract, TURN } from '../geometry/point.ts';
import { dot3, drop, lift, type Point3, scale3, subtract3 } from '../geometry/space.ts';
import { NOISE } from '../geometry/tolerance.ts';
import { meridianOf, planeAcross, radialAt, type Surface, type Turned, turnedTo } from './surface.ts';

/** A flat map of a plane, or of a turned surface between its seams. It keeps lengths nearly, and a pole is one point. */
export interface Chart {
  readonly flatten: (point: Point3) => Point;
  readonly raise: (point: Point) => Point3;
  readonly covers: (point: Point3, tolerance: number) => boolean;
}

const EIGHTH = TURN / 8;
const MIDDLES = [1, 3, 5, 7].map((eighths) => eighths * EIGHTH);

function chartOf({ frame, profile }: Turned, turn: number, bend: number): Chart {
  const [out, round] = [radialAt(frame, turn), radialAt(frame, turn + 2 * EIGHTH)];
  const facing = polar(bend);
  const alongProfile = (at: Point): number => {
    if (profile.kind === 'line') return dot(subtract(at, profile.from), subtract(profile.to, profile.from));
    const [x, y] = subtract(at, profile.centre);
    return profile.radius * angleOf([x * facing[0] + y * facing[1], y * facing[0] - x * facing[1]]);
  };
  const flatten = (point: Point3): Point => {
    const [offset, at] = [subtract3(point, frame.origin), meridianOf(frame, point)];
    return [at[1] * Math.atan2(dot3(offset, round), dot3(offset, out)), alongProfile(at)];
  };
  return {
    flatten,
    raise: ([u, v]) => {
      const at =
        profile.kind === 'line'
          ? lerp(profile.from, profile.to, v)
          : add(profile.centre, polar(bend + v / profile.radius, profile.radius));
      return turnedTo(frame, at, turn + u / Math.max(at[1], NOISE));
    },
    covers: (point, tolerance) => {
      const [u, v] = flatten(point);
      if (Math.abs(u) > EIGHTH * meridianOf(frame, point)[1] + tolerance) return false;
      return profile.kind === 'line' || Math.abs(v) <= EIGHTH * profile.radius + tolerance;
    },
  };
}

export function chartsOf(surface: Surface): Chart[] {
  if (surface.kind === 'plane') {
    const plane = planeAcross(surface.normal, scale3(surface.normal, surface.offset));
    return [
      { flatten: (point) => drop(plane, point), raise: (point) => lift(plane, point), covers: () => true },
    ];
  }
  const bends = MIDDLES.slice(0, { cylinder: 1, cone: 1, sphere: 2, torus: 4 }[surface.kind]);
  return MIDDLES.flatMap((turn) => bends.map((bend) => chartOf(surface, turn, bend)));
}
