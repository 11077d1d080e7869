import { lengthOf } from '../../geometry/curve.ts';
import type { Point3 } from '../../geometry/space.ts';
import { least, sum } from '../../geometry/statistics.ts';
import type { Budget } from '../budget.ts';
import { linkedSets } from '../catalogue.ts';
import { isSharp } from '../propose/complex.ts';
import type { Patch } from '../propose/patches.ts';
import { type Scene, seenEdgeOn, type Sight } from '../views/sight.ts';
import { type Demand, Formula, type Licence } from './formula.ts';
import { clearCutsOf, forbidUndrawnCuts } from './hatches.ts';
import { likenessesOf, symmetriesOf } from './likeness.ts';
import { Lines } from './lines.ts';
import type { Piece } from './projection.ts';
import { Proposal } from './proposal.ts';
import { type Literal, not } from './sat.ts';

/** A point that the user has said is material, or is not. */
export interface Pin {
  readonly at: Point3;
  readonly material: boolean;
}

/** Patches that close into one solid. */
export interface Selection {
  readonly patches: readonly Patch[];
  /** What the drawing asks that this solid does not give. */
  readonly unmet: readonly Demand[];
}

/** Conflicts spent on one demand that may go unmet, before it is given up. */
const PATIENCE = 300;

function formulaOf(
  proposal: Proposal,
  scene: Scene,
  licence: Licence,
  pins: readonly Pin[],
  budget: Budget,
): Formula {
  const formula = new Formula(proposal.complex, scene, licence);
  budget.spend(sum([...proposal.complex.hinges.values()], ({ leaves }) => 2 + leaves.length ** 3 / 6));
  for (const { at, material } of pins) {
    const literal = formula.materialAt(at);
    if (literal !== null) formula.circuit.require([material ? literal : not(literal)]);
  }
  // That every stroke is an edge settles most patches, which leaves little to ask about what hides what.
  const views: { sight: Sight; lines: Lines; pieces: Piece[] }[] = [];
  for (const [i, sight] of scene.sights.entries()) {
    const lines = new Lines(formula, sight, proposal.projectionIn(i, budget));
    views.push({ sight, lines, pieces: lines.demandEdges(budget) });
    if (!formula.possible) return formula;
  }
  for (const { sight, lines, pieces } of views) {
    for (const piece of pieces) {
      budget.spend(20 + 5 * piece.edges.length);
      lines.demandVisibility(piece);
      if (!formula.possible) return formula;
    }
    if (sight.opening) forbidUndrawnCuts(formula, sight);
    if (!sight.complete) lines.forbidUndrawn(budget);
  }
  return formula;
}

class Search {
  readonly #formula: Formula;
  readonly #budget: Budget;
  /** Of the last solid found. */
  patches: readonly Patch[] = [];

  constructor(formula: Formula, budget: Budget) {
    this.#formula = formula;
    this.#budget = budget;
  }

  /** Finds one solid. That it is in one piece is no clause to begin with: each loose piece is ruled out when it turns up. */
  find(assumed: readonly Literal[], patience?: number): boolean {
    const formula = this.#formula;
    const { circuit, complex } = formula;
    while (circuit.solve(assumed, this.#budget, patience)) {
      const patches = complex.patches.filter((patch) => circuit.holds(formula.of(patch)));
      const shells = linkedSets(patches, ({ sides }) =>
        sides.flatMap(({ edge }) => complex.hinges.get(edge)?.leaves ?? []),
      );
      this.#budget.spend(complex.patches.length / 10 + 5 * patches.length);
      if (shells.length < 2) {
        this.patches = patches;
        return true;
      }
      const main = least(shells, (shell) => -sum(shell, ({ area }) => area)) ?? [];
      const anchor =
        main.find((patch) => circuit.isForced(formula.of(patch))) ??
        least(main, ({ area }) => -area) ??
        main[0];
      for (const shell of shells)
        if (shell !== main) circuit.require([anchor, ...shell].map((patch) => not(formula.of(patch))));
    }
    return false;
  }

  /** Grants each wish in turn, if it can be had along with those before it. */
  grant(wishes: readonly Literal[]): Set<Literal> {
    const { circuit } = this.#formula;
    const granted = new Set<Literal>();
    // Most wishes can be had, so they are tried in runs, and a run is halved only if it fails.
    const tryRun = (run: readonly Literal[]): void => {
      const open = run.filter((wish) => !circuit.isForced(not(wish)));
      if (open.length && this.find(open, PATIENCE))
        for (const wish of open) {
          granted.add(wish);
          circuit.require([wish]);
        }
      else if (open.length > 1)
        [open.slice(0, open.length >> 1), open.slice(open.length >> 1)].forEach(tryRun);
    };
    tryRun(wishes);
    return granted;
  }

  /** Where the drawing is imprecise, slivers within its slack come and go without making another solid. */
  #isSliver({ area, sides }: Patch): boolean {
    const { slack, tolerance } = this.#formula.scene;
    return slack > 2 * tolerance && area < (slack / 2) * sum(sides, ({ edge }) => edge.to - edge.from);
  }

  #withFewSlivers(assumed: readonly Literal[]): readonly Patch[] {
    const formula = this.#formula;
    const slivers = formula.complex.patches.filter((patch) => this.#isSliver(patch));
    for (;;) {
      const [kept, chosen] = [this.patches, new Set(this.patches)];
      const [present, absent] = [true, false].map((state) =>
        slivers.filter((patch) => chosen.has(patch) === state).map((patch) => formula.of(patch)),
      );
      if (
        !present.length ||
        !this.find([...assumed, not(formula.circuit.any(absent)), not(formula.circuit.all(present))])
      )
        return kept;
    }
  }

  /** Every solid in which the literals of the first tier that hold could not be fewer, then likewise for the next. */
  *leanest(tiers: readonly (readonly Literal[])[], assumed: readonly Literal[]): Generator<readonly Patch[]> {
    const formula = this.#formula;
    const { circuit } = formula;
    const [tier, ...rest] = tiers;
    const listing = circuit.fresh();
    while (this.find([...assumed, listing])) {
      if (!tier) {
        const bulk = this.patches.filter((patch) => !this.#isSliver(patch)).map((patch) => formula.of(patch));
        yield this.#withFewSlivers([...assumed, ...bulk]);
        circuit.require(bulk.map(not));
        continue;
      }
      let holding: Literal[];
      let others: Literal;
      do {
        holding = tier.filter((literal) => circuit.holds(literal));
        others = circuit.any(tier.filter((literal) => !circuit.holds(literal)));
      } while (this.find([...assumed, listing, not(others), not(circuit.all(holding))]));
      yield* this.leanest(rest, [...assumed, not(others)]);
      circuit.require([not(listing), ...holding.map(not)]);
    }
  }
}

const PRECEDENCE: readonly Demand['kind'][] = ['hatch', 'unexplained', 'undrawn', 'visibility'];

/**
 * Every solid that fits the views. Where a view leaves hidden edges out, anything at all could lie unseen inside the
 * part, so only the solids with no needless unseen edge or flat face are given: a hole of unknown depth goes through.
 */
export function* selections(
  proposal: Proposal,
  scene: Scene,
  licence: Licence,
  pins: readonly Pin[],
  budget: Budget,
): Generator<Selection> {
  const { complex } = proposal;
  if (!complex.patches.length) return;
  const formula = formulaOf(proposal, scene, licence, pins, budget);
  if (!formula.possible) return;
  const { circuit, demands } = formula;
  circuit.require(complex.patches.map((patch) => formula.of(patch)));
  circuit.probe(
    complex.patches.flatMap((patch) => [formula.of(patch), not(formula.of(patch))]),
    budget,
  );
  const search = new Search(formula, budget);
  if (!search.find([])) return;
  const ranked = demands.toSorted(
    (a, b) =>
      PRECEDENCE.indexOf(a.kind) - PRECEDENCE.indexOf(b.kind) || lengthOf(b.curve) - lengthOf(a.curve),
  );
  const met = search.grant(ranked.map(({ literal }) => literal));
  const unmet = demands.filter(({ literal }) => !met.has(literal));
  const undrawn = [...complex.hinges.values()].filter(({ edge }) => edge.given && !edge.drawn);
  search.grant([
    ...undrawn.map((hinge) => not(formula.joined(hinge, isSharp))),
    ...clearCutsOf(formula),
    ...likenessesOf(formula),
    ...symmetriesOf(formula),
  ]);
  const unwitnessed = complex.patches.filter(
    ({ site: { surface } }) =>
      surface.kind === 'plane' && !scene.sights.some((sight) => sight.complete && seenEdgeOn(surface, sight)),
  );
  const tiers = scene.sights.every(({ complete }) => complete)
    ? []
    : [[...formula.unseen], unwitnessed.map((patch) => formula.of(patch))];
  for (const patches of search.leanest(tiers, [])) yield { patches, unmet };
}
