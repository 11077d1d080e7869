import { distanceTo, line } from '../geometry/curve.ts';
import { cross, dot, type Point, subtract } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { NOISE } from '../geometry/tolerance.ts';
import { boxOfPiece, gapsBetween, lengthOfPiece, partOf, type Piece, type Span } from './piece.ts';

/** All that lies within `reach` of some pieces. */
export class Cover<Source = unknown> {
  readonly #index: SpatialIndex<Piece<Source>>;
  readonly #reach: number;

  constructor(pieces: readonly Piece<Source>[], reach: number) {
    this.#index = new SpatialIndex(pieces, (piece) => boxOfPiece(piece, reach));
    this.#reach = reach;
  }

  holds(point: Point): boolean {
    return this.#index
      .near(point, 0)
      .some(({ from, to }) => distanceTo(line(from, to), point) <= this.#reach);
  }

  /**
   * What is left of the pieces outside the cover. A straight line may overshoot or fall short by `slip`: that hides
   * nothing, since a feature that is out of place also moves the line that crosses there.
   */
  outside<Other>(pieces: readonly Piece<Other>[], slip = 0): Piece<Other>[] {
    return pieces.flatMap((piece) => {
      const gaps = this.#gapsOn(piece);
      const share = gaps.reduce((sum, [start, end]) => sum + end - start, 0);
      const allowed = share < SLIP_SHARE ? slip / lengthOfPiece(piece) : 0;
      return gaps.filter(([start, end]) => end - start > allowed).map((gap) => partOf(piece, gap));
    });
  }

  inside<Other>(pieces: readonly Piece<Other>[]): Piece<Other>[] {
    return pieces.flatMap((piece) => gapsBetween(this.#gapsOn(piece)).map((span) => partOf(piece, span)));
  }

  #gapsOn(piece: Piece): Span[] {
    const spans: Span[] = [];
    for (const other of this.#index.touching(boxOfPiece(piece))) {
      const span = spanNear(piece, other, this.#reach);
      if (span && span[0] === 0 && span[1] === 1) return [];
      if (span) spans.push(span);
    }
    return gapsBetween(spans);
  }
}

/** A line that is uncovered for more than this share of its length has not merely slipped. */
const SLIP_SHARE = 0.25;

/** Where a piece runs within `reach` of another: through the band along it, or the disc at either end. */
function spanNear(piece: Piece, other: Piece, reach: number): Span | null {
  const travel = subtract(piece.to, piece.from);
  const [along, offset] = [subtract(other.to, other.from), subtract(piece.from, other.from)];
  const length = lengthOfPiece(other);
  const lengthwise = spanBetween(dot(offset, along), dot(travel, along), 0, length ** 2);
  const sideways = spanBetween(cross(along, offset), cross(along, travel), -reach * length, reach * length);
  let [start, end] = [Math.max(lengthwise[0], sideways[0]), Math.min(lengthwise[1], sideways[1])];
  if (start > end || length < NOISE) [start, end] = NOWHERE;
  for (const centre of [other.from, other.to]) {
    const [enters, leaves] = spanInDisc(subtract(piece.from, centre), travel, reach);
    [start, end] = [Math.min(start, enters), Math.max(end, leaves)];
  }
  return start < 1 && end > 0 ? [Math.max(0, start), Math.min(1, end)] : null;
}

const NOWHERE: Span = [Infinity, -Infinity];
const EVERYWHERE: Span = [-Infinity, Infinity];

/** Where `value + rate × t` lies between two bounds. */
function spanBetween(value: number, rate: number, low: number, high: number): Span {
  if (rate === 0) return value >= low && value <= high ? EVERYWHERE : NOWHERE;
  const [a, b] = [(low - value) / rate, (high - value) / rate];
  return a < b ? [a, b] : [b, a];
}

function spanInDisc(offset: Point, travel: Point, radius: number): Span {
  const [a, b, c] = [dot(travel, travel), dot(offset, travel), dot(offset, offset) - radius ** 2];
  if (a === 0) return c <= 0 ? EVERYWHERE : NOWHERE;
  const root = Math.sqrt(b * b - a * c);
  return Number.isNaN(root) ? NOWHERE : [(-b - root) / a, (-b + root) / a];
}
