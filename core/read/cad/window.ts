import { boxAround } from '../../geometry/box.ts';
import { polygon, sidesOf } from '../../geometry/curve.ts';
import { add, type Point, scale, subtract } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import { dot3, type Point3, unit3 } from '../../geometry/space.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import { inTurn, rotation, scaling, translation } from '../../geometry/transform.ts';
import type { Shape } from './document.ts';
import { inPlane } from './shapes.ts';

export interface ViewportData {
  readonly centre: Point;
  readonly size: Point;
  readonly target: Point;
  readonly direction: Point3;
  /** From the target, along the paper's axes. */
  readonly viewCentre: Point;
  readonly viewHeight: number;
  readonly twist: number;
  readonly frozenLayers: readonly string[];
  readonly outline?: string;
}

export function windowOf(data: ViewportData): Shape[] {
  const { centre, size, viewHeight, frozenLayers, outline } = data;
  if (!(viewHeight > 0 && size[0] > 0 && size[1] > 0)) return [];
  if (dot3(unit3(data.direction), [0, 0, 1]) < 1 - PARALLEL) return [{ kind: 'unread', type: '3D viewport' }];
  const view = inTurn(
    translation(scale(data.target, -1)),
    rotation(data.twist),
    translation(scale(data.viewCentre, -1)),
    scaling(size[1] / viewHeight),
    translation(centre),
  );
  const box = boxAround([subtract(centre, scale(size, 0.5)), add(centre, scale(size, 0.5))]);
  return [{ kind: 'window', box, view, frozenLayers, outline }];
}

/**
 * What a clipped block reference shows. Two corners are a rectangle, and `rows` are the first two of the matrix
 * that takes them into the block.
 */
export function clipOutline(corners: readonly Point[], rows: readonly number[]): Region {
  const outline = corners.length === 2 ? sidesOf(boxAround(corners)) : polygon(corners);
  return [inPlane({ x: [rows[0], rows[4]], y: [rows[1], rows[5]], origin: [rows[3], rows[7]] }, outline)];
}
