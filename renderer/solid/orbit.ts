import { type Point, radians } from '../../core/geometry/point.ts';
import { boxAround, centreOf, heightOf, widthOf } from '../../core/geometry/box.ts';
import { drop, lift, type Plane, type Point3 } from '../../core/geometry/space.ts';
import type { Size } from '../design/size.ts';

/** The axis that points up in the main view: y for a shaft, which lies as it is drawn, and z for other parts. */
export type Up = 'y' | 'z';

/** Where the viewer stands, in radians. At 0 and 0 they look at the front. */
export interface Bearing {
  readonly azimuth: number;
  readonly elevation: number;
}

/** A parallel projection, as on a drawing. */
export interface Orbit extends Bearing, Size {
  readonly up: Up;
  readonly target: Point3;
  /** CSS pixels to the millimetre. */
  readonly zoom: number;
}

const bearing = (azimuth: number, elevation: number): Bearing => ({
  azimuth: radians(azimuth),
  elevation: radians(elevation),
});

export const BEARINGS = {
  isometric: { azimuth: radians(45), elevation: Math.atan(Math.SQRT1_2) },
  front: bearing(0, 0),
  top: bearing(0, 90),
  right: bearing(90, 0),
  back: bearing(180, 0),
  bottom: bearing(0, -90),
  left: bearing(-90, 0),
} as const;

/** Nearer to the front than the isometric view, so that a solid is easily matched with its main view. */
export const FIRST_BEARING = bearing(28, 24);

/** Radians to a pixel of dragging. */
const TURNING = 0.008;
/** The share of the canvas that a fitted solid takes. */
const FILLING = 0.74;

/** The screen's plane through the target: x to the right, y up, and the normal towards the viewer. */
export function planeOf({ azimuth, elevation, up, target }: Bearing & Pick<Orbit, 'up' | 'target'>): Plane {
  const [cos, sin, rise] = [Math.cos(azimuth), Math.sin(azimuth), Math.sin(elevation)];
  const direction = (right: number, away: number, high: number): Point3 =>
    up === 'z' ? [right, away, high] : [right, high, -away];
  return {
    origin: target,
    x: direction(cos, sin, 0),
    y: direction(-sin * rise, cos * rise, Math.cos(elevation)),
  };
}

export function toScreen(orbit: Orbit, point: Point3): Point {
  const [x, y] = drop(planeOf(orbit), point);
  return [orbit.width / 2 + x * orbit.zoom, orbit.height / 2 - y * orbit.zoom];
}

/** The point under a pixel, in the screen's plane. */
export const underPixel = (orbit: Orbit, [x, y]: Point): Point3 =>
  lift(planeOf(orbit), [(x - orbit.width / 2) / orbit.zoom, (orbit.height / 2 - y) / orbit.zoom]);

export function fitted(
  size: Size,
  from: Bearing & { up: Up },
  centre: Point3,
  points: readonly Point3[],
): Orbit {
  const plane = planeOf({ ...from, target: centre });
  const box = boxAround(points.length ? points.map((point) => drop(plane, point)) : [[0, 0]]);
  const zoom = FILLING * Math.min(size.width / widthOf(box), size.height / heightOf(box));
  return {
    ...from,
    ...size,
    target: lift(plane, centreOf(box)),
    zoom: Number.isFinite(zoom) && zoom ? zoom : 1,
  };
}

export const turned = (orbit: Orbit, [x, y]: Point): Orbit => ({
  ...orbit,
  azimuth: orbit.azimuth - x * TURNING,
  elevation: Math.max(-Math.PI / 2, Math.min(Math.PI / 2, orbit.elevation + y * TURNING)),
});

export const panned = (orbit: Orbit, [x, y]: Point): Orbit => ({
  ...orbit,
  target: underPixel(orbit, [orbit.width / 2 - x, orbit.height / 2 - y]),
});

/** What lies under `pivot` stays there. */
export function zoomed(orbit: Orbit, factor: number, pivot: Point): Orbit {
  const closer = { ...orbit, zoom: Math.max(1e-3, Math.min(1e4, orbit.zoom * factor)) };
  const [x, y] = toScreen(closer, underPixel(orbit, pivot));
  return panned(closer, [pivot[0] - x, pivot[1] - y]);
}
