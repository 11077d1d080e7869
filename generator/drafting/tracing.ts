import { type Curve, distanceTo, line, spline } from '../../core/geometry/curve.ts';
import { arcThrough } from '../../core/geometry/fit.ts';
import {
  add,
  distance,
  lerp,
  perpendicular,
  type Point,
  scale,
  subtract,
  unit,
} from '../../core/geometry/point.ts';
import { EXACT } from '../../core/geometry/tolerance.ts';
import { mapCurve, scaling } from '../../core/geometry/transform.ts';
import type { Random } from '../random.ts';

const SPANS = 24;

/** The simplest curve through `pointOf` from 0 to 1. A drafter who simplifies uses compasses for any of them. */
export function traced(pointOf: (t: number) => Point, simplified = false): Curve {
  const points = Array.from({ length: SPANS + 1 }, (_, i) => pointOf(i / SPANS));
  const follows = (curve: Curve): boolean => points.every((point) => distanceTo(curve, point) < 100 * EXACT);
  const chord = line(points[0], points[SPANS]);
  if (follows(chord)) return chord;
  if (distance(chord.from, chord.to) < EXACT) return spline(points);
  const round = arcThrough(chord.from, points[SPANS / 2], chord.to);
  return simplified || follows(round) ? round : spline(points);
}

/** The graph of a function that is smooth between each stop and the next. */
export function graphOf(
  heightAt: (x: number) => number,
  stops: readonly number[],
  simplified: boolean,
): Curve[] {
  const xs = stops.toSorted((a, b) => a - b).filter((x, i, all) => !i || x - all[i - 1] > EXACT);
  return xs.slice(1).map((to, i) =>
    traced((t) => {
      // Denser towards the ends, where such graphs are steep.
      const x = xs[i] + ((to - xs[i]) * (1 - Math.cos(Math.PI * t))) / 2;
      return [x, heightAt(x)];
    }, simplified),
  );
}

export const mirrored = (curves: readonly Curve[], side = -1): Curve[] =>
  curves.map((curve) => mapCurve(scaling(1, side), curve));

export const onBothSides = (curves: readonly Curve[]): Curve[] => [...curves, ...mirrored(curves)];

/** A freehand line along these corners, which strays by less than `sway`. */
export function freehand(random: Random, corners: readonly Point[], sway: number): Curve {
  let points: Point[] = corners.slice(1).flatMap((to, i) => {
    const from = corners[i];
    const across = scale(perpendicular(unit(subtract(to, from))), random.pick([sway, -sway]));
    const waves = [0.12, 0.37, 0.63, 0.88].map((t, k) =>
      add(lerp(from, to, t), scale(across, [0, 1, -1, 0][k] * random.between(0.6, 1))),
    );
    return [...(i ? [] : [from]), ...waves, to];
  });
  // Chaikin's corner cutting.
  for (let round = 0; round < 2; round++) {
    const last = points;
    const cut = last.slice(1).flatMap((to, i) => [lerp(last[i], to, 0.25), lerp(last[i], to, 0.75)]);
    points = [last[0], ...cut, last[last.length - 1]];
  }
  return spline(points);
}
