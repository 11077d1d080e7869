import { connected, most, sum } from '../../geometry/statistics.ts';
import type { Patch } from '../propose/patches.ts';
import { Formula } from './formula.ts';
import { type Literal, not } from './sat.ts';

/** Conflicts spent on one demand that may go unmet, before it is given up. */
const PATIENCE = 300;

/** Looks for the solids that a formula allows. */
export class Search {
  readonly #formula: Formula;
  /** Of the last solid found. */
  patches: readonly Patch[] = [];

  constructor(formula: Formula) {
    this.#formula = formula;
  }

  /** Finds one solid. That it is in one piece is no clause to begin with: each loose piece is ruled out when it turns up. */
  find(assumed: readonly Literal[], patience?: number): boolean {
    const formula = this.#formula;
    const { circuit, complex } = formula;
    while (circuit.solve(assumed, patience)) {
      const patches = complex.patches.filter((patch) => circuit.holds(formula.of(patch)));
      const shells = connected(patches, ({ sides }) =>
        sides.flatMap(({ edge }) => complex.hinges.get(edge)?.leaves ?? []),
      );
      formula.budget.spend(complex.patches.length / 10 + 5 * patches.length);
      if (shells.length < 2) {
        this.patches = patches;
        return true;
      }
      const main = most(shells, (shell) => sum(shell, ({ area }) => area)) ?? [];
      const anchor =
        main.find((patch) => circuit.isForced(formula.of(patch))) ??
        most(main, ({ area }) => area) ??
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
