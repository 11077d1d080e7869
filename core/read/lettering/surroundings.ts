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
/** Radians. A line this near to upright decides whether the digit beside it is a 6 or a 9. */
const NEARLY_ALONG = 0.3;

/** What else is drawn near a figure. */
export class Surroundings {
  readonly #entities: readonly Entity[];
  readonly #upright: number;
  #index: SpatialIndex<CurveEntity> | undefined;

  constructor(entities: readonly Entity[], upright = 0) {
    this.#entities = entities;
    this.#upright = upright;
  }

  /** The same on a sheet whose level lettering runs at this angle. */
  turnedTo(upright: number): Surroundings {
    return new Surroundings(this.#entities, upright);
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

  /** The directions of lettering that is read from the bottom of the sheet, and from its right. */
  get squareAngles(): number[] {
    return [this.#upright, this.#upright + TURN / 4];
  }

  /** The ways in which a lone letter may be read: square to the sheet, or along a line beside it. */
  anglesOf(figure: Figure): number[] {
    const slopes = this.linesBy(figure)
      .map((line) => this.#upright + Math.atan(Math.tan(angleOf(tangentAt(line, 0)) - this.#upright)))
      .filter((slope) => Math.abs(Math.sin(2 * slope)) > 10 * PARALLEL)
      .slice(0, 2);
    const isOutdone = (square: number): boolean =>
      slopes.some((slope) => Math.abs(Math.sin(slope - square)) < NEARLY_ALONG);
    return [...this.squareAngles.filter((square) => !isOutdone(square)), ...slopes];
  }
}
