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
import type { Hinge } from '../propose/complex.ts';
import { isDrawnAt, isSilhouette, SHARES, slackOf } from '../propose/wireframe.ts';
import { moved, normalAt, type Surface } from '../surface.ts';
import { THIN, VISIBLE } from '../views/ink.ts';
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

/** An edge explains a stroke only if it runs along it, to within this sine. */
const ALONG = 0.35;

/** In tolerances: a shorter piece is too near its neighbours to tell whose it is. */
const SHORTEST = 6;
/** In tolerances: how far in front of an edge a face must lie to hide it. */
const CLEAR = 2;
/** A line of sight that meets a curved face at less than this sine skims it, and where it enters is ill defined. */
const SKIMMING = 0.08;

const skims = (surface: Surface, point: Point3, { towards }: Sight): boolean =>
  surface.kind !== 'plane' && Math.abs(dot3(normalAt(surface, point), towards)) < SKIMMING;

/** What one view asks: every stroke is an edge with that visibility, and every edge that is seen is a stroke. */
export class Lines {
  readonly #formula: Formula;
  readonly #sight: Sight;
  readonly #images: readonly Image[];
  readonly #index: SpatialIndex<Image>;
  readonly #rays = new Map<string, { height: number; literal: Literal }[]>();
  readonly #lines = new Map<Hinge, { sharp: Literal; tangent: Literal }>();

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
    const { tolerance } = this.#formula.scene;
    const corners = new Map(
      this.#images.flatMap(({ hinge }) => hinge.edge.ends).map((end) => [end, drop(plane, end.point)]),
    );
    const index = new SpatialIndex([...corners.values()], (corner) => boxAround([corner]));
    return planarGraph(
      strokes.map(({ curve }) => curve),
      tolerance,
    ).edges.flatMap(({ curve, sources }) => {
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
            lengthOf(piece.curve) > SHORTEST * tolerance && speaksFor(this.#sight, pointAt(piece.curve, 0.5)),
        );
    });
  }

  explain({ curve, visible }: Piece): void {
    const [formula, sight] = [this.#formula, this.#sight];
    const { circuit, scene } = formula;
    const at = pointAt(curve, 0.47);
    const state = stateAt(sight, at);
    if (state !== 'whole') {
      const [left, right] = hatchBeside(sight, curve, scene.tolerance);
      if (left?.hatched !== right?.hatched) return;
    }
    const found = this.#edgesAt(at, tangentAt(curve, 0.47)).filter(
      ({ point }) => state !== 'cut' || heightIn(sight, point) < scene.tolerance,
    );
    const lines = found.map(({ image }) => {
      const { sharp, tangent } = this.#lineOf(image.hinge);
      return circuit.any([sharp, circuit.all([tangent, formula.drawsTangents])]);
    });
    const demand = { view: sight.view, curve };
    formula.demand({ ...demand, kind: 'unexplained', literal: circuit.any(lines) });
    if (!formula.possible || state === 'either') return;
    const reach = 2 * Math.max(0, ...found.map(({ image }) => image.slack));
    if (!visible && (state === 'cut' || sight.ink.has(at, reach, VISIBLE))) return;
    const seen = circuit.any(
      found.map(({ point }, i) => circuit.all([lines[i], not(this.#covered(point, state === 'cut'))])),
    );
    formula.demand({ ...demand, kind: 'visibility', literal: visible ? seen : not(seen) });
  }

  /** An edge that is not drawn has to be hidden, and in a view with hidden lines it can only be a tangent edge. */
  forbidUndrawn(deadline: Deadline): void {
    const [formula, sight] = [this.#formula, this.#sight];
    const { circuit, scene, licence } = formula;
    for (const { hinge, slack, curve } of this.#images) {
      if (sight.complete && (licence.lenient || !hinge.edge.tangents.length)) continue;
      deadline();
      const undrawn = SHARES.map((share) => pointAlong(hinge.edge, share)).filter(
        (point) => !isDrawnAt(sight, point, slack, scene.tolerance),
      );
      if (!undrawn.length) continue;
      const { sharp, tangent } = this.#lineOf(hinge);
      if (!sight.complete)
        formula.unseen.add(formula.joined(hinge, (join) => join === 'crease' || join === 'cusp'));
      for (const point of undrawn.slice(0, 3)) {
        const at = drop(sight.plane, point);
        const state = stateAt(sight, at);
        if (
          state === 'either' ||
          (state === 'cut' && (heightIn(sight, point) > -scene.tolerance || isHatched(sight, at)))
        )
          continue;
        const mayBeThin = licence.lenient || sight.ink.has(at, slack, THIN);
        const line = circuit.any([
          sharp,
          mayBeThin ? circuit.no : circuit.all([tangent, formula.drawsTangents]),
        ]);
        if (circuit.isForced(not(line))) continue;
        const literal = circuit.any([not(line), this.#covered(point, state === 'cut')]);
        formula.demand({ kind: 'undrawn', view: sight.view, curve, literal });
      }
    }
  }

  #edgesAt(at: Point, heading: Point): { image: Image; point: Point3 }[] {
    return this.#index.near(at, 0).flatMap((image) => {
      const t = nearestParameter(image.curve, at);
      if (
        distanceTo(image.curve, at) > image.slack ||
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

  /** When an edge is a line of the view (a crease or a silhouette), and when it is a tangent edge. */
  #lineOf(hinge: Hinge): { sharp: Literal; tangent: Literal } {
    const [formula, sight] = [this.#formula, this.#sight];
    const line = this.#lines.get(hinge) ?? {
      sharp: formula.joined(hinge, (join, { site: { surface } }) => {
        if (join === 'crease' || join === 'cusp') return true;
        return (
          !(join === 'flush' && (surface.kind === 'plane' || seenEdgeOn(surface, sight))) &&
          isSilhouette(hinge.edge, surface, sight)
        );
      }),
      tangent: formula.joined(hinge, (join) => join === 'tangent'),
    };
    this.#lines.set(hinge, line);
    return line;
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
      ray = atlas
        .hitsAlong(moved(point, sight.towards, -height), sight.towards)
        .filter(
          ({ at, patches }) =>
            !(cut && at > -scene.tolerance) &&
            !skims(patches[0].site.surface, moved(point, sight.towards, at - height), sight),
        )
        .reverse()
        .map(({ at, patches }) => ({
          height: at,
          literal: (literal = circuit.any([literal, ...patches.map((patch) => formula.of(patch))])),
        }));
      this.#rays.set(key, ray);
    }
    return ray.findLast((hit) => hit.height > height + CLEAR * scene.tolerance)?.literal ?? circuit.no;
  }
}
