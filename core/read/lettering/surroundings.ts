import { centreOf, grow } from '../../geometry/box.ts';
import { boxOf, type Curve, distanceTo, endOf, lengthOf, startOf, tangentAt } from '../../geometry/curve.ts';
import { intersections } from '../../geometry/intersect.ts';
import { angleOf, distance, type Point, TURN } from '../../geometry/point.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { EXACT, PARALLEL } from '../../geometry/tolerance.ts';
import type { CurveEntity, Entity } from '../drawing.ts';
import { type Figure, FILLED } from './figures.ts';
import { isClosed } from './paths.ts';

/** Of a figure's size. */
const JOINT = 0.004;

/** What else is drawn near a figure. */
export class Surroundings {
  readonly #entities: readonly Entity[];
  #index: SpatialIndex<CurveEntity> | undefined;

  constructor(entities: readonly Entity[]) {
    this.#entities = entities;
  }

  get #curves(): SpatialIndex<CurveEntity> {
    return (this.#index ??= new SpatialIndex(
      this.#entities.filter((entity) => entity.kind === 'curve'),
      ({ curve }) => boxOf(curve),
    ));
  }

  /** How many of the figure's strokes' ends lie on something else, as a view's edges' do and a letter's do not. */
  jointsOf({ paths, entities, size, ink }: Figure): number {
    if (ink === FILLED) return 0;
    const reach = JOINT * size;
    return paths
      .flatMap((path) => (isClosed(path) ? [] : [path[0], path[path.length - 1]]))
      .filter((end) =>
        this.#curves
          .near(end, reach)
          .some((other) => !entities.includes(other) && distanceTo(other.curve, end) < reach),
      ).length;
  }

  /** The longer lines that pass close by a figure, as its dimension line would. */
  linesBy({ box, size }: Figure): Curve[] {
    return this.#curves
      .touching(grow(box, size))
      .map(({ curve }) => curve)
      .filter(
        (curve) =>
          curve.kind === 'line' && lengthOf(curve) > size && distanceTo(curve, centreOf(box)) < 1.3 * size,
      );
  }

  crossing(gap: Curve): CurveEntity[] {
    return this.#curves.touching(boxOf(gap)).filter(({ curve }) => intersections(gap, curve, EXACT).length);
  }

  /** Whether a line ends against the side of another, as a dimension line does, and the edge of a plate does not. */
  meetsSideOfAnother(line: Curve): boolean {
    const reach = JOINT * lengthOf(line);
    return this.#curves.touching(grow(boxOf(line), reach)).some(({ curve }) => {
      const isInside = (point: Point): boolean =>
        distance(point, startOf(curve)) > reach && distance(point, endOf(curve)) > reach;
      return curve !== line && curve.kind === 'line' && intersections(line, curve, reach).some(isInside);
    });
  }

  /** The ways in which a lone letter may be read: from the bottom or the right, or along a line beside it. */
  anglesOf(figure: Figure): number[] {
    const slopes = this.linesBy(figure).map((line) => Math.atan(Math.tan(angleOf(tangentAt(line, 0)))));
    return [
      0,
      TURN / 4,
      ...slopes.filter((slope) => Math.abs(Math.sin(2 * slope)) > 10 * PARALLEL).slice(0, 2),
    ];
  }
}
