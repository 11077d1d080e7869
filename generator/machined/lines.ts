import { arc, type Curve, line, polygon, spline } from '../../core/geometry/curve.ts';
import { type Point, TURN } from '../../core/geometry/point.ts';
import { mapCurve, scaling } from '../../core/geometry/transform.ts';

export const QUARTER = TURN / 4;

export const rectangle = (left: number, bottom: number, right: number, top: number): Curve[] =>
  polygon([
    [left, bottom],
    [right, bottom],
    [right, top],
    [left, top],
  ]);

export const level = (y: number, from: number, to: number): Curve => line([from, y], [to, y]);
export const upright = (x: number, from: number, to: number): Curve => line([x, from], [x, to]);

export const flipped = (curves: readonly Curve[]): Curve[] =>
  curves.map((curve) => mapCurve(scaling(-1, 1), curve));
const capsized = (curves: readonly Curve[]): Curve[] =>
  curves.map((curve) => mapCurve(scaling(1, -1), curve));

/** The curves and their images on the other side of x = 0. */
export const leftAndRight = (curves: readonly Curve[]): Curve[] => [...curves, ...flipped(curves)];
export const aboveAndBelow = (curves: readonly Curve[]): Curve[] => [...curves, ...capsized(curves)];

/** The centre lines of a circle. */
export const cross = ([x, y]: Point, radius: number): Curve[] => [
  level(y, x - radius - 3, x + radius + 3),
  upright(x, y - radius - 3, y + radius + 3),
];

/** A rectangle about the origin, with round corners. */
export const rounded = (x: number, y: number, radius: number): Curve[] => [
  ...aboveAndBelow([
    level(y, radius - x, x - radius),
    ...leftAndRight([arc([x - radius, y - radius], radius, 0, QUARTER)]),
  ]),
  ...leftAndRight([upright(x, radius - y, y - radius)]),
];

/** A curve through the points that a formula gives over half a turn. */
export const plotted = (at: (angle: number) => Point): Curve =>
  spline(Array.from({ length: 97 }, (_, i) => at((i * Math.PI) / 96)));

/** What a cylinder of `radius` shares with one side of a wider one that it meets square on, from the wider one's axis. */
export function saddleVolume(radius: number, wider: number): number {
  const steps = 2000;
  let volume = 0;
  for (let i = 0.5; i < steps; i++) {
    const angle = (i * Math.PI) / steps;
    volume += 2 * (radius * Math.sin(angle)) ** 2 * Math.sqrt(wider ** 2 - (radius * Math.cos(angle)) ** 2);
  }
  return (volume * Math.PI) / steps;
}
