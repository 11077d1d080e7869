import {
  type Box,
  centreOf,
  diagonalOf,
  encloses,
  grow,
  heightOf,
  holds,
  overlaps,
  unite,
  widthOf,
} from '../geometry/box.ts';
import {
  type Arc,
  boxOf,
  type Curve,
  distanceTo,
  isCircle,
  lengthOf,
  type Line,
  pointAt,
} from '../geometry/curve.ts';
import { cross, distance, perpendicular, type Point, subtract } from '../geometry/point.ts';
import { boxOfCurves, type Region } from '../geometry/region.ts';
import { SpatialIndex } from '../geometry/spatial-index.ts';
import { connected, least } from '../geometry/statistics.ts';
import {
  along,
  areParallel,
  directionOf,
  distanceToBox,
  farEnd,
  offsetFrom,
  surround,
  tangles,
} from './contact.ts';
import { type Draft, endsOf, isEdge, isLine, type Trace } from './draft.ts';

/** In letter heights: strokes this near belong to one view, however sloppily they are drawn. */
export const VIEW_REACH = 0.2;
/** In letter heights: the widest gap that a break leaves. */
const WIDEST_BREAK = 8;

/** The strokes of one view, before it is known what kind of view it is. */
export class Figure {
  readonly traces: readonly Trace[];
  /** Round its visible and hidden strokes. */
  readonly box: Box;
  /** Round its thin strokes too. */
  readonly extent: Box;
  readonly #slack: number;
  #walls: SpatialIndex<Curve> | undefined;

  constructor(traces: readonly Trace[], { letter }: Draft) {
    this.traces = traces;
    this.extent = boxOfCurves(traces.map(({ curve }) => curve));
    this.box = traces.some(isEdge)
      ? boxOfCurves(traces.filter(isEdge).map(({ curve }) => curve))
      : this.extent;
    this.#slack = (VIEW_REACH * letter) / 2;
  }

  get area(): number {
    return widthOf(this.box) * heightOf(this.box);
  }

  distanceTo(point: Point): number {
    return this.traces.reduce((nearest, { curve }) => Math.min(nearest, distanceTo(curve, point)), Infinity);
  }

  /** Whether a point lies within its outline. */
  covers(point: Point): boolean {
    this.#walls ??= new SpatialIndex(
      this.traces.map(({ curve }) => curve),
      boxOf,
    );
    return surround(this.#walls, this.extent, point, this.#slack);
  }
}

const probeOf = ({ traces }: Figure): Point => pointAt(traces[0].curve, 0.5);

function merge(
  draft: Draft,
  figures: readonly Figure[],
  near: (figure: Figure) => Box,
  belong: (a: Figure, b: Figure) => boolean,
): Figure[] {
  const index = new SpatialIndex(figures, ({ box }) => box);
  return connected(figures, (figure) => index.touching(near(figure)), belong).map((group) =>
    group.length > 1
      ? new Figure(
          group.flatMap(({ traces }) => traces),
          draft,
        )
      : group[0],
  );
}

const withIslands = (draft: Draft, figures: readonly Figure[]): Figure[] =>
  merge(
    draft,
    figures,
    ({ box }) => box,
    (island, host) =>
      host.area > island.area &&
      encloses(grow(host.box, draft.letter), island.box) &&
      host.covers(probeOf(island)),
  );

const rimsOf = ({ traces, box }: Figure): Arc[] =>
  traces.flatMap(({ curve }) =>
    curve.kind === 'arc' && !isCircle(curve) && 2 * curve.radius > 0.6 * diagonalOf(box) ? [curve] : [],
  );

/** A cross hole parts a shaft's section, but the pieces keep to one circle. */
const shareRim = (a: Figure, b: Figure, reach: number): boolean =>
  rimsOf(a).some((one) =>
    rimsOf(b).some(
      (other) => distance(one.centre, other.centre) + Math.abs(one.radius - other.radius) < reach,
    ),
  );

/** A bore parts a lengthwise section in two that face each other across its centre line. */
function faceAcross(a: Figure, b: Figure, axis: Line, reach: number): boolean {
  const direction = directionOf(axis);
  const mirrored = (point: Point): Point =>
    along(point, perpendicular(direction), -2 * cross(direction, subtract(point, axis.from)));
  const inner = (figure: Figure): number =>
    figure.traces
      .flatMap(({ curve }) => endsOf(curve))
      .reduce((nearest, end) => Math.min(nearest, distanceTo(axis, end)), Infinity);
  const sides = [a, b].map(({ box }) => cross(direction, subtract(centreOf(box), axis.from)));
  const beside = [a, b].every(
    ({ box }) =>
      distanceTo(axis, centreOf(box)) <
      Math.abs(cross(direction, subtract(centreOf(box), axis.from))) + reach,
  );
  return (
    sides[0] * sides[1] < 0 &&
    beside &&
    (distance(mirrored(centreOf(a.box)), centreOf(b.box)) < reach ||
      Math.abs(inner(a) - inner(b)) < reach / 2)
  );
}

/** The ends of a figure's lengthwise edges that no straight face closes: those of a shaft where it is broken off. */
function tornEnds(draft: Draft, { traces }: Figure): Point[] {
  const reach = VIEW_REACH * draft.letter;
  const isTorn = (edge: Line, end: Point): boolean => {
    // A stroke drawn twice doubles back from the same end. One drawn in two pieces goes on.
    const stopsToo = ({ curve }: Trace): boolean =>
      curve.kind === 'spline' ||
      (curve.kind === 'line' &&
        areParallel(directionOf(curve), directionOf(edge)) &&
        distance(farEnd(curve, end), farEnd(edge, end)) <
          distance(end, farEnd(edge, end)) + lengthOf(curve) - 2 * reach);
    return draft.through(end, reach).filter(isEdge).every(stopsToo);
  };
  return traces
    .filter(isLine)
    .filter(({ role }) => role === 'visible')
    .flatMap(({ curve }) => endsOf(curve).filter((end) => isTorn(curve, end)));
}

function areBrokenApart(
  draft: Draft,
  a: Figure,
  b: Figure,
  torn: ReadonlyMap<Figure, readonly Point[]>,
): boolean {
  const facing = (one: Figure, other: Figure): Point[] =>
    (torn.get(one) ?? []).filter((end) => distanceToBox(other.box, end) < WIDEST_BREAK * draft.letter);
  const [near, far] = [facing(a, b), facing(b, a)];
  const isInLine = (end: Point, other: Point): boolean =>
    distance(end, other) < WIDEST_BREAK * draft.letter &&
    draft
      .endingAt(end)
      .filter(isLine)
      .some(({ curve }) => offsetFrom(end, directionOf(curve), other) < 2 * VIEW_REACH * draft.letter);
  const paired = near.filter((end) => far.some((other) => isInLine(end, other)));
  return paired.some((end) => distance(end, paired[0]) > VIEW_REACH * draft.letter);
}

function withPieces(draft: Draft, figures: readonly Figure[], hatches: readonly Region[]): Figure[] {
  const reach = 2 * VIEW_REACH * draft.letter;
  const contours = new SpatialIndex(hatches.flat().map(boxOfCurves), (box) => box);
  const isCut = ({ box }: Figure): boolean =>
    contours.touching(box).some((hatch) => overlaps(grow(box, -reach), hatch)) ||
    draft.touching(grow(box, -reach)).some(({ role }) => role === 'hatch');
  const cut = new Set(figures.filter(isCut));
  const finder = new FigureFinder(figures);
  const torn = new Map(figures.map((figure) => [figure, figures.length > 1 ? tornEnds(draft, figure) : []]));
  const axesBetween = (a: Figure, b: Figure): Line[] =>
    draft
      .touching(boxOfCurves([{ kind: 'line', from: centreOf(a.box), to: centreOf(b.box) }]))
      .filter(isLine)
      .filter(({ role }) => role === 'centre')
      .map(({ curve }) => curve)
      .filter((axis) => [a, b].every(({ box }) => !overlaps(grow(box, -reach), boxOf(axis))))
      .filter(
        (axis) =>
          !finder
            .touching(boxOf(axis))
            .some((other) => other !== a && other !== b && overlaps(other.box, unite([a.box, b.box]))),
      );
  const belong = (a: Figure, b: Figure): boolean =>
    (cut.has(a) &&
      cut.has(b) &&
      (shareRim(a, b, reach) || axesBetween(a, b).some((axis) => faceAcross(a, b, axis, reach)))) ||
    (a !== b && areBrokenApart(draft, a, b, torn));
  return merge(
    draft,
    figures,
    (figure) =>
      grow(
        figure.box,
        Math.max(
          cut.has(figure) ? 3 * diagonalOf(figure.box) : 0,
          (torn.get(figure)?.length ?? 0) > 1 ? WIDEST_BREAK * draft.letter : 0,
        ),
      ),
    belong,
  );
}

/** Groups strokes into the views that they draw: what hangs together, with its islands and its severed pieces. */
export function findFigures(draft: Draft, traces: readonly Trace[], hatches: readonly Region[]): Figure[] {
  const touching = tangles(traces, VIEW_REACH * draft.letter).map((group) => new Figure(group, draft));
  return withIslands(draft, withPieces(draft, withIslands(draft, touching), hatches));
}

/** Finds the figure that a point or a stroke belongs to. */
export class FigureFinder {
  readonly #index: SpatialIndex<Figure>;

  constructor(figures: readonly Figure[]) {
    this.#index = new SpatialIndex(figures, ({ extent }) => extent);
  }

  touching(box: Box): Figure[] {
    return this.#index.touching(box);
  }

  /** The figure whose strokes come nearest to some points, among those within reach. */
  nearest(points: readonly Point[], reach: number): Figure | undefined {
    const near = [...new Set(points.flatMap((point) => this.#index.near(point, reach)))];
    if (near.length < 2) return near[0];
    const apart = (figure: Figure, point: Point): number =>
      Math.min(figure.distanceTo(point), figure.covers(point) ? reach / 100 : Infinity);
    return least(near, (figure) => points.reduce((total, point) => total + apart(figure, point), 0));
  }
}

/** The centre lines that run through a figure or lie within it, such as pitch lines just under its outline. */
export function centreLinesOf(draft: Draft, { box }: Figure): Trace[] {
  const inner = grow(box, -VIEW_REACH * draft.letter);
  const room = inner.minX < inner.maxX && inner.minY < inner.maxY ? inner : box;
  const belongs = (curve: Curve): boolean =>
    holds(box, centreOf(boxOf(curve))) ||
    (overlaps(room, boxOf(curve)) &&
      (curve.kind === 'line' || holds(grow(box, draft.letter), pointAt(curve, 0.5))));
  return draft.touching(box).filter(({ role, curve }) => role === 'centre' && belongs(curve));
}
