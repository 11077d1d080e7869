import { type Arc, endOf, startOf } from '../../geometry/curve.ts';
import { add, distance, dot, type Point, polar, scale, subtract, unit } from '../../geometry/point.ts';
import { drop, moved } from '../../geometry/space.ts';
import { countUpTo } from '../../geometry/statistics.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { Cover } from '../cover.ts';
import type { Piece } from '../piece.ts';
import type { Scene } from '../scene.ts';
import type { Gauge } from './gauge.ts';

/** The sine at which a chord of a circle still counts as its extreme. */
const SQUARE_ENOUGH = 0.2;

const slopeOf = ({ from, to }: Piece, direction: Point): number =>
  Math.abs(dot(unit(subtract(to, from)), direction));

/** Whether one of some rising values lies within `reach` of a level. */
export const hasLevel = (levels: readonly number[], level: number, reach: number): boolean =>
  countUpTo(levels, level + reach) > countUpTo(levels, level - reach);

const rising = (levels: readonly number[]): number[] => levels.toSorted((a, b) => a - b);

/** Where the tangents at a fillet's ends meet: the corner that dimensions are taken to. */
function sharpCornerOf({ centre, radius, start, sweep }: Arc): Point[] {
  const cos = Math.cos(sweep / 2);
  return cos > 0.05 ? [add(centre, polar(start + sweep / 2, radius / cos))] : [];
}

function landmarksOf({ curve }: Stroke, direction: Point): Point[] {
  const ends = [startOf(curve), endOf(curve)];
  if (curve.kind !== 'arc') return ends;
  const extremes = [-1, 0, 1].map((side) => add(curve.centre, scale(direction, side * curve.radius)));
  return [...ends, ...extremes, ...sharpCornerOf(curve)];
}

interface Levels {
  /** Of the solid's faces, corners and axes. */
  readonly solid: readonly number[];
  /** Of the ends, centres and extremes of the strokes that lie on it, and of pitch circles. */
  readonly drawn: readonly number[];
  readonly centreLines: readonly number[];
}

/** What a dimension can rest on in one view. Points and directions are in the view's own axes. */
export class Ground {
  readonly #scene: Scene;
  readonly #gauge: Gauge;
  readonly #lines: readonly Piece[];
  readonly #levels = new Map<string, Levels>();
  #strokes: Stroke[] | undefined;

  constructor(scene: Scene, gauge: Gauge) {
    this.#scene = scene;
    this.#gauge = gauge;
    this.#lines = [...scene.visible, ...scene.hidden, ...scene.marks];
  }

  /** An extension line may start anywhere in line with what it measures, but not on a line that it slides along. */
  carries(point: Point, direction: Point, reach: number, isDiameter: boolean): boolean {
    const { solid, drawn, centreLines } = this.#along(direction);
    const level = dot(point, direction);
    if (hasLevel(solid, level, reach) || hasLevel(drawn, level, reach)) return true;
    // A centre line stands for the middle between two faces, or for a gear's pitch cylinder.
    if (hasLevel(centreLines, level, reach))
      if (isDiameter || solid.some((other) => other < level && hasLevel(solid, 2 * level - other, 2 * reach)))
        return true;
    const crossing = [
      ...this.#lines,
      ...this.#scene.strokes.centre.filter((piece) => slopeOf(piece, direction) > SQUARE_ENOUGH),
    ];
    return new Cover(
      crossing.filter((piece) => slopeOf(piece, direction) < 1 - SQUARE_ENOUGH ** 2),
      reach,
    ).holds(point);
  }

  /** Where the solid has a face, a corner or an axis, rising. */
  levelsAlong(direction: Point): readonly number[] {
    return this.#along(direction).solid;
  }

  /** Those, with the centres and sharp corners of its arcs. */
  allLevelsAlong(direction: Point): number[] {
    return rising(Object.values(this.#along(direction)).flat());
  }

  #along(direction: Point): Levels {
    const levels = this.#levels.get(direction.join()) ?? this.#find(direction);
    this.#levels.set(direction.join(), levels);
    return levels;
  }

  get #strokesOnSolid(): Stroke[] {
    if (this.#strokes) return this.#strokes;
    const { strokes, reach, slip } = this.#scene;
    const cover = new Cover(this.#lines, Math.max(reach, slip / 2));
    const pieces = [...strokes.visible, ...strokes.hidden, ...strokes.thin];
    const found = new Set<Stroke>();
    for (const { from, to, of } of pieces)
      if (!found.has(of) && (cover.holds(from) || cover.holds(to))) found.add(of);
    for (const { of } of strokes.centre) if (of.curve.kind === 'arc') found.add(of);
    return (this.#strokes = [...found]);
  }

  #find(direction: Point): Levels {
    const { frame, legs, strokes, reach } = this.#scene;
    const squareIn = (pieces: readonly Piece[]): Point[] =>
      pieces.flatMap((piece) => (slopeOf(piece, direction) < SQUARE_ENOUGH ? [piece.from, piece.to] : []));
    const marks = legs.flatMap(({ pose: { plane, mesh } }) => [
      ...mesh.edges.flatMap(({ points }) => {
        const [first, last] = [points[0], points[points.length - 1]].map((point) => drop(plane, point));
        return distance(first, last) > reach ? [first, last] : [];
      }),
      ...this.#gauge.axes.flatMap(({ origin, direction: along, faces }) =>
        faces.flatMap(({ low, high }) =>
          [low, high].map((height) => drop(plane, moved(origin, along, height))),
        ),
      ),
    ]);
    const drawn = this.#strokesOnSolid.flatMap((stroke) => landmarksOf(stroke, direction));
    const levelsOf = (points: readonly Point[]): number[] =>
      rising(points.map((point) => dot(point, direction)));
    return {
      solid: levelsOf([...marks, ...squareIn(this.#lines)]),
      drawn: levelsOf(drawn.map((point) => frame.fromSheet(point))),
      centreLines: levelsOf(squareIn(strokes.centre)),
    };
  }
}
