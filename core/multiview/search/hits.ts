import { type Arc, type Curve, isCircle, parameterAtAngle } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';

/**
 * Where a ray goes into and out of material, nearest first, as pairs of a distance and a surface's number. The list is
 * flat because a search makes millions of them.
 */
export type Hits = readonly number[];

export const NO_HITS: Hits = [];

/** A union or a difference along one ray. Material or air that is thinner than `sliver` is dropped. */
export function combined(a: Hits, b: Hits, adds: boolean, sliver: number): Hits {
  if (!b.length) return a;
  if (!a.length) return adds ? b : a;
  const hits: number[] = [];
  let inside = false;
  for (let i = 0, j = 0; i < a.length || j < b.length;) {
    const isOwn = j >= b.length || (i < a.length && a[i] <= b[j]);
    const at = isOwn ? a[i] : b[j];
    const surface = isOwn ? a[i + 1] : b[j + 1];
    if (isOwn) i += 2;
    else j += 2;
    const now: boolean = adds ? !!(i & 2 || j & 2) : !!(i & 2) && !(j & 2);
    if (now === inside) continue;
    inside = now;
    if (hits.length && at - hits[hits.length - 2] < sliver) hits.length -= 2;
    else hits.push(at, surface);
  }
  return hits;
}

/** The index of the first hit past a distance. Material lies at that distance if the index has its second bit set. */
export function firstPast(hits: Hits, distance: number): number {
  let i = 0;
  while (i < hits.length && hits[i] <= distance) i += 2;
  return i;
}

export const isMaterialAt = (hits: Hits, distance: number): boolean => !!(firstPast(hits, distance) & 2);

export function insertHit(hits: number[], at: number, surface: number): void {
  let i = hits.length;
  hits.push(at, surface);
  for (; i && hits[i - 2] > at; i -= 2) {
    hits[i] = hits[i - 2];
    hits[i + 1] = hits[i - 1];
  }
  hits[i] = at;
  hits[i + 1] = surface;
}

/** A ray in a plane. Its direction is a unit. */
export interface FlatRay {
  readonly origin: Point;
  readonly direction: Point;
}

function crossSegment(
  hits: number[],
  a: Point,
  b: Point,
  { origin, direction }: FlatRay,
  surface: number,
): void {
  const sideA = (a[1] - origin[1]) * direction[0] - (a[0] - origin[0]) * direction[1];
  const sideB = (b[1] - origin[1]) * direction[0] - (b[0] - origin[0]) * direction[1];
  if (sideA > 0 === sideB > 0) return;
  const share = sideA / (sideA - sideB);
  const x = a[0] + share * (b[0] - a[0]) - origin[0];
  const y = a[1] + share * (b[1] - a[1]) - origin[1];
  insertHit(hits, x * direction[0] + y * direction[1], surface);
}

function crossArc(hits: number[], arc: Arc, { origin, direction }: FlatRay, surface: number): void {
  const x = origin[0] - arc.centre[0];
  const y = origin[1] - arc.centre[1];
  const nearest = -(x * direction[0] + y * direction[1]);
  const square = arc.radius ** 2 - (x * x + y * y - nearest * nearest);
  if (square <= 0) return;
  for (let sense = -1; sense < 2; sense += 2) {
    const at = nearest + sense * Math.sqrt(square);
    if (isCircle(arc) || parameterAtAngle(arc, Math.atan2(y + at * direction[1], x + at * direction[0])) < 1)
      insertHit(hits, at, surface);
  }
}

/** Puts in where a ray crosses a curve. */
export function crossCurve(hits: number[], curve: Curve, ray: FlatRay, surface: number): void {
  if (curve.kind === 'line') crossSegment(hits, curve.from, curve.to, ray, surface);
  else if (curve.kind === 'arc') crossArc(hits, curve, ray, surface);
  else
    for (let i = 1; i < curve.points.length; i++)
      crossSegment(hits, curve.points[i - 1], curve.points[i], ray, surface);
}

/** Where a ray crosses closed contours. None if it slips through a gap between two curves. */
export function crossingsOf(curves: readonly Curve[], surfaces: readonly number[], ray: FlatRay): Hits {
  const hits: number[] = [];
  for (let i = 0; i < curves.length; i++) crossCurve(hits, curves[i], ray, surfaces[i]);
  return hits.length & 2 ? NO_HITS : hits;
}
