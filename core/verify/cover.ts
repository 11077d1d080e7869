import { boxAt } from '../geometry/box.ts';
import { distanceTo, line } from '../geometry/curve.ts';
import type { Point } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { sum } from '../geometry/statistics.ts';
import { NOISE } from '../geometry/tolerance.ts';
import { boxOfPiece, gapsBetween, isWhole, lengthOfPiece, partOf, type Piece, type Span } from './piece.ts';

/** All that lies within `reach` of some pieces. */
export class Cover<Source = unknown> {
  readonly #pieces: readonly Piece<Source>[];
  readonly #reach: number;
  #indexed: SpatialIndex<Piece<Source>> | undefined;
  /** Pieces follow on from each other, so what covered the last one often covers the next. */
  #lastCovering: Piece | undefined;

  constructor(pieces: readonly Piece<Source>[], reach: number) {
    this.#pieces = pieces;
    this.#reach = reach;
  }

  /** Many covers are never asked. */
  get #index(): SpatialIndex<Piece<Source>> {
    return (this.#indexed ??= new SpatialIndex(this.#pieces, (piece) => boxOfPiece(piece, this.#reach)));
  }

  holds(point: Point): boolean {
    return this.#index.some(boxAt(point), ({ from, to }) => distanceTo(line(from, to), point) <= this.#reach);
  }

  covers(piece: Piece): boolean {
    return !this.#gapsOn(piece).length;
  }

  /**
   * What is left of the pieces outside the cover. A straight line may overshoot or fall short by `slip`: that hides
   * nothing, since a feature that is out of place also moves the line that crosses there. Such bits go to `slipped`.
   */
  outside<Other>(pieces: readonly Piece<Other>[], slip = 0, slipped?: Piece[]): Piece<Other>[] {
    const left: Piece<Other>[] = [];
    for (const piece of pieces) {
      const gaps = this.#gapsOn(piece);
      if (!gaps.length) continue;
      const allowed = sum(gaps, widthOfSpan) < SLIP_SHARE ? slip / lengthOfPiece(piece) : 0;
      for (const gap of gaps) (widthOfSpan(gap) > allowed ? left : slipped)?.push(partOf(piece, gap));
    }
    return left;
  }

  inside<Other>(pieces: readonly Piece<Other>[]): Piece<Other>[] {
    return pieces.flatMap((piece) => gapsBetween(this.#gapsOn(piece)).map((span) => partOf(piece, span)));
  }

  #gapsOn(piece: Piece): Span[] {
    if (this.#lastCovering && isWhole(spanNear(piece, this.#lastCovering, this.#reach))) return [];
    const spans: Span[] = [];
    for (const other of this.#index.touching(boxOfPiece(piece))) {
      const span = spanNear(piece, other, this.#reach);
      if (isWhole(span)) {
        this.#lastCovering = other;
        return [];
      }
      if (span) spans.push(span);
    }
    return gapsBetween(spans);
  }
}

const widthOfSpan = (span: Span): number => span[1] - span[0];

/** A line that is uncovered for more than this share of its length has not merely slipped. */
const SLIP_SHARE = 0.25;

/** Where a piece runs within `reach` of another: through the band along it, or the disc at either end. */
function spanNear({ from, to }: Piece, other: Piece, reach: number): Span | null {
  // The piece in the other's own axes, in which that runs along x from 0 to its length.
  const length = lengthOfPiece(other);
  const cos = length < NOISE ? 1 : (other.to[0] - other.from[0]) / length;
  const sin = length < NOISE ? 0 : (other.to[1] - other.from[1]) / length;
  const x = (from[0] - other.from[0]) * cos + (from[1] - other.from[1]) * sin;
  const y = (from[1] - other.from[1]) * cos - (from[0] - other.from[0]) * sin;
  const rateX = (to[0] - from[0]) * cos + (to[1] - from[1]) * sin;
  const rateY = (to[1] - from[1]) * cos - (to[0] - from[0]) * sin;
  if (Math.min(y, y + rateY) > reach || Math.max(y, y + rateY) < -reach) return null;
  let start = Math.max(entering(x, rateX, 0, length), entering(y, rateY, -reach, reach));
  let end = -Math.max(entering(x, -rateX, 0, length), entering(y, -rateY, -reach, reach));
  if (start > end) {
    start = Infinity;
    end = -Infinity;
  }
  const speed = rateX * rateX + rateY * rateY;
  for (let disc = 0; disc < 2; disc++) {
    const offset = x - disc * length;
    const outside = offset * offset + y * y - reach * reach;
    if (speed === 0 && outside <= 0) return [0, 1];
    const leaving = offset * rateX + y * rateY;
    const root = Math.sqrt(leaving * leaving - speed * outside);
    if (!(root > 0)) continue;
    start = Math.min(start, (-leaving - root) / speed);
    end = Math.max(end, (-leaving + root) / speed);
  }
  return start < 1 && end > 0 ? [Math.max(0, start), Math.min(1, end)] : null;
}

/** The least `t` at which `value + rate × t` lies between two bounds. */
function entering(value: number, rate: number, low: number, high: number): number {
  if (rate === 0) return value >= low && value <= high ? -Infinity : Infinity;
  return ((rate > 0 ? low : high) - value) / rate;
}
