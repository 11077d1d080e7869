import type { Curve } from '../../geometry/curve.ts';
import type { Point3 } from '../../geometry/space.ts';
import { Atlas } from '../atlas.ts';
import { Budget } from '../budget.ts';
import { type Complex, type Hinge, isSharp, type Join } from '../propose/complex.ts';
import type { Patch } from '../propose/patches.ts';
import type { Scene } from '../views/sight.ts';
import { Circuit } from './circuit.ts';
import { type Literal, not } from './sat.ts';

/** What a reading of the drawing allows. */
export interface Licence {
  /** Whether knife edges and unhatched ribs are allowed. */
  readonly lenient: boolean;
  /** Whether the drawing's demands may go unmet, as few as possible. */
  readonly repairs: boolean;
}

/** Something that the drawing asks of the solid. */
export interface Demand {
  readonly kind: 'unexplained' | 'visibility' | 'undrawn' | 'hatch';
  readonly view: number;
  readonly curve: Curve;
  readonly literal: Literal;
}

/** Which patches may make up the boundary, as clauses. To begin with it says only that they close into manifold shells. */
export class Formula {
  readonly budget: Budget;
  readonly circuit: Circuit;
  readonly complex: Complex;
  readonly scene: Scene;
  readonly licence: Licence;
  readonly atlas: Atlas;
  /** Those that may go unmet. Without repairs there are none: each is a clause. */
  readonly demands: Demand[] = [];
  /** Creases that some view hides without drawing them. */
  readonly unseen = new Set<Literal>();
  /** False once a demand is found that nothing can meet. */
  possible = true;
  readonly #literals: ReadonlyMap<Patch, Literal>;

  constructor(complex: Complex, scene: Scene, licence: Licence, budget: Budget) {
    this.budget = budget;
    this.circuit = new Circuit(budget);
    this.complex = complex;
    this.scene = scene;
    this.licence = licence;
    this.atlas = complex.atlas;
    this.#literals = new Map(complex.patches.map((patch) => [patch, this.circuit.fresh()]));
    for (const hinge of complex.hinges.values()) this.#close(hinge);
    for (const pair of complex.clashes) this.circuit.require(pair.map((patch) => not(this.of(patch))));
  }

  /** Holds where the patch is part of the boundary. */
  of(patch: Patch): Literal {
    return this.#literals.get(patch) ?? this.circuit.no;
  }

  /** Holds where two patches meet at the edge in a way that passes the test. */
  joined({ joins }: Hinge, test: (join: Join, patch: Patch) => boolean): Literal {
    const { circuit } = this;
    const meetings: Literal[] = [];
    for (const { a, b, join } of joins)
      if (test(join, a)) meetings.push(circuit.both(this.of(a), this.of(b)));
    return circuit.any(meetings);
  }

  /** Holds where the point is material. Null where it lies on a patch. */
  materialAt(point: Point3): Literal | null {
    const way = this.atlas.wayOut(point);
    this.budget.spend(20 + 5 * (way?.length ?? 0));
    return way && this.circuit.odd(way.map((patch) => this.of(patch)));
  }

  demand(demand: Demand): void {
    if (this.circuit.isForced(demand.literal)) return;
    if (this.licence.repairs) return void this.demands.push(demand);
    this.possible &&= !this.circuit.isForced(not(demand.literal));
    this.circuit.require([demand.literal]);
  }

  /** An edge has two faces or none. Leniently, it has four where a hole just touches a wall. */
  #close({ edge, leaves, joins }: Hinge): void {
    const { circuit } = this;
    this.budget.spend(2 + joins.length);
    const literals = leaves.map((patch) => this.of(patch));
    const touching =
      this.licence.lenient &&
      edge.tangents.find((sites) =>
        sites.every((site) => leaves.filter((leaf) => leaf.site === site).length === 2),
      );
    const isTouching = ({ site }: Patch): boolean => !!touching && touching.includes(site);
    const four = touching ? circuit.all(literals.filter((_, i) => isTouching(leaves[i]))) : circuit.no;
    // Whether one of the leaves so far is a face, and whether two are.
    let one = circuit.no;
    let two = circuit.no;
    literals.forEach((literal, i) => {
      if (leaves.indexOf(leaves[i]) === leaves.lastIndexOf(leaves[i]))
        circuit.require(literals.with(i, not(literal)));
      if (!isTouching(leaves[i])) circuit.require([not(four), not(literal)]);
      circuit.require([not(two), not(literal), four]);
      if (i + 1 < literals.length && literals.length > 2)
        two = circuit.either(two, circuit.both(one, literal));
      if (i + 2 < literals.length) one = circuit.either(one, literal);
    });
    for (const { a, b, join } of joins) {
      if ((isSharp(join) && !edge.drawn && !edge.given) || (join === 'cusp' && !this.licence.lenient))
        circuit.require([not(this.of(a)), not(this.of(b))]);
    }
  }
}
