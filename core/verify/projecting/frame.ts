import { add, dot, lerp, type Point, scale, subtract } from '../../geometry/point.ts';
import type { Break, Placement } from '../../part/candidate.ts';
import { partOf, type Piece } from '../piece.ts';
import { positivePart } from './depth.ts';

/** How far past a break a point of the sheet lies. */
const pastBreak = ({ at, direction }: Break, point: Point): number => dot(subtract(point, at), direction);

/** Carries points between the sheet and a view's own axes, in which the part is whole and at full size. */
export class Frame {
  readonly #at: Point;
  readonly #magnification: number;
  readonly #breaks: readonly Break[];

  constructor({ at, breaks = [] }: Placement, magnification: number) {
    this.#at = at;
    this.#magnification = magnification;
    this.#breaks = breaks;
  }

  /** `side` is a point of the sheet that says which breaks lie before this one. */
  fromSheet(point: Point, side = point): Point {
    let whole = scale(subtract(point, this.#at), 1 / this.#magnification);
    for (const gap of this.#breaks)
      if (pastBreak(gap, side) > 0) whole = add(whole, scale(gap.direction, gap.omitted));
    return whole;
  }

  /** A point of an omitted length falls on its break. */
  toSheet(point: Point): Point {
    let shortened = point;
    for (const gap of this.#breaks) {
      const past = Math.max(0, Math.min(gap.omitted, this.#pastStartOf(gap, point)));
      shortened = subtract(shortened, scale(gap.direction, past));
    }
    return add(this.#at, scale(shortened, this.#magnification));
  }

  /** Pieces of the sheet in the view's axes, less what the break lines take up. */
  piecesFromSheet<Source>(pieces: readonly Piece<Source>[]): Piece<Source>[] {
    return this.#breaks
      .reduce(
        (left, gap) => clearOf(left, (point) => pastBreak(gap, point), -gap.width / 2, gap.width / 2),
        pieces,
      )
      .map(({ from, to, of }) => {
        const side = lerp(from, to, 0.5);
        return { from: this.fromSheet(from, side), to: this.fromSheet(to, side), of };
      });
  }

  piecesToSheet<Source>(pieces: readonly Piece<Source>[]): Piece<Source>[] {
    return pieces.map(({ from, to, of }) => ({ from: this.toSheet(from), to: this.toSheet(to), of }));
  }

  /** What the breaks leave of pieces in the view's axes. */
  unbroken<Source>(pieces: readonly Piece<Source>[]): readonly Piece<Source>[] {
    return this.#breaks.reduce((left, gap) => {
      const margin = gap.width / 2 / this.#magnification;
      return clearOf(left, (point) => this.#pastStartOf(gap, point), -margin, gap.omitted + margin);
    }, pieces);
  }

  #pastStartOf(gap: Break, point: Point): number {
    return dot(subtract(point, this.fromSheet(gap.at)), gap.direction);
  }
}

/** The parts of the pieces where a linear measure is below `low` or above `high`. */
function clearOf<Source>(
  pieces: readonly Piece<Source>[],
  measure: (point: Point) => number,
  low: number,
  high: number,
): readonly Piece<Source>[] {
  return pieces.flatMap((piece) => {
    const [from, to] = [measure(piece.from), measure(piece.to)];
    const spans = [positivePart([0, 1], low - from, low - to), positivePart([0, 1], from - high, to - high)];
    return spans.flatMap((span) => (span ? [partOf(piece, span)] : []));
  });
}
