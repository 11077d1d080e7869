import { dot3, drop, type Point3 } from '../../geometry/space.ts';
import { remembered } from '../maps.ts';
import { type Hinge, isSharp } from '../propose/complex.ts';
import type { Patch } from '../propose/patches.ts';
import { reachOf } from '../space/bounds.ts';
import { pointAlong } from '../space/path.ts';
import { isDrawnAt, isSilhouette, SHARES } from '../views/drawn.ts';
import { VISIBLE } from '../views/ink.ts';
import { heightIn, isHatched, seenEdgeOn, type Sight, stateAt } from '../views/sight.ts';
import type { Formula } from './formula.ts';
import { demandHatch, hatchBeside } from './hatches.ts';
import { type Piece, Projection } from './projection.ts';
import { type Literal, not } from './sat.ts';

/** When an edge must be drawn, as a crease or a silhouette, and when it may be, as a tangent edge too. */
interface Showing {
  readonly required: Literal;
  readonly allowed: Literal;
}

/** Some programs draw the line along which a round face closes on itself. */
const isSeam = ({ edge }: Hinge, { site }: Patch): boolean => site.surface.kind !== 'plane' && edge.seam;

/** What one view asks: every stroke is an edge with that visibility, and every edge that is seen is a stroke. */
export class Lines {
  readonly #formula: Formula;
  readonly #sight: Sight;
  readonly #projection: Projection;
  readonly #lines = new Map<Hinge, Showing>();
  /** 1 if the sight is the projection's own, and -1 if it looks from behind. */
  readonly #sense: number;
  /** The height above which there is no room for a face to hide anything. */
  readonly #front: number;

  constructor(formula: Formula, sight: Sight, projection: Projection) {
    this.#formula = formula;
    this.#sight = sight;
    this.#projection = projection;
    this.#sense = Math.sign(dot3(sight.towards, projection.sight.towards));
    this.#front =
      reachOf(formula.scene.bounds, sight.towards, sight.plane.origin)[1] - formula.scene.tolerance;
  }

  /** Every stroke is an edge, or a side of the hatch. Gives the pieces that have to be edges. */
  demandEdges(): Piece[] {
    const formula = this.#formula;
    const sight = this.#sight;
    const { circuit, scene } = formula;
    const demanded: Piece[] = [];
    for (const piece of this.#projection.pieces) {
      if (!formula.possible) break;
      formula.budget.spend(5 + 5 * piece.edges.length);
      const { curve } = piece;
      const state = stateAt(sight, piece.at);
      if (sight.opening) {
        const sides = hatchBeside(sight, curve, scene.slack);
        demandHatch(formula, sight, curve, sides);
        formula.budget.spend(100);
        if (state !== 'whole' && sides[0]?.hatched !== sides[1]?.hatched) continue;
      }
      const kept = state === 'cut' ? this.#behindCut(piece) : piece;
      const literal = circuit.any(kept.edges.map(({ image }) => this.#lineOf(image.hinge).allowed));
      formula.demand({ kind: 'unexplained', view: sight.view, curve, literal });
      if (state !== 'either') demanded.push(kept);
    }
    return demanded;
  }

  /** A visible stroke is an edge that nothing hides, and a hidden one is none. */
  demandVisibility({ curve, visible, at, edges, rough }: Piece): void {
    const sight = this.#sight;
    const { circuit } = this.#formula;
    this.#formula.budget.spend(5 + edges.length);
    const cut = stateAt(sight, at) === 'cut';
    const reach = 2 * edges.reduce((widest, { image }) => Math.max(widest, image.slack), rough);
    if (!visible && (cut || sight.ink.has(at, reach, VISIBLE))) return;
    let seen = circuit.no;
    for (const { image, point } of edges) {
      const line = this.#lineOf(image.hinge)[visible ? 'allowed' : 'required'];
      if (!circuit.isForced(not(line)))
        seen = circuit.either(seen, circuit.both(line, not(this.#covered(point, cut))));
      if (circuit.isForced(seen)) break;
    }
    this.#formula.demand({
      kind: 'visibility',
      view: sight.view,
      curve,
      literal: visible ? seen : not(seen),
    });
  }

  /** In a view that leaves hidden edges out, an edge that is not drawn has to be hidden. */
  forbidUndrawn(): void {
    const formula = this.#formula;
    const sight = this.#sight;
    const { circuit, scene } = formula;
    for (const { hinge, slack, curve } of this.#projection.images) {
      formula.budget.spend(30);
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
        const literal = circuit.either(not(required), this.#covered(point, state === 'cut'));
        formula.demand({ kind: 'undrawn', view: sight.view, curve, literal });
      }
    }
  }

  #behindCut(piece: Piece): Piece {
    const { tolerance } = this.#formula.scene;
    return { ...piece, edges: piece.edges.filter(({ point }) => heightIn(this.#sight, point) < tolerance) };
  }

  #lineOf(hinge: Hinge): Showing {
    return remembered(this.#lines, hinge, () => this.#showingOf(hinge));
  }

  #showingOf(hinge: Hinge): Showing {
    const formula = this.#formula;
    const sight = this.#sight;
    const required = formula.joined(hinge, (join, { site: { surface } }) => {
      if (join === 'flush' && (surface.kind === 'plane' || seenEdgeOn(surface, sight))) return false;
      return isSharp(join) || isSilhouette(hinge.edge, surface, sight);
    });
    return {
      required,
      allowed: formula.circuit.any([
        required,
        formula.joined(
          hinge,
          (join, patch) => join === 'tangent' || (formula.licence.lenient && isSeam(hinge, patch)),
        ),
      ]),
    };
  }

  /** Holds where a patch lies between a point and the viewer, or the cutting plane. */
  #covered(point: Point3, cut: boolean): Literal {
    const formula = this.#formula;
    const { circuit, scene } = formula;
    const height = heightIn(this.#sight, point);
    if (height > this.#front) return circuit.no;
    const crossings = this.#projection.crossingsAt(point, formula.budget);
    let covered = circuit.no;
    // From the viewer inwards, so that the edges along one line of sight share their gates.
    for (let i = 0; i < crossings.length; i++) {
      const { at, patches, clearance } = crossings[this.#sense > 0 ? crossings.length - 1 - i : i];
      if (this.#sense * at - clearance > height && !(cut && this.#sense * at >= -scene.tolerance))
        for (const patch of patches) covered = circuit.either(covered, formula.of(patch));
    }
    return covered;
  }
}
