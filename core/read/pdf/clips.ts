import { type Box, centreOf, encloses, grow, overlaps } from '../../geometry/box.ts';
import { boxOf, sidesOf } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import { areaOf, boxOfCurves, type Region, regionHolds } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { EXACT } from '../../geometry/tolerance.ts';
import { boxOfEntity, clipped, piecesShown } from '../clip.ts';
import type { Entity } from '../drawing.ts';

/** Where on the page paint takes. */
export interface Clip {
  holds(point: Point): boolean;
  cut(entities: Entity[]): Entity[];
}

export class ClipPath implements Clip {
  readonly region: Region;
  readonly box: Box;
  readonly #isBox: boolean;

  constructor(region: Region) {
    const box = boxOfCurves(region.flat());
    this.region = region;
    this.box = grow(box, EXACT);
    this.#isBox = region.length === 1 && Math.abs(areaOf(region[0])) > 0.999 * areaOf(sidesOf(box));
  }

  /** Whether it plainly leaves all of a box. */
  spares(box: Box): boolean {
    return this.#isBox && encloses(this.box, box);
  }

  holds(point: Point): boolean {
    return regionHolds(this.region, point);
  }

  cut(entities: Entity[]): Entity[] {
    return entities.every((entity) => this.spares(boxOfEntity(entity)))
      ? entities
      : clipped(entities, this.region);
  }
}

/** One painting in a soft mask's own picture. */
export interface Coat {
  readonly region: Region;
  readonly clips: readonly Clip[];
  /** Whether it lets paint through. */
  readonly isOpen: boolean;
}

/** A soft mask, taken as open or shut at each place by the last coat that lies there. */
export class SoftMask implements Clip {
  readonly #coats: SpatialIndex<Coat>;
  readonly #isOpenElsewhere: boolean;

  constructor(coats: readonly Coat[], isOpenElsewhere: boolean) {
    this.#coats = new SpatialIndex(coats, ({ region }) => boxOfCurves(region.flat()));
    this.#isOpenElsewhere = isOpenElsewhere;
  }

  holds(point: Point): boolean {
    const last = this.#coats
      .near(point, 0)
      .findLast(
        ({ region, clips }) => regionHolds(region, point) && clips.every((clip) => clip.holds(point)),
      );
    return last?.isOpen ?? this.#isOpenElsewhere;
  }

  cut(entities: Entity[]): Entity[] {
    return entities.flatMap((entity): Entity[] => {
      const box = boxOfEntity(entity);
      if (entity.kind !== 'curve') return this.holds(centreOf(box)) ? [entity] : [];
      const edges = this.#coats
        .touching(box)
        .flatMap(({ region, clips }) => [
          region,
          ...clips.flatMap((clip) => (clip instanceof ClipPath ? [clip.region] : [])),
        ])
        .flat(2)
        .filter((edge) => overlaps(boxOf(edge), box));
      return piecesShown(entity.curve, edges, (along) => this.holds(along(0.5))).map((curve) => ({
        ...entity,
        curve,
      }));
    });
  }
}
