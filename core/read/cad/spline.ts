import { boxAround, diagonalOf } from '../../geometry/box.ts';
import { type Curve, distanceTo, line } from '../../geometry/curve.ts';
import { add, distance, norm, type Point, scale, subtract, unit } from '../../geometry/point.ts';
import { NOISE } from '../../geometry/tolerance.ts';
import { simplestThrough } from '../simplest.ts';
import { linesThrough } from './shapes.ts';

export interface SplineData {
  readonly degree: number;
  readonly knots: readonly number[];
  readonly controls: readonly Point[];
  /** Empty unless it is rational. */
  readonly weights: readonly number[];
  /** Used where there are no control points. */
  readonly fits: readonly Point[];
  readonly startTangent?: Point;
  readonly endTangent?: Point;
  readonly closed: boolean;
}

/** How far a chord may leave the spline, as a share of the spline's extent. */
const DEVIATION = 2e-5;
/** An S passes through its chord, so a span is halved whatever its middle shows. */
const FEWEST_HALVINGS = 3;
const MOST_HALVINGS = 7;
/** AutoCAD's own limit is 25. */
const HIGHEST_DEGREE = 25;

/** One curve, or one for each piece where the spline has corners. */
export function splineCurves(data: SplineData): Curve[] {
  const { degree, controls } = data;
  if (controls.length < 2) return data.fits.length < 2 ? [] : splineCurves(interpolating(data));
  if (!Number.isInteger(degree) || degree < 2 || degree > HIGHEST_DEGREE || controls.length <= degree)
    return linesThrough(controls);
  const knots = data.knots.length === controls.length + degree + 1 ? data.knots : clampedKnots(data);
  const reach = DEVIATION * diagonalOf(boxAround(controls));
  const pieces: Point[][] = [];
  for (let span = degree; span < controls.length; span++) {
    if (!(knots[span + 1] - knots[span] > NOISE)) continue;
    const at = (t: number): Point => deBoor(data, knots, span, t);
    if (!pieces.length || hasCorner(data, knots, span)) pieces.push([at(knots[span])]);
    sample(at, knots[span], knots[span + 1], reach, pieces[pieces.length - 1]);
  }
  return pieces.map((points) => simplestThrough(points));
}

function hasCorner({ degree, controls }: SplineData, knots: readonly number[], span: number): boolean {
  if (span === degree || knots[span] - knots[span - degree + 1] > NOISE) return false;
  const [before, at, after] = controls.slice(span - degree - 1, span - degree + 2);
  return distance(unit(subtract(at, before)), unit(subtract(after, at))) > 0.05;
}

const clampedKnots = ({ degree, controls }: SplineData): number[] =>
  Array.from({ length: controls.length + degree + 1 }, (_, i) =>
    Math.max(0, Math.min(controls.length - degree, i - degree)),
  );

function deBoor(data: SplineData, knots: readonly number[], span: number, t: number): Point {
  const { degree, controls, weights } = data;
  const first = span - degree;
  // Weighted x, weighted y and the weight, for each control point of the span.
  const row: number[] = [];
  for (let i = first; i <= span; i++) {
    const weight = weights[i] || 1;
    row.push(controls[i][0] * weight, controls[i][1] * weight, weight);
  }
  for (let level = 1; level <= degree; level++)
    for (let i = degree; i >= level; i--) {
      const share = (t - knots[first + i]) / (knots[span + 1 + i - level] - knots[first + i]);
      for (let at = 3 * i; at < 3 * i + 3; at++) row[at] = row[at - 3] * (1 - share) + row[at] * share;
    }
  const last = 3 * degree;
  return [row[last] / row[last + 2], row[last + 1] / row[last + 2]];
}

/** Adds the points after `from`, up to `to`. */
function sample(at: (t: number) => Point, from: number, to: number, reach: number, points: Point[]): void {
  const halve = (start: number, end: number, last: Point, depth: number): void => {
    const middle = at((start + end) / 2);
    const isClose =
      depth >= FEWEST_HALVINGS && !(distanceTo(line(points[points.length - 1], last), middle) > reach);
    if (isClose || depth >= MOST_HALVINGS) return void points.push(last);
    halve(start, (start + end) / 2, middle, depth + 1);
    halve((start + end) / 2, end, last, depth + 1);
  };
  halve(from, to, at(to), 0);
}

/** The cubic through the fit points, with knots spaced by chord length, as CAD draws it. */
function interpolating(data: SplineData): SplineData {
  const given = data.closed ? [...data.fits, data.fits[0]] : data.fits;
  const points = given.filter((point, i) => !i || distance(given[i - 1], point) > NOISE);
  if (points.length < 2) return { ...data, controls: [], fits: [] };
  const steps = points.slice(1).map((point, i) => distance(points[i], point));
  const seam = data.closed ? subtract(points[1], points[points.length - 2]) : undefined;
  const [start, end] = [data.startTangent, data.endTangent].map((tangent) =>
    tangent && norm(tangent) ? unit(tangent) : seam && unit(seam),
  );
  const slopes = slopesAt(points, steps, start, end);
  const controls = [points[0]];
  const knots = [0, 0, 0, 0];
  steps.forEach((step, i) => {
    controls.push(
      add(points[i], scale(slopes[i], step / 3)),
      subtract(points[i + 1], scale(slopes[i + 1], step / 3)),
      points[i + 1],
    );
    knots.push(i + 1, i + 1, i + 1);
  });
  return { ...data, degree: 3, controls, weights: [], knots: [...knots, steps.length] };
}

/** Solves the tridiagonal system that makes curvature continuous. An end with no tangent is straight. */
function slopesAt(points: readonly Point[], steps: readonly number[], start?: Point, end?: Point): Point[] {
  const last = steps.length;
  const chord = (i: number): Point => scale(subtract(points[i + 1], points[i]), 3 / steps[i]);
  const rowAt = (i: number): [below: number, on: number, above: number, right: Point] => {
    if (i === 0) return start ? [0, 1, 0, start] : [0, 2, 1, chord(0)];
    if (i === last) return end ? [0, 1, 0, end] : [1, 2, 0, chord(last - 1)];
    const right = add(scale(chord(i - 1), steps[i]), scale(chord(i), steps[i - 1]));
    return [steps[i], 2 * (steps[i - 1] + steps[i]), steps[i - 1], right];
  };
  const factors: number[] = [];
  const slopes: Point[] = [];
  for (let i = 0; i <= last; i++) {
    const [below, on, above, right] = rowAt(i);
    const pivot = on - below * (factors[i - 1] ?? 0);
    factors.push(above / pivot);
    slopes.push(scale(subtract(right, scale(slopes[i - 1] ?? [0, 0], below)), 1 / pivot));
  }
  for (let i = last - 1; i >= 0; i--) slopes[i] = subtract(slopes[i], scale(slopes[i + 1], factors[i]));
  return slopes;
}
