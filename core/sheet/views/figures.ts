import {
  areaOfBox,
  type Box,
  centreOf,
  diagonalOf,
  distanceToBox,
  encloses,
  grow,
  holds,
  overlaps,
  unite,
} from '../../geometry/box.ts';
import { boxOf, type Curve, distanceTo, pointAt, sidesOf } from '../../geometry/curve.ts';
import type { Point } from '../../geometry/point.ts';
import type { Region } from '../../geometry/region.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { connected, least } from '../../geometry/statistics.ts';
import { surround, tangles } from '../draft/contact.ts';
import { type Draft, endsOf, isEdge, type Trace, VIEW_REACH } from '../draft/draft.ts';
import type { BreakMark } from './break-lines.ts';
import { severedPieces } from './severed-pieces.ts';

/** The strokes of one view, before it is known what kind of view it is. */
export class Figure {
  readonly traces: readonly Trace[];
  /** Round its visible and hidden strokes. */
  readonly box: Box;
  /** Round its thin strokes too. */
  readonly extent: Box;
  readonly #slack: number;
  #walls: SpatialIndex<Trace> | undefined;

  constructor(traces: readonly Trace[], { letter }: Draft) {
    const boxes = traces.map(({ curve }) => boxOf(curve));
    const edges = boxes.filter((_, i) => isEdge(traces[i]));
    this.traces = traces;
    this.extent = unite(boxes);
    this.box = edges.length && edges.length < boxes.length ? unite(edges) : this.extent;
    this.#slack = (VIEW_REACH * letter) / 2;
  }

  get area(): number {
    return areaOfBox(this.box);
  }

  get #index(): SpatialIndex<Trace> {
    return (this.#walls ??= new SpatialIndex(this.traces, ({ curve }) => boxOf(curve)));
  }

  /** It looks ever farther round the point, so that a large figure costs no more than a small one. */
  distanceTo(point: Point): number {
    const outside = distanceToBox(this.extent, point);
    for (let reach = diagonalOf(this.extent) / this.traces.length; ; reach *= 4) {
      const near = this.#index.near(point, outside + reach);
      const apart = near.reduce(
        (nearest, { curve }) => Math.min(nearest, distanceTo(curve, point)),
        Infinity,
      );
      if (apart <= outside + reach || !(reach < diagonalOf(this.extent))) return apart;
    }
  }

  /** Whether a point lies within its outline. */
  covers(point: Point): boolean {
    return (
      holds(grow(this.extent, 2 * this.#slack), point) &&
      surround(this.#index, this.extent, point, this.#slack)
    );
  }
}

const merged = (draft: Draft, groups: readonly (readonly Figure[])[]): Figure[] =>
  groups.map((group) =>
    group.length > 1
      ? new Figure(
          group.flatMap(({ traces }) => traces),
          draft,
        )
      : group[0],
  );

/** Half of a symmetrical view is closed by the centre line that its edges end on. */
function halfCovers(draft: Draft, { traces, box }: Figure, point: Point): boolean {
  const reach = VIEW_REACH * draft.letter;
  const bounds = ({ role, curve }: Trace): boolean =>
    role === 'centre' &&
    curve.kind === 'line' &&
    sidesOf(box).some((side) => endsOf(side).every((end) => distanceTo(curve, end) < reach));
  const axes = draft.touching(grow(box, reach), bounds);
  if (!axes.length) return false;
  return surround(new SpatialIndex([...traces, ...axes], ({ curve }) => boxOf(curve)), box, point, reach / 2);
}

function withIslands(draft: Draft, figures: readonly Figure[]): Figure[] {
  const index = new SpatialIndex(figures, ({ box }) => box);
  const liesIn = (island: Figure, host: Figure): boolean =>
    host.area > island.area &&
    encloses(grow(host.box, draft.letter), island.box) &&
    (host.covers(pointAt(island.traces[0].curve, 0.5)) ||
      halfCovers(draft, host, pointAt(island.traces[0].curve, 0.5)));
  return merged(
    draft,
    connected(figures, ({ box }) => index.touching(box), liesIn),
  );
}

function acrossBreaks(
  draft: Draft,
  figures: readonly Figure[],
  breaks: readonly BreakMark[],
): readonly Figure[] {
  if (!breaks.length) return figures;
  const holders = new Map(figures.flatMap((figure) => figure.traces.map((trace) => [trace, figure])));
  const sides = breaks.map(({ edges }) => edges.flatMap((edge) => holders.get(edge) ?? []));
  return merged(
    draft,
    connected(figures, (figure) => sides.filter((all) => all.includes(figure)).flat()),
  );
}

/** Groups strokes into the views that they draw: what hangs together, with its islands and its severed pieces. */
export function findFigures(
  draft: Draft,
  traces: readonly Trace[],
  hatches: readonly Region[],
  breaks: readonly BreakMark[] = [],
): Figure[] {
  const touching = tangles(traces, VIEW_REACH * draft.letter).map((group) => new Figure(group, draft));
  const figures = withIslands(draft, acrossBreaks(draft, touching, breaks));
  return figures.length < 2
    ? figures
    : withIslands(draft, merged(draft, severedPieces(draft, figures, hatches)));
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
  return draft.touching(box, ({ role, curve }) => role === 'centre' && belongs(curve));
}
