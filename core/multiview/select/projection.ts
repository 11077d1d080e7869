import { boxAt, grow } from '../../geometry/box.ts';
import {
  boxOf,
  type Curve,
  lengthOf,
  line,
  nearestParameter,
  pointAt,
  spline,
  tangentAt,
  trimmed,
} from '../../geometry/curve.ts';
import { planarGraph, type PlanarGraph } from '../../geometry/planar-graph.ts';
import { cross, distance, type Point } from '../../geometry/point.ts';
import { dot3, drop, moved, type Point3, subtract3 } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { distinctValues } from '../../geometry/statistics.ts';
import type { Stroke } from '../../sheet/sheet.ts';
import { Atlas } from '../atlas.ts';
import { Budget } from '../budget.ts';
import { remembered } from '../maps.ts';
import type { Complex, Hinge } from '../propose/complex.ts';
import type { Patch } from '../propose/patches.ts';
import type { Vertex } from '../propose/wireframe.ts';
import { normalAt } from '../space/surface.ts';
import { PLOTTED, slackOf } from '../views/drawn.ts';
import { heightIn, type Scene, type Sight, speaksFor } from '../views/sight.ts';

/** An edge as one view would show it. */
export interface Image {
  readonly hinge: Hinge;
  readonly curve: Curve;
  readonly slack: number;
}

/** A stretch of stroke over which nothing changes: no other stroke crosses it, and no edge ends along it. */
export interface Piece {
  readonly curve: Curve;
  readonly visible: boolean;
  /** Where it is compared with the edges. */
  readonly at: Point;
  /** Those that run along it there, each with its own point. */
  readonly edges: readonly { readonly image: Image; readonly point: Point3 }[];
  /** How far a plotted stroke may lie from its edge. */
  readonly rough: number;
}

/** Where a line of sight goes through patches. */
export interface Crossing {
  readonly at: number;
  readonly patches: readonly Patch[];
  /** How far behind it an edge must lie to be hidden by it. */
  readonly clearance: number;
}

/** An edge explains a stroke only if it runs along it, to within this sine. */
const ALONG = 0.35;
/** In slacks: a shorter piece is too near its neighbours to tell whose it is. */
const SHORTEST = 3;
/** In tolerances: how far in front of an edge a face must lie to hide it. */
const CLEAR = 2;

/** All that is proposed, laid over the strokes of one sight. It serves every reading, and the sight from behind too. */
export class Projection {
  readonly sight: Sight;
  readonly images: Image[] = [];
  readonly pieces: Piece[] = [];
  readonly #atlas: Atlas;
  readonly #tolerance: number;
  readonly #index: SpatialIndex<Image>;
  readonly #rays = new Map<number, Crossing[]>();

  constructor({ hinges, atlas }: Complex, sight: Sight, scene: Scene, budget: Budget) {
    const { tolerance } = scene;
    this.sight = sight;
    this.#atlas = atlas;
    this.#tolerance = tolerance;
    const corners = new Map<Vertex, Point>();
    for (const hinge of hinges.values()) {
      const { edge } = hinge;
      const points = edge.points.map((point) => drop(sight.plane, point));
      const curve = points.length > 2 ? spline(points) : line(points[0], points[1]);
      if (lengthOf(curve) <= tolerance) continue;
      this.images.push({ hinge, curve, slack: slackOf(edge, sight, scene) + tolerance / 2 });
      corners.set(edge.ends[0], points[0]).set(edge.ends[1], points[points.length - 1]);
    }
    budget.spend(5 * hinges.size);
    this.#index = new SpatialIndex(this.images, ({ curve, slack }) => grow(boxOf(curve), slack));
    this.#divide(new SpatialIndex([...corners.values()], boxAt), scene.slack, budget);
  }

  /** Along the line of sight through a point, the furthest first. */
  crossingsAt(point: Point3, budget: Budget): readonly Crossing[] {
    const { plane, towards } = this.sight;
    const at = drop(plane, point);
    const key =
      Math.round((4 * at[0]) / this.#tolerance) * 2 ** 26 + Math.round((4 * at[1]) / this.#tolerance);
    const known = this.#rays.get(key);
    budget.spend(1 + (known?.length ?? 0) / 4);
    if (known) return known;
    const foot = moved(point, towards, -heightIn(this.sight, point));
    const crossings = this.#atlas.hitsAlong(foot, towards).map(({ at, patches }) => {
      const normal = normalAt(patches[0].site.surface, moved(foot, towards, at));
      // Where the line of sight skims a face, a small step sideways moves the crossing a long way.
      return { at, patches, clearance: (CLEAR * this.#tolerance) / Math.abs(dot3(normal, towards)) };
    });
    budget.spend(10 + 5 * crossings.length);
    this.#rays.set(key, crossings);
    return crossings;
  }

  #divide(corners: SpatialIndex<Point>, slack: number, budget: Budget): void {
    const { strokes, excused } = this.sight;
    const tolerance = this.#tolerance;
    for (const { curve, sources } of graphOf(strokes, tolerance).edges) {
      if (sources.every((source) => excused.has(strokes[source].id))) continue;
      const visible = sources.some((source) => strokes[source].role === 'visible');
      const stops = [0, 1];
      for (const corner of corners.touching(grow(boxOf(curve), tolerance))) {
        const t = nearestParameter(curve, corner);
        if (distance(pointAt(curve, t), corner) < 2 * tolerance) stops.push(t);
      }
      const ends = distinctValues(stops, tolerance / lengthOf(curve));
      for (let i = 1; i < ends.length; i++) {
        const piece = trimmed(curve, ends[i - 1], ends[i]);
        if (lengthOf(piece) <= SHORTEST * slack || !speaksFor(this.sight, pointAt(piece, 0.5))) continue;
        this.pieces.push(this.#pieceOf(piece, visible));
        budget.spend(10 + 3 * this.pieces[this.pieces.length - 1].edges.length);
      }
    }
  }

  #pieceOf(curve: Curve, visible: boolean): Piece {
    const at = pointAt(curve, 0.47);
    const heading = tangentAt(curve, 0.47);
    const rough = curve.kind === 'spline' ? PLOTTED : 0;
    const edges: Piece['edges'][number][] = [];
    for (const image of this.#index.near(at, rough)) {
      const t = nearestParameter(image.curve, at);
      if (distance(pointAt(image.curve, t), at) > Math.max(rough, image.slack)) continue;
      if (Math.abs(cross(tangentAt(image.curve, t), heading)) > ALONG) continue;
      const { points } = image.hinge.edge;
      const i = Math.min(points.length - 2, Math.floor(t * (points.length - 1)));
      edges.push({
        image,
        point: moved(points[i], subtract3(points[i + 1], points[i]), t * (points.length - 1) - i),
      });
    }
    return { curve, visible, at, edges, rough };
  }
}

const graphs = new WeakMap<readonly Stroke[], PlanarGraph>();

/** Every reading of a scene has the same strokes. */
const graphOf = (strokes: readonly Stroke[], tolerance: number): PlanarGraph =>
  remembered(graphs, strokes, () =>
    planarGraph(
      strokes.map(({ curve }) => curve),
      tolerance,
    ),
  );
