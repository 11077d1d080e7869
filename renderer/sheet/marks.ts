import { type Box, grow, overlaps } from '../../core/geometry/box.ts';
import { boxOf, type Curve, polygon } from '../../core/geometry/curve.ts';
import { TURN } from '../../core/geometry/point.ts';
import type { Region } from '../../core/geometry/region.ts';
import { boxInSight, type Camera, toScreen } from './camera.ts';

/** Something laid over the sheet: a selection, a loop, a fault, a line being drawn. */
export interface Mark {
  readonly curves: readonly Curve[];
  readonly colour: string;
  /** Pixels. */
  readonly width?: number;
  readonly dashes?: readonly number[];
  readonly opacity?: number;
  /** Fills the curves, as one contour, this strongly. */
  readonly fill?: number;
}

/** With more than this in sight, curves are painted as hairlines, and not for every frame of a pan. */
export const DENSE = 2500;

/** A long path costs more to rasterise than its pieces do. */
const CURVES_A_PATH = 200;

export const outlineOf = ({ minX, minY, maxX, maxY }: Box): Curve[] =>
  polygon([
    [minX, minY],
    [maxX, minY],
    [maxX, maxY],
    [minX, maxY],
  ]);

/** Adds a curve to the path, in pixels: a canvas's own transform is too coarse far from the origin. */
function traceCurve(context: CanvasPath, camera: Camera, curve: Curve, joined = false): void {
  if (curve.kind === 'arc') {
    const [x, y] = toScreen(camera, curve.centre);
    const radius = curve.radius * camera.zoom;
    const start = -curve.start % TURN;
    if (!joined) context.moveTo(x + radius * Math.cos(start), y + radius * Math.sin(start));
    context.arc(x, y, radius, start, start - curve.sweep, curve.sweep > 0);
    return;
  }
  const points = curve.kind === 'line' ? [curve.from, curve.to] : curve.points;
  for (let i = 0; i < points.length; i++) {
    const [x, y] = toScreen(camera, points[i]);
    if (i || joined) context.lineTo(x, y);
    else context.moveTo(x, y);
  }
}

export function traceRegion(context: CanvasPath, camera: Camera, region: Region): void {
  for (const contour of region) {
    contour.forEach((curve, i) => traceCurve(context, camera, curve, i > 0));
    context.closePath();
  }
}

export function strokeCurves(
  context: CanvasRenderingContext2D,
  camera: Camera,
  curves: readonly Curve[],
): void {
  for (let first = 0; first < curves.length; first += CURVES_A_PATH) {
    context.beginPath();
    for (const curve of curves.slice(first, first + CURVES_A_PATH)) traceCurve(context, camera, curve);
    context.stroke();
  }
}

/** A hairline without dashes is many times quicker to draw than any other line. */
export function choosePen(
  context: CanvasRenderingContext2D,
  width: number,
  dashes: readonly number[],
  dense: boolean,
): void {
  context.lineWidth = dense ? Math.min(width, 1 / context.getTransform().a) : width;
  context.lineCap = dense || dashes.length ? 'butt' : 'round';
  context.setLineDash(dense ? [] : dashes);
}

export function paintMark(context: CanvasRenderingContext2D, camera: Camera, mark: Mark): void {
  const { curves, colour, width = 1, dashes = [], opacity = 1, fill } = mark;
  context.fillStyle = context.strokeStyle = colour;
  if (fill) {
    context.beginPath();
    traceRegion(context, camera, [curves]);
    context.globalAlpha = fill;
    context.fill('evenodd');
  }
  if (width) {
    const sight = grow(boxInSight(camera), width / camera.zoom);
    const inSight = curves.filter((curve) => overlaps(boxOf(curve), sight));
    context.globalAlpha = opacity;
    choosePen(context, width, dashes, inSight.length > DENSE);
    strokeCurves(context, camera, inSight);
  }
  context.globalAlpha = 1;
}
