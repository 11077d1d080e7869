import { arc, type Curve, flatten, line, spline } from './curve.ts';
import { angleOf, dot, norm, type Point, polar } from './point.ts';
import { EXACT } from './tolerance.ts';

/** An affine map: where the x axis, the y axis and the origin go. */
export interface Transform {
  readonly x: Point;
  readonly y: Point;
  readonly origin: Point;
}

/** An arc stretched into an ellipse keeps within this share of its radius. */
const ELLIPSE_DEVIATION = 5e-5;

export const IDENTITY: Transform = { x: [1, 0], y: [0, 1], origin: [0, 0] };

export const translation = (origin: Point): Transform => ({ ...IDENTITY, origin });
export const scaling = (x: number, y = x): Transform => ({ x: [x, 0], y: [0, y], origin: [0, 0] });

export function rotation(angle: number): Transform {
  const [cos, sin] = polar(angle);
  return { x: [cos, sin], y: [-sin, cos], origin: [0, 0] };
}

export const determinantOf = ({ x, y }: Transform): number => x[0] * y[1] - x[1] * y[0];

export const mapDirection = ({ x, y }: Transform, along: Point): Point => [
  x[0] * along[0] + y[0] * along[1],
  x[1] * along[0] + y[1] * along[1],
];

export const mapPoint = ({ x, y, origin }: Transform, point: Point): Point => [
  origin[0] + x[0] * point[0] + y[0] * point[1],
  origin[1] + x[1] * point[0] + y[1] * point[1],
];

/** The transforms applied one after another, from the first. */
export const inTurn = (...steps: readonly Transform[]): Transform =>
  steps.reduce((done, next) => ({
    x: mapDirection(next, done.x),
    y: mapDirection(next, done.y),
    origin: mapPoint(next, done.origin),
  }));

export function inverse(transform: Transform): Transform {
  const { x, y, origin } = transform;
  const d = determinantOf(transform);
  const linear: Transform = { x: [y[1] / d, -x[1] / d], y: [-y[0] / d, x[0] / d], origin: [0, 0] };
  return inTurn(translation([-origin[0], -origin[1]]), linear);
}

/** A mirrored arc changes its sense, and an unevenly stretched one becomes a spline. */
export function mapCurve(transform: Transform, curve: Curve): Curve {
  if (curve.kind === 'line') return line(mapPoint(transform, curve.from), mapPoint(transform, curve.to));
  const stretch = norm(transform.x);
  const keepsCircles =
    Math.abs(norm(transform.y) / stretch - 1) < EXACT &&
    Math.abs(dot(transform.x, transform.y)) < EXACT * stretch ** 2;
  if (curve.kind === 'arc' && keepsCircles) {
    const start = angleOf(mapDirection(transform, polar(curve.start)));
    const sweep = curve.sweep * Math.sign(determinantOf(transform));
    return arc(mapPoint(transform, curve.centre), curve.radius * stretch, start, sweep);
  }
  const points = curve.kind === 'arc' ? flatten(curve, curve.radius * ELLIPSE_DEVIATION) : curve.points;
  return spline(points.map((point) => mapPoint(transform, point)));
}
