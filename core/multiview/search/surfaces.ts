import { type Curve, pointAt } from '../../geometry/curve.ts';
import { directionOf } from '../../geometry/lines.ts';
import { cross, type Point } from '../../geometry/point.ts';
import { remembered } from '../maps.ts';

/** Millimetres of line over which two directions must part by the tolerance to be told apart. */
const LEVER = 10;

/** Numbers surfaces, giving one number to faces that lie in one plane or on one cylinder, whichever feature made them. */
export class Surfaces {
  readonly #tolerance: number;
  readonly #known = new Map<string, { readonly sizes: readonly number[]; readonly number: number }[]>();
  #count = 0;

  constructor(tolerance: number) {
    this.#tolerance = tolerance;
  }

  /** One that is like no other. */
  unique(): number {
    return ++this.#count;
  }

  plane(axis: number, level: number): number {
    return this.#numberOf(`plane ${axis}`, [level]);
  }

  /** What a curve of a sketch sweeps along the sketch's axis. */
  swept(axis: number, curve: Curve): number {
    if (curve.kind === 'arc') return this.#numberOf(`cylinder ${axis}`, [...curve.centre, curve.radius]);
    const constant = this.#constantOf(curve);
    if (constant < 0) return this.#numberOf(`swept ${axis}`, carrierOf(curve));
    return this.plane((axis + 1 + constant) % 3, pointAt(curve, 0.5)[constant]);
  }

  /** What a curve of a profile sweeps about an axis. */
  turned(axis: number, centre: Point, curve: Curve): number {
    const [constant, [level, radius]] = [this.#constantOf(curve), pointAt(curve, 0.5)];
    if (constant === 0) return this.plane(axis, level);
    if (constant === 1) return this.#numberOf(`cylinder ${axis}`, [...centre, radius]);
    return this.#numberOf(`turned ${axis} ${curve.kind}`, [...centre, ...carrierOf(curve)]);
  }

  /** The coordinate that a level or upright line keeps, or -1. */
  #constantOf(curve: Curve): number {
    if (curve.kind !== 'line') return -1;
    const [across, up] = [0, 1].map((i) => Math.abs(curve.to[i] - curve.from[i]));
    if (Math.min(across, up) > Math.min(this.#tolerance, Math.max(across, up) / LEVER)) return -1;
    return across < up ? 0 : 1;
  }

  #numberOf(kind: string, sizes: readonly number[]): number {
    const isNear = (size: number, i: number): boolean => Math.abs(size - sizes[i]) < this.#tolerance;
    const bin = Math.round(sizes[0] / this.#tolerance);
    for (const near of [bin, bin - 1, bin + 1]) {
      const same = this.#known.get(`${kind} ${near}`)?.find((known) => known.sizes.every(isNear));
      if (same) return same.number;
    }
    const number = this.unique();
    remembered(this.#known, `${kind} ${bin}`, () => []).push({ sizes, number });
    return number;
  }
}

/** Three lengths that are the same for all pieces of one line or circle. */
function carrierOf(curve: Curve): number[] {
  if (curve.kind === 'arc') return [...curve.centre, curve.radius];
  if (curve.kind === 'spline') return [...pointAt(curve, 0.5), 0];
  const direction = directionOf(curve);
  return [cross(direction, curve.from), LEVER * direction[0], LEVER * direction[1]];
}
