import { type Box, boxBetween, grow, heightOf, holds, overlaps } from '../geometry/box.ts';
import { flatten } from '../geometry/curve.ts';
import { cross, type Point, subtract } from '../geometry/point.ts';
import { type Contour, type Region } from '../geometry/region.ts';
import { Cover } from './cover.ts';
import { boxOfPieces, HAIR, type Piece } from './piece.ts';
import type { Frame } from './projecting/frame.ts';

/** In margins: a bore in a thin part may be this much wider than the part is thick. */
const WIDEST_HOLLOW = 4;

/** A view's hatched areas, asked about in the view's own axes. */
export class Hatching {
  readonly #frame: Frame;
  readonly #areas: readonly { readonly box: Box; readonly rows: readonly Piece[][] }[];
  readonly rim: readonly Piece[];
  readonly #nearRim: Cover;

  constructor(regions: readonly Region[], frame: Frame, reach: number) {
    const rims = regions.map((region) => region.flatMap(closedPiecesOf));
    this.#frame = frame;
    this.#areas = rims.map((rim) => ({ box: boxOfPieces(rim), rows: rowsOf(rim) }));
    this.rim = frame.piecesFromSheet(rims.flat());
    this.#nearRim = new Cover(this.rim, reach);
  }

  holds(point: Point): boolean {
    const place = this.#frame.toSheet(point);
    return this.#areas.some(
      ({ box, rows }) => holds(box, place) && isEnclosed(rows[rowAt(box, place[1])], place),
    );
  }

  borders(point: Point): boolean {
    return this.#nearRim.holds(point);
  }

  touches(point: Point): boolean {
    return this.holds(point) || this.borders(point);
  }

  /** Whether a point is within `margin` of the box round one of the areas, or lies in a hollow between two of them. */
  isNear(point: Point, margin: number): boolean {
    const place = this.#frame.toSheet(point);
    const reaches = (box: Box, x: number, y: number): boolean =>
      overlaps(
        grow(box, HAIR),
        boxBetween(place, [place[0] + x * WIDEST_HOLLOW * margin, place[1] + y * WIDEST_HOLLOW * margin]),
      );
    const isBetween = (x: number, y: number): boolean =>
      [1, -1].every((way) => this.#areas.some(({ box }) => reaches(box, way * x, way * y)));
    return (
      this.#areas.some(({ box }) => holds(grow(box, margin), place)) || isBetween(1, 0) || isBetween(0, 1)
    );
  }
}

function closedPiecesOf(contour: Contour): Piece[] {
  const points = contour.flatMap((curve) => flatten(curve, 2 * HAIR));
  return points.map((from, i) => ({ from, to: points[(i + 1) % points.length], of: null }));
}

/** A hatch is probed thousands of times, so its rim is sorted into this many level rows. */
const ROWS = 32;

const rowAt = (box: Box, y: number): number =>
  Math.min(ROWS - 1, Math.floor((ROWS * (y - box.minY)) / heightOf(box)) || 0);

function rowsOf(rim: readonly Piece[]): Piece[][] {
  const box = boxOfPieces(rim);
  const rows = Array.from({ length: ROWS }, (): Piece[] => []);
  for (const piece of rim) {
    const ends = [rowAt(box, piece.from[1]), rowAt(box, piece.to[1])];
    for (let row = Math.min(...ends); row <= Math.max(...ends); row++) rows[row].push(piece);
  }
  return rows;
}

/** The rim winds round a point an odd number of times. */
function isEnclosed(row: readonly Piece[], point: Point): boolean {
  const passesOnRight = ({ from, to }: Piece): boolean =>
    from[1] > point[1] !== to[1] > point[1] &&
    cross(subtract(to, from), subtract(point, from)) > 0 === to[1] > from[1];
  return row.filter(passesOnRight).length % 2 === 1;
}
