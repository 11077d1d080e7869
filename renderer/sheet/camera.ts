import { type Box, centreOf, heightOf, widthOf } from '../../core/geometry/box.ts';
import type { Point } from '../../core/geometry/point.ts';
import type { Size } from '../design/size.ts';

/** What of the sheet a canvas shows. The sheet's y runs up, and the screen's down. */
export interface Camera extends Size {
  readonly centre: Point;
  /** CSS pixels to the millimetre. */
  readonly zoom: number;
}

/** From a kilometre in ten pixels to a micrometre in ten. */
const [LEAST_ZOOM, MOST_ZOOM] = [1e-5, 1e4];

const bounded = (zoom: number): number => Math.max(LEAST_ZOOM, Math.min(MOST_ZOOM, zoom));

export const toScreen = ({ centre, zoom, width, height }: Camera, [x, y]: Point): Point => [
  width / 2 + (x - centre[0]) * zoom,
  height / 2 - (y - centre[1]) * zoom,
];

export const toSheet = ({ centre, zoom, width, height }: Camera, [x, y]: Point): Point => [
  centre[0] + (x - width / 2) / zoom,
  centre[1] - (y - height / 2) / zoom,
];

export function boxInSight(camera: Camera): Box {
  const [[minX, maxY], [maxX, minY]] = [
    toSheet(camera, [0, 0]),
    toSheet(camera, [camera.width, camera.height]),
  ];
  return { minX, minY, maxX, maxY };
}

/** Shows the box with a margin of some pixels above and below, where the toolbars are, and a third of that beside it. */
export function fitted({ width, height }: Size, box: Box, margin: number): Camera {
  if (!(box.minX <= box.maxX)) return { width, height, centre: [0, 0], zoom: 1 };
  const room = (pixels: number, spare: number): number => Math.max(pixels / 2, pixels - 2 * spare);
  const zoom = Math.min(room(width, margin / 3) / widthOf(box), room(height, margin) / heightOf(box));
  return { width, height, centre: centreOf(box), zoom: bounded(zoom || 1) };
}

export const panned = (camera: Camera, [x, y]: Point): Camera => ({
  ...camera,
  centre: [camera.centre[0] - x / camera.zoom, camera.centre[1] + y / camera.zoom],
});

/** The point of the sheet under `pivot` stays there. */
export function zoomed(camera: Camera, factor: number, pivot: Point): Camera {
  const closer = { ...camera, zoom: bounded(camera.zoom * factor) };
  const [x, y] = toScreen(closer, toSheet(camera, pivot));
  return panned(closer, [pivot[0] - x, pivot[1] - y]);
}

/** The camera that lies this share of the way between two, for gliding. */
export const between = (from: Camera, to: Camera, share: number): Camera => ({
  ...to,
  centre: [
    from.centre[0] + (to.centre[0] - from.centre[0]) * share,
    from.centre[1] + (to.centre[1] - from.centre[1]) * share,
  ],
  zoom: 1 / ((1 - share) / from.zoom + share / to.zoom),
});
