/** A place or a direction in the plane. */
export type Point = readonly [x: number, y: number];

export const TURN = 2 * Math.PI;

export const add = (a: Point, b: Point): Point => [a[0] + b[0], a[1] + b[1]];
export const subtract = (a: Point, b: Point): Point => [a[0] - b[0], a[1] - b[1]];
export const scale = (a: Point, factor: number): Point => [a[0] * factor, a[1] * factor];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const norm = (a: Point): number => Math.sqrt(a[0] * a[0] + a[1] * a[1]);
export const distance = (a: Point, b: Point): number => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
export const unit = (a: Point): Point => scale(a, 1 / (norm(a) || 1));
/** `a` turned a quarter anticlockwise. */
export const perpendicular = (a: Point): Point => [-a[1], a[0]];
export const lerp = (a: Point, b: Point, t: number): Point => [
  a[0] + (b[0] - a[0]) * t,
  a[1] + (b[1] - a[1]) * t,
];
export const midpoint = (a: Point, b: Point): Point => lerp(a, b, 0.5);
export const angleOf = (a: Point): number => Math.atan2(a[1], a[0]);
export const polar = (angle: number, radius = 1): Point => [
  radius * Math.cos(angle),
  radius * Math.sin(angle),
];
/** The same angle, from 0 up to a turn. */
export const wrapAngle = (angle: number): number => ((angle % TURN) + TURN) % TURN;
export const radians = (angle: number): number => (angle * Math.PI) / 180;
export const degrees = (angle: number): number => (angle * 180) / Math.PI;
