import { areaOfBox, boxAt, distanceToBox } from '../geometry/box.ts';
import { type Arc, boxOf, distanceTo } from '../geometry/curve.ts';
import { arcAlong } from '../geometry/fit.ts';
import { distance, type Point, TURN } from '../geometry/point.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { connected, groupBy, least, sum } from '../geometry/statistics.ts';
import type { Sheet, Stroke, View } from '../sheet/sheet.ts';
import type { Target } from './statement.ts';

/** Concentric circles of one view. */
export interface Circles {
  readonly view: View;
  readonly centre: Point;
  /** On the sheet, the smallest first. */
  readonly radii: readonly number[];
  readonly strokes: readonly number[];
}

interface Placed {
  readonly stroke: Stroke;
  readonly view: View;
}

/** Arcs of one radius make a circle if they go this far round. A slot's end goes half. */
const ROUND_ENOUGH = 0.55 * TURN;

/** The share of its radius by which a coarsely plotted circle may stray. An ellipse strays more. */
const OUT_OF_ROUND = 0.08;

/** The views' strokes, as the things that words point at. */
export class Linework {
  readonly #all: readonly View[];
  readonly #views: readonly View[];
  readonly #strokes: SpatialIndex<Placed>;
  readonly #placed: readonly Placed[];
  /** How far two places on the sheet may be apart, and still be one. */
  readonly reach: number;
  readonly #allStrokes: readonly Stroke[];
  #unframed: SpatialIndex<Stroke> | undefined;
  #circles: Circles[] | undefined;

  constructor({ views, strokes, tolerance }: Sheet) {
    this.#all = views;
    this.#allStrokes = strokes;
    this.#views = views.filter(({ kind }) => kind !== 'stray');
    this.#placed = this.#views.flatMap((view) => view.strokes.map((id) => ({ stroke: strokes[id], view })));
    this.#strokes = new SpatialIndex(this.#placed, ({ stroke }) => boxOf(stroke.curve));
    this.reach = Math.max(tolerance.gap, tolerance.match);
  }

  /** The view that a point lies in, or within `reach` of. Of two, the smaller. */
  viewAt(point: Point, reach: number): View | undefined {
    const near = this.#views.filter(({ box }) => distanceToBox(box, point) <= reach);
    const nearest = Math.min(...near.map(({ box }) => distanceToBox(box, point)));
    return least(near, ({ box }) => (distanceToBox(box, point) > nearest ? Infinity : areaOfBox(box)));
  }

  /** On a sheet of several parts, the others' views are left without strokes. */
  isOfOtherPart(point: Point): boolean {
    const nearest = least(this.#all, ({ box, kind, strokes }) =>
      kind === 'stray' && strokes.length ? Infinity : distanceToBox(box, point),
    );
    return nearest?.kind === 'stray';
  }

  /** The nearest first. */
  strokesAt(point: Point, reach = this.reach): Stroke[] {
    const apart = ({ curve }: Stroke): number => distanceTo(curve, point);
    return this.#strokes
      .near(point, reach, ({ stroke }) => apart(stroke) <= reach)
      .map(({ stroke }) => stroke)
      .sort((a, b) => apart(a) - apart(b));
  }

  /** Whether any stroke but the frame's runs near a point, and none is a balloon round it. */
  isAtLine(point: Point, reach: number): boolean {
    this.#unframed ??= new SpatialIndex(
      this.#allStrokes.filter(({ role }) => role !== 'frame'),
      ({ curve }) => boxOf(curve),
    );
    const near = this.#unframed.near(point, reach, ({ curve }) => distanceTo(curve, point) <= reach);
    const isBalloon = ({ curve }: Stroke): boolean =>
      curve.kind === 'arc' &&
      Math.abs(curve.sweep) > ROUND_ENOUGH &&
      distance(curve.centre, point) < curve.radius / 3;
    return near.length > 0 && !near.some(isBalloon);
  }

  targetAt(point: Point, reach: number): Target {
    const strokes = this.strokesAt(point, reach);
    return { point, stroke: (strokes.find(({ role }) => role !== 'centre') ?? strokes[0])?.id ?? null };
  }

  arcsIn(view: View): (Stroke & { curve: Arc })[] {
    return this.#placed.flatMap(({ stroke, view: own }) =>
      own === view && stroke.role !== 'centre' ? this.#asArc(stroke) : [],
    );
  }

  /** A small circle on a coarse plot may have come through as a spline. */
  #asArc(stroke: Stroke): (Stroke & { curve: Arc })[] {
    const { curve } = stroke;
    if (curve.kind !== 'spline') return curve.kind === 'arc' ? [{ ...stroke, curve }] : [];
    const fitted = arcAlong(curve.points);
    const isRound = ({ centre, radius }: Arc): boolean =>
      curve.points.every(
        (point) =>
          Math.abs(distance(point, centre) - radius) <= Math.min(2 * this.reach, OUT_OF_ROUND * radius),
      );
    return fitted && isRound(fitted) ? [{ ...stroke, curve: fitted }] : [];
  }

  get circles(): readonly Circles[] {
    return (this.#circles ??= this.#views.flatMap((view) => this.#circlesIn(view)));
  }

  #circlesIn(view: View): Circles[] {
    const arcs = this.arcsIn(view).sort((a, b) => a.curve.radius - b.curve.radius);
    const index = new SpatialIndex(arcs, ({ curve }) => boxAt(curve.centre));
    const groups = connected(
      arcs,
      ({ curve }) => index.near(curve.centre, this.reach),
      (a, b) => distance(a.curve.centre, b.curve.centre) <= this.reach,
    );
    return groups.flatMap((group) => {
      const firstLike = ({ curve }: { curve: Arc }): unknown =>
        group.find((other) => Math.abs(other.curve.radius - curve.radius) <= this.reach / 2);
      const rings = [...groupBy(group, firstLike).values()]
        .filter((ring) => sum(ring, ({ curve }) => Math.abs(curve.sweep)) > ROUND_ENOUGH)
        .sort(([a], [b]) => a.curve.radius - b.curve.radius);
      if (!rings.length) return [];
      const radii = rings.map(([{ curve }]) => curve.radius);
      return [{ view, centre: rings[0][0].curve.centre, radii, strokes: rings.flat().map(({ id }) => id) }];
    });
  }

  /** Those whose rim or centre a point lies on, or else the smallest round it. `suits` settles a tie. */
  circlesAt(point: Point, reach: number, suits: (circles: Circles) => boolean): Circles | undefined {
    return least(this.circles, (circles) => {
      const apart = distance(circles.centre, point);
      const off = Math.min(apart, ...circles.radii.map((radius) => Math.abs(apart - radius)));
      if (off <= reach) return off + (suits(circles) ? 0 : reach);
      return apart < circles.radii[circles.radii.length - 1] && suits(circles) ? 2 * reach + apart : Infinity;
    });
  }

  areAlike(a: Circles, b: Circles): boolean {
    return (
      a.view === b.view &&
      a.radii.length === b.radii.length &&
      a.radii.every((radius, i) => Math.abs(radius - b.radii[i]) <= this.reach / 2)
    );
  }
}
