import { type Box, grow, holds } from '../geometry/box.ts';
import type { Point } from '../geometry/point.ts';
import { boxOfCurves, type Region, regionHolds } from '../geometry/region.ts';
import { Cover } from './cover.ts';
import type { Frame } from './frame.ts';
import { type Piece, piecesOf } from './piece.ts';

/** A view's hatched areas, asked about in the view's own axes. */
export class Hatching {
  readonly #frame: Frame;
  readonly #areas: readonly { readonly region: Region; readonly box: Box }[];
  readonly rim: readonly Piece[];
  readonly #nearRim: Cover;

  constructor(regions: readonly Region[], frame: Frame, reach: number) {
    this.#frame = frame;
    this.#areas = regions.map((region) => ({ region, box: boxOfCurves(region.flat()) }));
    this.rim = frame.piecesFromSheet(regions.flat(2).flatMap((curve) => piecesOf(curve, null)));
    this.#nearRim = new Cover(this.rim, reach);
  }

  holds(point: Point): boolean {
    const place = this.#frame.toSheet(point);
    return this.#areas.some(({ region, box }) => holds(box, place) && regionHolds(region, place));
  }

  borders(point: Point): boolean {
    return this.#nearRim.holds(point);
  }

  touches(point: Point): boolean {
    return this.holds(point) || this.borders(point);
  }

  /** Whether a point is within `margin` of the box round one of the areas. */
  isNear(point: Point, margin: number): boolean {
    const place = this.#frame.toSheet(point);
    return this.#areas.some(({ box }) => holds(grow(box, margin), place));
  }
}
