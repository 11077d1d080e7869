import { type Box, holds } from '../../core/geometry/box.ts';
import { circle, type Curve, parameterAtAngle } from '../../core/geometry/curve.ts';
import { angleOf, cross, dot, norm, type Point, subtract } from '../../core/geometry/point.ts';
import { boxOfCurves, type Contour, contourHolds } from '../../core/geometry/region.ts';
import {
  dot3,
  drop,
  moved,
  normalOf,
  type Plane,
  type Point3,
  subtract3,
} from '../../core/geometry/space.ts';

/** A contour swept along its plane's normal, which adds material or cuts it away. */
export interface Sweep {
  readonly cuts: boolean;
  readonly plane: Plane;
  readonly normal: Point3;
  readonly contour: Contour;
  readonly height: number;
  /** Of a cylinder or a cone, whose contour is a circle round the origin: at its foot and its top. */
  readonly radii?: readonly [number, number];
  readonly box: Box;
}

/** Each sweep is applied to what the earlier ones left. */
export type Material = readonly Sweep[];

export function prism(cuts: boolean, plane: Plane, contour: Contour, height: number): Sweep {
  return { cuts, plane, normal: normalOf(plane), contour, height, box: boxOfCurves(contour) };
}

export function frustum(
  cuts: boolean,
  plane: Plane,
  radii: readonly [number, number],
  height: number,
): Sweep {
  return { ...prism(cuts, plane, [circle([0, 0], Math.max(...radii))], height), radii };
}

function isIn({ plane, normal, contour, height, radii, box }: Sweep, point: Point3): boolean {
  const up = dot3(subtract3(point, plane.origin), normal);
  if (up < 0 || up > height) return false;
  const at = drop(plane, point);
  if (radii) return norm(at) < radii[0] + ((radii[1] - radii[0]) * up) / height;
  return holds(box, at) && contourHolds(contour, at);
}

export function isMaterial(material: Material, point: Point3): boolean {
  for (let i = material.length - 1; i >= 0; i--) if (isIn(material[i], point)) return !material[i].cuts;
  return false;
}

/** Millimetres: two crossings that are nearer than this are one. */
const SAME = 1e-7;

function rootsOf(a: number, half: number, c: number): number[] {
  const root = Math.sqrt(half * half - a * c);
  return Math.abs(a) > SAME && root > 0 ? [(-half - root) / a, (-half + root) / a] : [];
}

/** How far along an endless line it crosses a curve. */
export function crossingsOf(curve: Curve, from: Point, along: Point): number[] {
  if (curve.kind === 'spline') return [];
  if (curve.kind === 'line') {
    const [side, start] = [subtract(curve.to, curve.from), subtract(curve.from, from)];
    const share = cross(start, along) / cross(along, side);
    return share >= 0 && share <= 1 ? [cross(start, side) / cross(along, side)] : [];
  }
  const off = subtract(from, curve.centre);
  return rootsOf(dot(along, along), dot(off, along), dot(off, off) - curve.radius ** 2).filter(
    (t) => parameterAtAngle(curve, angleOf([off[0] + t * along[0], off[1] + t * along[1]])) <= 1,
  );
}

/** Where a ray may enter or leave a sweep. Null where it passes by. */
function stopsOf(sweep: Sweep, origin: Point3, direction: Point3): number[] | null {
  const { plane, normal, contour, height, radii } = sweep;
  const from = drop(plane, origin);
  const along: Point = [dot3(direction, plane.x), dot3(direction, plane.y)];
  const [up, rise] = [dot3(subtract3(origin, plane.origin), normal), dot3(direction, normal)];
  const isLevel = Math.abs(rise) < SAME;
  if (isLevel && (up < 0 || up > height)) return null;
  const ends = isLevel ? [] : [-up / rise, (height - up) / rise];
  if (norm(along) < SAME && !holds(sweep.box, from)) return null;
  if (!radii) return [...ends, ...contour.flatMap((curve) => crossingsOf(curve, from, along))];
  const slope = (radii[1] - radii[0]) / height;
  const [radius, growth] = [radii[0] + slope * up, slope * rise];
  const sides = rootsOf(
    dot(along, along) - growth ** 2,
    dot(from, along) - radius * growth,
    dot(from, from) - radius ** 2,
  );
  return sides.length || norm(along) < SAME ? [...ends, ...sides] : null;
}

/** The stretches of a ray that run through material. */
export function stretchesOf(material: Material, origin: Point3, direction: Point3): [number, number][] {
  const [met, stops]: [Sweep[], number[]] = [[], [0]];
  for (const sweep of material) {
    const own = stopsOf(sweep, origin, direction);
    if (!own) continue;
    met.push(sweep);
    for (const stop of own) if (stop > 0) stops.push(stop);
  }
  stops.sort((a, b) => a - b);
  const stretches: [number, number][] = [];
  for (let i = 1; i < stops.length; i++) {
    const [from, to] = [stops[i - 1], stops[i]];
    if (to - from < SAME || !isMaterial(met, moved(origin, direction, (from + to) / 2))) continue;
    const last = stretches.at(-1);
    if (last && from - last[1] < SAME) last[1] = to;
    else stretches.push([from, to]);
  }
  return stretches;
}
