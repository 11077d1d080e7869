import { boxAt } from '../../geometry/box.ts';
import { type Arc, endOf, pointAt, startOf } from '../../geometry/curve.ts';
import {
  add,
  distance,
  dot,
  midpoint,
  type Point,
  polar,
  scale,
  subtract,
  unit,
} from '../../geometry/point.ts';
import { drop, moved } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { countUpTo, distinctValues, least } from '../../geometry/statistics.ts';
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

function landmarksOf(curve: Arc, direction: Point): Point[] {
  const extremes = [-1, 0, 1].map((side) => add(curve.centre, scale(direction, side * curve.radius)));
  return [startOf(curve), endOf(curve), ...extremes, ...sharpCornerOf(curve)];
}

/** A slot is placed by its middle, halfway between its two round ends. */
function middlesOfSlots(arcs: readonly Arc[], reach: number): Point[] {
  const ends = arcs.filter(({ sweep }) => Math.abs(sweep) < 1.1 * Math.PI);
  return ends.flatMap((end) => {
    const other = least(ends, ({ centre, radius }) => {
      const apart = distance(centre, end.centre);
      return Math.abs(radius - end.radius) <= reach && apart > reach ? apart : Infinity;
    });
    return other ? [midpoint(end.centre, other.centre)] : [];
  });
}

interface Levels {
  /** Of the solid's faces, corners and axes. */
  readonly solid: readonly number[];
  /** Of the corners of its outlines, and the centres and extremes of its arcs and of pitch circles. */
  readonly drawn: readonly number[];
  readonly centreLines: readonly number[];
}

/** What a dimension can rest on in one view. Points and directions are in the view's own axes. */
export class Ground {
  readonly #scene: Scene;
  readonly #gauge: Gauge;
  readonly #lines: readonly Piece[];
  readonly #levels = new Map<string, Levels>();
  #arcsOnSolid: Arc[] | undefined;
  #cornersOnSolid: Point[] | undefined;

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

  /** The distances between what the solid has at two points. None where either has only a line that is drawn. */
  spansBetween(from: Point, to: Point, direction: Point): number[] {
    const { solid } = this.#along(direction);
    const { reach } = this.#scene;
    const [starts, ends] = [from, to].map((end) => {
      const level = dot(end, direction);
      return distinctValues(
        solid.slice(countUpTo(solid, level - reach), countUpTo(solid, level + reach)),
        reach / 20,
      );
    });
    return starts.flatMap((start) => ends.map((end) => Math.abs(end - start)));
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

  /** The arcs that lie on the solid, and the pitch circles. */
  get #arcs(): Arc[] {
    if (this.#arcsOnSolid) return this.#arcsOnSolid;
    const { strokes, reach, frame } = this.#scene;
    const cover = new Cover(this.#lines, reach);
    const arcs = new Set(
      Object.values(strokes).flatMap((pieces) =>
        pieces.flatMap(({ of }) => (of.curve.kind === 'arc' ? [of] : [])),
      ),
    );
    return (this.#arcsOnSolid = [...arcs].flatMap(({ curve, role }) => {
      const isOn = (t: number): boolean => cover.holds(frame.fromSheet(pointAt(curve, t)));
      const isConstruction = role === 'centre' || role === 'thin';
      return curve.kind === 'arc' && (isConstruction || [0.1, 0.5, 0.9].filter(isOn).length > 1)
        ? [curve]
        : [];
    }));
  }

  /** The ends of lines at which one of the solid's ends too, and those of a thread's thin lines. */
  get #corners(): Point[] {
    if (this.#cornersOnSolid) return this.#cornersOnSolid;
    const { strokes, reach } = this.#scene;
    const ends = new SpatialIndex(
      this.#lines.flatMap(({ from, to }) => [from, to]),
      boxAt,
    );
    const endsOf = (pieces: readonly Piece<Stroke>[]): Point[] =>
      pieces.flatMap(({ from, to, of }) => (of.curve.kind === 'line' ? [from, to] : []));
    const shared = endsOf([...strokes.visible, ...strokes.hidden]).flatMap((end) =>
      ends.near(end, reach).slice(0, 1),
    );
    return (this.#cornersOnSolid = [...shared, ...endsOf(strokes.thin)]);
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
    const drawn = [
      ...this.#arcs.flatMap((curve) => landmarksOf(curve, direction)),
      ...middlesOfSlots(this.#arcs, reach),
    ];
    const levelsOf = (points: readonly Point[]): number[] =>
      rising(points.map((point) => dot(point, direction)));
    return {
      solid: levelsOf([...marks, ...squareIn(this.#lines)]),
      drawn: levelsOf([...drawn.map((point) => frame.fromSheet(point)), ...this.#corners]),
      centreLines: levelsOf(squareIn(strokes.centre)),
    };
  }
}
