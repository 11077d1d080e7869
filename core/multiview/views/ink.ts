import { boxBetween, diagonalOf, grow } from '../../geometry/box.ts';
import { type Arc, distanceTo, flatten, isLevelOrUpright, line, type Line } from '../../geometry/curve.ts';
import { distance, lerp, type Point } from '../../geometry/point.ts';
import { boxOfCurves } from '../../geometry/region.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { fileUnder } from '../maps.ts';

/** Kinds of stroke, as bits to combine. */
export const VISIBLE = 1;
export const HIDDEN = 2;
export const THIN = 4;
export const OUTLINE = VISIBLE | HIDDEN;
/** Any visible or hidden stroke that is neither level nor upright. */
export const CURVED = 8;

interface Entry {
  readonly curve: Line | Arc;
  readonly stroke: number;
  readonly kinds: number;
}

function kindsOf({ role, curve }: Stroke): number {
  if (role === 'thin') return THIN;
  return (role === 'hidden' ? HIDDEN : VISIBLE) | (isLevelOrUpright(curve) ? 0 : CURVED);
}

function isWithin(curve: Line | Arc, point: Point, reach: number): boolean {
  if (curve.kind === 'arc')
    return (
      Math.abs(distance(point, curve.centre) - curve.radius) <= reach && distanceTo(curve, point) <= reach
    );
  const { from, to } = curve;
  const u = to[0] - from[0];
  const v = to[1] - from[1];
  const x = point[0] - from[0];
  const y = point[1] - from[1];
  const t = Math.max(0, Math.min(1, (x * u + y * v) / (u * u + v * v)));
  return (x - t * u) ** 2 + (y - t * v) ** 2 <= reach * reach;
}

const cellAt = (column: number, row: number): number => ((column & 0x7fff) << 15) | (row & 0x7fff);

/** A view's strokes on a grid. Whether a point is drawn is the question that the solver asks most. */
export class Ink {
  readonly #cells = new Map<number, Entry[]>();
  readonly #size: number;
  /** Those not yet on the grid. The views of an angle that is ruled out are never asked. */
  #waiting: readonly Stroke[];

  constructor(strokes: readonly Stroke[]) {
    const diagonal = strokes.length ? diagonalOf(boxOfCurves(strokes.map(({ curve }) => curve))) : 1;
    this.#size = diagonal / (4 * Math.sqrt(strokes.length + 4));
    this.#waiting = strokes;
  }

  #layOut(): void {
    for (const stroke of this.#waiting) {
      const { curve } = stroke;
      const pieces =
        curve.kind === 'spline' ? curve.points.slice(1).map((to, i) => line(curve.points[i], to)) : [curve];
      for (const piece of pieces) this.#enter({ curve: piece, stroke: stroke.id, kinds: kindsOf(stroke) });
    }
    this.#waiting = [];
  }

  has(point: Point, reach: number, kinds: number): boolean {
    return this.#find(point, reach, kinds, null);
  }

  strokesAt(point: Point, reach: number): number[] {
    const found: number[] = [];
    this.#find(point, reach, OUTLINE | THIN, found);
    return found;
  }

  /** Lists the strokes within reach in `found`. Without a list, says whether there is one. */
  #find(point: Point, reach: number, kinds: number, found: number[] | null): boolean {
    if (this.#waiting.length) this.#layOut();
    const size = this.#size;
    for (let i = Math.floor((point[0] - reach) / size); i * size <= point[0] + reach; i++)
      for (let j = Math.floor((point[1] - reach) / size); j * size <= point[1] + reach; j++) {
        const entries = this.#cells.get(cellAt(i, j));
        for (let k = 0; entries && k < entries.length; k++) {
          if (!(entries[k].kinds & kinds) || !isWithin(entries[k].curve, point, reach)) continue;
          if (!found) return true;
          found.push(entries[k].stroke);
        }
      }
    return false;
  }

  #enter(entry: Entry): void {
    const size = this.#size;
    const corners = flatten(entry.curve, size / 8);
    const stray = entry.curve.kind === 'arc' ? size / 8 : 0;
    for (let corner = 1; corner < corners.length; corner++) {
      const from = corners[corner - 1];
      const to = corners[corner];
      const steps = Math.ceil(Math.min(Math.abs(to[0] - from[0]), Math.abs(to[1] - from[1])) / size) || 1;
      for (let step = 0; step < steps; step++) {
        const box = grow(
          boxBetween(lerp(from, to, step / steps), lerp(from, to, (step + 1) / steps)),
          stray + EXACT,
        );
        for (let i = Math.floor(box.minX / size); i * size <= box.maxX; i++)
          for (let j = Math.floor(box.minY / size); j * size <= box.maxY; j++)
            if (this.#cells.get(cellAt(i, j))?.at(-1) !== entry) fileUnder(this.#cells, cellAt(i, j), entry);
      }
    }
  }
}
