import { type Box, boxAround, grow } from '../../geometry/box.ts';
import {
  boxOf,
  type Curve,
  distanceTo,
  lengthOf,
  nearestParameter,
  pointAt,
  spline,
  tangentAt,
  trimmed,
} from '../../geometry/curve.ts';
import { planarGraph } from '../../geometry/planar-graph.ts';
import { cross, type Point } from '../../geometry/point.ts';
import { dot3, drop, type Point3, subtract3 } from '../../geometry/space.ts';
import { SpatialIndex } from '../../geometry/spatial-index.ts';
import { distinctValues } from '../catalogue.ts';
import type { Deadline } from '../deadline.ts';
import { pointAlong } from '../path.ts';
import { type Hinge, isSharp } from '../propose/complex.ts';
import type { Patch } from '../propose/patches.ts';
import { isDrawnAt, isSilhouette, PLOTTED, SHARES, slackOf } from '../propose/wireframe.ts';
import { moved, normalAt } from '../surface.ts';
import { VISIBLE } from '../views/ink.ts';
import { heightIn, isHatched, seenEdgeOn, type Sight, speaksFor, stateAt } from '../views/sight.ts';
import type { Formula } from './formula.ts';
import { hatchBeside } from './hatches.ts';
import { type Literal, not } from './sat.ts';

/** An edge as one view would show it. */
interface Image {
  readonly hinge: Hinge;
  readonly curve: Curve;
  readonly slack: number;
  readonly box: Box;
}

/** A stretch of stroke over which nothing changes: no other stroke crosses it, and no edge ends along it. */
export interface Piece {
  readonly curve: Curve;
  readonly visible: boolean;
}

/** When an edge must be drawn, as a crease or a silhouette, and when it may be, as a tangent edge too. */
interface Showing {
  readonly required: Literal;
  readonly allowed: Literal;
}

/** An edge explains a stroke only if it runs along it, to within this sine. */
const ALONG = 0.35;

/** In slacks: a shorter piece is too near its neighbours to tell whose it is. */
const SHORTEST = 3;
/** In tolerances: how far in front of an edge a face must lie to hide it. */
const CLEAR = 2;

/** Some programs draw the line along which a round face closes on itself. */
const isSeam = ({ edge }: Hinge, { site }: Patch): boolean => site.surface.kind !== 'plane' && edge.seam;

/** What one view asks: every stroke is an edge with that visibility, and every edge that is seen is a stroke. */
export class Lines {
  readonly #formula: Formula;
  readonly #sight: Sight;
  readonly #images: readonly Image[];
  readonly #index: SpatialIndex<Image>;
  readonly #rays = new Map<string, { height: number; literal: Literal }[]>();
  readonly #lines = new Map<Hinge, Showing>();

  constructor(formula: Formula, sight: Sight) {
    const { complex, scene } = formula;
    this.#formula = formula;
    this.#sight = sight;
    this.#images = [...complex.hinges.values()].flatMap((hinge) => {
      const points = hinge.edge.points.map((point) => drop(sight.plane, point));
      const [curve, slack] = [spline(points), slackOf(hinge.edge, sight, scene) + scene.tolerance / 2];
      return lengthOf(curve) > scene.tolerance
        ? [{ hinge, curve, slack, box: grow(boxAround(points), slack) }]
        : [];
    });
    this.#index = new SpatialIndex(this.#images, ({ box }) => box);
  }

  pieces(): Piece[] {
    const { strokes, plane } = this.#sight;
    const { tolerance, slack } = this.#formula.scene;
    const corners = new Map(
      this.#images.flatMap(({ hinge }) => hinge.edge.ends).map((end) => [end, drop(plane, end.point)]),
    );
    const index = new SpatialIndex([...corners.values()], (corner) => boxAround([corner]));
    return planarGraph(
      strokes.map(({ curve }) => curve),
      tolerance,
    ).edges.flatMap(({ curve, sources }) => {
      if (sources.every((source) => this.#sight.excused.has(strokes[source].id))) return [];
      const visible = sources.some((source) => strokes[source].role === 'visible');
      const resting = index
        .touching(grow(boxOf(curve), tolerance))
        .filter((corner) => distanceTo(curve, corner) < 2 * tolerance);
      const length = lengthOf(curve);
      const stops = distinctValues(
        [0, 1, ...resting.map((corner) => nearestParameter(curve, corner))],
        tolerance / length,
      );
      return stops
        .slice(1)
        .map((to, i) => ({ curve: trimmed(curve, stops[i], to), visible }))
        .filter(
          (piece) =>
            lengthOf(piece.curve) > SHORTEST * slack && speaksFor(this.#sight, pointAt(piece.curve, 0.5)),
        );
    });
  }

  explain({ curve, visible }: Piece): void {
    const [formula, sight] = [this.#formula, this.#sight];
    const { circuit, scene } = formula;
    const at = pointAt(curve, 0.47);
    const state = stateAt(sight, at);
    if (state !== 'whole') {
      const [left, right] = hatchBeside(sight, curve, scene.slack);
      if (left?.hatched !== right?.hatched) return;
    }
    const rough = curve.kind === 'spline' ? PLOTTED : 0;
    const found = this.#edgesAt(at, tangentAt(curve, 0.47), rough).filter(
      ({ point }) => state !== 'cut' || heightIn(sight, point) < scene.tolerance,
    );
    const lines = found.map(({ image }) => this.#lineOf(image.hinge));
    const demand = { view: sight.view, curve };
    formula.demand({
      ...demand,
      kind: 'unexplained',
      literal: circuit.any(lines.map(({ allowed }) => allowed)),
    });
    if (!formula.possible || state === 'either') return;
    const reach = 2 * Math.max(rough, ...found.map(({ image }) => image.slack));
    if (!visible && (state === 'cut' || sight.ink.has(at, reach, VISIBLE))) return;
    const seen = circuit.any(
      found.map(({ point }, i) =>
        circuit.all([
          visible ? lines[i].allowed : lines[i].required,
          not(this.#covered(point, state === 'cut')),
        ]),
      ),
    );
    formula.demand({ ...demand, kind: 'visibility', literal: visible ? seen : not(seen) });
  }

  /** In a view that leaves hidden edges out, an edge that is not drawn has to be hidden. */
  forbidUndrawn(deadline: Deadline): void {
    const [formula, sight] = [this.#formula, this.#sight];
    const { circuit, scene } = formula;
    for (const { hinge, slack, curve } of this.#images) {
      deadline();
      const { required } = this.#lineOf(hinge);
      if (circuit.isForced(not(required))) continue;
      const undrawn = SHARES.map((share) => pointAlong(hinge.edge, share)).filter(
        (point) => !isDrawnAt(sight, point, slack, scene),
      );
      if (undrawn.length) formula.unseen.add(formula.joined(hinge, isSharp));
      for (const point of undrawn.slice(0, 3)) {
        const at = drop(sight.plane, point);
        const state = stateAt(sight, at);
        if (
          state === 'either' ||
          (state === 'cut' && (heightIn(sight, point) > -scene.tolerance || isHatched(sight, at)))
        )
          continue;
        const literal = circuit.any([not(required), this.#covered(point, state === 'cut')]);
        formula.demand({ kind: 'undrawn', view: sight.view, curve, literal });
      }
    }
  }

  #edgesAt(at: Point, heading: Point, reach: number): { image: Image; point: Point3 }[] {
    return this.#index.near(at, reach).flatMap((image) => {
      const t = nearestParameter(image.curve, at);
      if (
        distanceTo(image.curve, at) > Math.max(reach, image.slack) ||
        Math.abs(cross(tangentAt(image.curve, t), heading)) > ALONG
      )
        return [];
      const { points } = image.hinge.edge;
      const i = Math.min(points.length - 2, Math.floor(t * (points.length - 1)));
      return [
        { image, point: moved(points[i], subtract3(points[i + 1], points[i]), t * (points.length - 1) - i) },
      ];
    });
  }

  #lineOf(hinge: Hinge): Showing {
    const known = this.#lines.get(hinge);
    if (known) return known;
    const [formula, sight] = [this.#formula, this.#sight];
    const required = formula.joined(hinge, (join, { site: { surface } }) => {
      if (join === 'flush' && (surface.kind === 'plane' || seenEdgeOn(surface, sight))) return false;
      return isSharp(join) || isSilhouette(hinge.edge, surface, sight);
    });
    const showing = {
      required,
      allowed: formula.circuit.any([
        required,
        formula.joined(
          hinge,
          (join, patch) => join === 'tangent' || (formula.licence.lenient && isSeam(hinge, patch)),
        ),
      ]),
    };
    this.#lines.set(hinge, showing);
    return showing;
  }

  /** Holds where a patch lies between a point and the viewer, or the cutting plane. */
  #covered(point: Point3, cut: boolean): Literal {
    const [formula, sight] = [this.#formula, this.#sight];
    const { circuit, atlas, scene } = formula;
    const height = heightIn(sight, point);
    const key = `${drop(sight.plane, point)
      .map((size) => Math.round((4 * size) / scene.tolerance))
      .join()}${cut}`;
    let ray = this.#rays.get(key);
    if (!ray) {
      let literal = circuit.no;
      const hits = atlas.hitsAlong(moved(point, sight.towards, -height), sight.towards);
      ray = hits
        .filter(({ at }) => !cut || at < -scene.tolerance)
        .reverse()
        .map(({ at, patches }) => {
          const normal = normalAt(patches[0].site.surface, moved(point, sight.towards, at - height));
          literal = circuit.any([literal, ...patches.map((patch) => formula.of(patch))]);
          // Where the line of sight skims a face, a small step sideways moves the crossing a long way.
          return { height: at - (CLEAR * scene.tolerance) / Math.abs(dot3(normal, sight.towards)), literal };
        });
      this.#rays.set(key, ray);
    }
    return ray.findLast((hit) => hit.height > height)?.literal ?? circuit.no;
  }
}
