import { type Arc, circle, line, type Line } from '../../geometry/curve.ts';
import { add, type Point, scale, subtract, unit } from '../../geometry/point.ts';
import {
  areParallel,
  AXES,
  axisOf,
  dot3,
  drop,
  forwards,
  moved,
  normalOf,
  type Plane,
  type Point3,
  scale3,
  squareTo,
} from '../../geometry/space.ts';
import { EXACT, NOISE, PARALLEL } from '../../geometry/tolerance.ts';
import { type Bounds, boundsAround, triple } from './bounds.ts';

/** An endless analytic surface that faces of the part may lie on. */
export type Surface = Flat | Turned;

export interface Flat {
  readonly kind: 'plane';
  readonly normal: Point3;
  readonly offset: number;
}

/** A profile turned about its frame's x axis. The profile's points are (along the axis, radius). */
export interface Turned {
  readonly kind: 'cylinder' | 'cone' | 'sphere' | 'torus';
  readonly frame: Plane;
  /** A unit length of an endless line, or a whole circle. */
  readonly profile: Line | Arc;
}

export const areSquare = (a: Point3, b: Point3): boolean => Math.abs(dot3(a, b)) < PARALLEL;

/** The same frame for the same line, however that is given. */
export function frameAlong(through: Point3, direction: Point3): Plane {
  const x = AXES[axisOf(direction)] ?? forwards(direction);
  return { origin: moved(through, x, -dot3(through, x)), x, y: squareTo(x) };
}

export function flatThrough(point: Point3, direction: Point3): Flat {
  const normal = forwards(direction);
  return { kind: 'plane', normal, offset: dot3(normal, point) };
}

export function turnedFrom(frame: Plane, profile: Line | Arc): Turned {
  if (profile.kind === 'arc') {
    const kind = Math.abs(profile.centre[1]) < NOISE ? 'sphere' : 'torus';
    return { kind, frame, profile: circle(profile.centre, profile.radius) };
  }
  const along = unit(subtract(profile.to, profile.from));
  const kind = Math.abs(along[1]) < NOISE ? 'cylinder' : 'cone';
  return { kind, frame, profile: line(profile.from, add(profile.from, scale(along, along[0] < 0 ? -1 : 1))) };
}

export const cylinderAbout = (frame: Plane, radius: number): Turned =>
  turnedFrom(frame, line([0, radius], [1, radius]));

export const sphereAbout = (centre: Point3, radius: number): Turned =>
  turnedFrom(frameAlong(centre, AXES[2]), circle([centre[2], 0], radius));

/** A point as (along the frame's axis, radius). */
export function meridianOf({ origin, x }: Plane, point: Point3): Point {
  const a = point[0] - origin[0];
  const b = point[1] - origin[1];
  const c = point[2] - origin[2];
  const along = a * x[0] + b * x[1] + c * x[2];
  return [along, Math.sqrt(Math.max(0, a * a + b * b + c * c - along * along))];
}

export const radialAt = (frame: Plane, angle: number): Point3 =>
  moved(scale3(frame.y, Math.cos(angle)), normalOf(frame), Math.sin(angle));

export function turnedTo({ origin, x, y }: Plane, at: Point, angle: number): Point3 {
  const out = at[1] * Math.cos(angle);
  const round = at[1] * Math.sin(angle);
  return [
    origin[0] + x[0] * at[0] + y[0] * out + (x[1] * y[2] - x[2] * y[1]) * round,
    origin[1] + x[1] * at[0] + y[1] * out + (x[2] * y[0] - x[0] * y[2]) * round,
    origin[2] + x[2] * at[0] + y[2] * out + (x[0] * y[1] - x[1] * y[0]) * round,
  ];
}

/** The signed distance from an endless line (positive on its left) or a whole circle (positive outside). */
export function gapFrom(curve: Line | Arc, point: Point): number {
  if (curve.kind === 'arc')
    return Math.sqrt((point[0] - curve.centre[0]) ** 2 + (point[1] - curve.centre[1]) ** 2) - curve.radius;
  const { from, to } = curve;
  const u = to[0] - from[0];
  const v = to[1] - from[1];
  return (u * (point[1] - from[1]) - v * (point[0] - from[0])) / Math.sqrt(u * u + v * v);
}

/** The signed distance from the surface, positive on its normal's side. */
export function gapTo(surface: Surface, point: Point3): number {
  if (surface.kind === 'plane') return dot3(surface.normal, point) - surface.offset;
  return gapFrom(surface.profile, meridianOf(surface.frame, point));
}

export function normalAt(surface: Surface, point: Point3): Point3 {
  if (surface.kind === 'plane') return surface.normal;
  const { frame, profile } = surface;
  const { origin, x } = frame;
  const at = meridianOf(frame, point);
  const axial = profile.kind === 'arc' ? at[0] - profile.centre[0] : profile.from[1] - profile.to[1];
  const radial = profile.kind === 'arc' ? at[1] - profile.centre[1] : profile.to[0] - profile.from[0];
  const length = Math.sqrt(axial * axial + radial * radial) || 1;
  const out = at[1] > EXACT ? radial / length / at[1] : 0;
  const along = axial / length - at[0] * out;
  return [
    x[0] * along + (point[0] - origin[0]) * out,
    x[1] * along + (point[1] - origin[1]) * out,
    x[2] * along + (point[2] - origin[2]) * out,
  ];
}

/** A cylinder's or a sphere's radius, or a torus's smaller one. */
export const radiusOf = ({ profile }: Turned): number =>
  profile.kind === 'arc' ? profile.radius : profile.from[1];

export const centreOfSphere = ({ frame, profile }: Turned): Point3 =>
  moved(frame.origin, frame.x, profile.kind === 'arc' ? profile.centre[0] : 0);

/** The endless line or circle that a surface is seen as, where it runs square through the plane. */
export function traceOn(surface: Surface, plane: Plane): Line | Arc | null {
  const sight = normalOf(plane);
  if (surface.kind === 'cylinder')
    return areParallel(surface.frame.x, sight)
      ? circle(drop(plane, surface.frame.origin), radiusOf(surface))
      : null;
  if (surface.kind !== 'plane' || !areSquare(surface.normal, sight)) return null;
  const from = drop(plane, moved(plane.origin, surface.normal, -gapTo(surface, plane.origin)));
  return line(from, add(from, unit([dot3(surface.normal, plane.y), -dot3(surface.normal, plane.x)])));
}

/** The profile that gives a surface when it is turned about the frame's axis, if there is one. */
export function profileAbout(surface: Surface, frame: Plane, tolerance: number): Line | Arc | null {
  if (surface.kind === 'plane') {
    if (!areParallel(surface.normal, frame.x)) return null;
    const along = -gapTo(surface, frame.origin) / dot3(surface.normal, frame.x);
    return line([along, 0], [along, 1]);
  }
  if (surface.kind === 'sphere') {
    const [along, off] = meridianOf(frame, centreOfSphere(surface));
    return off < tolerance ? circle([along, 0], radiusOf(surface)) : null;
  }
  return areCoaxial(surface.frame, frame, tolerance) ? surface.profile : null;
}

/** For frames from `frameAlong`. */
export const areCoaxial = (a: Plane, b: Plane, tolerance: number): boolean =>
  areParallel(a.x, b.x) && meridianOf(a, b.origin)[1] < tolerance;

export const mirrored = (point: Point3, mirror: Flat): Point3 =>
  moved(point, mirror.normal, -2 * gapTo(mirror, point));

/** The bounds of what lies within `radius` of a stretch of an axis. */
export function boundsOfDrum(
  { frame }: Pick<Turned, 'frame'>,
  from: number,
  to: number,
  radius: number,
): Bounds {
  const { min, max } = boundsAround([from, to].map((along) => moved(frame.origin, frame.x, along)));
  const reach = frame.x.map((share) => radius * Math.sqrt(Math.max(0, 1 - share * share)));
  return { min: triple((i) => min[i] - reach[i]), max: triple((i) => max[i] + reach[i]) };
}

/** Whether a straight sweep in this direction leaves the surface as a wall or as an end. */
export const followsSweep = (surface: Surface, direction: Point3): boolean =>
  surface.kind === 'plane'
    ? areSquare(surface.normal, direction) || areParallel(surface.normal, direction)
    : surface.kind === 'cylinder' && areParallel(surface.frame.x, direction);
