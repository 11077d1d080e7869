import { add, lerp, type Point, polar, TURN } from '../../geometry/point.ts';
import { dot3, drop, lift, planeAcross, type Point3, scale3, subtract3 } from '../../geometry/space.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import { meridianOf, radialAt, type Surface, type Turned, turnedTo } from './surface.ts';

/** A flat map of a plane, or of a turned surface between its seams. It keeps lengths nearly, and a pole is one point. */
export interface Chart {
  readonly flatten: (point: Point3) => Point;
  readonly raise: (point: Point) => Point3;
  /** 1 where it shows the surface from the side that the normal points to, otherwise -1. */
  readonly sense: number;
  readonly covers: (point: Point3, tolerance: number) => boolean;
}

const EIGHTH = TURN / 8;
const MIDDLES = [1, 3, 5, 7].map((eighths) => eighths * EIGHTH);

function chartOf({ frame, profile }: Turned, turn: number, bend: number): Chart {
  const [out, round] = [radialAt(frame, turn), radialAt(frame, turn + 2 * EIGHTH)];
  const facing = polar(bend);
  const alongProfile = (at: Point): number => {
    if (profile.kind === 'line') {
      const { from, to } = profile;
      return (at[0] - from[0]) * (to[0] - from[0]) + (at[1] - from[1]) * (to[1] - from[1]);
    }
    const x = at[0] - profile.centre[0];
    const y = at[1] - profile.centre[1];
    return profile.radius * Math.atan2(y * facing[0] - x * facing[1], x * facing[0] + y * facing[1]);
  };
  const { origin } = frame;
  const flatten = (point: Point3): Point => {
    const offset = subtract3(point, origin);
    const at = meridianOf(frame, point);
    return [at[1] * Math.atan2(dot3(offset, round), dot3(offset, out)), alongProfile(at)];
  };
  return {
    flatten,
    sense: profile.kind === 'line' ? 1 : -1,
    raise: (place) => {
      const v = place[1];
      const at =
        profile.kind === 'line'
          ? lerp(profile.from, profile.to, v)
          : add(profile.centre, polar(bend + v / profile.radius, profile.radius));
      return turnedTo(frame, at, turn + place[0] / Math.max(at[1], NOISE));
    },
    covers: (point, tolerance) => {
      const place = flatten(point);
      if (Math.abs(place[0]) > EIGHTH * meridianOf(frame, point)[1] + tolerance) return false;
      return profile.kind === 'line' || Math.abs(place[1]) <= EIGHTH * profile.radius + tolerance;
    },
  };
}

export function chartsOf(surface: Surface): Chart[] {
  if (surface.kind === 'plane') {
    const plane = planeAcross(surface.normal, scale3(surface.normal, surface.offset));
    return [
      {
        flatten: (point) => drop(plane, point),
        raise: (point) => lift(plane, point),
        sense: 1,
        covers: () => true,
      },
    ];
  }
  const bends = MIDDLES.slice(0, { cylinder: 1, cone: 1, sphere: 2, torus: 4 }[surface.kind]);
  return MIDDLES.flatMap((turn) => bends.map((bend) => chartOf(surface, turn, bend)));
}
