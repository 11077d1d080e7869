import { type Curve, distanceTo, flatten, line } from '../../geometry/curve.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { diagonalOf } from '../../geometry/box.ts';
import { PARALLEL } from '../../geometry/tolerance.ts';
import type { Stroke } from '../../sheet/sheet.ts';

/** Kinds of stroke, as bits to combine. */
export const VISIBLE = 1;
export const HIDDEN = 2;
export const THIN = 4;
export const OUTLINE = VISIBLE | HIDDEN;
/** Any visible or hidden stroke that is neither level nor upright. */
export const CURVED = 8;

interface Entry {
  readonly curve: Curve;
  readonly stroke: number;
  readonly kinds: number;
}

export const isLevelOrUpright = (curve: Curve): boolean =>
  curve.kind === 'line' &&
  Math.min(Math.abs(curve.to[0] - curve.from[0]), Math.abs(curve.to[1] - curve.from[1])) <
    PARALLEL * distance(curve.from, curve.to);

function kindsOf({ role, curve }: Stroke): number {
  if (role === 'thin') return THIN;
  return (role === 'hidden' ? HIDDEN : VISIBLE) | (isLevelOrUpright(curve) ? 0 : CURVED);
}

function isWithin(curve: Curve, point: Point, reach: number): boolean {
  if (curve.kind !== 'line') return distanceTo(curve, point) <= reach;
  const { from, to } = curve;
  const [u, v, x, y] = [to[0] - from[0], to[1] - from[1], point[0] - from[0], point[1] - from[1]];
  const t = Math.max(0, Math.min(1, (x * u + y * v) / (u * u + v * v)));
  return (x - t * u) ** 2 + (y - t * v) ** 2 <= reach * reach;
}

/** A view's strokes on a grid. Whether a point is drawn is the question that the solver asks most. */
export class Ink {
  readonly #cells = new Map<number, Entry[]>();
  readonly #size: number;

  constructor(strokes: readonly Stroke[]) {
    const diagonal = strokes.length ? diagonalOf(boxOfCurves(strokes.map(({ curve }) => curve))) : 1;
    this.#size = diagonal / (4 * Math.sqrt(strokes.length + 4));
    for (const stroke of strokes) {
      const { curve } = stroke;
      const pieces =
        curve.kind === 'spline' ? curve.points.slice(1).map((to, i) => line(curve.points[i], to)) : [curve];
      for (const piece of pieces) this.#enter({ curve: piece, stroke: stroke.id, kinds: kindsOf(stroke) });
    }
  }

  has(point: Point, reach: number, kinds: number): boolean {
    return this.#some(point, reach, (cell) =>
      (this.#cells.get(cell) ?? []).some(
        (entry) => entry.kinds & kinds && isWithin(entry.curve, point, reach),
      ),
    );
  }

  strokesAt(point: Point, reach: number): number[] {
    const found: number[] = [];
    this.#some(point, reach, (cell) => {
      for (const { curve, stroke } of this.#cells.get(cell) ?? [])
        if (isWithin(curve, point, reach)) found.push(stroke);
      return false;
    });
    return found;
  }

  #enter(entry: Entry): void {
    const corners = flatten(entry.curve, this.#size / 8);
    const add = (cell: number): boolean => {
      const entries = this.#cells.get(cell);
      if (!entries) this.#cells.set(cell, [entry]);
      else if (entries.at(-1) !== entry) entries.push(entry);
      return false;
    };
    for (let i = 1; i < corners.length; i++) {
      const steps = Math.ceil((2 * distance(corners[i - 1], corners[i])) / this.#size) || 1;
      for (let step = 0; step <= steps; step++)
        this.#some(lerp(corners[i - 1], corners[i], step / steps), 0.4 * this.#size, add);
    }
  }

  #some(point: Point, reach: number, test: (cell: number) => boolean): boolean {
    const size = this.#size;
    for (let i = Math.floor((point[0] - reach) / size); i * size <= point[0] + reach; i++)
      for (let j = Math.floor((point[1] - reach) / size); j * size <= point[1] + reach; j++)
        if (test(((i & 0x7fff) << 15) | (j & 0x7fff))) return true;
    return false;
  }
}
